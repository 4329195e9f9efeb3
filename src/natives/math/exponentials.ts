// Logarithms, exponentials and the hyperbolic functions, to the bit as StrictMath specifies them.
import { doubleOfBits, highOfDouble, lowOfDouble } from "../../vm/index.js";
import { polynomial } from "./polynomial.js";
import { exponentOf, magnitudeOf, powerOfTwo, scale } from "./words.js";

/** ln 2, with a head so short that its multiples are exact. */
const LN2_HEAD = 0.6931471803691238;
const LN2_TAIL = 1.9082149292705877e-10;
const LOG10_2_HEAD = 0.30102999566361177;
const LOG10_2_TAIL = 3.694239077158931e-13;
const MIN_NORMAL = 2.2250738585072014e-308;
const SUBNORMAL_SHIFT = 54;
const EXP_OVERFLOW = 709.782712893384;
const EXP_UNDERFLOW = -745.1332191019411;
const ONE = 0x3ff00000;
const FRACTION = 0xfffff;
/** The magnitudes of ln(2) / 2, and of 22, beyond which exp(-x) is lost beside exp(x). */
const HALF_LN2 = 0x3fd62e42;
const TWENTY_TWO = 0x40360000;

const LOG = [
  0.6666666666666735, 0.3999999999940942, 0.2857142874366239, 0.22222198432149784, 0.1818357216161805,
  0.15313837699209373, 0.14798198605116586,
];
const LOG_ODD = LOG.filter((_, i) => i % 2 === 0);
const LOG_EVEN = LOG.filter((_, i) => i % 2 === 1);
const EXP = [
  0.16666666666666602, -0.0027777777777015593, 6.613756321437934e-5, -1.6533902205465252e-6, 4.1381367970572385e-8,
];
const EXPM1 = [
  1, -0.03333333333333313, 0.0015873015872548146, -7.93650757867488e-5, 4.008217827329362e-6, -2.0109921818362437e-7,
];

const withExponent = (x: number, exponent: number): number =>
  doubleOfBits(lowOfDouble(x), (highOfDouble(x) & FRACTION) | (ONE + (exponent << 20)));

/** Whether a logarithm is one that ECMAScript fixes. */
const isSpecial = (x: number): boolean => !(x > 0 && x < Infinity);

/** `x` as a significand from 1 up to 2, and an exponent. */
function split(x: number): [significand: number, exponent: number] {
  const shift = x < MIN_NORMAL ? SUBNORMAL_SHIFT : 0;
  const normal = x * powerOfTwo(shift);
  return [withExponent(normal, 0), exponentOf(normal) - shift];
}

export function log(x: number): number {
  if (isSpecial(x)) return Math.log(x);
  const [significand, exponent] = split(x);
  const bits = highOfDouble(significand) & FRACTION;
  const aboveRootTwo = bits >= 0x6a09c;
  const k = aboveRootTwo ? exponent + 1 : exponent;
  const f = (aboveRootTwo ? significand / 2 : significand) - 1;
  if (((bits + 2) & FRACTION) < 3) return k * LN2_HEAD - (f * f * (0.5 - (1 / 3) * f) - k * LN2_TAIL - f);
  const s = f / (2 + f);
  const square = s * s;
  const fourth = square * square;
  const series = square * polynomial(fourth, LOG_ODD) + fourth * polynomial(fourth, LOG_EVEN);
  if (bits < 0x6147a || bits > 0x6b851) return k * LN2_HEAD - (s * (f - series) - k * LN2_TAIL - f);
  const halfSquare = 0.5 * f * f;
  return k * LN2_HEAD - (halfSquare - (s * (halfSquare + series) + k * LN2_TAIL) - f);
}

export function log10(x: number): number {
  if (isSpecial(x)) return Math.log(x);
  const [significand, exponent] = split(x);
  const k = exponent < 0 ? exponent + 1 : exponent;
  return k * LOG10_2_TAIL + Math.LOG10E * log(exponent < 0 ? significand / 2 : significand) + k * LOG10_2_HEAD;
}

/** k·ln 2 + log(1 + f) + correction, for a small f. */
function logNearOne(k: number, f: number, correction: number): number {
  const halfSquare = 0.5 * f * f;
  const s = f / (2 + f);
  const excess = s * (halfSquare + s * s * polynomial(s * s, LOG));
  return k === 0 ? f - (halfSquare - excess) : k * LN2_HEAD - (halfSquare - (excess + (k * LN2_TAIL + correction)) - f);
}

