/**
 * Floating-point operations on lanes, scalars included. WebAssembly gives the right number but any NaN, so a result
 * that is one takes a side path that picks the NaN Arm would. Code is translated for one value of the control register,
 * so flushing to zero and directed rounding cost nothing while they are off.
 */
import { apply, applyWith, type Expr } from "../wasm/expr.js";
import * as exact from "./exact-float.js";
import { FORMATS, type Rounder, Rounding } from "./exact-float.js";
import { DEFAULT_NAN, FLUSH_TO_ZERO, roundingOf } from "./float-status.js";
import { andNot, choose, type LaneOperation, type Lanes, repeated, ZEROS } from "./lanes.js";

export function floatOp(l: Lanes, name: string, ...operands: Expr[]): Expr {
  return apply(l.size === 3 ? "f64x2" : "f32x4", name, ...operands);
}

/** A lane as an f32 or f64. */
export function floatLane(l: Lanes, x: Expr, index = 0): Expr {
  return applyWith(l.size === 3 ? "f64x2" : "f32x4", "extract_lane", [index], x);
}

export function floatConstant({ size }: { size: number }, value: number): Expr {
  const view = new DataView(new ArrayBuffer(8));
  writeFloat(view, size, 0, value);
  return repeated(size, view.getBigUint64(0, true));
}

function isNan(l: Lanes, x: Expr): Expr {
  return floatOp(l, "ne", x, x);
}

function quietBit(l: Lanes): Expr {
  return l.constant(2 ** (FORMATS[l.size].precision - 2));
}

export function isSignalling(l: Lanes, x: Expr): Expr {
  return isNan(l, x).and(l.equal(x.and(quietBit(l)), ZEROS));
}

export function defaultNan(l: Lanes): Expr {
  return l.constant(l.size === 3 ? 0x7ff8n << 48n : 0x7fc0_0000);
}

/** Where one factor is zero and the other infinite. */
export function isInvalidProduct(l: Lanes, x: Expr, y: Expr): Expr {
  return andNot(isNan(l, l.let(floatOp(l, "mul", x, y))), isNan(l, x).or(isNan(l, y)));
}

/** Whether a mask is set in any lane that counts. */
export function anyLane(l: Lanes, mask: Expr): Expr {
  return l.active(mask).op("any_true");
}

function flushes(l: Lanes): boolean {
  return (l.floatControl & FLUSH_TO_ZERO) !== 0;
}

function leastNormal(l: Lanes, size = l.size): Expr {
  return floatConstant(l, 2 ** (1 - FORMATS[size].maxExponent));
}

/** The magnitude without its fraction, which V8 finds in fewer instructions than the magnitude itself. */
function powerOfTwo(l: Lanes, x: Expr): Expr {
  return x.and(floatConstant(l, Infinity));
}

/** Replaces by zeros the values that are too small to be normal in a format, if the mode asks for that. */
export function flush(l: Lanes, value: Expr, size = l.size): Expr {
  if (!flushes(l)) return value;
  const x = l.let(value);
  const isTiny = floatOp(l, "lt", powerOfTwo(l, x), leastNormal(l, size));
  return l.let(andNot(x, l.unsigned.shr(isTiny, 1)));
}

/** FPProcessNaNs: the first signalling operand, else the first quiet one, else the default NaN. */
export function finish(l: Lanes, value: Expr, operands: () => readonly Expr[]): Expr {
  const result = l.b.temporary(flush(l, value));
  const hasNan = l.count === 1 ? floatLane(l, result).ne(floatLane(l, result)) : isNan(l, result).op("any_true");
  l.b.when(hasNan, () => {
    let nan = defaultNan(l);
    if (!(l.floatControl & DEFAULT_NAN)) {
      const last = operands().toReversed();
      for (const x of last) nan = choose(isNan(l, x), x, nan);
      for (const x of last.length > 1 ? last : []) nan = choose(isSignalling(l, x), x, nan);
      nan = nan.or(quietBit(l));
    }
    l.b.set(result, choose(isNan(l, result), nan, result));
  });
  return result;
}

