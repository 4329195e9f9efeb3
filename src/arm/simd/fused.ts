/**
 * Fused multiply-add, which compilers use for nearly every `a * b + c` on A64. Where the engine has relaxed SIMD and
 * fuses, that is one instruction. Elsewhere it is built from error-free transformations and a sum rounded to odd, after
 * Boldo and Melquiond.
 */
import { apply, type Expr } from "../wasm/expr.js";
import { FunctionBody, moduleEncoder, Signature } from "../wasm/module.js";
import { multiplyAdd } from "./exact-float.js";
import {
  absolute,
  anyLane,
  defaultNan,
  exactly,
  finish,
  floatConstant,
  floatOp,
  flush,
  isInvalidProduct,
  isSignalling,
  multiply,
  negate,
  rounded,
  subtract,
} from "./float.js";
import {
  andNot,
  choose,
  duplicateLane,
  getLane,
  type LaneOperation,
  Lanes,
  permute,
  repeated,
  ZEROS,
} from "./lanes.js";

/** Whether this engine has a `relaxed_madd` that rounds only once. */
export function hasNativeFusion(memory: WebAssembly.Memory): boolean {
  // The square of 1 + 2^-30, less its rounded value, is 2^-60.
  const factor = repeated(3, 0x3ff0_0000_0040_0000n);
  const residue = apply("f64x2", "relaxed_madd", factor, factor, repeated(3, 0xbff0_0000_0080_0000n));
  const probe = new FunctionBody(Signature.Unary);
  probe.emit(getLane(3, residue, 0).eq(0x3c30_0000_0000_0000n));
  const bytes = moduleEncoder({ imports: {}, exports: { probe: Signature.Unary } })(probe);
  if (!WebAssembly.validate(bytes)) return false;
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
  return (exports.probe as () => number)() === 1;
}

const plus = (x: Expr, y: Expr): Expr => apply("f64x2", "add", x, y);
const minus = (x: Expr, y: Expr): Expr => apply("f64x2", "sub", x, y);
const times = (x: Expr, y: Expr): Expr => apply("f64x2", "mul", x, y);

/** Knuth's TwoSum: what rounding took from `x + y`. */
function sumError(l: Lanes, x: Expr, y: Expr, sum: Expr): Expr {
  const part = l.let(minus(sum, x));
  return l.let(plus(minus(x, minus(sum, part)), minus(y, part)));
}

/** `x + y`, safe to round again. Only a sum that ends in many zeros can be a false tie, so the rest are left alone. */
function oddSum(l: Lanes, x: Expr, y: Expr): Expr {
  const sum = l.b.temporary(plus(x, y));
  const endsInZeros = l.let(l.equal(l.shl(sum, 36), ZEROS));
  l.b.when(anyLane(l, endsInZeros.and(floatOp(l, "ne", sum, ZEROS))), () => {
    const error = sumError(l, x, y, sum);
    const isInexact = floatOp(l, "gt", absolute(l, error), ZEROS);
    l.b.set(sum, l.add(sum, l.isNegative(sum.xor(error)).or(l.constant(1)).and(isInexact).and(endsInZeros)));
  });
  return sum;
}

/** The product of two singles is exact in a double. */
function fuseSingles(l: Lanes, operands: Expr[]): Expr {
  const doubles = new Lanes(l.b, 3, Math.min(l.count, 2));
  const half = (sources: Expr[]): Expr => {
    const [x, y, addend] = sources.map((source) => apply("f64x2", "promote", source));
    return apply("f32x4", "demote", oddSum(doubles, l.let(times(x, y)), l.let(addend)));
  };
  if (l.count <= 2) return half(operands);
  return permute(3, [half(operands), half(operands.map((operand) => duplicateLane(3, operand, 1)))], (i) => i * 2);
}

function fuseExactly(l: Lanes, operands: Expr[]): Expr {
  return exactly(l, "fma", (round, rounding, [x, y, addend]) => multiplyAdd(round, rounding, x, y, addend), operands);
}

