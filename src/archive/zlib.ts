// Compression comes from the host, whose native code is far faster than ours could be.

export interface Zlib {
  /** Throws if `data` is damaged or holds more than `maxSize` bytes. */
  inflateRaw(data: Uint8Array, maxSize: number): Uint8Array;
  deflateRaw(data: Uint8Array): Uint8Array;
  /** `start` is the CRC of the data that came before. */
  crc32(data: Uint8Array, start?: number): number;
}

const CRC_POLYNOMIAL = 0xedb88320;
let crcTable: Int32Array | undefined;

function makeCrcTable(): Int32Array {
  const table = new Int32Array(256);
  for (let byte = 0; byte < 256; byte++) {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? CRC_POLYNOMIAL : 0);
    table[byte] = value;
  }
  return table;
}

/** For a host that has no CRC-32 of its own. */
export function portableCrc32(data: Uint8Array, start: number = 0): number {
  const table = (crcTable ??= makeCrcTable());
  let crc = ~start;
  for (let i = 0; i < data.length; i++) crc = table[(crc ^ data[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
