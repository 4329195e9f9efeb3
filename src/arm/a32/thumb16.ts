/** Thumb's 16-bit encodings. Most set the flags, unless they stand in an IT block. */
import { demand, encoding, signExtend } from "../decode-table.js";
import { ALWAYS, conditionally } from "../integer/flags.js";
import { Stop } from "../stop.js";
import type { Builder } from "../translate/builder.js";
import { i32 } from "../wasm/expr.js";
import { baseOf, offsetFrom, transfer, transferMultiple } from "./load-store.js";
import { extend, reverseRegister } from "./media.js";
import {
  Alu,
  branch,
  branchTo,
  LR,
  type Operation,
  PC,
  r,
  setR,
  Shift,
  shiftByImmediate,
  shiftByRegister,
  type Shifted,
  SP,
  writeResult,
} from "./operations.js";

function operate(b: Builder, operation: Operation, d: number, n: number, operand: Shifted): void {
  setR(b, d, operation(b, r(b, n), operand, b.itState === 0));
}

type TwoRegisters = (b: Builder, d: number, m: number) => void;

const binary =
  (operation: Operation): TwoRegisters =>
  (b, d, m) =>
    operate(b, operation, d, d, { value: r(b, m) });
const shift =
  (type: number): TwoRegisters =>
  (b, d, m) =>
    operate(b, Alu.mov, d, d, shiftByRegister(b, d, type, m));
const compare =
  (operation: Operation): TwoRegisters =>
  (b, n, m) =>
    operation(b, r(b, n), { value: r(b, m) }, true);
const negate: TwoRegisters = (b, d, m) => operate(b, Alu.rsb, d, m, { value: i32(0) });

// prettier-ignore
const TWO_REGISTERS = [
  binary(Alu.and), binary(Alu.eor), shift(Shift.lsl), shift(Shift.lsr),
  shift(Shift.asr), binary(Alu.adc), binary(Alu.sbc), shift(Shift.ror),
  compare(Alu.and), negate, compare(Alu.sub), compare(Alu.add),
  binary(Alu.orr), binary(Alu.mul), binary(Alu.bic), binary(Alu.mvn),
];

/** STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB and LDRSH. */
const TRANSFERS = [2, 1, 0, 0, 2, 1, 0, 1].map((size, op) => ({
  load: Number(op > 2),
  size,
  signed: Number(op % 4 === 3),
}));

function transferAt(b: Builder, t: number, load: number, size: number, n: number, imm: number): void {
  transfer(b, [t], { load, size }, offsetFrom(n), imm << size);
}

