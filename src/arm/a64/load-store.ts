/** A64's loads and stores of single registers and pairs, general or SIMD, and its exclusive and atomic accesses. */
import { demand, encoding, type Fields, signExtend } from "../decode-table.js";
import { beginExclusive, endExclusive, loadInteger, storeInteger } from "../integer/transfer.js";
import { loadVector, storeLane } from "../simd/transfer.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i64 } from "../wasm/expr.js";
import { extendedRegister, setX, typeOf, x } from "./registers.js";

/** How one register moves. `size` is the base-2 logarithm of its bytes in memory. */
interface Move {
  readonly size: number;
  readonly write: boolean;
  perform(b: Builder, t: number, address: Expr, offset: number): void;
}

function generalMove(size: number, write: boolean, signedTo?: "i32" | "i64"): Move {
  return {
    size,
    write,
    perform(b, t, address, offset) {
      if (write) b.effect(storeInteger(x(b, 1, t), size, address, offset));
      else setX(b, t, loadInteger(signedTo ?? "i64", size, signedTo !== undefined, address, offset));
    },
  };
}

function vectorMove(size: number, write: boolean): Move {
  demand(size <= 4);
  return {
    size,
    write,
    perform(b, t, address, offset) {
      if (write) b.effect(storeLane(b.vector(t), size, 0, address, offset));
      else b.set(b.vector(t), loadVector(size, address, offset));
    },
  };
}

function singleMove({ size, V, opc }: Fields<"size" | "V" | "opc">): Move {
  if (V) return vectorMove(size | ((opc & 2) << 1), (opc & 1) === 0);
  if (opc < 2) return generalMove(size, opc === 0);
  demand(size + opc < 5);
  return generalMove(size, false, opc === 2 ? "i64" : "i32");
}

const POST_INDEXED = 1;

/** Moves registers at `[n, #offset]`; an indexing mode with bit 0 set writes the sum back. */
function transfer(b: Builder, move: Move, registers: number[], n: number, offset: number, indexing = 0): void {
  const base = b.general(n);
  const length = registers.length << move.size;
  const address = b.access(base, indexing === POST_INDEXED ? 0 : offset, length, move.write);
  const updated = indexing & 1 ? b.temporary(base.add(offset)) : undefined;
  registers.forEach((t, i) => move.perform(b, t, address, i << move.size));
  if (updated) b.set(base, updated);
}

function transferAt(b: Builder, move: Move, t: number, address: Expr): void {
  move.perform(b, t, b.access(address, 0, 1 << move.size, move.write), 0);
}

/** What LDADD to LDUMIN store, given memory's value and the register's, both extended to suit. */
const ATOMICS: ((old: Expr, operand: Expr) => Expr)[] = [
  (old, operand) => old.add(operand),
  (old, operand) => old.and(operand.not()),
  (old, operand) => old.xor(operand),
  (old, operand) => old.or(operand),
  ...["gt_s", "lt_s", "gt_u", "lt_u"].map(
    (keeps) => (old: Expr, operand: Expr) => old.op(keeps, operand).select(old, operand),
  ),
  (_, operand) => operand,
];

function compareAndSwap(b: Builder, size: number, count: number, { s, n, t }: Fields<"s" | "n" | "t">): void {
  const address = b.alignedAccess(b.general(n), count << size, true);
  const old = Array.from({ length: count }, (_, i) => b.let(loadInteger("i64", size, false, address, i << size)));
  const equal = old.map((value, i) => value.eq(x(b, 1, s + i).extend(8 << size, false)));
  b.when(
    equal.reduce((all, one) => all.and(one)),
    () => old.forEach((_, i) => generalMove(size, true).perform(b, t + i, address, i << size)),
  );
  old.forEach((value, i) => setX(b, s + i, value));
}

function exclusive(b: Builder, size: number, registers: number[], { L, s, n }: Fields<"L" | "s" | "n">): void {
  const length = registers.length << size;
  const move = (address: Expr): void =>
    registers.forEach((t, i) => generalMove(size, !L).perform(b, t, address, i << size));
  if (L) move(beginExclusive(b, b.general(n), length));
  else setX(b, s, endExclusive(b, b.general(n), length, move));
}

