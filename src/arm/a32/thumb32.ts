/** Thumb's 32-bit encodings, but for floating point and SIMD. The first halfword is the upper half of the word. */
import { demand, encoding, type Fields, reject, signExtend } from "../decode-table.js";
import { crc32, divide } from "../integer/arithmetic.js";
import { ALWAYS, conditionally } from "../integer/flags.js";
import { clearExclusive, loadInteger } from "../integer/transfer.js";
import type { Builder } from "../translate/builder.js";
import { computedJump } from "../translate/switches.js";
import { type Expr, i32 } from "../wasm/expr.js";
import {
  type Addressing,
  baseOf,
  loadExclusive,
  offsetFrom,
  storeExclusive,
  transfer,
  transferMultiple,
  transferOrdered,
} from "./load-store.js";
import * as media from "./media.js";
import {
  alignedPc,
  Alu,
  branch,
  extractBits,
  insertBits,
  moveWide,
  type Operation,
  PC,
  pcValue,
  r,
  readStatus,
  rotatedImmediate,
  setR,
  shiftByImmediate,
  shiftByRegister,
  type Shifted,
  writeStatus,
} from "./operations.js";

/** By opcode. A destination of 15 makes a comparison of some, and a first operand of 15 a move of others. */
const OPERATIONS: Record<number, { operation: Operation; compares?: true; withoutFirst?: Operation } | undefined> = {
  0: { operation: Alu.and, compares: true },
  1: { operation: Alu.bic },
  2: { operation: Alu.orr, withoutFirst: Alu.mov },
  3: { operation: Alu.orn, withoutFirst: Alu.mvn },
  4: { operation: Alu.eor, compares: true },
  8: { operation: Alu.add, compares: true },
  10: { operation: Alu.adc },
  11: { operation: Alu.sbc },
  13: { operation: Alu.sub, compares: true },
  14: { operation: Alu.rsb },
};
const { add16, asx, sax, sub16, add8, sub8 } = media.Parallel;
const PARALLEL = [add8, add16, asx, undefined, sub8, sub16, sax];
const EXTENSIONS = ["half", "bytes", "byte"] as const;
const BYTE_PATTERNS = [1, 0x00010001, 0x01000100, 0x01010101];

function dataProcessing(b: Builder, { op, S, n, d }: Fields<"op" | "S" | "n" | "d">, operand: Shifted): void {
  const { operation, compares, withoutFirst } = OPERATIONS[op] ?? reject();
  const result = (n === PC ? (withoutFirst ?? reject()) : operation)(b, r(b, n), operand, S === 1);
  if (!(compares && S && d === PC)) setR(b, d, result);
}

/** ThumbExpandImm. */
function expandImmediate(imm: number): Shifted {
  if (imm < 0x400) return { value: i32((imm & 0xff) * BYTE_PATTERNS[imm >> 8]) };
  return rotatedImmediate(0x80 | (imm & 0x7f), imm >> 7);
}

function transferSingle(
  b: Builder,
  f: Fields<"signed" | "size" | "L" | "t">,
  at: Addressing,
  offset: number | Expr,
): void {
  demand(f.size < 3 && (f.L ? f.size + f.signed < 3 : !f.signed && at.n !== PC && f.t !== PC));
  const isPreload = f.t === PC && f.size < 2;
  if (!isPreload) transfer(b, [f.t], { load: f.L, size: f.size, signed: f.signed }, at, offset);
}

/** The registers and their size for the exclusives that have a size field, in which 3 means two words. */
function exclusiveOperands({ size, t, u }: Fields<"size" | "t" | "u">): [number[], number] {
  demand((size === 3) === (u !== PC));
  return size === 3 ? [[t, u], 2] : [[t], size];
}

function longOffset({ S, J, K, high, low }: Fields<"S" | "J" | "K" | "high" | "low">): number {
  return signExtend((S << 24) | ((J ^ S ^ 1) << 23) | ((K ^ S ^ 1) << 22) | (high << 12) | (low << 1), 25);
}

