/** A64's branches, exceptions, hints and the system registers that an application can reach. */
import { encoding, reject, signExtend } from "../decode-table.js";
import { conditionally, flagsWord, setFlags } from "../integer/flags.js";
import { clearExclusive } from "../integer/transfer.js";
import { Control, State } from "../layout.js";
import { floatStatus, setFloatControl, setFloatStatus } from "../simd/float-status.js";
import { Stop } from "../stop.js";
import type { Builder } from "../translate/builder.js";
import { computedJump } from "../translate/switches.js";
import { type Expr, i32, i64, store } from "../wasm/expr.js";
import { setX, x } from "./registers.js";

function target(b: Builder, words: number, width: number): number {
  return b.pc + signExtend(words, width) * 4;
}

/** The block that `dc zva` clears, and the cache line. */
const LINE = 64;
/** CTR_EL0: 64-byte lines, and caches that need no maintenance. */
const CACHE_TYPE = 0xb444c004;
const COUNTER_FREQUENCY = 1_000_000;

function readCounter(operands: DataView): void {
  operands.setBigInt64(0, BigInt(Math.floor((performance.now() * COUNTER_FREQUENCY) / 1000)), true);
}

interface SystemRegister {
  read(b: Builder): Expr;
  write?(b: Builder, value: Expr): void;
}

/** By op1, CRn, CRm and op2; op0 is always 3. */
const SYSTEM_REGISTERS: Record<string, SystemRegister | undefined> = {
  "3 4 2 0": { read: flagsWord, write: (b, value) => setFlags(b, value.to("i32")) },
  "3 4 4 0": { read: (b) => b.state(State.floatControl), write: (b, value) => setFloatControl(b, value.to("i32")) },
  "3 4 4 1": { read: floatStatus, write: (b, value) => setFloatStatus(b, value.to("i32")) },
  "3 13 0 2": { read: (b) => b.state(State.tls, "i64"), write: (b, value) => b.setState(State.tls, value) },
  "3 13 0 3": { read: () => i64(0) }, // TPIDRRO_EL0
  "3 0 0 1": { read: () => i64(CACHE_TYPE) },
  "3 0 0 7": { read: () => i64(Math.log2(LINE / 4)) }, // DCZID_EL0
  "3 14 0 0": { read: () => i64(COUNTER_FREQUENCY) },
  "3 14 0 2": {
    read(b) {
      b.compute("counter", readCounter);
      return b.state(Control.operands, "i64");
    },
  },
};

export const CONTROL = [
  encoding("b/bl", "link 00101 imm:26", (b, { link, imm }) => {
    if (link) b.call(i32(target(b, imm, 26)));
    else b.jump(target(b, imm, 26));
  }),
  encoding("b.cond", "01010100 imm:19 0 cond:4", (b, { imm, cond }) => {
    conditionally(b, cond, () => b.jump(target(b, imm, 19)));
  }),
  encoding("cbz/cbnz", "sf 011010 nonzero imm:19 t:5", (b, { sf, nonzero, imm, t }) => {
    b.when(nonzero ? x(b, sf, t).ne(0) : x(b, sf, t).isZero(), () => b.jump(target(b, imm, 19)));
  }),
  encoding("tbz/tbnz", "bit 011011 nonzero bit:5 imm:14 t:5", (b, { bit, nonzero, imm, t }) => {
    const word = bit < 32 ? x(b, 0, t) : x(b, 1, t).lsr(32).to("i32");
    const masked = word.and(1 << (bit & 31));
    b.when(nonzero ? masked : masked.isZero(), () => b.jump(target(b, imm, 14)));
  }),
  encoding("blr", "1101011 0001 11111 000000 n:5 00000", (b, { n }) => b.call(x(b, 1, n))),
  encoding("br", "1101011 0000 11111 000000 n:5 00000", (b, { n }) => computedJump(b, x(b, 1, n))),
  encoding("ret", "1101011 0010 11111 000000 n:5 00000", (b, { n }) => b.return(x(b, 1, n))),
  encoding("svc", "11010100 000 imm:16 00001", (b, { imm }) => b.stop(Stop.SupervisorCall, b.next, imm)),
  encoding("brk", "11010100 001 imm:16 00000", (b, { imm }) => b.stop(Stop.Breakpoint, b.pc, imm)),
  // Pointer authentication and branch target identification are hints to a processor that lacks them.
  encoding("hint", "1101010100 0 00 011 0010 ------- 11111", () => undefined),
  encoding("clrex", "1101010100 0 00 011 0011 ---- 010 11111", clearExclusive),
  encoding("dsb/dmb", "1101010100 0 00 011 0011 ---- 10- 11111", () => undefined),
  encoding("isb", "1101010100 0 00 011 0011 ---- 110 11111", (b) => b.leave(i32(b.next))),
  encoding("dc zva", "1101010100 0 01 011 0111 0100 001 t:5", (b, { t }) => {
    const address = b.access(x(b, 1, t).and(-LINE), 0, LINE, true);
    for (let offset = 0; offset < LINE; offset += 8) b.effect(store(i64(0), "store", offset, address));
  }),
  encoding("ic ivau", "1101010100 0 01 011 0111 0101 001 -----", () => undefined),
  encoding("dc cvac/cvau", "1101010100 0 01 011 0111 101- 001 -----", () => undefined),
  encoding("dc civac", "1101010100 0 01 011 0111 1110 001 -----", () => undefined),
  encoding("mrs/msr", "1101010100 L 11 op1:3 n:4 m:4 op2:3 t:5", (b, { L, op1, n, m, op2, t }) => {
    const register = SYSTEM_REGISTERS[`${op1} ${n} ${m} ${op2}`] ?? reject();
    if (L) setX(b, t, register.read(b));
    else if (register.write) register.write(b, x(b, 1, t));
    else reject();
  }),
];
