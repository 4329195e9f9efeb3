/** Integer SIMD operations, for NEON and A64's Advanced SIMD alike. */
import { lowerHalves } from "../integer/arithmetic.js";
import type { Expr } from "../wasm/expr.js";
import { andNot, choose, fromLanes, getLane, type LaneOperation, type Lanes, permute, ZEROS } from "./lanes.js";

export const add: LaneOperation = (l, x, y) => l.add(x, y);
export const subtract: LaneOperation = (l, x, y) => l.sub(x, y);
export const multiply: LaneOperation = (l, x, y) => l.mul(x, y);
export const maximum: LaneOperation = (l, x, y) => l.max(x, y);
export const minimum: LaneOperation = (l, x, y) => l.min(x, y);
export const equal: LaneOperation = (l, x, y) => l.equal(x, y);
export const greater: LaneOperation = (l, x, y) => l.greater(x, y);
export const greaterOrEqual: LaneOperation = (l, x, y) => l.greater(y, x).not();
export const test: LaneOperation = (l, x, y) => l.differs(x.and(y), ZEROS);
export const halvingAdd: LaneOperation = (l, x, y) => l.add(x.and(y), l.shr(x.xor(y), 1));
export const halvingSubtract: LaneOperation = (l, x, y) => l.sub(l.shr(x.xor(y), 1), andNot(y, x));
export const roundingHalvingAdd: LaneOperation = (l, x, y) =>
  l.native("avgr", x, y) ?? l.sub(x.or(y), l.shr(x.xor(y), 1));
export const difference: LaneOperation = (l, x, y) => l.sub(l.max(x, y), l.min(x, y));

/** Combines the destination with an operation's result. */
export function accumulating(combine: LaneOperation, operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => combine(l, accumulator, l.let(operation(l, x, y, accumulator)), accumulator);
}

/** The same operation on lanes of twice the size. */
export function widely(operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => operation(l.wide, x, y, accumulator);
}

/** For instructions whose U bit means something other than unsigned. */
export function signed(operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => operation(l.signed, x, y, accumulator);
}

/** Works on adjacent lanes of both operands, set end to end. */
export function pairwise(operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => operation(l, l.let(unzip(l, x, y, 0)), l.let(unzip(l, x, y, 1)), accumulator);
}

/** Folds all lanes into the first, as a tree. */
export function across(operation: LaneOperation): LaneOperation {
  return (l, x) => {
    let result = x;
    for (let left = l.count; left > 1; left /= 2) result = l.let(pairwise(operation)(l, result, result, result));
    return result;
  };
}

/** Picks lanes from the parts of two operands that count, numbered through. */
export function pick(l: Lanes, x: Expr, y: Expr, lane: (i: number) => number): Expr {
  const skipped = (16 >> l.size) - l.count;
  return permute(l.size, [x, y], (i) => {
    const index = lane(i % l.count);
    return index < l.count ? index : index + skipped;
  });
}

export function unzip(l: Lanes, x: Expr, y: Expr, part: number): Expr {
  return pick(l, x, y, (i) => i * 2 + part);
}

export function zip(l: Lanes, x: Expr, y: Expr, part: number): Expr {
  return pick(l, x, y, (i) => (i >> 1) + (part * l.count) / 2 + (i & 1) * l.count);
}

export function transpose(l: Lanes, x: Expr, y: Expr, part: number): Expr {
  return pick(l, x, y, (i) => (i & ~1) + part + (i & 1) * l.count);
}

/** TBL and TBX: indices beyond `length` bytes give the fallback's byte. */
export function lookUp(l: Lanes, table: readonly Expr[], length: number, indices: Expr, fallback?: Expr): Expr {
  const found = table
    .map((part, i) => l.op("swizzle", part, i === 0 ? indices : l.sub(indices, l.constant(i * 16))))
    .reduce((all, part) => all.or(part));
  if (!fallback && length % 16 === 0) return found;
  return choose(l.unsigned.greater(l.constant(length), indices), found, fallback ?? ZEROS);
}

/** The bound on the side of the sign of `x`. */
export function bound(l: Lanes, x: Expr): Expr {
  return l.isUnsigned ? ZEROS.not() : l.isNegative(x).xor(l.signBit.not());
}

export function saturatingAdd(l: Lanes, x: Expr, y: Expr): Expr {
  const sum = l.let(l.add(x, y));
  const overflows = l.saturates(l.isUnsigned ? l.greater(x, sum) : l.isNegative(sum.xor(x).and(sum.xor(y))));
  return l.native("add_sat", x, y) ?? choose(overflows, bound(l, x), sum);
}

export function saturatingSubtract(l: Lanes, x: Expr, y: Expr): Expr {
  const result = l.let(l.sub(x, y));
  const overflows = l.saturates(l.isUnsigned ? l.greater(y, x) : l.isNegative(x.xor(y).and(x.xor(result))));
  return l.native("sub_sat", x, y) ?? choose(overflows, l.isUnsigned ? ZEROS : bound(l, x), result);
}

