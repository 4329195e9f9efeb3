/** The A32 encodings, but for floating point and SIMD. The caller tests the condition in the top four bits. */
import { demand, encoding, type Fields, signExtend } from "../decode-table.js";
import { crc32, divide } from "../integer/arithmetic.js";
import { clearExclusive, loadInteger, storeInteger } from "../integer/transfer.js";
import { Stop } from "../stop.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i32 } from "../wasm/expr.js";
import {
  type Addressing,
  loadExclusive,
  storeExclusive,
  transfer,
  transferMultiple,
  transferOrdered,
} from "./load-store.js";
import * as media from "./media.js";
import {
  Alu,
  branch,
  branchTo,
  extractBits,
  insertBits,
  LR,
  moveWide,
  PC,
  pcValue,
  r,
  readStatus,
  rotatedImmediate,
  setR,
  shiftByImmediate,
  shiftByRegister,
  type Shifted,
  writeResult,
  writeStatus,
} from "./operations.js";

const { and, eor, sub, rsb, add, adc, sbc, rsc, orr, mov, bic, mvn } = Alu;
const OPERATIONS = [and, eor, sub, rsb, add, adc, sbc, rsc, and, eor, sub, add, orr, mov, bic, mvn];
const { add16, asx, sax, sub16, add8, sub8 } = media.Parallel;
const PARALLEL = [add16, asx, sax, sub16, add8, undefined, undefined, sub8];
const EXTENSIONS = ["bytes", undefined, "byte", "half"] as const;
/** The sizes of exclusive and ordered accesses. */
const SIZES = [2, 2, 0, 1];
const DOUBLEWORD = 1;

function dataProcessing(b: Builder, { op, S, n, d }: Fields<"op" | "S" | "n" | "d">, operand: Shifted): void {
  const onlyCompares = op >> 2 === 2;
  const onlyMoves = OPERATIONS[op] === mov || OPERATIONS[op] === mvn;
  demand((onlyCompares ? S && d === 0 : !(S && d === PC)) && !(onlyMoves && n !== 0));
  const result = OPERATIONS[op](b, r(b, n), operand, S === 1);
  if (!onlyCompares) writeResult(b, d, result);
}

function evenPair(t: number): number[] {
  demand(t % 2 === 0 && t !== LR);
  return [t, t + 1];
}

/** LDRH, STRH, LDRSB, LDRSH, LDRD and STRD. */
function transferExtra(b: Builder, f: Addressing & Fields<"L" | "t" | "op">, offset: number | Expr): void {
  const isDual = !f.L && f.op !== 1;
  // The doubleword forms have no unprivileged variant.
  demand(f.op !== 0 && !(isDual && !f.P && f.W));
  if (!isDual) transfer(b, [f.t], { load: f.L, size: f.op & 1, signed: f.op >> 1 }, f, offset);
  else transfer(b, evenPair(f.t), { load: 3 - f.op, size: 2 }, f, offset);
}

