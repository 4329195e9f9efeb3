import { encodeMutf8Into } from "./mutf8.js";

/** A growing buffer of little-endian data. */
export class ByteWriter {
  /** Zero from `length` on, so that padding costs only an addition. Replaced whenever it grows. */
  private buffer: Uint8Array;
  length: number = 0;

  constructor(capacity: number = 256) {
    this.buffer = new Uint8Array(capacity);
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.buffer.length) {
      const grown = new Uint8Array(Math.max(2 * this.buffer.length, this.length + count));
      grown.set(this.buffer);
      this.buffer = grown;
    }
    return this.buffer;
  }

  /** Appends `count` zeros and returns where they start. */
  skip(count: number): number {
    this.reserve(count);
    this.length += count;
    return this.length - count;
  }

  /** Pads to a multiple of `alignment`, a power of two, and returns the new length. */
  align(alignment: number): number {
    this.skip(-this.length & (alignment - 1));
    return this.length;
  }

  /** Takes back everything from `length` on. */
  truncate(length: number): void {
    this.buffer.fill(0, length, this.length);
    this.length = length;
  }

  u1(value: number): void {
    this.reserve(1)[this.length++] = value;
  }

  u2(value: number): void {
    this.setU2(this.skip(2), value);
  }

  u4(value: number): void {
    this.setU4(this.skip(4), value);
  }

  u8(value: number): void {
    this.u4(value);
    this.u4(value / 2 ** 32);
  }

  setU2(offset: number, value: number): void {
    this.buffer[offset] = value;
    this.buffer[offset + 1] = value >> 8;
  }

  setU4(offset: number, value: number): void {
    this.setU2(offset, value);
    this.setU2(offset + 2, value >> 16);
  }

  uleb128(value: number): void {
    const buffer = this.reserve(5);
    let rest = value >>> 0;
    for (; rest >= 0x80; rest >>>= 7) buffer[this.length++] = rest | 0x80;
    buffer[this.length++] = rest;
  }

  sleb128(value: number): void {
    const buffer = this.reserve(5);
    let rest = value | 0;
    for (; rest < -0x40 || rest >= 0x40; rest >>= 7) buffer[this.length++] = rest | 0x80;
    buffer[this.length++] = rest & 0x7f;
  }

  mutf8(text: string): void {
    this.length = encodeMutf8Into(text, this.reserve(3 * text.length), this.length);
  }

  append(bytes: Uint8Array): void {
    this.reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  byteAt(offset: number): number {
    return this.buffer[offset];
  }

  /** A view of what has been written. */
  bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }
}