function ordered(b: Builder, size: number, write: boolean, n: number, t: number): void {
  generalMove(size, write).perform(b, t, b.alignedAccess(b.general(n), 1 << size, write), 0);
}

export const LOAD_STORE = [
  encoding("prfm (immediate)", "11 111001 10 ------------ ----- -----", () => undefined),
  encoding("prfum", "11 111000 10 0 --------- 00 ----- -----", () => undefined),
  encoding("prfm (register)", "11 111000 10 1 ----- -1- - 10 ----- -----", () => undefined),
  encoding("prfm (literal)", "11 011000 ------------------- -----", () => undefined),
  encoding("ldr/str (unsigned offset)", "size:2 111 V 01 opc:2 imm:12 n:5 t:5", (b, f) => {
    const move = singleMove(f);
    transfer(b, move, [f.t], f.n, f.imm << move.size);
  }),
  encoding("ldr/str (signed offset)", "size:2 111 V 00 opc:2 0 imm:9 indexing:2 n:5 t:5", (b, f) => {
    demand(!f.V || f.indexing !== 2);
    transfer(b, singleMove(f), [f.t], f.n, signExtend(f.imm, 9), f.indexing);
  }),
  encoding("ldr/str (register)", "size:2 111 V 00 opc:2 1 m:5 option:3 S 10 n:5 t:5", (b, f) => {
    demand(f.option & 2);
    const move = singleMove(f);
    transferAt(b, move, f.t, b.general(f.n).add(extendedRegister(b, 1, f.m, f.option, f.S * move.size)));
  }),
  encoding("ldr (literal)", "opc:2 011 V 00 imm:19 t:5", (b, { opc, V, imm, t }) => {
    const move = V ? vectorMove(2 + opc, false) : generalMove(2 + (opc & 1), false, opc === 2 ? "i64" : undefined);
    transferAt(b, move, t, i64(b.pc + signExtend(imm, 19) * 4));
  }),
  encoding("ldp/stp", "opc:2 101 V 0 indexing:2 L imm:7 u:5 n:5 t:5", (b, { opc, V, indexing, L, imm, u, n, t }) => {
    demand(opc !== 3 && (V || opc !== 1 || (L && indexing)));
    const move = V ? vectorMove(2 + opc, !L) : generalMove(2 + (opc >> 1), !L, opc === 1 ? "i64" : undefined);
    transfer(b, move, [t, u], n, signExtend(imm, 7) << move.size, indexing);
  }),

  encoding("ldxr/stxr", "size:2 001000 0 L 0 s:5 - 11111 n:5 t:5", (b, f) => exclusive(b, f.size, [f.t], f)),
  encoding("ldxp/stxp", "1 sz 001000 0 L 1 s:5 - u:5 n:5 t:5", (b, f) => exclusive(b, 2 + f.sz, [f.t, f.u], f)),
  encoding("ldar/stlr", "size:2 001000 1 L 0 11111 1 11111 n:5 t:5", (b, f) => ordered(b, f.size, !f.L, f.n, f.t)),
  encoding("ldapr", "size:2 111000 101 11111 110000 n:5 t:5", (b, f) => ordered(b, f.size, false, f.n, f.t)),
  encoding("cas", "size:2 001000 1 - 1 s:5 - 11111 n:5 t:5", (b, f) => compareAndSwap(b, f.size, 1, f)),
  encoding("casp", "0 sz 001000 0 - 1 s:5 - 11111 n:5 t:5", (b, f) => {
    demand(((f.s | f.t) & 1) === 0);
    compareAndSwap(b, 2 + f.sz, 2, f);
  }),
  encoding("ldadd to swp", "size:2 111000 -- 1 s:5 opc:4 00 n:5 t:5", (b, { size, s, opc, n, t }) => {
    demand(opc < ATOMICS.length);
    const sf = Number(size === 3);
    const signed = opc >> 1 === 2;
    const address = b.alignedAccess(b.general(n), 1 << size, true);
    const old = b.let(loadInteger(typeOf(sf), size, signed, address));
    b.effect(storeInteger(ATOMICS[opc](old, x(b, sf, s).extend(8 << size, signed)), size, address));
    setX(b, t, old.extend(8 << size, false));
  }),
];
