// Floating-point numbers as exact integers times a power of two, for the conversions that must round only once.
import { highOfDouble, lowOfDouble } from "../../vm/index.js";

export interface FloatFormat {
  readonly precision: number;
  /** The exponent of the smallest subnormal number. */
  readonly minExponent: number;
}

export const BINARY32: FloatFormat = { precision: 24, minExponent: -149 };
export const BINARY64: FloatFormat = { precision: 53, minExponent: -1074 };

export const isNegative = (x: number): boolean => highOfDouble(x) < 0;
export const withSignOf = (x: number, sign: number): number => (isNegative(sign) ? -Math.abs(x) : Math.abs(x));
export const bitLength = (n: bigint): number => (n === 0n ? 0 : n.toString(2).length);

/** The magnitude of a finite double. */
export function decompose(x: number): [significand: bigint, exponent: number] {
  const biased = (highOfDouble(x) >>> 20) & 0x7ff;
  const fraction = (BigInt(highOfDouble(x) & 0xfffff) << 32n) | BigInt(lowOfDouble(x) >>> 0);
  return biased === 0 ? [fraction, -1074] : [fraction | (1n << 52n), biased - 1075];
}

/** The quotient of two non-negative integers, with a tie going to the even one. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twice = (dividend % divisor) * 2n;
  return twice > divisor || (twice === divisor && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/** The number of a format that is nearest to `significand` × 2^`exponent`. The significand is not negative. */
export function compose(significand: bigint, exponent: number, format: FloatFormat = BINARY64): number {
  const length = bitLength(significand);
  if (length === 0 || exponent + length < format.minExponent) return 0;
  if (exponent + length > 1024) return Infinity;
  const excess = Math.max(0, length - format.precision, format.minExponent - exponent);
  const scale = exponent + excess;
  const rounded = Number(divideToEven(significand, 1n << BigInt(excess)));
  // In two steps, as 2 ** -1074 is not computed exactly.
  const value = rounded * 2 ** (scale >> 1) * 2 ** (scale - (scale >> 1));
  return format === BINARY32 ? Math.fround(value) : value;
}