export type ExactOperation = (round: Rounder, rounding: number, values: number[]) => number;

/** Computes each lane in TypeScript. */
export function exactly(l: Lanes, name: string, operation: ExactOperation, operands: readonly Expr[]): Expr {
  const { size, count } = l;
  const { length } = operands;
  const rounding = roundingOf(l.floatControl);
  const round = exact.rounder(FORMATS[size], rounding, flushes(l));
  const computation = (view: DataView): void => {
    for (let at = 0; at < count << size; at += 1 << size) {
      const values = Array.from({ length }, (_, i) => readFloat(view, size, i * 16 + at));
      writeFloat(view, size, at, operation(round, rounding, values));
    }
  };
  return l.b.compute(`${name} ${size} ${count} ${rounding} ${flushes(l)}`, computation, ...operands);
}

/**
 * Chooses between an operation as WebAssembly does it, which is to nearest, and the same done exactly. A result with
 * the least normal exponent may have been rounded up from one that is to be flushed, so it is done again.
 */
export function rounded(l: Lanes, toNearest: () => Expr, exactResult: () => Expr, mayUnderflow = true): Expr {
  if (roundingOf(l.floatControl) !== Rounding.Nearest) return exactResult();
  if (!flushes(l) || !mayUnderflow) return toNearest();
  const result = l.b.temporary(toNearest());
  l.b.when(anyLane(l, l.equal(powerOfTwo(l, result), leastNormal(l))), () => l.b.set(result, exactResult()));
  return result;
}

function readFloat(view: DataView, size: number, offset: number): number {
  return size === 3 ? view.getFloat64(offset, true) : view.getFloat32(offset, true);
}

export function writeFloat(view: DataView, size: number, offset: number, value: number): void {
  if (size === 3) view.setFloat64(offset, value, true);
  else view.setFloat32(offset, value, true);
}

/** A sum that is subnormal is exact, and no square root is subnormal. */
const UNDERFLOWING = ["mul", "div"];

function arithmetic(name: string, arity: number, operation?: ExactOperation): (l: Lanes, ...operands: Expr[]) => Expr {
  return (l, ...given) => {
    const operands = given.slice(0, arity).map((x) => flush(l, x));
    const native = (): Expr => floatOp(l, name, ...operands);
    const result = operation
      ? rounded(l, native, () => exactly(l, name, operation, operands), UNDERFLOWING.includes(name))
      : native();
    return finish(l, result, () => operands);
  };
}

export const add = arithmetic("add", 2, (round, mode, [x, y]) => exact.multiplyAdd(round, mode, x, 1, y));
export const subtract = arithmetic("sub", 2, (round, mode, [x, y]) => exact.multiplyAdd(round, mode, x, 1, -y));
export const multiply = arithmetic("mul", 2, (round, _, [x, y]) => exact.multiply(round, x, y));
export const divide = arithmetic("div", 2, (round, _, [x, y]) => exact.divide(round, x, y));
export const squareRoot = arithmetic("sqrt", 1, (round, _, [x]) => exact.squareRoot(round, x));
export const maximum = arithmetic("max", 2);
export const minimum = arithmetic("min", 2);

export const absolute = (l: Lanes, x: Expr): Expr => floatOp(l, "abs", x);
export const negate = (l: Lanes, x: Expr): Expr => floatOp(l, "neg", x);
export const difference: LaneOperation = (l, x, y) => absolute(l, subtract(l, x, y));

export const multiplyNegated = (l: Lanes, x: Expr, y: Expr): Expr => negate(l, multiply(l, x, y));

/** FMOV, FABS, FNEG and FSQRT, in the order that both sets number them. */
export const UNARY: readonly LaneOperation[] = [(_, x) => x, absolute, negate, squareRoot];

