import { ByteReader } from "../java/byte-reader.js";

/** A cursor over a class file, whose numbers are big-endian. */
export class BigEndianReader extends ByteReader {
  override u2(): number {
    return u2At(this.bytes, this.skip(2));
  }

  override s4(): number {
    return s4At(this.bytes, this.skip(4));
  }

  /** Reads a count, then that many items. The list grows as it is read, so a false count costs nothing. */
  list<T>(readItem: () => T, count: number = this.u2()): T[] {
    const items: T[] = [];
    while (items.length < count) items.push(readItem());
    return items;
  }
}

export function u2At(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function s2At(bytes: Uint8Array, at: number): number {
  return (u2At(bytes, at) << 16) >> 16;
}

export function s4At(bytes: Uint8Array, at: number): number {
  return (u2At(bytes, at) << 16) | u2At(bytes, at + 2);
}
