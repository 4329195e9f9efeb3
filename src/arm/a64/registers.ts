/** A64's registers. General register 31 is the zero register or the stack pointer, as each operand has it. */
import { truncateVector } from "../simd/lanes.js";
import type { Builder } from "../translate/builder.js";
import { constant, type Expr } from "../wasm/expr.js";
import type { ValueType } from "../wasm/opcodes.js";

export const ZERO = 31;

/** The type that an instruction's `sf` bit selects. */
export function typeOf(sf: number): ValueType {
  return sf ? "i64" : "i32";
}

export function x(b: Builder, sf: number, n: number): Expr {
  return n === ZERO ? constant(typeOf(sf), 0) : xOrSp(b, sf, n);
}

export function xOrSp(b: Builder, sf: number, n: number): Expr {
  return b.general(n).to(typeOf(sf));
}

/** An i32 value clears the upper half. */
export function setX(b: Builder, d: number, value: Expr): void {
  if (d !== ZERO) setXOrSp(b, d, value);
}

export function setXOrSp(b: Builder, d: number, value: Expr): void {
  b.set(b.general(d), value.to("i64"));
}

/** Register `m` under UXTB to SXTX, then shifted left. */
export function extendedRegister(b: Builder, sf: number, m: number, option: number, shift: number): Expr {
  const signed = option >= 4;
  const size = option & 3;
  const value =
    size === 3
      ? x(b, sf, m)
      : x(b, 0, m)
          .extend(8 << size, signed)
          .to(typeOf(sf), signed);
  return value.shl(shift);
}

/** Writes the first `bytes` bytes of a SIMD register, and clears the rest. */
export function setV(b: Builder, d: number, value: Expr, bytes = 16): void {
  b.set(b.vector(d), truncateVector(value, bytes));
}
