// The 64-bit operations that are too long to write in line. A long is two int32 words; each function here returns the
// low word of its result and leaves the high word in `wide.high`.
import { highOfLong, longOfWords, lowOfLong } from "../runtime/values.js";

export const wide = { high: 0 };

const TWO_32 = 2 ** 32;
/** A high word within this bound leaves a long exact in a double, with a bit to spare. */
const EXACT_HIGH = 1 << 20;

const isExact = (high: number): boolean => high < EXACT_HIGH && high >= -EXACT_HIGH;

/** `value` must be a whole number within the range of a long. */
function split(value: number): number {
  wide.high = Math.floor(value / TWO_32) | 0;
  return value | 0;
}

function splitBig(value: bigint): number {
  wide.high = highOfLong(value);
  return lowOfLong(value);
}

export function doubleToLong(value: number): number {
  if (value > -(2 ** 63) && value < 2 ** 63) return split(Math.trunc(value));
  wide.high = value > 0 ? 0x7fffffff : value < 0 ? -0x80000000 : 0;
  return value > 0 ? -1 : 0;
}

export function longToFloat(low: number, high: number): number {
  // Rounding to a double first could round twice. Folding the lowest bits into one sticky bit makes that exact.
  const sticky = !isExact(high) && (low & 0x7ff) !== 0 ? (low & ~0x7ff) | 0x800 : low;
  return Math.fround(high * TWO_32 + (sticky >>> 0));
}

/** Divides a long of any size by one that a double holds exactly, and returns the quotient or the remainder. */
function divideByExact(low: number, high: number, divisor: number, wantQuotient: boolean): number {
  // Estimate the quotient in a double. What that leaves over is small, and so can be found with wrapping arithmetic.
  const estimate = Math.trunc((high * TWO_32 + (low >>> 0)) / divisor);
  const estimateLow = split(estimate);
  const estimateHigh = wide.high;
  const divisorLow = split(divisor);
  const productLow = Math.imul(estimateLow, divisorLow);
  const carried = ((estimateLow >>> 0) * (divisorLow >>> 0) - (productLow >>> 0)) / TWO_32 + 0.5;
  const productHigh = Math.imul(estimateLow, wide.high) + Math.imul(estimateHigh, divisorLow) + (carried | 0);
  let rest = ((high - productHigh) | 0) * TWO_32 + ((low >>> 0) - (productLow >>> 0));
  let correction = Math.trunc(rest / divisor);
  rest -= correction * divisor;
  // The remainder takes the sign of the dividend.
  if (high < 0 ? rest > 0 : rest < 0) {
    const step = rest < 0 === divisor < 0 ? 1 : -1;
    correction += step;
    rest -= step * divisor;
  }
  if (!wantQuotient) return split(rest);
  const sum = (estimateLow >>> 0) + correction;
  wide.high = (estimateHigh + Math.floor(sum / TWO_32)) | 0;
  return sum | 0;
}

/** The divisor must not be zero, here and in remainderLong. */
export function divideLong(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  if (!isExact(divisorHigh)) return splitBig(longOfWords(low, high) / longOfWords(divisorLow, divisorHigh));
  const divisor = divisorHigh * TWO_32 + (divisorLow >>> 0);
  if (!isExact(high)) return divideByExact(low, high, divisor, true);
  return split(Math.trunc((high * TWO_32 + (low >>> 0)) / divisor));
}

export function remainderLong(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  if (!isExact(divisorHigh)) return splitBig(longOfWords(low, high) % longOfWords(divisorLow, divisorHigh));
  const divisor = divisorHigh * TWO_32 + (divisorLow >>> 0);
  if (!isExact(high)) return divideByExact(low, high, divisor, false);
  const dividend = high * TWO_32 + (low >>> 0);
  return split(dividend - Math.trunc(dividend / divisor) * divisor);
}
