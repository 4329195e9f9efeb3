/**
 * Floating-point arithmetic on BigInt, for what WebAssembly cannot do: directed rounding, half precision, the
 * reciprocal estimates and the corners of a fused multiply-add. Values travel as numbers, which hold all three formats
 * exactly. Which NaN comes out is the caller's concern.
 */

/** The first four are FPCR.RMode. */
export const Rounding = { Nearest: 0, Up: 1, Down: 2, Zero: 3, Away: 4, Odd: 5 } as const;

export interface Format {
  /** With the hidden bit. */
  readonly precision: number;
  readonly maxExponent: number;
}

/** By lane size. */
export const FORMATS: Readonly<Record<number, Format>> = {
  1: { precision: 11, maxExponent: 15 },
  2: { precision: 24, maxExponent: 127 },
  3: { precision: 53, maxExponent: 1023 },
};

/** `significand * 2 ** exponent`. */
type Exact = readonly [significand: bigint, exponent: number];

/** Rounds an exact value other than zero. */
export type Rounder = (value: Exact) => number;

export function exact(value: number): Exact {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, value);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  const magnitude = BigInt.asUintN(52, view.getBigUint64(0)) | (biased === 0 ? 0n : 1n << 52n);
  return [value < 0 ? -magnitude : magnitude, Math.max(biased, 1) - 1075];
}

function bitLength(magnitude: bigint): number {
  return magnitude.toString(2).length;
}

/** FPRound. Whether a value is small enough to be flushed to zero is decided before it is rounded. */
export function rounder({ precision, maxExponent }: Format, rounding: number, flushes = false): Rounder {
  return ([significand, exponent]) => {
    const negative = significand < 0n;
    const magnitude = negative ? -significand : significand;
    const top = bitLength(magnitude) + exponent;
    if (flushes && top < 2 - maxExponent) return negative ? -0 : 0;
    const unit = Math.max(top, 2 - maxExponent) - precision;
    const dropped = BigInt(unit - exponent);
    let kept = magnitude >> dropped;
    const outward = rounding === (negative ? Rounding.Down : Rounding.Up);
    if (dropped > 0n && kept << dropped !== magnitude) {
      const beyondHalf = magnitude - (kept << dropped) - (1n << (dropped - 1n)) + (kept & 1n) > 0n;
      if (rounding === Rounding.Odd) kept |= 1n;
      else if (outward || (rounding === Rounding.Nearest && beyondHalf)) kept++;
    }
    const largest = (2 - 2 ** (1 - precision)) * 2 ** maxExponent;
    let result = Number(kept) * 2 ** unit;
    if (result > largest) result = outward || rounding === Rounding.Nearest ? Infinity : largest;
    return negative ? -result : result;
  };
}

export function isOrdinary(value: number): boolean {
  return Number.isFinite(value) && value !== 0;
}

export function multiplyAdd(round: Rounder, rounding: number, x: number, y: number, addend: number): number {
  if (!Number.isFinite(x) || !Number.isFinite(y)) return x * y + addend;
  if (!Number.isFinite(addend)) return addend;
  const [[a, i], [b, j], [c, k]] = [exact(x), exact(y), exact(addend)];
  const exponent = Math.min(i + j, k);
  const sum = ((a * b) << BigInt(i + j - exponent)) + (c << BigInt(k - exponent));
  if (sum !== 0n) return round([sum, exponent]);
  const cancels = addend !== 0 || !Object.is(x * y, addend);
  return cancels ? (rounding === Rounding.Down ? -0 : 0) : addend;
}

export function multiply(round: Rounder, x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return x * y;
  const [[a, i], [b, j]] = [exact(x), exact(y)];
  return round([a * b, i + j]);
}

/** Enough to leave a quotient or root more bits than any format, even from subnormal operands. */
const GUARD_BITS = 128;

export function divide(round: Rounder, x: number, y: number): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return x / y;
  const [[a, i], [b, j]] = [exact(x), exact(y)];
  const dividend = a << BigInt(GUARD_BITS);
  const quotient = dividend / b;
  // A last bit stands for the remainder.
  const sticky = dividend % b === 0n ? 0n : quotient < 0n ? -1n : 1n;
  return round([quotient * 2n + sticky, i - j - GUARD_BITS - 1]);
}

export function squareRoot(round: Rounder, x: number): number {
  if (!isOrdinary(x) || x < 0) return Math.sqrt(x);
  const [a, i] = exact(x);
  const shift = GUARD_BITS + (i & 1);
  const square = a << BigInt(shift);
  let root = 1n << BigInt(Math.ceil(bitLength(square) / 2));
  while (root * root > square) root = (root + square / root) / 2n;
  return round([root * 2n + (root * root === square ? 0n : 1n), (i - shift) / 2 - 1]);
}

/** RecipEstimate: from a fraction in 512ths, at least one half, to 256ths. */
export function reciprocalEstimate(fraction: number): number {
  return (Math.floor(2 ** 19 / (fraction * 2 + 1)) + 1) >> 1;
}

/** RecipSqrtEstimate: from a fraction in 512ths, at least one quarter, to 256ths. */
export function reciprocalRootEstimate(fraction: number): number {
  const scaled = fraction < 256 ? fraction * 2 + 1 : (fraction | 1) * 2;
  return Math.ceil(Math.sqrt(2 ** 28 / scaled)) >> 1;
}

/** A magnitude's leading nine bits, and the exponent that makes them a fraction of at least one half. */
function leadingBits(value: number): [fraction: number, exponent: number] {
  const [magnitude, exponent] = exact(Math.abs(value));
  const length = bitLength(magnitude);
  return [Number(magnitude >> BigInt(length - 9)), exponent + length];
}

export function estimateReciprocal(round: Rounder, x: number): number {
  if (!isOrdinary(x)) return 1 / x;
  const [fraction, exponent] = leadingBits(x);
  return round([BigInt(Math.sign(x) * reciprocalEstimate(fraction)), -exponent - 8]);
}

export function estimateReciprocalRoot(round: Rounder, x: number): number {
  if (!isOrdinary(x) || x < 0) return 1 / Math.sqrt(x);
  const [fraction, exponent] = leadingBits(x);
  const odd = exponent & 1;
  return round([BigInt(reciprocalRootEstimate(fraction >> odd)), -(exponent + odd) / 2 - 8]);
}
