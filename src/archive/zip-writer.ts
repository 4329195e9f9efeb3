// Writes ZIP files. The bytes depend only on the entries and their order: every entry has one fixed date.
import { ByteWriter } from "../java/byte-writer.js";
import { InputError } from "../java/input-error.js";
import { DEFLATED, RecordSize, SEE_ZIP64, STORED, Signature, type PackedData } from "./zip-format.js";
import type { Zlib } from "./zlib.js";

export interface NewZipEntry {
  readonly name: string;
  /** Plain bytes are deflated, if that makes them smaller. */
  readonly data: Uint8Array | PackedData;
  /** Keeps plain bytes uncompressed, to be read in place. */
  readonly stored?: boolean;
}

/** 1 February 1980, in MS-DOS form: valid in every time zone, as the first day of that year is not. */
const FIXED_TIME = ((2 << 5) | 1) << 16;
const UTF8_FLAG = 0x800;
const VERSION_DEFLATE = 20;
const VERSION_ZIP64 = 45;
const MAX_SHORT = 0xffff;
/** What zipalign gives stored entries, so that Android can map them; shared libraries need whole pages. */
const alignmentOf = (name: string): number => (name.endsWith(".so") ? 0x4000 : 4);

function pack({ data, stored }: NewZipEntry, zlib: Zlib): PackedData {
  if (!(data instanceof Uint8Array)) return data;
  const deflated = stored === true || data.length === 0 ? data : zlib.deflateRaw(data);
  const shrunk = deflated.length < data.length;
  return {
    method: shrunk ? DEFLATED : STORED,
    crc: zlib.crc32(data),
    size: data.length,
    bytes: shrunk ? deflated : data,
  };
}

/** The fields that local and central headers have in common. */
function writeDescription(out: ByteWriter, name: Uint8Array, data: PackedData, extraLength: number): void {
  out.u2(VERSION_DEFLATE);
  out.u2(UTF8_FLAG);
  out.u2(data.method);
  out.u4(FIXED_TIME);
  out.u4(data.crc);
  out.u4(data.bytes.length);
  out.u4(data.size);
  out.u2(name.length);
  out.u2(extraLength);
}

function writeEnd(out: ByteWriter, count: number, directoryStart: number): void {
  const directoryEnd = out.length;
  if (count >= MAX_SHORT) {
    out.u4(Signature.Zip64End);
    out.u8(RecordSize.Zip64End - 12);
    out.u2(VERSION_ZIP64);
    out.u2(VERSION_ZIP64);
    out.skip(8);
    for (const value of [count, count, directoryEnd - directoryStart, directoryStart]) out.u8(value);
    out.u4(Signature.Zip64Locator);
    out.skip(4);
    out.u8(directoryEnd);
    out.u4(1);
  }
  out.u4(Signature.End);
  out.skip(4);
  out.u2(Math.min(count, MAX_SHORT));
  out.u2(Math.min(count, MAX_SHORT));
  out.u4(directoryEnd - directoryStart);
  out.u4(directoryStart);
  out.skip(2);
}

export function writeZip(entries: Iterable<NewZipEntry>, zlib: Zlib): Uint8Array {
  const out = new ByteWriter(0x10000);
  const directory = new ByteWriter();
  const encoder = new TextEncoder();
  const names = new Set<string>();
  for (const entry of entries) {
    if (names.has(entry.name)) throw new InputError(`two entries are named ${JSON.stringify(entry.name)}`);
    names.add(entry.name);
    const name = encoder.encode(entry.name);
    if (name.length > MAX_SHORT) throw new InputError(`an entry's name is ${name.length} bytes long`);
    const data = pack(entry, zlib);
    const offset = out.length;
    if (Math.max(data.size, offset + data.bytes.length) >= SEE_ZIP64) throw new InputError("the archive passes 4 GiB");

    const dataStart = offset + RecordSize.LocalHeader + name.length;
    const padding = data.method === STORED && data.size > 0 ? -dataStart & (alignmentOf(entry.name) - 1) : 0;
    out.u4(Signature.LocalHeader);
    writeDescription(out, name, data, padding);
    out.append(name);
    out.skip(padding);
    out.append(data.bytes);

    directory.u4(Signature.CentralHeader);
    directory.u2(VERSION_DEFLATE);
    writeDescription(directory, name, data, 0);
    // No comment, the first disk, no attributes.
    directory.skip(10);
    directory.u4(offset);
    directory.append(name);
  }
  const directoryStart = out.length;
  out.append(directory.bytes());
  writeEnd(out, names.size, directoryStart);
  return out.bytes();
}