export function log1p(x: number): number {
  if (isSpecial(1 + x)) return Math.log(1 + x);
  const magnitude = magnitudeOf(x);
  if (magnitude < 0x3e200000) return magnitude < 0x3c900000 ? x : x - x * x * 0.5;
  if (magnitude <= (x > 0 ? 0x3fda8279 : 0x3fd2bec3)) return logNearOne(0, x, 0);
  const huge = magnitude >= 0x43400000;
  const sum = huge ? x : 1 + x;
  const [significand, exponent] = split(sum);
  const correction = huge ? 0 : (exponent > 0 ? 1 - (sum - x) : x - (sum - 1)) / sum;
  const bits = highOfDouble(significand) & FRACTION;
  const aboveRootTwo = bits >= 0x6a09e;
  const k = aboveRootTwo ? exponent + 1 : exponent;
  const f = (aboveRootTwo ? significand / 2 : significand) - 1;
  if (bits !== 0 && bits <= FRACTION - 3) return logNearOne(k, f, correction);
  const shortfall = 0.5 * f * f * (1 - (2 / 3) * f);
  return k === 0 ? f - shortfall : k * LN2_HEAD - (shortfall - (k * LN2_TAIL + correction) - f);
}

/** `x` as k·ln 2 + head - tail. */
function reduce(x: number): [k: number, head: number, tail: number] {
  const magnitude = magnitudeOf(x);
  if (magnitude <= HALF_LN2) return [0, x, 0];
  const k = magnitude < 0x3ff0a2b2 ? Math.sign(x) : Math.trunc(Math.LOG2E * x + Math.sign(x) * 0.5);
  return [k, x - k * LN2_HEAD, k * LN2_TAIL];
}

export function exp(x: number): number {
  if (!(x <= EXP_OVERFLOW)) return x * Infinity;
  if (x < EXP_UNDERFLOW) return 0;
  if (magnitudeOf(x) < 0x3e300000) return 1 + x;
  const [k, head, tail] = reduce(x);
  const r = head - tail;
  const c = r - r * r * polynomial(r * r, EXP);
  return scale(1 - (tail - (r * c) / (2 - c) - head), k);
}

export function expm1(x: number): number {
  if (!(x <= EXP_OVERFLOW)) return x * Infinity;
  if (x < 0 && magnitudeOf(x) >= 0x4043687a) return -1;
  if (magnitudeOf(x) < 0x3c900000) return x;
  const [k, head, tail] = reduce(x);
  const r = head - tail;
  const halfSquare = r * (0.5 * r);
  const series = polynomial(halfSquare, EXPM1);
  const t = 3 - series * (0.5 * r);
  const ratio = halfSquare * ((series - t) / (6 - r * t));
  if (k === 0) return r - (r * ratio - halfSquare);
  const lost = head - r - tail;
  const error = r * (ratio - lost) - lost - halfSquare;
  if (k === -1) return 0.5 * (r - error) - 0.5;
  if (k === 1) return r < -0.25 ? -2 * (error - (r + 0.5)) : 1 + 2 * (r - error);
  if (k <= -2 || k > 56) return scale(1 - (error - r), k) - 1;
  return scale(k < 20 ? 1 - powerOfTwo(-k) - (error - r) : r - (error + powerOfTwo(-k)) + 1, k);
}

/** exp(x) / 2 for x of at least 22, even where exp(x) overflows. */
function halfExp(x: number): number {
  if (magnitudeOf(x) < 0x40862e42) return 0.5 * exp(x);
  const root = exp(0.5 * x);
  return 0.5 * root * root;
}

export function sinh(x: number): number {
  const magnitude = magnitudeOf(x);
  if (magnitude < 0x3e300000) return x;
  if (magnitude >= TWENTY_TWO) return Math.sign(x) * halfExp(Math.abs(x));
  const t = expm1(Math.abs(x));
  return 0.5 * Math.sign(x) * (magnitude < ONE ? 2 * t - (t * t) / (t + 1) : t + t / (t + 1));
}

export function cosh(x: number): number {
  const magnitude = magnitudeOf(x);
  if (magnitude >= TWENTY_TWO) return halfExp(Math.abs(x));
  if (magnitude > HALF_LN2) {
    const t = exp(Math.abs(x));
    return 0.5 * t + 0.5 / t;
  }
  const t = expm1(Math.abs(x));
  return 1 + (t * t) / (2 * (1 + t));
}

export function tanh(x: number): number {
  const magnitude = magnitudeOf(x);
  if (magnitude < 0x3c800000) return x;
  if (magnitude >= TWENTY_TWO) return Math.sign(x);
  const t = expm1((magnitude >= ONE ? 2 : -2) * Math.abs(x));
  return Math.sign(x) * (magnitude >= ONE ? 1 - 2 / (t + 2) : -t / (t + 2));
}