/** FMAXNM and FMINNM, in which a number beats a quiet NaN. */
function preferringNumbers(operation: typeof maximum): LaneOperation {
  return (l, x, y) => {
    const replace = (a: Expr, other: Expr): Expr =>
      l.let(choose(andNot(isNan(l, a), isSignalling(l, a).or(isNan(l, other))), other, a));
    return operation(l, replace(x, y), replace(y, x));
  };
}

export const maximumNumber = preferringNumbers(maximum);
export const minimumNumber = preferringNumbers(minimum);

/** FMULX: zero times infinity is two. */
export const multiplyExtended: LaneOperation = (l, x, y) => {
  const two = floatConstant(l, 2).or(x.xor(y).and(l.signBit));
  return choose(isInvalidProduct(l, flush(l, x), flush(l, y)), two, multiply(l, x, y));
};

/** AArch32's VMLA and VMLS, which round the product. */
export function multiplyThenAdd(negated: boolean): LaneOperation {
  return (l, x, y, accumulator) => {
    const product = (): Expr => l.let((negated ? multiplyNegated : multiply)(l, x, y));
    if (l.floatControl !== 0) return add(l, accumulator, product());
    // A NaN in the product shows in the sum, so one test serves both.
    const sum = floatOp(l, negated ? "sub" : "add", accumulator, floatOp(l, "mul", x, y));
    return finish(l, sum, () => [accumulator, product()]);
  };
}

export function comparison(name: string, ofMagnitudes = false): LaneOperation {
  return (l, x, y) => floatOp(l, name, ...[x, y].map((value) => flush(l, ofMagnitudes ? absolute(l, value) : value)));
}

/** N, Z, C and V for the comparison of two scalars. */
export function compareScalars(l: Lanes, left: Expr, right: Expr): Expr[] {
  const [x, y] = [left, right].map((value) => l.let(floatLane(l, flush(l, value))));
  return [x.op("lt", y), x.eq(y), x.op("lt", y).isZero(), x.ne(x).or(y.ne(y))];
}

function estimate(name: string, operation: (round: Rounder, x: number) => number): LaneOperation {
  return (l, x) =>
    finish(
      l,
      exactly(l, name, (round, _, [value]) => operation(round, value), [flush(l, x)]),
      () => [x],
    );
}

export const reciprocalEstimate = estimate("recpe", exact.estimateReciprocal);
export const reciprocalRootEstimate = estimate("rsqrte", exact.estimateReciprocalRoot);

/** URECPE and URSQRTE, on fractions of 32 bits. Those below `least` 512ths give all ones. */
function unsignedEstimate(name: string, least: number, table: (fraction: number) => number): LaneOperation {
  const computation = (view: DataView): void => {
    for (let at = 0; at < 16; at += 4) {
      const fraction = view.getUint32(at, true) >>> 23;
      view.setInt32(at, fraction < least ? -1 : table(fraction) << 23, true);
    }
  };
  return (l, x) => l.b.compute(name, computation, x);
}

export const unsignedReciprocalEstimate = unsignedEstimate("urecpe", 256, exact.reciprocalEstimate);
export const unsignedReciprocalRootEstimate = unsignedEstimate("ursqrte", 128, exact.reciprocalRootEstimate);

/** FRECPX: the complement of the exponent, with no fraction. */
export const reciprocalExponent: LaneOperation = (l, x) => {
  const exponents = floatConstant(l, Infinity);
  const largest = floatConstant(l, 2 ** FORMATS[l.size].maxExponent);
  const result = choose(l.equal(x.and(exponents), ZEROS), largest, andNot(exponents, x)).or(x.and(l.signBit));
  return finish(l, result.or(isNan(l, x)), () => [x]);
};

/** VFPExpandImm. */
export function floatImmediate(imm: number): number {
  return (imm & 0x80 ? -1 : 1) * (16 + (imm & 15)) * 2 ** ((((imm >> 4) & 7) ^ 4) - 7);
}
