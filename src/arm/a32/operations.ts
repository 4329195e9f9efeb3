/**
 * AArch32's registers, shifter and data-processing operations. A32 and Thumb encode the same operations differently, so
 * their tables only pick out fields and call these.
 */
import { demand } from "../decode-table.js";
import {
  add,
  addWithCarry,
  C,
  flag,
  flagsWord,
  setFlag,
  setFlags,
  setSignAndZero,
  subtract,
} from "../integer/flags.js";
import { State } from "../layout.js";
import type { Builder } from "../translate/builder.js";
import { computedJump } from "../translate/switches.js";
import { type Expr, i32 } from "../wasm/expr.js";

export const SP = 13;
export const LR = 14;
export const PC = 15;

export function isThumb(b: Builder): boolean {
  return (b.pc & 1) === 1;
}

/** What the program counter reads as: two instructions ahead. */
export function pcValue(b: Builder): number {
  return isThumb(b) ? b.pc + 3 : b.pc + 8;
}

/** The base of a PC-relative address. */
export function alignedPc(b: Builder): number {
  return pcValue(b) & ~3;
}

export function r(b: Builder, n: number): Expr {
  return n === PC ? i32(pcValue(b)) : b.general(n);
}

/** For the instructions that cannot write the program counter. */
export function setR(b: Builder, d: number, value: Expr): void {
  demand(d !== PC);
  b.set(b.general(d), value);
}

export function setPair(b: Builder, low: number, high: number, value: Expr): void {
  const both = b.let(value);
  setR(b, low, both.to("i32"));
  setR(b, high, both.lsr(32).to("i32"));
}

export function pair(b: Builder, low: number, high: number): Expr {
  return r(b, low).to("i64").or(r(b, high).to("i64").shl(32));
}

/** Branches by an offset from the program counter, in the same instruction set. */
export function branch(b: Builder, offset: number): void {
  b.jump((pcValue(b) + offset) | (b.pc & 1));
}

/** Branches to an address whose bit 0 selects the instruction set. */
export function branchTo(b: Builder, target: Expr, isReturn: boolean): void {
  if (isReturn) b.return(target);
  else computedJump(b, target);
}

/** The second operand of a data-processing instruction, with the shifter's carry if it has one. */
export interface Shifted {
  readonly value: Expr;
  readonly carry?: Expr;
}

export const Shift = { lsl: 0, lsr: 1, asr: 2, ror: 3 } as const;

export function shiftByImmediate(b: Builder, m: number, type: number, imm: number): Shifted {
  const x = r(b, m);
  const bit = (index: number): Expr => x.lsr(index).and(1);
  if (type === Shift.lsl) return { value: x.shl(imm), carry: imm === 0 ? undefined : bit(32 - imm) };
  if (type === Shift.ror && imm === 0) return { value: flag(b, C).shl(31).or(x.lsr(1)), carry: bit(0) };
  const amount = imm === 0 ? 32 : imm;
  const carry = bit(amount - 1);
  if (type === Shift.lsr) return { value: imm === 0 ? i32(0) : x.lsr(imm), carry };
  return { value: type === Shift.asr ? x.asr(Math.min(amount, 31)) : x.ror(imm), carry };
}

export function shiftByRegister(b: Builder, m: number, type: number, s: number): Shifted {
  const x = r(b, m);
  const amount = b.let(r(b, s).and(0xff));
  const last = amount.sub(1);
  const shifted = (by: Expr): Expr => {
    if (type === Shift.ror) return x.ror(by);
    if (type === Shift.asr) return x.asr(by.op("lt_u", 32).select(by, 31));
    return by.op("lt_u", 32).select(type === Shift.lsl ? x.shl(by) : x.lsr(by), 0);
  };
  const carry = type === Shift.lsl ? shifted(last).lsr(31) : shifted(last).and(1);
  return { value: shifted(amount), carry: amount.select(carry, flag(b, C)) };
}

