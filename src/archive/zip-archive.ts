// A ZIP file read on demand. Opening one finds only its directory; the first look-up hashes the names where they lie,
// making no string or object per entry, since a VM opens archives of thousands of entries to read a few.
import { ByteReader } from "../java/byte-reader.js";
import { InputError, hex, withContext } from "../java/input-error.js";
import { decodeName } from "./entry-name.js";
import { findCentralDirectory, hasSignature, requireCentralDirectory, type CentralDirectory } from "./zip-directory.js";
import { DEFLATED, RecordSize, SEE_ZIP64, STORED, Signature, type PackedData } from "./zip-format.js";
import type { Zlib } from "./zlib.js";

export const MAX_ENTRY_SIZE = 2 ** 30;
export const MAX_UNPACKED_SIZE = 2 ** 32;
/** Deflate cannot do better than 258 bytes in two bits. */
const MAX_DEFLATE_RATIO = 1032;
const ENCRYPTED_FLAG = 0x1;
const ZIP64_EXTRA_ID = 0x1;

export interface ZipEntry {
  /** Ends in `/` for a folder. */
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly packedSize: number;
  readonly size: number;
  /** Of its local header, in the file. */
  readonly offset: number;
}

export function isZip(bytes: Uint8Array): boolean {
  return hasSignature(bytes, 0, Signature.LocalHeader) || findCentralDirectory(bytes) !== undefined;
}

/** The zip64 extra field's values. Aligners and obfuscators leave malformed fields, so those just end the search. */
function zip64Values(extra: Uint8Array): number[] {
  for (const reader = new ByteReader(extra); reader.offset + 4 <= extra.length;) {
    const id = reader.u2();
    const size = Math.min(reader.u2(), extra.length - reader.offset);
    if (id === ZIP64_EXTRA_ID) return Array.from({ length: size >> 3 }, () => reader.u8());
    reader.skip(size);
  }
  return [];
}

/** Only ASCII is hashed, so that a name's bytes and its decoded text hash alike. */
const mixAscii = (hash: number, unit: number): number => (unit < 0x80 ? Math.imul(hash ^ unit, 0x01000193) : hash);

interface NameIndex {
  /** Where each entry's central header starts. */
  readonly headers: readonly number[];
  readonly hashes: Int32Array;
  /** By hash, one more than the number of the first entry; `next` chains the others in the same way. */
  readonly buckets: Int32Array;
  readonly next: Int32Array;
}

