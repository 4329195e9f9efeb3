/** AArch32's loads and stores of general registers, for A32 and Thumb alike. */
import { demand, type Fields } from "../decode-table.js";
import { beginExclusive, endExclusive, loadInteger, storeInteger } from "../integer/transfer.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i32 } from "../wasm/expr.js";
import { alignedPc, branchTo, PC, r, setR, SP } from "./operations.js";

/** The base register, and whether the offset applies before the access, is added and is written back. */
export type Addressing = Fields<"n" | "P" | "U" | "W">;

/** `[n, #+offset]`. */
export function offsetFrom(n: number): Addressing {
  return { n, P: 1, U: 1, W: 0 };
}

export function baseOf(b: Builder, n: number): Expr {
  return n === PC ? i32(alignedPc(b)) : b.general(n);
}

/** Moves registers to or from consecutive places at a checked address. Returns what is to be loaded into the PC. */
function move(
  b: Builder,
  registers: number[],
  load: number,
  size: number,
  signed: boolean,
  address: Expr,
): Expr | undefined {
  let target;
  for (const [i, t] of registers.entries()) {
    const offset = i << size;
    if (!load) b.effect(storeInteger(r(b, t), size, address, offset));
    else if (t !== PC) setR(b, t, loadInteger("i32", size, signed, address, offset));
    else {
      demand(size === 2);
      target = loadInteger("i32", size, signed, address, offset);
    }
  }
  return target;
}

/** LDR, STR and their byte, halfword and doubleword forms. */
export function transfer(
  b: Builder,
  registers: number[],
  { load, size, signed = 0 }: { load: number; size: number; signed?: number },
  { n, P, U, W }: Addressing,
  offset: number | Expr,
): void {
  const writesBack = !P || W;
  demand(!writesBack || n !== PC);
  const base = baseOf(b, n);
  const step = typeof offset === "number" && (U ? offset : -offset);
  const sum = step === false ? base.op(U ? "add" : "sub", offset) : base.add(step);
  if (load && size === 2 && sum.value !== undefined && registers.length === 1 && registers[0] !== PC) {
    const literal = b.literal(sum.value);
    if (literal !== undefined) return setR(b, registers[0], i32(literal));
  }
  const length = registers.length << size;
  const address =
    P && step === false ? b.access(sum, 0, length, !load) : b.access(base, P ? Number(step) : 0, length, !load);
  const updated = writesBack ? b.temporary(sum) : undefined;
  const target = move(b, registers, load, size, signed === 1, address);
  if (updated) setR(b, n, updated);
  if (target) branchTo(b, target, n === SP);
}

/** LDM, STM, PUSH and POP. */
export function transferMultiple(b: Builder, list: number, load: number, { n, P, U, W }: Addressing): void {
  demand(list !== 0 && n !== PC);
  const registers = [];
  for (let t = 0; t <= PC; t++) if (list & (1 << t)) registers.push(t);
  const length = registers.length * 4;
  const base = b.general(n);
  const address = b.access(base, U ? P * 4 : (1 - P) * 4 - length, length, !load);
  const target = move(b, registers, load, 2, false, address);
  if (W && !(load && registers.includes(n))) setR(b, n, base.add(U ? length : -length));
  if (target) branchTo(b, target, true);
}

/** LDREX and its kin: one register, or two words. */
export function loadExclusive(b: Builder, registers: number[], size: number, base: Expr): void {
  demand(!registers.includes(PC));
  move(b, registers, 1, size, false, beginExclusive(b, base, registers.length << size));
}

export function storeExclusive(b: Builder, d: number, registers: number[], size: number, base: Expr): void {
  const write = (address: Expr): unknown => move(b, registers, 0, size, false, address);
  setR(b, d, endExclusive(b, base, registers.length << size, write));
}

/** LDA, STL and their byte and halfword forms. */
export function transferOrdered(b: Builder, t: number, load: number, size: number, n: number): void {
  demand(t !== PC && size < 3);
  move(b, [t], load, size, false, b.alignedAccess(r(b, n), 1 << size, !load));
}
