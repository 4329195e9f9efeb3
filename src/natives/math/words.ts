// The algorithms that StrictMath names choose their cases by a double's upper 32 bits, and split numbers at that line.
import { doubleOfBits, highOfDouble } from "../../vm/index.js";

/** The upper word without the sign. */
export const magnitudeOf = (x: number): number => highOfDouble(x) & 0x7fffffff;
export const exponentOf = (x: number): number => (magnitudeOf(x) >> 20) - 1023;
export const withoutLowWord = (x: number): number => doubleOfBits(0, highOfDouble(x));
export const isNegative = (x: number): boolean => highOfDouble(x) < 0;

/** Exact, which `2 ** n` need not be. `n` must be from -1022 to 1023. */
export const powerOfTwo = (n: number): number => doubleOfBits(0, (n + 1023) << 20);

/** For an `n` that may be out of that range by a factor of two. */
export const scale = (x: number, n: number): number => x * powerOfTwo(n >> 1) * powerOfTwo(n - (n >> 1));