export const ARM = [
  encoding("mul/mla", "---- 0000 00 acc S d:4 a:4 m:4 1001 n:4", (b, { acc, S, d, a, m, n }) => {
    demand(acc || a === 0);
    const product = r(b, n).mul(r(b, m));
    setR(b, d, mov(b, product, { value: acc ? product.add(r(b, a)) : product }, S === 1));
  }),
  encoding("umaal", "---- 0000 0100 d:4 a:4 m:4 1001 n:4", media.multiplyAccumulateTwice),
  encoding("mls", "---- 0000 0110 d:4 a:4 m:4 1001 n:4", (b, f) =>
    setR(b, f.d, r(b, f.a).sub(r(b, f.n).mul(r(b, f.m)))),
  ),
  encoding("mull/mlal", "---- 0000 1 signed acc S d:4 a:4 m:4 1001 n:4", (b, f) => {
    media.multiplyLong(b, f, f.signed === 1, f.acc, f.S);
  }),
  encoding("swp", "---- 0001 0 B 00 n:4 t:4 0000 1001 m:4", (b, { B, n, t, m }) => {
    const size = B ? 0 : 2;
    const address = b.alignedAccess(r(b, n), 1 << size, true);
    const old = b.let(loadInteger("i32", size, false, address));
    b.effect(storeInteger(r(b, m), size, address));
    setR(b, t, old);
  }),
  encoding("ldrex/ldaex", "---- 0001 1 size:2 1 n:4 t:4 111- 1001 1111", (b, { size, n, t }) => {
    loadExclusive(b, size === DOUBLEWORD ? evenPair(t) : [t], SIZES[size], r(b, n));
  }),
  encoding("strex/stlex", "---- 0001 1 size:2 0 n:4 d:4 111- 1001 t:4", (b, { size, n, d, t }) => {
    storeExclusive(b, d, size === DOUBLEWORD ? evenPair(t) : [t], SIZES[size], r(b, n));
  }),
  encoding("lda/stl", "---- 0001 1 size:2 L n:4 t:4 1100 1001 u:4", (b, { size, L, n, t, u }) => {
    demand(size !== DOUBLEWORD && (L ? u : t) === PC);
    transferOrdered(b, L ? t : u, L, SIZES[size], n);
  }),
  encoding("ldrh to strd (register)", "---- 000 P U 0 W L n:4 t:4 0000 1 op:2 1 m:4", (b, f) =>
    transferExtra(b, f, r(b, f.m)),
  ),
  encoding("ldrh to strd (immediate)", "---- 000 P U 1 W L n:4 t:4 imm:4 1 op:2 1 imm:4", (b, f) =>
    transferExtra(b, f, f.imm),
  ),

  encoding("mrs", "---- 0001 0000 1111 d:4 0000 0000 0000", (b, { d }) => readStatus(b, d)),
  encoding("msr (register)", "---- 0001 0010 mask:2 00 1111 0000 0000 n:4", (b, f) =>
    writeStatus(b, f.mask, r(b, f.n)),
  ),
  encoding("bx", "---- 0001 0010 1111 1111 1111 0001 m:4", (b, { m }) => branchTo(b, r(b, m), m === LR)),
  encoding("blx (register)", "---- 0001 0010 1111 1111 1111 0011 m:4", (b, { m }) => b.call(r(b, m))),
  encoding("clz", "---- 0001 0110 1111 d:4 1111 0001 m:4", (b, { d, m }) => setR(b, d, r(b, m).op("clz"))),
  encoding("crc32", "1110 0001 0 size:2 0 n:4 d:4 00 c 0 0100 m:4", (b, { size, n, d, c, m }) => {
    demand(size < 3);
    setR(b, d, crc32(b, r(b, n), r(b, m), 1 << size, c));
  }),
  encoding("qadd to qdsub", "---- 0001 0 double sub 0 n:4 d:4 0000 0101 m:4", (b, f) =>
    media.saturatingAdd(b, f, f.double, f.sub),
  ),
  encoding("bkpt", "1110 0001 0010 imm:12 0111 imm:4", (b, { imm }) => b.stop(Stop.Breakpoint, b.pc, imm)),
  encoding("smulwy", "---- 0001 0010 d:4 0000 m:4 1 M 10 n:4", (b, f) =>
    media.multiplyWordByHalf(b, { ...f, a: PC }, f.M),
  ),
  encoding("smlawy", "---- 0001 0010 d:4 a:4 m:4 1 M 00 n:4", (b, f) => media.multiplyWordByHalf(b, f, f.M)),
  encoding("smulxy", "---- 0001 0110 d:4 0000 m:4 1 M N 0 n:4", (b, f) =>
    media.multiplyHalves(b, { ...f, a: PC }, f.N, f.M, false),
  ),
  encoding("smlaxy/smlalxy", "---- 0001 0 long 00 d:4 a:4 m:4 1 M N 0 n:4", (b, f) => {
    media.multiplyHalves(b, f, f.N, f.M, f.long === 1);
  }),
  encoding("data processing (register)", "---- 000 op:4 S n:4 d:4 imm:5 type:2 0 m:4", (b, f) => {
    dataProcessing(b, f, shiftByImmediate(b, f.m, f.type, f.imm));
  }),
  encoding("data processing (shifted by register)", "---- 000 op:4 S n:4 d:4 s:4 0 type:2 1 m:4", (b, f) => {
    dataProcessing(b, f, shiftByRegister(b, f.m, f.type, f.s));
  }),
  encoding("movw/movt", "---- 0011 0 top 00 imm:4 d:4 imm:12", (b, { top, imm, d }) => moveWide(b, d, imm, top)),
  encoding("hint", "---- 0011 0010 0000 1111 0000 --------", () => undefined),
  encoding("msr (immediate)", "---- 0011 0010 mask:2 00 1111 rotation:4 imm:8", (b, { mask, rotation, imm }) => {
    writeStatus(b, mask, rotatedImmediate(imm, rotation * 2).value);
  }),
  encoding("data processing (immediate)", "---- 001 op:4 S n:4 d:4 rotation:4 imm:8", (b, f) => {
    dataProcessing(b, f, rotatedImmediate(f.imm, f.rotation * 2));
  }),

  encoding("ldr/str (immediate)", "---- 010 P U B W L n:4 t:4 imm:12", (b, f) => {
    transfer(b, [f.t], { load: f.L, size: f.B ? 0 : 2 }, f, f.imm);
  }),
  encoding("ldr/str (register)", "---- 011 P U B W L n:4 t:4 imm:5 type:2 0 m:4", (b, f) => {
    transfer(b, [f.t], { load: f.L, size: f.B ? 0 : 2 }, f, shiftByImmediate(b, f.m, f.type, f.imm).value);
  }),
  encoding("ldm/stm", "---- 100 P U 0 W L n:4 list:16", (b, f) => transferMultiple(b, f.list, f.L, f)),

  encoding("parallel add/sub", "---- 0110 0 U kind:2 n:4 d:4 1111 op:3 1 m:4", (b, f) => {
    media.parallel(b, f, PARALLEL[f.op], f.U, f.kind - 1);
  }),
  encoding("pkh", "---- 0110 1000 n:4 d:4 imm:5 top 01 m:4", (b, f) => media.pack(b, f, f.top, f.imm)),
  encoding("sel", "---- 0110 1000 n:4 d:4 1111 1011 m:4", media.selectBytes),
  encoding("sxtb to uxtab16", "---- 0110 1 U kind:2 n:4 d:4 rotation:2 00 0111 m:4", (b, f) => {
    media.extend(b, f, EXTENSIONS[f.kind], f.U, f.rotation);
  }),
  encoding("ssat/usat", "---- 0110 1 U 1 bit:5 d:4 imm:5 right 01 n:4", (b, f) =>
    media.saturateWord(b, f, f.right, f.imm),
  ),
  encoding("ssat16/usat16", "---- 0110 1 U 10 bit:4 d:4 1111 0011 n:4", media.saturateHalves),
  encoding("rev/rbit", "---- 0110 1 kind 11 1111 d:4 1111 kind 011 m:4", (b, f) =>
    media.reverseRegister(b, f.d, f.m, f.kind),
  ),
  encoding("smlad to smlsld", "---- 0111 0 long 00 d:4 a:4 m:4 0 sub swap 1 n:4", (b, f) => {
    media.multiplyDual(b, f, f.sub, f.swap, f.long === 1);
  }),
  encoding("sdiv/udiv", "---- 0111 00 U 1 d:4 1111 m:4 0001 n:4", (b, f) =>
    setR(b, f.d, divide(r(b, f.n), r(b, f.m), !f.U)),
  ),
  encoding("smmla/smmls", "---- 0111 0101 d:4 a:4 m:4 op:2 round 1 n:4", (b, f) => {
    demand(f.op === 0 || f.op === 3);
    media.multiplyMostSignificant(b, f, f.op, f.round);
  }),
  encoding("usada8", "---- 0111 1000 d:4 a:4 m:4 0001 n:4", media.sumOfDifferences),
  encoding("sbfx/ubfx", "---- 0111 1 U 1 width:5 d:4 lsb:5 101 n:4", (b, f) =>
    extractBits(b, f.d, f.n, f.lsb, f.width + 1, !f.U),
  ),
  encoding("bfi/bfc", "---- 0111 110 msb:5 d:4 lsb:5 001 n:4", (b, f) => insertBits(b, f.d, f.n, f.lsb, f.msb)),

  encoding("b/bl", "---- 101 link imm:24", (b, { link, imm }) => {
    if (link) b.call(i32(pcValue(b) + signExtend(imm, 24) * 4));
    else branch(b, signExtend(imm, 24) * 4);
  }),
  encoding("svc", "---- 1111 imm:24", (b, { imm }) => b.stop(Stop.SupervisorCall, b.next, imm)),
];

export const ARM_UNCONDITIONAL = [
  encoding("blx (immediate)", "1111 101 H imm:24", (b, { H, imm }) => {
    b.call(i32(pcValue(b) + signExtend(imm, 24) * 4 + H * 2 + 1));
  }),
  encoding("clrex", "1111 0101 0111 1111 1111 0000 0001 1111", clearExclusive),
  encoding("dsb/dmb", "1111 0101 0111 1111 1111 0000 010- ----", () => undefined),
  encoding("isb", "1111 0101 0111 1111 1111 0000 0110 ----", (b) => b.leave(i32(b.next))),
  encoding("pld/pli (immediate)", "1111 010- --01 ---- 1111 ---- ---- ----", () => undefined),
  encoding("pld/pli (register)", "1111 011- --01 ---- 1111 ---- ---0 ----", () => undefined),
];