/** SUQADD and USQADD. Flipping the accumulator's top bit gives it the operand's signedness. */
export const saturatingAccumulate: LaneOperation = (l, x, _, accumulator) =>
  saturatingAdd(l.isUnsigned ? l.signed : l.unsigned, l.let(accumulator.xor(l.signBit)), x).xor(l.signBit);

export const saturatingAbsolute: LaneOperation = (l, x) => l.op("abs", x).xor(l.saturates(l.equal(x, l.signBit)));

/** SQDMULH and SQRDMULH. Only the square of the least value overflows, and it wraps to that value. */
export function doublingMultiplyHigh(rounds: boolean): LaneOperation {
  return (l, x, y) => {
    const { wide } = l.signed;
    const [low, high] = ["extmul_low_s", "extmul_high_s"].map((name) => {
      const product = wide.op(name, x, y);
      return wide.unsigned.shr(rounds ? wide.add(product, wide.constant(2 ** (l.bits - 2))) : product, l.bits - 1);
    });
    const result = l.let(l.evens(low, high));
    return result.xor(l.saturates(l.equal(result, l.signBit)));
  };
}

export const multiplyLong: LaneOperation = (l, x, y) => l.multiplyLong(x, y);

export const doublingMultiplyLong: LaneOperation = (l, x, y) => {
  const product = l.let(l.multiplyLong(x, y));
  return saturatingAdd(l.wide, product, product);
};

/** Narrows wide lanes to the range of `l`. They are unsigned if `source` is. */
export function saturatingNarrow(l: Lanes, source: Lanes, value: Expr): Expr {
  const x = l.let(value);
  const least = source.constant(l.isUnsigned ? 0 : -(2 ** (l.bits - 1)));
  const most = source.constant(2 ** (l.isUnsigned ? l.bits : l.bits - 1) - 1);
  const clamped = l.let(source.min(source.isUnsigned ? x : l.let(source.max(x, least)), most));
  source.saturates(source.differs(clamped, x));
  return l.narrow(clamped);
}

/** ADDHN and SUBHN, which round if U is set. */
export function highNarrow(operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => {
    const { wide } = l.unsigned;
    const result = operation(wide, x, y, accumulator);
    return l.narrow(wide.shr(l.isUnsigned ? wide.add(result, wide.constant(2 ** (l.bits - 1))) : result, l.bits));
  };
}

export function addPairsLong(l: Lanes, x: Expr): Expr {
  const { wide } = l;
  return wide.native("extadd_pairwise", x) ?? wide.add(wide.shr(wide.shl(x, l.bits), l.bits), wide.shr(x, l.bits));
}

/** Reverses the lanes within each container of the given size. */
export function reverseLanes(container: number): LaneOperation {
  return (l, x) => permute(l.size, [x], (i) => i ^ ((1 << (container - l.size)) - 1));
}

export const reverseBits: LaneOperation = (l, x) =>
  [1, 2, 4].reduce((value, width) => {
    const bytes = l.resized(0).unsigned;
    return l.let(choose(bytes.constant(lowerHalves(width)), bytes.shr(value, width), bytes.shl(value, width)));
  }, x);

export function countLeadingZeros(l: Lanes, x: Expr): Expr {
  let smeared = x;
  for (let width = 1; width < l.bits; width *= 2) smeared = l.let(smeared.or(l.unsigned.shr(smeared, width)));
  let count = l.resized(0).op("popcnt", smeared.not());
  for (let size = 0; size < l.size; size++) count = addPairsLong(l.unsigned.resized(size), count);
  return count;
}

export const countLeadingSigns: LaneOperation = (l, x) =>
  l.sub(countLeadingZeros(l, l.let(x.xor(l.signed.shr(x, 1)))), l.constant(1));

/** The carry-less product of each lane of `x` and the low byte of `y`. */
export function polynomialMultiply(l: Lanes, x: Expr, y: Expr): Expr {
  let product = ZEROS;
  for (let bit = 0; bit < 8; bit++)
    product = product.xor(l.shl(x, bit).and(l.differs(y.and(l.constant(1 << bit)), ZEROS)));
  return product;
}

/** PMULL, of bytes or of one doubleword. */
export const polynomialMultiplyLong: LaneOperation = (l, x, y) => {
  if (l.size === 0) return polynomialMultiply(l.wide, l.let(l.unsigned.widen(x)), l.let(l.unsigned.widen(y)));
  // Integers with only every fourth bit in use multiply without a carry reaching the next such bit.
  const phases = [0, 1, 2, 3];
  const mask = (phase: number): bigint => 0x1111_1111_1111_1111n << BigInt(phase);
  const [xs, ys] = [x, y].map((vector) =>
    [0, 1].map((word) => phases.map((phase) => l.let(getLane(2, vector, word).to("i64").and(mask(phase))))),
  );
  const product = (i: number, j: number): Expr =>
    phases
      .map((phase) =>
        phases
          .map((k) => xs[i][k].mul(ys[j][(phase - k) & 3]))
          .reduce((sum, term) => sum.xor(term))
          .and(mask(phase)),
      )
      .reduce((all, part) => all.or(part));
  const middle = l.let(product(0, 1).xor(product(1, 0)));
  return fromLanes(3, [product(0, 0).xor(middle.shl(32)), product(1, 1).xor(middle.lsr(32))]);
};
