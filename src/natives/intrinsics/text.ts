// The loops over a string's bytes that the library's start-up and its charsets spend their time in. They would
// run in the interpreter first. Each declines what is out of bounds, so that Java can throw.
import type { ByteArray, CharArray } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";

export const latin1Intrinsics: Natives = ({ state }) => ({
  "hashCode([B)I": {
    fast(value: ByteArray | null) {
      if (value === null) return undefined;
      const { d, o, n } = value;
      let hash = 0;
      for (let i = o; i < o + n; i++) hash = (Math.imul(hash, 31) + (d[i] & 0xff)) | 0;
      state.spend(n);
      return hash;
    },
  },
  "inflate([BI[CII)V": {
    fast(source: ByteArray | null, from: number, target: CharArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      const { d: bytes, o } = source;
      const { d: chars, o: start } = target;
      for (let i = 0; i < count; i++) chars[start + to + i] = bytes[o + from + i] & 0xff;
      state.spend(count);
      return 0;
    },
  },
});

export const utf16Intrinsics: Natives = ({ state }) => ({
  "getChars([BII[CI)V": {
    fast(value: ByteArray | null, begin: number, end: number, target: CharArray | null, to: number) {
      if (!holds(value, 2 * begin, 2 * (end - begin)) || !holds(target, to, end - begin)) return undefined;
      const { d: bytes, o } = value;
      const { d: chars } = target;
      for (let i = o + 2 * begin, j = target.o + to; i < o + 2 * end; i += 2)
        chars[j++] = (bytes[i] & 0xff) | (bytes[i + 1] << 8);
      state.spend(end - begin);
      return 0;
    },
  },
  "compress([CI[BII)I": {
    fast(source: CharArray | null, from: number, target: ByteArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      state.spend(count);
      return narrow(source, from, target, to, count, 0xff) === count ? count : 0;
    },
  },
});

/** Copies chars to bytes until one is above `limit`, and returns how many. */
function narrow(source: CharArray, from: number, target: ByteArray, to: number, count: number, limit: number): number {
  const { d: chars, o } = source;
  const { d: bytes, o: start } = target;
  let i = 0;
  for (; i < count && chars[o + from + i] <= limit; i++) bytes[start + to + i] = chars[o + from + i];
  return i;
}

export const stringCodingIntrinsics: Natives = ({ state }) => ({
  hasNegatives: {
    fast(array: ByteArray | null, from: number, count: number) {
      if (!holds(array, from, count)) return undefined;
      const { d, o } = array;
      state.spend(count);
      for (let i = o + from; i < o + from + count; i++) if (d[i] < 0) return 1;
      return 0;
    },
  },
  implEncodeAsciiArray: {
    fast(source: CharArray | null, from: number, target: ByteArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      state.spend(count);
      return narrow(source, from, target, to, count, 0x7f);
    },
  },
});
