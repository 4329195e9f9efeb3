// Writes whole numbers in decimal. A long is cut into three ints first, as the JDK's code divides it at every step.
import type { ByteArray, NativeTable } from "../../vm/index.js";
import { holds } from "./arrays.js";

const MINUS = 45;
const ZERO = 48;
const MILLION = 1_000_000;

export function decimalLength(value: number): number {
  let length = value < 0 ? 2 : 1;
  for (let rest = (value / 10) | 0; rest !== 0; rest = (rest / 10) | 0) length++;
  return length;
}

/** Fills the range, with leading zeros if need be. */
export function putDecimal({ d, o }: ByteArray, start: number, end: number, value: number): void {
  for (let at = end - 1, rest = value; at >= start; at--) {
    const tens = (rest / 10) | 0;
    d[o + at] = ZERO + Math.abs(rest - 10 * tens);
    rest = tens;
  }
  if (value < 0) d[o + start] = MINUS;
}

/** The magnitude of a long in groups of six digits, from the least. The third has all the rest. */
const groups = new Int32Array(3);

/** Fills `groups`, and returns the length of the long's text. Every product here is exact in a double. */
function cut(low: number, high: number): number {
  const upper = high < 0 ? ~high : high;
  const rest = upper * (2 ** 32 % MILLION) + (high < 0 ? (~low >>> 0) + 1 : low >>> 0);
  const carry = Math.floor(rest / MILLION);
  const millions = upper * Math.floor(2 ** 32 / MILLION) + carry;
  groups[0] = rest - carry * MILLION;
  groups[2] = millions / MILLION;
  groups[1] = millions - groups[2] * MILLION;
  const top = groups[2] !== 0 ? 2 : groups[1] !== 0 ? 1 : 0;
  return (high >>> 31) + 6 * top + decimalLength(groups[top]);
}

export const LONG_DECIMALS: NativeTable = {
  stringSize: { isPure: true, fast: cut },
  getChars: {
    fast(low: number, high: number, end: number, bytes: ByteArray | null) {
      const length = cut(low, high);
      const start = end - length;
      if (!holds(bytes, start, length)) return undefined;
      for (let group = 0, at = end; group < 3 && at > start; group++, at -= 6) {
        putDecimal(bytes, group === 2 ? start : Math.max(start, at - 6), at, groups[group]);
      }
      if (high < 0) bytes.d[bytes.o + start] = MINUS;
      return start;
    },
  },
};
