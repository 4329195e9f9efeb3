// Finds a ZIP file's central directory. It is found from the end, and its offsets are taken as relative to wherever
// the archive proves to start, so that a launcher script or a jmod header may come before it and anything after it.
import { ByteReader } from "../java/byte-reader.js";
import { InputError } from "../java/input-error.js";
import { RecordSize, Signature } from "./zip-format.js";

export interface CentralDirectory {
  readonly start: number;
  readonly end: number;
  /** The length of whatever precedes the archive; the offsets in the directory leave it out. */
  readonly base: number;
}

/** The longest comment, and as much again of trailing data. */
const MAX_TAIL = 2 * 0x10000 + RecordSize.End;

export function hasSignature(bytes: Uint8Array, at: number, signature: Signature): boolean {
  const found = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return found === (signature as number);
}

function findZip64End(bytes: Uint8Array, end: number): number {
  const locator = end - RecordSize.Zip64Locator;
  if (!hasSignature(bytes, locator, Signature.Zip64Locator)) return -1;
  const candidates = [locator - RecordSize.Zip64End, new ByteReader(bytes, locator + 8).u8()];
  return (
    candidates.find((at) => at + RecordSize.Zip64End <= locator && hasSignature(bytes, at, Signature.Zip64End)) ?? -1
  );
}

/** What the end record at `end` describes, unless it is only bytes that look like one. */
function directoryBefore(bytes: Uint8Array, end: number): CentralDirectory | undefined {
  const zip64End = findZip64End(bytes, end);
  const reader = new ByteReader(bytes, zip64End < 0 ? end + 12 : zip64End + 40);
  const [size, offset] = zip64End < 0 ? [reader.u4(), reader.u4()] : [reader.u8(), reader.u8()];
  const limit = zip64End < 0 ? end : zip64End;
  if (offset + size > limit) return undefined;
  // Java takes the directory to touch the end record; Android takes the offset as it stands.
  const start = [limit - size, offset].find((at) => size === 0 || hasSignature(bytes, at, Signature.CentralHeader));
  return start === undefined ? undefined : { start, end: start + size, base: start - offset };
}

export function findCentralDirectory(bytes: Uint8Array): CentralDirectory | undefined {
  const lowest = Math.max(0, bytes.length - MAX_TAIL);
  for (let at = bytes.length - RecordSize.End; at >= lowest; at--) {
    if (bytes[at] !== 0x50 || !hasSignature(bytes, at, Signature.End)) continue;
    const directory = directoryBefore(bytes, at);
    if (directory !== undefined) return directory;
  }
  return undefined;
}

export function requireCentralDirectory(bytes: Uint8Array): CentralDirectory {
  const directory = findCentralDirectory(bytes);
  if (directory !== undefined) return directory;
  throw new InputError(
    hasSignature(bytes, 0, Signature.LocalHeader)
      ? "truncated or damaged ZIP archive: it has no central directory"
      : "not a ZIP archive",
  );
}
