/**
 * The condition flags, for all three instruction sets. Every flag is assigned whenever the architecture says so, and data
 * flow drops what is not read. A condition that follows a subtraction compares its operands directly.
 */
import type { Builder } from "../translate/builder.js";
import { type Expr, i32 } from "../wasm/expr.js";

export const N = 0;
export const Z = 1;
export const C = 2;
export const V = 3;

export const ALWAYS = 14;

export function setFlag(b: Builder, flag: number, value: Expr): void {
  b.comparison = undefined;
  b.set(b.flag(flag), value);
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
  for (const flag of [N, Z, C, V]) setFlag(b, flag, word.lsr(31 - flag).and(1));
}

/** The flags, in bits 31 to 28. */
export function flagsWord(b: Builder): Expr {
  return [N, Z, C, V].reduce((word, flag) => word.or(b.flag(flag).shl(31 - flag)), i32(0));
}

export function add(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  if (!setsFlags) return left.add(right);
  const y = b.let(right);
  const result = setSignAndZero(b, left.add(y));
  setFlag(b, C, result.op("lt_u", y));
  setFlag(b, V, result.xor(left).and(result.xor(y)).isNegative());
  return result;
}

export function subtract(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  if (!setsFlags) return left.sub(right);
  const x = b.keep(0, left);
  const y = b.keep(1, right);
  const result = b.let(x.sub(y));
  setFlag(b, N, result.isNegative());
  setFlag(b, Z, x.eq(y));
  setFlag(b, C, x.op("ge_u", y));
  setFlag(b, V, x.xor(y).and(x.xor(result)).isNegative());
  b.comparison = [x, y];
  return result;
}

/** `left + right + C`. To subtract with carry, pass the complement of `right`. */
export function addWithCarry(b: Builder, left: Expr, right: Expr, setsFlags: boolean): Expr {
  const carry = b.flag(C).to(left.type);
  if (!setsFlags) return left.add(right).add(carry);
  const x = b.let(left);
  const y = b.let(right);
  const result = setSignAndZero(b, x.add(y).add(carry));
  setFlag(b, C, b.flag(C).select(result.op("le_u", x), result.op("lt_u", x)));
  setFlag(b, V, result.xor(x).and(result.xor(y)).isNegative());
  return result;
}

/** What each condition code says of a subtraction's operands. MI, PL, VS and VC say nothing so simple. */
const RELATIONS = ["eq", "ne", "ge_u", "lt_u", "", "", "", "", "gt_u", "le_u", "ge_s", "lt_s", "gt_s", "le_s"];

/** The even condition codes; each odd one is the opposite of the one before. */
const TESTS: ((b: Builder) => Expr)[] = [
  (b) => b.flag(Z),
  (b) => b.flag(C),
  (b) => b.flag(N),
  (b) => b.flag(V),
  (b) => b.flag(C).op("gt_u", b.flag(Z)),
  (b) => b.flag(N).eq(b.flag(V)),
  (b) => b.flag(N).xor(b.flag(V)).or(b.flag(Z)).isZero(),
];

/** Whether a condition code holds, as 0 or 1. */
export function condition(b: Builder, code: number): Expr {
  if (code >= ALWAYS) return i32(1);
  if (b.comparison && RELATIONS[code]) return b.comparison[0].op(RELATIONS[code], b.comparison[1]);
  const test = TESTS[code >> 1](b);
  return code & 1 ? test.isZero() : test;
}

export function conditionally(b: Builder, code: number, body: () => void): void {
  if (code >= ALWAYS) body();
  else b.when(condition(b, code), body, true);
}