export const THUMB_16 = [
  encoding("add/sub (three operands)", "00011 imm sub m:3 n:3 d:3", (b, { imm, sub, m, n, d }) => {
    operate(b, sub ? Alu.sub : Alu.add, d, n, { value: imm ? i32(m) : r(b, m) });
  }),
  encoding("lsl/lsr/asr", "000 type:2 imm:5 m:3 d:3", (b, f) =>
    operate(b, Alu.mov, f.d, f.m, shiftByImmediate(b, f.m, f.type, f.imm)),
  ),
  encoding("mov (immediate)", "00100 d:3 imm:8", (b, { d, imm }) => operate(b, Alu.mov, d, d, { value: i32(imm) })),
  encoding("cmp (immediate)", "00101 n:3 imm:8", (b, { n, imm }) => Alu.sub(b, r(b, n), { value: i32(imm) }, true)),
  encoding("add/sub (immediate)", "0011 sub d:3 imm:8", (b, f) =>
    operate(b, f.sub ? Alu.sub : Alu.add, f.d, f.d, { value: i32(f.imm) }),
  ),
  encoding("data processing", "010000 op:4 m:3 d:3", (b, { op, m, d }) => TWO_REGISTERS[op](b, d, m)),
  encoding("add (high)", "01000100 d m:4 d:3", (b, { d, m }) => writeResult(b, d, r(b, d).add(r(b, m)))),
  encoding("cmp (high)", "01000101 n m:4 n:3", (b, { n, m }) => compare(Alu.sub)(b, n, m)),
  encoding("mov (high)", "01000110 d m:4 d:3", (b, { d, m }) => writeResult(b, d, r(b, m))),
  encoding("bx/blx", "01000111 link m:4 000", (b, { link, m }) =>
    link ? b.call(r(b, m)) : branchTo(b, r(b, m), m === LR),
  ),

  encoding("ldr (literal)", "01001 t:3 imm:8", (b, { t, imm }) => transferAt(b, t, 1, 2, PC, imm)),
  encoding("ldr/str (register)", "0101 op:3 m:3 n:3 t:3", (b, f) =>
    transfer(b, [f.t], TRANSFERS[f.op], offsetFrom(f.n), r(b, f.m)),
  ),
  encoding("ldr/str (immediate)", "011 B L imm:5 n:3 t:3", (b, f) => transferAt(b, f.t, f.L, f.B ? 0 : 2, f.n, f.imm)),
  encoding("ldrh/strh (immediate)", "1000 L imm:5 n:3 t:3", (b, f) => transferAt(b, f.t, f.L, 1, f.n, f.imm)),
  encoding("ldr/str (stack)", "1001 L t:3 imm:8", (b, { L, t, imm }) => transferAt(b, t, L, 2, SP, imm)),
  encoding("push", "1011 010 lr list:8", (b, f) =>
    transferMultiple(b, (f.lr << LR) | f.list, 0, { n: SP, P: 1, U: 0, W: 1 }),
  ),
  encoding("pop", "1011 110 pc list:8", (b, f) =>
    transferMultiple(b, (f.pc << PC) | f.list, 1, { n: SP, P: 0, U: 1, W: 1 }),
  ),
  encoding("ldm/stm", "1100 L n:3 list:8", (b, { L, n, list }) =>
    transferMultiple(b, list, L, { n, P: 0, U: 1, W: 1 }),
  ),

  encoding("adr/add (stack)", "1010 sp d:3 imm:8", (b, { sp, d, imm }) =>
    setR(b, d, baseOf(b, sp ? SP : PC).add(imm * 4)),
  ),
  encoding("add/sub (stack)", "1011 0000 sub imm:7", (b, { sub, imm }) =>
    setR(b, SP, r(b, SP).add(imm * (sub ? -4 : 4))),
  ),
  encoding("sxth to uxtb", "1011 0010 U byte m:3 d:3", (b, { U, byte, m, d }) =>
    extend(b, { d, n: PC, m }, byte ? "byte" : "half", U, 0),
  ),
  encoding("rev", "1011 1010 kind:2 m:3 d:3", (b, { kind, m, d }) => {
    demand(kind !== 2);
    reverseRegister(b, d, m, kind);
  }),

  encoding("cbz/cbnz", "1011 nonzero 0 imm 1 imm:5 n:3", (b, { nonzero, imm, n }) => {
    b.when(nonzero ? r(b, n) : r(b, n).isZero(), () => branch(b, imm * 2));
  }),
  encoding("bkpt", "1011 1110 imm:8", (b, { imm }) => b.stop(Stop.Breakpoint, b.pc, imm)),
  encoding("hint", "1011 1111 ---- 0000", () => undefined),
  encoding("it", "1011 1111 state:8", (b, { state }) => {
    demand(b.itState === 0);
    b.itState = state;
  }),
  encoding("svc", "1101 1111 imm:8", (b, { imm }) => b.stop(Stop.SupervisorCall, b.next, imm)),
  encoding("b.cond", "1101 cond:4 imm:8", (b, { cond, imm }) => {
    demand(cond !== ALWAYS);
    conditionally(b, cond, () => branch(b, signExtend(imm, 8) * 2));
  }),
  encoding("b", "11100 imm:11", (b, { imm }) => branch(b, signExtend(imm, 11) * 2)),
];
