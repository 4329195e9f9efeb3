// Writes x as n·π/2 + head + tail, with the roundings of fdlibm 5.3, which StrictMath's specification names.
import { exponentOf, magnitudeOf, scale } from "./words.js";

export type Reduced = readonly [quadrant: number, head: number, tail: number];

/** π/2 as 33 bits and the rest; then that rest split in the same way, twice. */
const HALF_PI_STAGES = [
  [1.5707963267341256, 6.077100506506192e-11],
  [6.077100506303966e-11, 2.0222662487959506e-21],
  [2.0222662487111665e-21, 8.4784276603689e-32],
] as const;
/** How many bits may cancel before a stage is too coarse. */
const CANCELLATION_LIMITS = [16, 49];

/** π/2 and 2/π in digits of 24 bits. */
const HALF_PI_DIGITS = [
  1.570796251296997, 7.549789415861596e-8, 5.390302529957765e-15, 3.282003415807913e-22, 1.270655753080676e-29,
];
const TWO_OVER_PI =
  "a2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1deb1cb129" +
  "a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b5a0a6d1f6d367ecf" +
  "27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b6babf0cfbc209af4361da9e3" +
  "91615ee61b086599855f14a068408dffd8804d73273106061556ca73a8c960e27bc08c6b";
const DIGIT_BITS = 24;
const MIN_DIGITS = 4;

const digitOfTwoOverPi = (i: number): bigint => (i < 0 ? 0n : BigInt(`0x${TWO_OVER_PI.slice(6 * i, 6 * i + 6)}`));

/** The most significant first. */
function digitsOf(value: bigint): bigint[] {
  return value === 0n ? [] : [...digitsOf(value >> BigInt(DIGIT_BITS)), BigInt.asUintN(DIGIT_BITS, value)];
}

/** `digits` are those of a fraction of a quadrant, and the last has the weight 2 ** `exponent`. */
function timesHalfPi(digits: bigint[], exponent: number): [head: number, tail: number] {
  const parts = digits.map((digit, i) => scale(Number(digit), exponent + DIGIT_BITS * (digits.length - 1 - i)));
  const terms = parts.map((_, i) => HALF_PI_DIGITS.reduce((sum, pi, k) => (k <= i ? sum + pi * parts[i - k] : sum), 0));
  const head = terms.reduceRight((sum, term) => sum + term, 0);
  return [head, terms.slice(1).reduce((sum, term) => sum + term, terms[0] - head)];
}

/** Payne and Hanek's method: only those digits of 2/π are used that bear on the quadrant and on the fraction. */
function reduceHuge(x: number): Reduced {
  const exponent = exponentOf(x) - (DIGIT_BITS - 1);
  const digits = digitsOf(BigInt(scale(x, 2 * DIGIT_BITS - exponent)));
  const skipped = Math.max(0, Math.trunc((exponent - 3) / DIGIT_BITS));
  for (let count = MIN_DIGITS; ;) {
    let product = 0n;
    for (let i = 0; i <= count; i++) {
      product = digits.reduce((sum, digit, j) => sum + digit * digitOfTwoOverPi(skipped + i - j), product << 24n);
    }
    const fractionBits = DIGIT_BITS * (skipped + 1 + count) - exponent;
    const fraction = BigInt.asIntN(fractionBits, product);
    const significant = digitsOf(fraction < 0n ? -fraction : fraction);
    if (significant.length > MIN_DIGITS) {
      const quadrant = Number(((product - fraction) >> BigInt(fractionBits)) & 3n);
      const [head, tail] = timesHalfPi(significant, -fractionBits);
      return fraction < 0n ? [quadrant, -head, -tail] : [quadrant, head, tail];
    }
    count += MIN_DIGITS + 1 - significant.length;
  }
}

function reduceModerate(x: number): Reduced {
  const magnitude = magnitudeOf(x);
  const n = magnitude < 0x4002d97c ? 1 : Math.trunc(x * 0.6366197723675814 + 0.5);
  const [first, firstRest] = HALF_PI_STAGES[0];
  let rest = x - n * first;
  let error = n * firstRest;
  if (magnitude === 0x3ff921fb) {
    rest -= HALF_PI_STAGES[1][0];
    error = HALF_PI_STAGES[1][1];
  } else if (n > 1 && (n >= 32 || magnitude === magnitudeOf(n * (Math.PI / 2)))) {
    for (let i = 0; i < 2 && exponentOf(x) - exponentOf(rest - error) > CANCELLATION_LIMITS[i]; i++) {
      const before = rest;
      const step = n * HALF_PI_STAGES[i + 1][0];
      rest = before - step;
      error = n * HALF_PI_STAGES[i + 1][1] - (before - rest - step);
    }
  }
  const head = rest - error;
  return [n, head, rest - head - error];
}

/** `x` must be finite. */
export function reduce(x: number): Reduced {
  const magnitude = magnitudeOf(x);
  if (magnitude <= 0x3fe921fb) return [0, x, 0];
  const reduced = (magnitude <= 0x413921fb ? reduceModerate : reduceHuge)(Math.abs(x));
  return x < 0 ? [-reduced[0], -reduced[1], -reduced[2]] : reduced;
}
