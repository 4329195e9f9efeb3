// What libm has and JavaScript's Math lacks: exact operations on the bits of a double, and the error and gamma functions.
import { doubleOfBits, floatOfBits, bitsOfFloat, highOfDouble, highOfLong } from "../../vm/index.js";
import { longOfWords, lowOfDouble, lowOfLong } from "../../vm/index.js";
import { type FloatFormat, bitLength, compose, decompose, withSignOf } from "../abi/binary-float.js";

const isOrdinary = (x: number): boolean => Number.isFinite(x) && x !== 0;

export function ldexp(x: number, power: number): number {
  if (!isOrdinary(x)) return x;
  if (Math.abs(power) <= 1000) return x * doubleOfBits(0, (power + 1023) << 20);
  const [significand, exponent] = decompose(x);
  return withSignOf(compose(significand, exponent + power), x);
}

/** The exponent of the leading bit of a finite number other than zero. */
export function exponentOf(x: number): number {
  const biased = (highOfDouble(x) >>> 20) & 0x7ff;
  return biased > 0 ? biased - 1023 : bitLength(decompose(x)[0]) - 1075;
}

export function frexp(x: number): [fraction: number, power: number] {
  const power = isOrdinary(x) ? exponentOf(x) + 1 : 0;
  return [ldexp(x, -power), power];
}

export function fma(x: number, y: number, z: number, format: FloatFormat): number {
  if (!isOrdinary(x) || !isOrdinary(y)) return x * y + z;
  if (!Number.isFinite(z)) return z;
  const [[a, aPower], [b, bPower], [c, cPower]] = [x, y, z].map(decompose);
  const power = Math.min(aPower + bPower, cPower);
  const product = ((x < 0 !== y < 0 ? -a : a) * b) << BigInt(aPower + bPower - power);
  const sum = product + ((z < 0 ? -c : c) << BigInt(cPower - power));
  return sum < 0n ? -compose(-sum, power, format) : compose(sum, power, format);
}

function nextAfter(x: number, toward: number, least: number, step: (x: number, by: number) => number): number {
  if (x === toward || Number.isNaN(x) || Number.isNaN(toward)) return x === toward ? toward : NaN;
  return x === 0 ? withSignOf(least, toward) : step(x, x < toward === x > 0 ? 1 : -1);
}

export const nextDouble = (x: number, toward: number): number =>
  nextAfter(x, toward, Number.MIN_VALUE, (from, by) => {
    const bits = longOfWords(lowOfDouble(from), highOfDouble(from)) + BigInt(by);
    return doubleOfBits(lowOfLong(bits), highOfLong(bits));
  });

export const nextFloat = (x: number, toward: number): number =>
  nextAfter(x, toward, floatOfBits(1), (from, by) => floatOfBits(bitsOfFloat(from) + by));

/** Above this, erfc's continued fraction converges quickly; below it, erf's series does. */
const ERF_SWITCH = 1;

function gaussian(x: number): number {
  // The square of a float is exact, so the large part of the exponent has no rounding error to amplify.
  const head = Math.fround(x);
  return (Math.exp(-head * head) * Math.exp((head - x) * (head + x))) / Math.sqrt(Math.PI);
}

export function erf(x: number): number {
  if (!(Math.abs(x) < ERF_SWITCH)) return withSignOf(1 - erfc(Math.abs(x)), x);
  let sum = 1;
  for (let n = 24; n > 0; n--) sum = 1 + (sum * 2 * x * x) / (2 * n + 1);
  return 2 * x * sum * gaussian(x);
}

export function erfc(x: number): number {
  if (x < ERF_SWITCH) return x > -ERF_SWITCH ? 1 - erf(x) : 2 - erfc(-x);
  if (x > 28) return 0;
  let fraction = x;
  for (let n = 240; n > 0; n--) fraction = x + n / 2 / fraction;
  return gaussian(x) / fraction;
}

/** Stirling's series is good to the last bit from here on. */
const STIRLING_FROM = 15;
/** B(2n) / (2n (2n - 1)) */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];
const stirlingTail = (x: number): number => STIRLING.reduceRight((sum, term) => sum / (x * x) + term, 0) / x;

function sinOfPiTimes(x: number): number {
  const turns = Math.round(x);
  return Math.sin(Math.PI * (x - turns)) * (turns % 2 === 0 ? 1 : -1);
}

export function tgamma(x: number): number {
  if (x === 0) return 1 / x;
  if (x > 172) return Infinity;
  if (x < 0) return Number.isInteger(x) ? NaN : -Math.PI / (x * sinOfPiTimes(x) * tgamma(-x));
  let product = 1;
  if (Number.isInteger(x)) {
    for (let n = 2; n < x; n++) product *= n;
    return product;
  }
  let y = x;
  for (; y < STIRLING_FROM; y++) product *= y;
  const root = y ** ((y - 0.5) / 2);
  return (root * (Math.exp(-y) * Math.exp(stirlingTail(y)) * Math.sqrt(2 * Math.PI)) * root) / product;
}

export function lgamma(x: number): number {
  if (Math.abs(x) === Infinity || (x <= 0 && Number.isInteger(x))) return Infinity;
  if (Math.abs(x) < 1e-100) return -Math.log(Math.abs(x));
  if (Math.abs(x) < STIRLING_FROM) return Math.log(Math.abs(tgamma(x)));
  if (x < 0) return Math.log(Math.PI / Math.abs(x * sinOfPiTimes(x))) - lgamma(-x);
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingTail(x);
}

export const signOfGamma = (x: number): number => (x < 0 && Math.floor(x) % 2 !== 0 ? -1 : 1);
