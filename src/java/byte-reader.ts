import { InputError, hex } from "./input-error.js";

/** A cursor over little-endian data. Reading past the end is an InputError. */
export class ByteReader {
  constructor(
    readonly bytes: Uint8Array,
    public offset: number = 0,
  ) {}

  /** Moves past `length` bytes and returns where they start. */
  skip(length: number): number {
    const start = this.offset;
    if (length < 0 || start + length > this.bytes.length) {
      throw new InputError(`truncated: the data at offset ${hex(start)} runs past the end`);
    }
    this.offset = start + length;
    return start;
  }

  slice(length: number): Uint8Array {
    return this.bytes.subarray(this.skip(length), this.offset);
  }

  u1(): number {
    return this.bytes[this.skip(1)];
  }

  u2(): number {
    const at = this.skip(2);
    return this.bytes[at] | (this.bytes[at + 1] << 8);
  }

  s4(): number {
    const at = this.skip(4);
    const bytes = this.bytes;
    return bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  }

  u4(): number {
    return this.s4() >>> 0;
  }

  /** Exact up to 2^53, which no real size or offset reaches. */
  u8(): number {
    return this.u4() + this.u4() * 2 ** 32;
  }

  uleb128(): number {
    let value = 0;
    for (let shift = 0; shift < 35; shift += 7) {
      const byte = this.u1();
      value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
    throw new InputError(`overlong LEB128 number before offset ${hex(this.offset)}`);
  }

  sleb128(): number {
    const start = this.offset;
    const value = this.uleb128();
    const unusedBits = Math.max(0, 32 - 7 * (this.offset - start));
    return (value << unusedBits) >> unusedBits;
  }
}
