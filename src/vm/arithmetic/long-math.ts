// The 64-bit operations that are too long to write in line. A long is two int32 words; each function here returns the
// low word of its result and leaves the high word in `wide.high`.
import { highOfLong, longOfWords, lowOfLong } from "../runtime/values.js";
import { compileLongDivision, type LongDivision } from "./long-division.js";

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

/** Divisions go through BigInt until there have been this many, since starting WebAssembly takes a few milliseconds. */
let slowDivisionsLeft = 2000;

const slowly =
  (operate: (dividend: bigint, divisor: bigint) => bigint): LongDivision["quotient"] =>
  (low, high, divisorLow, divisorHigh) => {
    const result = operate(longOfWords(low, high), longOfWords(divisorLow, divisorHigh));
    if (--slowDivisionsLeft === 0 && typeof WebAssembly === "object") compiled = compileLongDivision();
    wide.high = highOfLong(result);
    return lowOfLong(result);
  };

let compiled: LongDivision | undefined;
const slowQuotient = slowly((dividend, divisor) => dividend / divisor);
const slowRemainder = slowly((dividend, divisor) => dividend % divisor);

/** The divisor must not be zero, here and in remainderLong. */
export function divideLong(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  if ((high | divisorHigh | ((low | divisorLow) >> 31)) === 0) {
    wide.high = 0;
    return (low / divisorLow) | 0;
  }
  // WebAssembly traps on the least long divided by -1.
  if (compiled === undefined || (divisorLow & divisorHigh) === -1)
    return slowQuotient(low, high, divisorLow, divisorHigh);
  const result = compiled.quotient(low, high, divisorLow, divisorHigh);
  wide.high = compiled.high();
  return result;
}

export function remainderLong(low: number, high: number, divisorLow: number, divisorHigh: number): number {
  if ((high | divisorHigh | ((low | divisorLow) >> 31)) === 0) {
    wide.high = 0;
    return (low % divisorLow) | 0;
  }
  if (compiled === undefined) return slowRemainder(low, high, divisorLow, divisorHigh);
  const result = compiled.remainder(low, high, divisorLow, divisorHigh);
  wide.high = divisorHigh === divisorLow >> 31 ? result >> 31 : compiled.high();
  return result;
}
