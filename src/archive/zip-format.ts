// Constants of the ZIP format, from PKWARE's APPNOTE.TXT.

export const enum Signature {
  LocalHeader = 0x04034b50,
  CentralHeader = 0x02014b50,
  End = 0x06054b50,
  Zip64End = 0x06064b50,
  Zip64Locator = 0x07064b50,
}

/** The length of each record's fixed part. */
export const enum RecordSize {
  LocalHeader = 30,
  CentralHeader = 46,
  End = 22,
  Zip64End = 56,
  Zip64Locator = 20,
}

export const STORED = 0;
export const DEFLATED = 8;

/** In a 32-bit field, says that the value is in the zip64 record or extra field. */
export const SEE_ZIP64 = 0xffffffff;

/** An entry's data as an archive holds it. */
export interface PackedData {
  readonly method: number;
  readonly crc: number;
  /** Once unpacked. */
  readonly size: number;
  readonly bytes: Uint8Array;
}
