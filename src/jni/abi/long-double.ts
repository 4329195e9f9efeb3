// arm64-v8a's `long double` is IEEE binary128. Here it is four 32-bit words, least significant first.
import { bitLength, compose, decompose, isNegative } from "./binary-float.js";

const FRACTION_BITS = 112;
const BIAS = 16383;
const SPECIAL = 0x7fff;
const IMPLICIT_ONE = 1n << BigInt(FRACTION_BITS);

export function doubleOfQuad(words: readonly number[]): number {
  const fraction = words.reduceRight((bits, word) => (bits << 32n) | BigInt(word >>> 0), 0n) % IMPLICIT_ONE;
  const biased = (words[3] >>> 16) & SPECIAL;
  if (biased === SPECIAL && fraction !== 0n) return NaN;
  return (words[3] < 0 ? -1 : 1) * compose(fraction | IMPLICIT_ONE, biased - BIAS - FRACTION_BITS);
}

export function quadOfDouble(value: number): number[] {
  const sign = isNegative(value) ? 1 << 31 : 0;
  if (value === 0) return [0, 0, 0, sign];
  if (!Number.isFinite(value)) return [0, 0, 0, Number.isNaN(value) ? 0x7fff8000 : sign | (SPECIAL << 16)];
  const [significand, exponent] = decompose(value);
  const top = bitLength(significand) - 1;
  const fraction = (significand << BigInt(FRACTION_BITS - top)) % IMPLICIT_ONE;
  const words = [0n, 32n, 64n, 96n].map((shift) => Number(BigInt.asIntN(32, fraction >> shift)));
  words[3] |= sign | ((exponent + top + BIAS) << 16);
  return words;
}
