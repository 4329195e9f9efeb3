/**
 * The condition flags, for all three instruction sets. They are lazy twice over. A subtraction only records its
 * operands, from which a flag is worked out when it is read; and whatever is assigned but never read, data flow drops.
 */
import type { Builder } from "../translate/builder.js";
import { constant, type Expr, i32 } from "../wasm/expr.js";

export const N = 0;
export const Z = 1;
export const C = 2;
export const V = 3;

export const ALWAYS = 14;

const ALL_FLAGS = 0b1111;
/** The bit of `State.deferred` for a 32-bit subtraction. It is also the shift that makes a 64-bit one of it. */
const NARROW = 32;

const FLAGS_OF_SUBTRACTION: ((x: Expr, y: Expr) => Expr)[] = [
  (x, y) => x.sub(y).isNegative(),
  (x, y) => x.eq(y),
  (x, y) => x.op("ge_u", y),
  (x, y) => x.op("lt_s", y).xor(x.sub(y).isNegative()),
];

/** A flag, as 0 or 1. */
export function flag(b: Builder, n: number): Expr {
  const { comparison, deferred, assigned } = b.knownFlags;
  if (assigned & (1 << n)) return b.flag(n);
  if (comparison && deferred & (1 << n)) return FLAGS_OF_SUBTRACTION[n](...comparison);
  const [x, y] = [0, 1].map((i) => b.compared(i).shl(b.word === "i64" ? b.deferred.and(NARROW).to("i64") : 0));
  return b.deferred.and(1 << n).select(FLAGS_OF_SUBTRACTION[n](x, y), b.flag(n));
}

export function setFlag(b: Builder, n: number, value: Expr): void {
  b.set(b.flag(n), value);
  const known = b.knownFlags;
  if (known.assigned & (1 << n)) return;
  const { comparison } = known;
  const deferred = known.deferred & ~(1 << n);
  const assigned = known.assigned | (1 << n);
  b.knownFlags = { comparison, deferred, assigned };
  const isKnown = (deferred | assigned) === ALL_FLAGS;
  b.set(b.deferred, isKnown ? i32(deferred | (comparison?.[0].bits === 32 ? NARROW : 0)) : b.deferred.and(~(1 << n)));
  if (assigned !== ALL_FLAGS) return;
  b.forget(b.compared(0));
  b.forget(b.compared(1));
}

/** Sets N and Z from a result, and returns it. */
export function setSignAndZero(b: Builder, value: Expr): Expr {
  const result = b.let(value);
  setFlag(b, N, result.isNegative());
  setFlag(b, Z, result.isZero());
  return result;
}

/** Sets the flags from bits 31 to 28. */
export function setFlags(b: Builder, value: Expr): void {
  const word = b.let(value);
  for (const n of [N, Z, C, V]) setFlag(b, n, word.lsr(31 - n).and(1));
}

/** The flags, in bits 31 to 28. */
export function flagsWord(b: Builder): Expr {
  return [N, Z, C, V].reduce((word, n) => word.or(flag(b, n).shl(31 - n)), i32(0));
}

export function add(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  if (!setsFlags) return left.add(right);
  // Adding a constant sets the flags as subtracting its negation does, if it has one.
  const { value } = right;
  if (value && value !== -(2 ** 31)) return subtract(b, left, constant(right.type, -value), true);
  const y = b.let(right);
  const result = setSignAndZero(b, left.add(y));
  setFlag(b, C, result.op("lt_u", y));
  setFlag(b, V, result.xor(left).and(result.xor(y)).isNegative());
  return result;
}

export function subtract(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  if (!setsFlags) return left.sub(right);
  const first = b.compared(0);
  const second = b.compared(1);
  // An operand that is rotated through the carry reads the last comparison.
  const subtrahend = right.has(first.id) ? b.let(right) : right;
  b.set(first, left.to(b.word));
  b.set(second, subtrahend.to(b.word));
  b.set(b.deferred, i32(left.bits === 32 ? ALL_FLAGS | NARROW : ALL_FLAGS));
  for (let n = N; n <= V; n++) b.forget(b.flag(n));
  const x = first.to(left.type);
  const y = right.value === undefined ? second.to(left.type) : right;
  b.knownFlags = { comparison: [x, y], deferred: ALL_FLAGS, assigned: 0 };
  return x.sub(y);
}

/** `left + right + C`. To subtract with carry, pass the complement of `right`. */
export function addWithCarry(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  const carry = b.let(flag(b, C));
  if (!setsFlags) return left.add(right).add(carry.to(left.type));
  const x = b.let(left);
  const y = b.let(right);
  const result = setSignAndZero(b, x.add(y).add(carry.to(x.type)));
  setFlag(b, C, carry.select(result.op("le_u", x), result.op("lt_u", x)));
  setFlag(b, V, result.xor(x).and(result.xor(y)).isNegative());
  return result;
}

/** What each condition code says of a subtraction's operands. MI, PL, VS and VC say nothing so simple. */
const RELATIONS = ["eq", "ne", "ge_u", "lt_u", "", "", "", "", "gt_u", "le_u", "ge_s", "lt_s", "gt_s", "le_s"];

/** The even condition codes; each odd one is the opposite of the one before. */
const TESTS: ((b: Builder) => Expr)[] = [
  (b) => flag(b, Z),
  (b) => flag(b, C),
  (b) => flag(b, N),
  (b) => flag(b, V),
  (b) => flag(b, C).op("gt_u", flag(b, Z)),
  (b) => flag(b, N).eq(flag(b, V)),
  (b) => flag(b, N).xor(flag(b, V)).or(flag(b, Z)).isZero(),
];

/** Whether a condition code holds, as 0 or 1. */
export function condition(b: Builder, code: number): Expr {
  if (code >= ALWAYS) return i32(1);
  const { comparison, deferred } = b.knownFlags;
  if (comparison && deferred === ALL_FLAGS && RELATIONS[code]) return comparison[0].op(RELATIONS[code], comparison[1]);
  const test = TESTS[code >> 1](b);
  return code & 1 ? test.isZero() : test;
}

export function conditionally(b: Builder, code: number, body: () => void): void {
  if (code >= ALWAYS) body();
  else b.when(condition(b, code), body, true);
}