export class ZipArchive {
  readonly directory: CentralDirectory;
  private index: NameIndex | undefined;
  private listing: readonly ZipEntry[] | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly zlib: Zlib,
  ) {
    this.directory = requireCentralDirectory(bytes);
  }

  private u2(at: number): number {
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  /** The directory's size bounds the walk: writers without zip64 let the 16-bit entry count wrap. */
  private headerOffsets(): number[] {
    const { start, end } = this.directory;
    const headers: number[] = [];
    for (let at = start; at < end;) {
      const next = at + RecordSize.CentralHeader + this.u2(at + 28) + this.u2(at + 30) + this.u2(at + 32);
      if (next > end || !hasSignature(this.bytes, at, Signature.CentralHeader)) {
        throw new InputError(`damaged ZIP directory at offset ${hex(at)}`);
      }
      headers.push(at);
      at = next;
    }
    return headers;
  }

  private indexNames(): NameIndex {
    const bytes = this.bytes;
    const headers = this.headerOffsets();
    const hashes = new Int32Array(headers.length);
    const next = new Int32Array(headers.length);
    const buckets = new Int32Array(headers.length | 1);
    for (let i = headers.length - 1; i >= 0; i--) {
      let hash = 0;
      let at = headers[i] + RecordSize.CentralHeader;
      for (const end = at + this.u2(headers[i] + 28); at < end; at++) hash = mixAscii(hash, bytes[at]);
      const bucket = (hash >>> 1) % buckets.length;
      hashes[i] = hash;
      next[i] = buckets[bucket];
      buckets[bucket] = i + 1;
    }
    return { headers, hashes, buckets, next };
  }

  private entryAt(header: number): ZipEntry {
    const reader = new ByteReader(this.bytes, header + 8);
    const flags = reader.u2();
    const method = reader.u2();
    reader.skip(4);
    const crc = reader.u4();
    let packedSize = reader.u4();
    let size = reader.u4();
    const nameLength = reader.u2();
    const extraLength = reader.u2();
    reader.skip(10);
    let offset = reader.u4();
    const name = decodeName(reader.slice(nameLength));
    if (size === SEE_ZIP64 || packedSize === SEE_ZIP64 || offset === SEE_ZIP64) {
      const wide = zip64Values(reader.slice(extraLength));
      [size, packedSize, offset] = [size, packedSize, offset].map((n) => (n === SEE_ZIP64 ? (wide.shift() ?? n) : n));
    }
    return { name, flags, method, crc, packedSize, size, offset: this.directory.base + offset };
  }

  /** Every entry, folders too, in the archive's order. */
  entries(): readonly ZipEntry[] {
    if (this.listing !== undefined) return this.listing;
    const entries = (this.index?.headers ?? this.headerOffsets()).map((header) => this.entryAt(header));
    checkUnpackedSize(entries, MAX_UNPACKED_SIZE);
    return (this.listing = entries);
  }

  /** The first entry of that name. */
  find(name: string): ZipEntry | undefined {
    const { headers, hashes, buckets, next } = (this.index ??= this.indexNames());
    let hash = 0;
    for (let i = 0; i < name.length; i++) hash = mixAscii(hash, name.charCodeAt(i));
    for (let link = buckets[(hash >>> 1) % buckets.length]; link !== 0; link = next[link - 1]) {
      const entry = hashes[link - 1] === hash ? this.entryAt(headers[link - 1]) : undefined;
      if (entry?.name === name) return entry;
    }
    return undefined;
  }

  private packedBytes({ offset, packedSize }: ZipEntry): Uint8Array {
    if (!hasSignature(this.bytes, offset, Signature.LocalHeader)) {
      throw new InputError(`damaged: no ZIP entry starts at offset ${hex(offset)}`);
    }
    const start = offset + RecordSize.LocalHeader + this.u2(offset + 26) + this.u2(offset + 28);
    return new ByteReader(this.bytes, start).slice(packedSize);
  }

  /** An entry's data still compressed, to copy into another archive. */
  readPacked(entry: ZipEntry): PackedData {
    const method = entry.method === DEFLATED ? DEFLATED : STORED;
    // An odd entry is unpacked first, lest a flag or method that we drop was telling the truth.
    if (method !== entry.method || (entry.flags & ENCRYPTED_FLAG) !== 0) this.read(entry);
    return { method, crc: entry.crc, size: entry.size, bytes: withContext(entry.name, () => this.packedBytes(entry)) };
  }

  private unpack(entry: ZipEntry): Uint8Array | undefined {
    const packed = this.packedBytes(entry);
    // Android takes any other method for "stored", and packed APKs count on it. The checksum has the last word.
    if (entry.method !== DEFLATED) return packed;
    if (entry.size > packed.length * MAX_DEFLATE_RATIO) return undefined;
    if (entry.size > MAX_ENTRY_SIZE) {
      throw new InputError(`it unpacks to ${entry.size} bytes, and the limit is ${MAX_ENTRY_SIZE}`);
    }
    try {
      return entry.size === 0 ? packed.subarray(0, 0) : this.zlib.inflateRaw(packed, entry.size);
    } catch {
      return undefined;
    }
  }

  /** An entry's contents, checked against its CRC. The result may be a view into a larger buffer. */
  read(entry: ZipEntry): Uint8Array {
    return withContext(entry.name, () => {
      const data = this.unpack(entry);
      if (data?.length === entry.size && this.zlib.crc32(data) === entry.crc) return data;
      // Android ignores this flag, so it only serves to explain a failure.
      if ((entry.flags & ENCRYPTED_FLAG) !== 0) throw new InputError("the entry is encrypted");
      if (entry.method !== STORED && entry.method !== DEFLATED) {
        throw new InputError(`unsupported compression method ${entry.method}`);
      }
      throw new InputError(`damaged: ${data === undefined ? "it does not unpack" : "its size or CRC is wrong"}`);
    });
  }

  /** The contents of the entry of that name, if there is one. */
  readFile(name: string): Uint8Array | undefined {
    const entry = this.find(name);
    return entry && this.read(entry);
  }
}

/** Many entries can share one compressed run, so a limit on each is not enough. */
export function checkUnpackedSize(entries: readonly ZipEntry[], limit: number): void {
  const total = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (total > limit) throw new InputError(`the entries unpack to ${total} bytes, and the limit is ${limit}`);
}
