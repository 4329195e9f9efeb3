// The circular functions, to the bit as StrictMath specifies them. JavaScript leaves the last bit to the engine.
import { doubleOfBits } from "../../vm/index.js";
import { reduce } from "./argument-reduction.js";
import { polynomial } from "./polynomial.js";
import { isNegative, magnitudeOf, withoutLowWord } from "./words.js";

const HALF_PI = Math.PI / 2;
const QUARTER_PI = Math.PI / 4;
/** What the double nearest to π/2 lacks. */
const HALF_PI_TAIL = 6.123233995736766e-17;
/** Below this magnitude, 2 ** -27, a series has but one term. */
const TINY = 0x3e400000;

const SINE_FIRST = -0.16666666666666632;
const SINE = [
  0.00833333333332249, -0.0001984126982985795, 2.7557313707070068e-6, -2.5050760253406863e-8, 1.58969099521155e-10,
];
const COSINE = [
  0.0416666666666666, -0.001388888888887411, 2.480158728947673e-5, -2.7557314351390663e-7, 2.087572321298175e-9,
  -1.1359647557788195e-11,
];
const TANGENT_FIRST = 0.3333333333333341;
const TANGENT_ODD = [
  0.13333333333320124, 0.021869488294859542, 0.0035920791075913124, 0.0005880412408202641, 7.817944429395571e-5,
  -1.8558637485527546e-5,
];
const TANGENT_EVEN = [
  0.05396825397622605, 0.0088632398235993, 0.0014562094543252903, 0.0002464631348184699, 7.140724913826082e-5,
  2.590730518636337e-5,
];
const ARCSINE_NUMERATOR = [
  0.16666666666666666, -0.3255658186224009, 0.20121253213486293, -0.04005553450067941, 0.0007915349942898145,
  3.479331075960212e-5,
];
const ARCSINE_DENOMINATOR = [1, -2.403394911734414, 2.0209457602335057, -0.6882839716054533, 0.07703815055590194];
const ARCTANGENT_EVEN = [
  0.3333333333333293, 0.14285714272503466, 0.09090887133436507, 0.06661073137387531, 0.049768779946159324,
  0.016285820115365782,
];
const ARCTANGENT_ODD = [
  -0.19999999999876483, -0.11111110405462356, -0.0769187620504483, -0.058335701337905735, -0.036531572744216916,
];

/** Below each magnitude, atan(x) is head + tail + atan(shift(x)). */
const ARCTANGENT_RANGES = [
  {
    below: 0x3fe60000,
    head: 0.4636476090008061,
    tail: 2.2698777452961687e-17,
    shift: (x: number) => (2 * x - 1) / (2 + x),
  },
  { below: 0x3ff30000, head: QUARTER_PI, tail: HALF_PI_TAIL / 2, shift: (x: number) => (x - 1) / (x + 1) },
  {
    below: 0x40038000,
    head: 0.982793723247329,
    tail: 1.3903311031230998e-17,
    shift: (x: number) => (x - 1.5) / (1 + 1.5 * x),
  },
  { below: Infinity, head: HALF_PI, tail: HALF_PI_TAIL, shift: (x: number) => -1 / x },
];

function sineNearZero(x: number, tail: number, reduced: boolean): number {
  if (magnitudeOf(x) < TINY) return x;
  const square = x * x;
  const cube = square * x;
  const series = polynomial(square, SINE);
  if (!reduced) return x + cube * (SINE_FIRST + square * series);
  return x - (square * (0.5 * tail - cube * series) - tail - cube * SINE_FIRST);
}

function cosineNearZero(x: number, tail: number): number {
  const magnitude = magnitudeOf(x);
  if (magnitude < TINY) return 1;
  const square = x * x;
  const correction = square * (square * polynomial(square, COSINE)) - x * tail;
  const share = magnitude < 0x3fd33333 ? 0 : magnitude > 0x3fe90000 ? 0.28125 : doubleOfBits(0, magnitude - 0x200000);
  return 1 - share - (0.5 * square - share - correction);
}

/** The sine of `x` plus so many quarter turns. */
function turnedSine(x: number, turns: number): number {
  if (!Number.isFinite(x)) return NaN;
  const [quadrant, head, tail] = reduce(x);
  const value = (quadrant + turns) & 1 ? cosineNearZero(head, tail) : sineNearZero(head, tail, head !== x);
  return (quadrant + turns) & 2 ? -value : value;
}

export const sin = (x: number): number => turnedSine(x, 0);
export const cos = (x: number): number => turnedSine(x, 1);

/** -1 / (head + tail), with less error than a division has. */
function negativeReciprocal(head: number, tail: number): number {
  const upper = withoutLowWord(head + tail);
  const estimate = -1 / (head + tail);
  const coarse = withoutLowWord(estimate);
  return coarse + estimate * (1 + coarse * upper + coarse * (tail - (upper - head)));
}

