// Loops over runs of bytes, four at a time. Words are little-endian, so the lowest byte of a word is the first.
import type { ByteStorage } from "../../vm/index.js";

const ONES = 0x01010101;
const SIGNS = 0x80808080 | 0;
/** From this length on, the engine's own loop repays the making of a view. */
const LONG_RUN = 96;

/** Which byte of a word is the first that is not zero. */
export const firstSet = (word: number): number => (31 - Math.clz32(word & (0 - word))) >> 3;

/** A word whose first byte that is not zero stands where the first zero of `word` does. */
const markZeros = (word: number): number => (word - ONES) & ~word & SIGNS;

/** The first place where two runs differ, or -1. */
export function mismatchOfBytes(one: ByteStorage, i: number, other: ByteStorage, j: number, count: number): number {
  if (count < 4) {
    for (let at = 0; at < count; at++) if (one[(i + at) | 0] !== other[(j + at) | 0]) return at;
    return -1;
  }
  const a = one.view;
  const b = other.view;
  const last = (count - 4) | 0;
  // The last word may overlap the one before it.
  for (let at = 0; ; at = Math.min((at + 4) | 0, last)) {
    const difference = a.getInt32((i + at) | 0, true) ^ b.getInt32((j + at) | 0, true);
    if (difference !== 0) return (at + firstSet(difference)) | 0;
    if (at === last) return -1;
  }
}

/** The first place of `byte` from `start` and before `end`, or -1. */
export function indexOfByte({ view }: ByteStorage, byte: number, start: number, end: number): number {
  const pattern = Math.imul(byte & 255, ONES);
  let at = start;
  for (; at < end - 3; at += 4) {
    const marks = markZeros(view.getInt32(at, true) ^ pattern);
    if (marks !== 0) return (at + firstSet(marks)) | 0;
  }
  for (; at < end; at++) if (view.getUint8(at) === (byte & 255)) return at;
  return -1;
}

/** How many bytes come before the first negative one. */
export function asciiLength({ view }: ByteStorage, start: number, count: number): number {
  const end = (start + count) | 0;
  let at = start;
  for (; at < end - 15; at += 16) {
    const half = view.getInt32(at, true) | view.getInt32((at + 4) | 0, true);
    if (((half | view.getInt32((at + 8) | 0, true) | view.getInt32((at + 12) | 0, true)) & SIGNS) !== 0) break;
  }
  while (at < end - 3 && (view.getInt32(at, true) & SIGNS) === 0) at += 4;
  while (at < end && view.getInt8(at) >= 0) at++;
  return (at - start) | 0;
}

/** Continues `String.hashCode` over four characters of Latin-1. */
export function hashOfWord(hash: number, word: number): number {
  // The first and third bytes are each multiplied by 31, and gain the next, side by side.
  const pairs = (Math.imul(word & 0x00ff00ff, 31) + ((word >> 8) & 0x00ff00ff)) | 0;
  return (Math.imul(hash, 31 ** 4) + Math.imul(pairs & 0xffff, 31 ** 2) + (pairs >>> 16)) | 0;
}

export function hashOfBytes({ view }: ByteStorage, start: number, count: number): number {
  const end = (start + count) | 0;
  let hash = 0;
  let at = start;
  for (; at < end - 3; at += 4) hash = hashOfWord(hash, view.getInt32(at, true));
  for (; at < end; at++) hash = (Math.imul(hash, 31) + view.getUint8(at)) | 0;
  return hash;
}

/** Copies Latin-1 to chars. */
export function widen(bytes: ByteStorage, from: number, chars: Uint16Array, to: number, count: number): void {
  if (count >= LONG_RUN) return chars.set(new Uint8Array(bytes.buffer, bytes.byteOffset + from, count), to);
  const { view } = bytes;
  let done = 0;
  for (; done < count - 3; done += 4) {
    const word = view.getInt32((from + done) | 0, true);
    const at = (to + done) | 0;
    chars[at] = word & 255;
    chars[(at + 1) | 0] = (word >> 8) & 255;
    chars[(at + 2) | 0] = (word >> 16) & 255;
    chars[(at + 3) | 0] = word >>> 24;
  }
  for (; done < count; done++) chars[(to + done) | 0] = view.getUint8((from + done) | 0);
}

/** Copies chars to bytes until one is above `limit`, which is all ones in binary. Returns how many. */
export function narrow(
  chars: Uint16Array,
  from: number,
  { view }: ByteStorage,
  to: number,
  count: number,
  limit: number,
): number {
  let done = 0;
  for (; done < count - 3; done += 4) {
    const at = (from + done) | 0;
    const even = chars[at] | (chars[(at + 2) | 0] << 16);
    const odd = chars[(at + 1) | 0] | (chars[(at + 3) | 0] << 16);
    if (((even | odd) & ~(limit | (limit << 16))) !== 0) break;
    view.setInt32((to + done) | 0, even | (odd << 8), true);
  }
  for (; done < count && chars[(from + done) | 0] <= limit; done++) view.setInt8((to + done) | 0, chars[from + done]);
  return done;
}