function fuseDoubles(l: Lanes, operands: Expr[]): Expr {
  const [x, y, addend] = operands;
  // Veltkamp's split and Dekker's product.
  const [[xHigh, xLow], [yHigh, yLow]] = [x, y].map((value) => {
    const scaled = l.let(times(value, floatConstant(l, 2 ** 27 + 1)));
    const high = l.let(minus(scaled, minus(scaled, value)));
    return [high, l.let(minus(value, high))];
  });
  const product = l.let(times(x, y));
  const terms = [times(xHigh, yLow), times(xLow, yHigh), times(xLow, yLow)];
  const productError = l.let(terms.reduce(plus, minus(times(xHigh, yHigh), product)));
  const sum = l.let(plus(addend, product));
  // Subtracting the negation keeps the sign of a zero sum.
  const result = l.b.temporary(minus(sum, minus(ZEROS, oddSum(l, sumError(l, addend, product, sum), productError))));
  const isTiny = floatOp(l, "lt", absolute(l, product), floatConstant(l, 2 ** -960));
  const underflows = isTiny.and(floatOp(l, "ne", x, ZEROS)).and(floatOp(l, "ne", y, ZEROS));
  const overflows = floatOp(l, "ne", minus(result, result), ZEROS);
  l.b.when(anyLane(l, underflows.or(overflows)), () => l.b.set(result, fuseExactly(l, operands)));
  return result;
}

function fuseToNearest(l: Lanes, operands: Expr[]): Expr {
  if (l.b.environment.hasNativeFusion) return floatOp(l, "relaxed_madd", ...operands);
  return (l.size === 3 ? fuseDoubles : fuseSingles)(l, operands);
}

export const fusedMultiplyAdd: LaneOperation = (l, ...given) => {
  const operands = given.map((operand) => flush(l, operand));
  const [x, y, addend] = operands;
  const result = rounded(
    l,
    () => fuseToNearest(l, operands),
    () => fuseExactly(l, operands),
  );
  return finish(l, result, () => {
    // An invalid product outranks a quiet NaN in the addend.
    const isInvalid = andNot(isInvalidProduct(l, x, y), isSignalling(l, addend));
    return [l.let(choose(isInvalid, defaultNan(l), addend)), x, y];
  });
};

export const fusedMultiplySubtract: LaneOperation = (l, x, y, accumulator) =>
  fusedMultiplyAdd(l, l.let(negate(l, x)), y, accumulator);

/**
 * A Newton-Raphson step for a reciprocal, `2 - x * y`, or for a reciprocal square root, `(3 - x * y) / 2`. Zero times
 * infinity counts as zero. AArch32 rounds the product first.
 */
export function reciprocalStep(ofRoot: boolean, isFused: boolean): LaneOperation {
  return (l, left, right) => {
    const isInvalid = l.let(isInvalidProduct(l, flush(l, left), flush(l, right)));
    const [x, y] = [left, right].map((value) => l.let(andNot(flush(l, value), isInvalid)));
    const halve = (value: Expr): Expr => floatOp(l, "mul", value, floatConstant(l, 0.5));
    if (!isFused) {
      const result = subtract(l, floatConstant(l, ofRoot ? 3 : 2), multiply(l, x, y));
      return ofRoot ? finish(l, halve(result), () => [result]) : result;
    }
    if (!ofRoot) return fusedMultiplySubtract(l, x, y, floatConstant(l, 2));
    // Halving a factor that is not tiny is exact, and touches no NaN. If both are tiny, only the product's sign matters.
    const isLarge = (value: Expr): Expr => floatOp(l, "gt", absolute(l, value), floatConstant(l, 2 ** -100));
    const [a, b] = [choose(isLarge(x), halve(x), x), choose(andNot(isLarge(y), isLarge(x)), halve(y), y)];
    return fusedMultiplySubtract(l, l.let(a), l.let(b), floatConstant(l, 1.5));
  };
}