export const THUMB_32 = [
  encoding("ldm/stm", "1110100 P U 0 W L n:4 list:16", (b, f) => {
    demand(f.P !== f.U);
    transferMultiple(b, f.list, f.L, f);
  }),
  encoding("strex", "11101000 0100 n:4 t:4 d:4 imm:8", (b, f) =>
    storeExclusive(b, f.d, [f.t], 2, r(b, f.n).add(f.imm * 4)),
  ),
  encoding("ldrex", "11101000 0101 n:4 t:4 1111 imm:8", (b, f) => loadExclusive(b, [f.t], 2, r(b, f.n).add(f.imm * 4))),
  encoding("tbb/tbh", "11101000 1101 n:4 1111 0000 000 H m:4", (b, { n, H, m }) => {
    const entry = loadInteger("i32", H, false, b.access(r(b, n).add(r(b, m).shl(H)), 0, 1 << H, false));
    computedJump(b, entry.shl(1).add(pcValue(b) | 1));
  }),
  encoding("lda/stl", "11101000 110 L n:4 t:4 1111 10 size:2 1111", (b, f) =>
    transferOrdered(b, f.t, f.L, f.size, f.n),
  ),
  encoding("strexb to stlexd", "11101000 1100 n:4 t:4 u:4 ordered 1 size:2 d:4", (b, f) => {
    demand(f.ordered || f.size !== 2);
    storeExclusive(b, f.d, ...exclusiveOperands(f), r(b, f.n));
  }),
  encoding("ldrexb to ldaexd", "11101000 1101 n:4 t:4 u:4 ordered 1 size:2 1111", (b, f) => {
    demand(f.ordered || f.size !== 2);
    loadExclusive(b, ...exclusiveOperands(f), r(b, f.n));
  }),
  encoding("ldrd/strd", "1110100 P U 1 W L n:4 t:4 u:4 imm:8", (b, f) => {
    demand((f.P || f.W) && f.t !== PC && f.u !== PC);
    transfer(b, [f.t, f.u], { load: f.L, size: 2 }, f, f.imm * 4);
  }),
  encoding("ldr (literal)", "1111100 signed U size:2 L 1111 t:4 imm:12", (b, f) => {
    transferSingle(b, f, { n: PC, P: 1, U: f.U, W: 0 }, f.imm);
  }),
  encoding("ldr/str (offset)", "1111100 signed 1 size:2 L n:4 t:4 imm:12", (b, f) =>
    transferSingle(b, f, offsetFrom(f.n), f.imm),
  ),
  encoding("ldr/str (indexed)", "1111100 signed 0 size:2 L n:4 t:4 1 P U W imm:8", (b, f) => {
    demand(f.P || f.W);
    transferSingle(b, f, f, f.imm);
  }),
  encoding("ldr/str (register)", "1111100 signed 0 size:2 L n:4 t:4 000000 shift:2 m:4", (b, f) => {
    transferSingle(b, f, offsetFrom(f.n), r(b, f.m).shl(f.shift));
  }),

  encoding("pkh", "1110101 01100 n:4 0 imm:3 d:4 imm:2 top 0 m:4", (b, f) => media.pack(b, f, f.top, f.imm)),
  encoding("data processing (register)", "1110101 op:4 S n:4 0 imm:3 d:4 imm:2 type:2 m:4", (b, f) => {
    dataProcessing(b, f, shiftByImmediate(b, f.m, f.type, f.imm));
  }),
  encoding("data processing (immediate)", "11110 imm 0 op:4 S n:4 0 imm:3 d:4 imm:8", (b, f) => {
    dataProcessing(b, f, expandImmediate(f.imm));
  }),
  encoding("addw", "11110 imm 100000 n:4 0 imm:3 d:4 imm:8", (b, { imm, n, d }) => setR(b, d, baseOf(b, n).add(imm))),
  encoding("subw", "11110 imm 101010 n:4 0 imm:3 d:4 imm:8", (b, { imm, n, d }) => setR(b, d, baseOf(b, n).add(-imm))),
  encoding("movw/movt", "11110 low 10 top 100 high:4 0 low:3 d:4 low:8", (b, f) =>
    moveWide(b, f.d, (f.high << 12) | f.low, f.top),
  ),
  encoding("ssat16/usat16", "11110 011 U 010 n:4 0000 d:4 0000 bit:4", media.saturateHalves),
  encoding("ssat/usat", "11110 011 U 0 right 0 n:4 0 imm:3 d:4 imm:2 0 bit:5", (b, f) => {
    demand(!f.right || f.imm);
    media.saturateWord(b, f, f.right, f.imm);
  }),
  encoding("sbfx/ubfx", "11110 011 U 100 n:4 0 lsb:3 d:4 lsb:2 0 width:5", (b, f) =>
    extractBits(b, f.d, f.n, f.lsb, f.width + 1, !f.U),
  ),
  encoding("bfi/bfc", "11110 0110110 n:4 0 lsb:3 d:4 lsb:2 0 msb:5", (b, f) => insertBits(b, f.d, f.n, f.lsb, f.msb)),

  encoding("msr", "11110 0111000 n:4 1000 mask:2 00 0000 0000", (b, { n, mask }) => writeStatus(b, mask, r(b, n))),
  encoding("hint", "11110 0111010 1111 1000 0000 --------", () => undefined),
  encoding("clrex", "11110 0111011 1111 1000 1111 0010 1111", clearExclusive),
  encoding("dsb/dmb", "11110 0111011 1111 1000 1111 010- ----", () => undefined),
  encoding("isb", "11110 0111011 1111 1000 1111 0110 ----", (b) => b.leave(i32(b.next))),
  encoding("mrs", "11110 0111110 1111 1000 d:4 0000 0000", (b, { d }) => readStatus(b, d)),
  encoding("b.cond", "11110 S cond:4 low:6 10 J 0 K low:11", (b, { S, cond, J, K, low }) => {
    demand(cond < ALWAYS);
    conditionally(b, cond, () => branch(b, signExtend((S << 19) | (K << 18) | (J << 17) | low, 20) * 2));
  }),
  encoding("b", "11110 S high:10 10 J 1 K low:11", (b, f) => branch(b, longOffset(f))),
  encoding("bl/blx", "11110 S high:10 11 J thumb K low:11", (b, f) => {
    demand(f.thumb || f.low % 2 === 0);
    b.call(i32((f.thumb ? pcValue(b) | 1 : alignedPc(b)) + longOffset(f)));
  }),

  encoding("lsl to ror (register)", "11111010 0 type:2 S n:4 1111 d:4 0000 m:4", (b, { type, S, n, d, m }) => {
    setR(b, d, Alu.mov(b, r(b, n), shiftByRegister(b, n, type, m), S === 1));
  }),
  encoding("sxth to uxtab", "11111010 0 kind:2 U n:4 1111 d:4 10 rotation:2 m:4", (b, f) => {
    media.extend(b, f, EXTENSIONS.at(f.kind), f.U, f.rotation);
  }),
  encoding("parallel add/sub", "11111010 1 op:3 n:4 1111 d:4 0 U kind:2 m:4", (b, f) =>
    media.parallel(b, f, PARALLEL[f.op], f.U, f.kind),
  ),
  encoding("qadd to qdsub", "11111010 1000 n:4 1111 d:4 10 sub double m:4", (b, f) =>
    media.saturatingAdd(b, f, f.double, f.sub),
  ),
  encoding("rev/rbit/clz", "11111010 10 clz 1 n:4 1111 d:4 10 kind:2 m:4", (b, { clz, n, d, kind, m }) => {
    demand(n === m && !(clz && kind));
    if (clz) setR(b, d, r(b, m).op("clz"));
    else media.reverseRegister(b, d, m, kind);
  }),
  encoding("sel", "11111010 1010 n:4 1111 d:4 1000 m:4", media.selectBytes),
  encoding("crc32", "11111010 110 c n:4 1111 d:4 10 size:2 m:4", (b, { c, n, d, size, m }) => {
    demand(size < 3);
    setR(b, d, crc32(b, r(b, n), r(b, m), 1 << size, c));
  }),

  encoding("mul/mla/mls", "11111011 0000 n:4 a:4 d:4 000 sub m:4", (b, { n, a, d, sub, m }) => {
    demand(!sub || a !== PC);
    const product = r(b, n).mul(r(b, m));
    setR(b, d, a === PC ? product : r(b, a).op(sub ? "sub" : "add", product));
  }),
  encoding("smlaxy", "11111011 0001 n:4 a:4 d:4 00 N M m:4", (b, f) => media.multiplyHalves(b, f, f.N, f.M, false)),
  encoding("smlad", "11111011 0010 n:4 a:4 d:4 000 swap m:4", (b, f) => media.multiplyDual(b, f, 0, f.swap, false)),
  encoding("smlawy", "11111011 0011 n:4 a:4 d:4 000 M m:4", (b, f) => media.multiplyWordByHalf(b, f, f.M)),
  encoding("smlsd", "11111011 0100 n:4 a:4 d:4 000 swap m:4", (b, f) => media.multiplyDual(b, f, 1, f.swap, false)),
  encoding("smmla", "11111011 0101 n:4 a:4 d:4 000 round m:4", (b, f) =>
    media.multiplyMostSignificant(b, f, 0, f.round),
  ),
  encoding("smmls", "11111011 0110 n:4 a:4 d:4 000 round m:4", (b, f) =>
    media.multiplyMostSignificant(b, f, 1, f.round),
  ),
  encoding("usada8", "11111011 0111 n:4 a:4 d:4 0000 m:4", media.sumOfDifferences),
  encoding("mull/mlal", "11111011 1 acc U 0 n:4 a:4 d:4 0000 m:4", (b, f) => media.multiplyLong(b, f, !f.U, f.acc)),
  encoding("sdiv/udiv", "11111011 10 U 1 n:4 1111 d:4 1111 m:4", (b, f) =>
    setR(b, f.d, divide(r(b, f.n), r(b, f.m), !f.U)),
  ),
  encoding("smlalxy", "11111011 1100 n:4 a:4 d:4 10 N M m:4", (b, f) => media.multiplyHalves(b, f, f.N, f.M, true)),
  encoding("smlald/smlsld", "11111011 110 sub n:4 a:4 d:4 110 swap m:4", (b, f) =>
    media.multiplyDual(b, f, f.sub, f.swap, true),
  ),
  encoding("umaal", "11111011 1110 n:4 a:4 d:4 0110 m:4", media.multiplyAccumulateTwice),
];