/** tan(x + tail) - x */
function tangentExcess(x: number, tail: number): number {
  const square = x * x;
  const fourth = square * square;
  const cube = square * x;
  const series = polynomial(fourth, TANGENT_ODD) + square * polynomial(fourth, TANGENT_EVEN);
  return tail + square * (cube * series + tail) + TANGENT_FIRST * cube;
}

export function tan(x: number): number {
  if (!Number.isFinite(x)) return NaN;
  const [quadrant, head, tail] = reduce(x);
  const odd = (quadrant & 1) === 1;
  const magnitude = magnitudeOf(head);
  if (magnitude < 0x3e300000) return odd ? negativeReciprocal(head, tail) : head;
  if (magnitude < 0x3fe59428) {
    const excess = tangentExcess(head, tail);
    return odd ? negativeReciprocal(head, excess) : head + excess;
  }
  const sign = Math.sign(head);
  const gap = QUARTER_PI - sign * head + (HALF_PI_TAIL / 2 - sign * tail);
  const excess = tangentExcess(gap, 0);
  const tangent = gap + excess;
  const unit = odd ? -1 : 1;
  return sign * (unit - 2 * (gap - ((tangent * tangent) / (tangent + unit) - excess)));
}

/** (asin(x) - x) / x, given x squared. */
const arcsineRatio = (square: number): number =>
  (square * polynomial(square, ARCSINE_NUMERATOR)) / polynomial(square, ARCSINE_DENOMINATOR);

/** The square root of `square` as an upper word and the rest. */
function splitRoot(square: number): [root: number, upper: number, rest: number] {
  const root = Math.sqrt(square);
  const upper = withoutLowWord(root);
  return [root, upper, (square - upper * upper) / (root + upper)];
}

export function asin(x: number): number {
  const magnitude = magnitudeOf(x);
  if (!(Math.abs(x) < 1)) return Math.abs(x) === 1 ? x * HALF_PI : NaN;
  if (magnitude < 0x3fe00000) return magnitude < TINY ? x : x + x * arcsineRatio(x * x);
  const square = (1 - Math.abs(x)) * 0.5;
  const ratio = arcsineRatio(square);
  const [root, upper, rest] = splitRoot(square);
  if (magnitude >= 0x3fef3333) return Math.sign(x) * (HALF_PI - (2 * (root + root * ratio) - HALF_PI_TAIL));
  return Math.sign(x) * (QUARTER_PI - (2 * root * ratio - (HALF_PI_TAIL - 2 * rest) - (QUARTER_PI - 2 * upper)));
}

export function acos(x: number): number {
  if (!(Math.abs(x) < 1)) return x === 1 ? 0 : x === -1 ? Math.PI : NaN;
  if (Math.abs(x) < 0.5) return HALF_PI - (x - (HALF_PI_TAIL - x * arcsineRatio(x * x)));
  const square = (1 - Math.abs(x)) * 0.5;
  const [root, upper, rest] = splitRoot(square);
  const excess = arcsineRatio(square) * root;
  return x < 0 ? Math.PI - 2 * (root + (excess - HALF_PI_TAIL)) : 2 * (upper + (excess + rest));
}

/** x - atan(x) */
function arctangentShortfall(x: number): number {
  const square = x * x;
  const fourth = square * square;
  return x * (square * polynomial(fourth, ARCTANGENT_EVEN) + fourth * polynomial(fourth, ARCTANGENT_ODD));
}

export function atan(x: number): number {
  const magnitude = magnitudeOf(x);
  if (magnitude < 0x3fdc0000) return magnitude < 0x3e200000 ? x : x - arctangentShortfall(x);
  const { head, tail, shift } = ARCTANGENT_RANGES.find(({ below }) => magnitude < below)!;
  const shifted = shift(Math.abs(x));
  return Math.sign(x) * (head - (arctangentShortfall(shifted) - tail - shifted));
}

export function atan2(y: number, x: number): number {
  if (x === 1) return atan(y);
  // ECMAScript fixes the results at zeros and infinities, and Java agrees with it.
  if (x === 0 || y === 0 || !Number.isFinite(x) || !Number.isFinite(y)) return Math.atan2(y, x);
  const exponentGap = (magnitudeOf(y) - magnitudeOf(x)) >> 20;
  const angle = exponentGap > 60 ? HALF_PI : x < 0 && exponentGap < -60 ? 0 : atan(Math.abs(y / x));
  const unsigned = x < 0 ? Math.PI - (angle - 2 * HALF_PI_TAIL) : angle;
  return isNegative(y) ? -unsigned : unsigned;
}