/** An 8-bit constant rotated right, as both sets' modified immediates are. */
export function rotatedImmediate(byte: number, rotation: number): Shifted {
  const value = (byte >>> rotation) | (byte << (32 - rotation));
  return { value: i32(value), carry: rotation === 0 ? undefined : i32(value >>> 31) };
}

export type Operation = (b: Builder, left: Expr, right: Shifted, setsFlags: boolean) => Expr;

function logical(combine: (left: Expr, right: Expr) => Expr): Operation {
  return (b, left, { value, carry }, setsFlags) => {
    if (!setsFlags) return combine(left, value);
    const result = setSignAndZero(b, b.temporary(combine(left, value)));
    if (carry) setFlag(b, C, carry);
    return result;
  };
}

export const Alu = {
  and: logical((left, right) => left.and(right)),
  eor: logical((left, right) => left.xor(right)),
  orr: logical((left, right) => left.or(right)),
  orn: logical((left, right) => left.or(right.not())),
  bic: logical((left, right) => left.and(right.not())),
  mov: logical((_, right) => right),
  mvn: logical((_, right) => right.not()),
  mul: logical((left, right) => left.mul(right)),
  add: (b, left, { value }, setsFlags) => add(b, left, value, setsFlags),
  sub: (b, left, { value }, setsFlags) => subtract(b, left, value, setsFlags),
  rsb: (b, left, { value }, setsFlags) => subtract(b, value, left, setsFlags),
  adc: (b, left, { value }, setsFlags) => addWithCarry(b, left, value, setsFlags),
  sbc: (b, left, { value }, setsFlags) => addWithCarry(b, left, value.not(), setsFlags),
  rsc: (b, left, { value }, setsFlags) => addWithCarry(b, left.not(), value, setsFlags),
} satisfies Record<string, Operation>;

/** Writes an operation's result, which branches if `d` is the program counter. Only A32 can change state that way. */
export function writeResult(b: Builder, d: number, value: Expr): void {
  if (d !== PC) setR(b, d, value);
  else branchTo(b, isThumb(b) ? value.or(1) : value, value === b.general(LR));
}

export function moveWide(b: Builder, d: number, imm: number, top: number): void {
  setR(
    b,
    d,
    top
      ? r(b, d)
          .and(0xffff)
          .or(imm << 16)
      : i32(imm),
  );
}

export function extractBits(b: Builder, d: number, n: number, lsb: number, width: number, signed: boolean): void {
  demand(lsb + width <= 32);
  setR(b, d, r(b, n).lsr(lsb).extend(width, signed));
}

/** BFI, or BFC if `n` is 15. */
export function insertBits(b: Builder, d: number, n: number, lsb: number, msb: number): void {
  demand(msb >= lsb);
  const mask = (2 ** (msb - lsb + 1) - 1) << lsb;
  const kept = r(b, d).and(~mask);
  setR(b, d, n === PC ? kept : kept.or(r(b, n).shl(lsb).and(mask)));
}

const USER_MODE = 0x10;
const Q_BIT = 27;
const GE_BITS = 16;

/** MRS of the APSR. */
export function readStatus(b: Builder, d: number): void {
  // The multiplication gathers one bit of each byte.
  const greaterOrEqual = b.state(State.greaterOrEqual).and(0x08040201).mul(0x01010101).lsr(24);
  setR(b, d, flagsWord(b).or(b.state(State.saturated).shl(Q_BIT)).or(greaterOrEqual.shl(GE_BITS)).or(USER_MODE));
}

/** MSR to the APSR: bit 1 of the mask selects N, Z, C, V and Q, and bit 0 the GE bits. */
export function writeStatus(b: Builder, mask: number, value: Expr): void {
  if (mask & 2) {
    setFlags(b, value);
    b.setState(State.saturated, value.lsr(Q_BIT).and(1));
  }
  if (mask & 1) b.setState(State.greaterOrEqual, value.lsr(GE_BITS).and(15).mul(0x204081).and(0x01010101).mul(0xff));
}
