/** SIMD shifts, by an immediate or by a signed amount in each lane. */
import type { Expr } from "../wasm/expr.js";
import { bound, saturatingNarrow } from "./integer.js";
import { andNot, choose, type LaneOperation, type Lanes, ZEROS } from "./lanes.js";

export type ImmediateShift = (amount: number) => LaneOperation;

/** Finishes a right shift that has gone all but one place, rounding if asked. */
function lastPlace(l: Lanes, value: Expr, rounds: boolean): Expr {
  const x = l.let(value);
  return rounds ? l.sub(x, l.shr(x, 1)) : l.shr(x, 1);
}

function shiftRight(l: Lanes, x: Expr, amount: number, rounds: boolean): Expr {
  return rounds ? lastPlace(l, l.shr(x, amount - 1), true) : l.shr(x, amount);
}

export function right(rounds: boolean): ImmediateShift {
  return (amount) => (l, x) => shiftRight(l, x, amount, rounds);
}

export function rightAccumulate(rounds: boolean): ImmediateShift {
  return (amount) => (l, x, _, accumulator) => l.add(accumulator, shiftRight(l, x, amount, rounds));
}

export const left: ImmediateShift = (amount) => (l, x) => l.shl(x, amount);
export const leftLong: ImmediateShift = (amount) => (l, x) => l.wide.shl(l.widen(x), amount);

export const leftInsert: ImmediateShift = (amount) => (l, x, _, accumulator) =>
  choose(l.constant(-1n << BigInt(amount)), l.shl(x, amount), accumulator);

export const rightInsert: ImmediateShift = (amount) => (l, x, _, accumulator) =>
  choose(l.constant(-1n << BigInt(l.bits - amount)), accumulator, l.shr(x, amount));

export const leftSaturating: ImmediateShift = (amount) => (l, x) => {
  const shifted = l.let(l.shl(x, amount));
  return choose(l.saturates(l.differs(l.shr(shifted, amount), x)), bound(l, x), shifted);
};

/** SQSHLU: a signed operand and an unsigned result. */
export const leftSaturatingUnsigned: ImmediateShift = (amount) => (l, x, y, accumulator) =>
  leftSaturating(amount)(l, l.let(andNot(x, l.saturates(l.isNegative(x)))), y, accumulator);

export function rightNarrow(rounds: boolean): ImmediateShift {
  return (amount) => (l, x) => l.narrow(shiftRight(l.unsigned.wide, x, amount, rounds));
}

export function rightNarrowSaturating(rounds: boolean, fromSigned: boolean): ImmediateShift {
  return (amount) => (l, x) => {
    const source = fromSigned ? l.signed.wide : l.wide;
    return saturatingNarrow(l, source, shiftRight(source, x, amount, rounds));
  };
}

/** WebAssembly shifts all lanes alike, so this takes a step for each of the amounts' seven low bits. */
function barrel(l: Lanes, x: Expr, amounts: Expr, shift: (x: Expr, amount: number) => Expr): Expr {
  let result = x;
  for (let step = 1; step <= l.bits; step *= 2) {
    const bits = l.constant(step === l.bits ? 0x80 - step : step);
    result = l.let(choose(l.equal(amounts.and(bits), ZEROS), result, shift(result, step)));
  }
  return result;
}

/** SSHL to UQRSHL: the low byte of each lane of `y` is the amount, and a negative one shifts right. */
export function byRegister(rounds: boolean, saturating: boolean): LaneOperation {
  return (l, x, y) => {
    const shr = (value: Expr, amount: number): Expr => l.shr(value, amount);
    const isLeft = l.let(l.equal(y.and(l.constant(0x80)), ZEROS));
    const toRight = lastPlace(l, barrel(l, x, l.let(y.not()), shr), rounds);
    const toLeft = barrel(l, x, y, (value, amount) => l.shl(value, amount));
    const result = choose(isLeft, toLeft, toRight);
    if (!saturating) return result;
    return choose(l.saturates(l.differs(barrel(l, toLeft, y, shr), x).and(isLeft)), bound(l, x), result);
  };
}
