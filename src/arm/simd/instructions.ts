/**
 * The SIMD instructions that NEON and A64 number alike, which is most of the integer ones. Each front end places these
 * opcodes in its own patterns and reads its own registers.
 */
import { demand } from "../decode-table.js";
import type { Expr } from "../wasm/expr.js";
import { convertPrecision, fromInteger, toInteger } from "./conversions.js";
import { Rounding } from "./exact-float.js";
import * as float from "./float.js";
import { fusedMultiplyAdd, fusedMultiplySubtract } from "./fused.js";
import * as int from "./integer.js";
import { andNot, choose, type LaneOperation, repeated, vectorConstant, ZEROS } from "./lanes.js";
import * as shift from "./shifts.js";

/**
 * Which operands are twice as wide as the lanes: none; the result; the result and the first source; or the sources.
 */
export type Form = "same" | "long" | "wide" | "narrow";

export interface Instruction<Meaning = LaneOperation> {
  readonly name: string;
  readonly opcode: number;
  /** Undefined where the bit chooses between signed and unsigned lanes. */
  readonly U?: number;
  /** The lane sizes allowed, from "bhsd"; after a slash, those of A64's scalar variant. */
  readonly sizes: string;
  readonly meaning: Meaning;
  readonly form: Form;
}

export const EITHER = undefined;

export function instruction<Meaning = LaneOperation>(
  name: string,
  opcode: number,
  U: number | undefined,
  sizes: string,
  meaning: NoInfer<Meaning>,
  form: Form = "same",
): Instruction<Meaning> {
  return { name, opcode, U, sizes, meaning, form };
}

export function demandSize(sizes: string, size: number, scalar = 0): void {
  demand(sizes.split("/").at(scalar)?.includes("bhsd"[size]));
}

const row = instruction<LaneOperation>;
const { accumulating, add, subtract, signed, widely } = int;
const multiplyAdd = accumulating(add, int.multiply);
const multiplySubtract = accumulating(subtract, int.multiply);

export const THREE_SAME = [
  row("hadd", 0b00000, EITHER, "bhs", int.halvingAdd),
  row("qadd", 0b00001, EITHER, "bhsd/bhsd", int.saturatingAdd),
  row("rhadd", 0b00010, EITHER, "bhs", int.roundingHalvingAdd),
  row("hsub", 0b00100, EITHER, "bhs", int.halvingSubtract),
  row("qsub", 0b00101, EITHER, "bhsd/bhsd", int.saturatingSubtract),
  row("cmgt", 0b00110, EITHER, "bhsd/d", int.greater),
  row("cmge", 0b00111, EITHER, "bhsd/d", int.greaterOrEqual),
  row("shl", 0b01000, EITHER, "bhsd/d", shift.byRegister(false, false)),
  row("qshl", 0b01001, EITHER, "bhsd/bhsd", shift.byRegister(false, true)),
  row("rshl", 0b01010, EITHER, "bhsd/d", shift.byRegister(true, false)),
  row("qrshl", 0b01011, EITHER, "bhsd/bhsd", shift.byRegister(true, true)),
  row("max", 0b01100, EITHER, "bhs", int.maximum),
  row("min", 0b01101, EITHER, "bhs", int.minimum),
  row("abd", 0b01110, EITHER, "bhs", int.difference),
  row("aba", 0b01111, EITHER, "bhs", accumulating(add, int.difference)),
  row("add", 0b10000, 0, "bhsd/d", add),
  row("sub", 0b10000, 1, "bhsd/d", subtract),
  row("cmtst", 0b10001, 0, "bhsd/d", int.test),
  row("cmeq", 0b10001, 1, "bhsd/d", int.equal),
  row("mla", 0b10010, 0, "bhs", multiplyAdd),
  row("mls", 0b10010, 1, "bhs", multiplySubtract),
  row("mul", 0b10011, 0, "bhs", int.multiply),
  row("pmul", 0b10011, 1, "b", int.polynomialMultiply),
  row("maxp", 0b10100, EITHER, "bhs", int.pairwise(int.maximum)),
  row("minp", 0b10101, EITHER, "bhs", int.pairwise(int.minimum)),
  row("qdmulh", 0b10110, 0, "hs/hs", int.doublingMultiplyHigh(false)),
  row("qrdmulh", 0b10110, 1, "hs/hs", int.doublingMultiplyHigh(true)),
  row("addp", 0b10111, 0, "bhsd", int.pairwise(add)),
];

/** The opcode begins with the upper bit of the size field. */
export const FLOAT_THREE_SAME = [
  row("fmla", 0b0_11001, 0, "sd", fusedMultiplyAdd),
  row("fmls", 0b1_11001, 0, "sd", fusedMultiplySubtract),
  row("fadd", 0b0_11010, 0, "sd", float.add),
  row("fsub", 0b1_11010, 0, "sd", float.subtract),
  row("faddp", 0b0_11010, 1, "sd", int.pairwise(float.add)),
  row("fabd", 0b1_11010, 1, "sd/sd", float.difference),
  row("fmul", 0b0_11011, 1, "sd", float.multiply),
  row("fcmeq", 0b0_11100, 0, "sd/sd", float.comparison("eq")),
  row("fcmge", 0b0_11100, 1, "sd/sd", float.comparison("ge")),
  row("fcmgt", 0b1_11100, 1, "sd/sd", float.comparison("gt")),
  row("facge", 0b0_11101, 1, "sd/sd", float.comparison("ge", true)),
  row("facgt", 0b1_11101, 1, "sd/sd", float.comparison("gt", true)),
  row("fmax", 0b0_11110, 0, "sd", float.maximum),
  row("fmin", 0b1_11110, 0, "sd", float.minimum),
  row("fmaxp", 0b0_11110, 1, "sd", int.pairwise(float.maximum)),
  row("fminp", 0b1_11110, 1, "sd", int.pairwise(float.minimum)),
];

export const BITWISE_OPCODE = 0b00011;

/** In the order of U and the size field. */
export const BITWISE = [
  row("and", BITWISE_OPCODE, 0, "b", (_, x, y) => x.and(y)),
  row("bic", BITWISE_OPCODE, 0, "b", (_, x, y) => andNot(x, y)),
  row("orr", BITWISE_OPCODE, 0, "b", (_, x, y) => (x === y ? x : x.or(y))),
  row("orn", BITWISE_OPCODE, 0, "b", (_, x, y) => x.or(y.not())),
  row("eor", BITWISE_OPCODE, 1, "b", (_, x, y) => x.xor(y)),
  row("bsl", BITWISE_OPCODE, 1, "b", (_, x, y, old) => choose(old, x, y)),
  row("bit", BITWISE_OPCODE, 1, "b", (_, x, y, old) => choose(y, x, old)),
  row("bif", BITWISE_OPCODE, 1, "b", (_, x, y, old) => choose(y, old, x)),
];

const differenceLong: LaneOperation = (l, ...operands) => l.unsigned.widen(int.difference(l, ...operands));
const multiplyAddLong = accumulating(widely(add), int.multiplyLong);
const multiplySubtractLong = accumulating(widely(subtract), int.multiplyLong);
const doublingAddLong = accumulating(widely(int.saturatingAdd), int.doublingMultiplyLong);
const doublingSubtractLong = accumulating(widely(int.saturatingSubtract), int.doublingMultiplyLong);

export const THREE_DIFFERENT = [
  row("addl", 0b0000, EITHER, "bhs", (l, x, y) => l.wide.add(l.widen(x), l.widen(y)), "long"),
  row("addw", 0b0001, EITHER, "bhs", (l, x, y) => l.wide.add(x, l.widen(y)), "wide"),
  row("subl", 0b0010, EITHER, "bhs", (l, x, y) => l.wide.sub(l.widen(x), l.widen(y)), "long"),
  row("subw", 0b0011, EITHER, "bhs", (l, x, y) => l.wide.sub(x, l.widen(y)), "wide"),
  row("addhn", 0b0100, EITHER, "bhs", int.highNarrow(add), "narrow"),
  row("abal", 0b0101, EITHER, "bhs", accumulating(widely(add), differenceLong), "long"),
  row("subhn", 0b0110, EITHER, "bhs", int.highNarrow(subtract), "narrow"),
  row("abdl", 0b0111, EITHER, "bhs", differenceLong, "long"),
  row("mlal", 0b1000, EITHER, "bhs", multiplyAddLong, "long"),
  row("qdmlal", 0b1001, 0, "hs/hs", doublingAddLong, "long"),
  row("mlsl", 0b1010, EITHER, "bhs", multiplySubtractLong, "long"),
  row("qdmlsl", 0b1011, 0, "hs/hs", doublingSubtractLong, "long"),
  row("mull", 0b1100, EITHER, "bhs", int.multiplyLong, "long"),
  row("qdmull", 0b1101, 0, "hs/hs", int.doublingMultiplyLong, "long"),
  row("pmull", 0b1110, 0, "bd", int.polynomialMultiplyLong, "long"),
];

/** The second operand is one lane, repeated. Where the form is "same", NEON keeps its Q bit in U's place. */
export const BY_ELEMENT = [
  row("mla", 0b0000, 1, "hs", multiplyAdd),
  row("mlal", 0b0010, EITHER, "hs", multiplyAddLong, "long"),
  row("qdmlal", 0b0011, 0, "hs/hs", doublingAddLong, "long"),
  row("mls", 0b0100, 1, "hs", multiplySubtract),
  row("mlsl", 0b0110, EITHER, "hs", multiplySubtractLong, "long"),
  row("qdmlsl", 0b0111, 0, "hs/hs", doublingSubtractLong, "long"),
  row("mul", 0b1000, 0, "hs", int.multiply),
  row("fmul", 0b1001, 0, "sd/sd", float.multiply),
  row("mull", 0b1010, EITHER, "hs", int.multiplyLong, "long"),
  row("qdmull", 0b1011, 0, "hs/hs", int.doublingMultiplyLong, "long"),
  row("qdmulh", 0b1100, 0, "hs/hs", int.doublingMultiplyHigh(false)),
  row("qrdmulh", 0b1101, 0, "hs/hs", int.doublingMultiplyHigh(true)),
];

/** The second operand is zero. */
export const TWO_REGISTERS = [
  row("rev64", 0b00000, 0, "bhs", int.reverseLanes(3)),
  row("rev32", 0b00000, 1, "bh", int.reverseLanes(2)),
  row("rev16", 0b00001, 0, "b", int.reverseLanes(1)),
  row("addlp", 0b00010, EITHER, "bhs", int.addPairsLong),
  row("cls", 0b00100, 0, "bhs", int.countLeadingSigns),
  row("clz", 0b00100, 1, "bhs", int.countLeadingZeros),
  row("cnt", 0b00101, 0, "b", (l, x) => l.op("popcnt", x)),
  row("not", 0b00101, 1, "b", (_, x) => x.not()),
  row("adalp", 0b00110, EITHER, "bhs", accumulating(widely(add), int.addPairsLong)),
  row("qabs", 0b00111, 0, "bhsd/bhsd", int.saturatingAbsolute),
  row("qneg", 0b00111, 1, "bhsd/bhsd", (l, x) => int.saturatingSubtract(l.signed, ZEROS, x)),
  row("cmgt #0", 0b01000, 0, "bhsd/d", int.greater),
  row("cmge #0", 0b01000, 1, "bhsd/d", signed(int.greaterOrEqual)),
  row("cmeq #0", 0b01001, 0, "bhsd/d", int.equal),
  row("cmle #0", 0b01001, 1, "bhsd/d", (l, x) => l.signed.greater(x, ZEROS).not()),
  row("cmlt #0", 0b01010, 0, "bhsd/d", (l, x) => l.isNegative(x)),
  row("abs", 0b01011, 0, "bhsd/d", (l, x) => l.op("abs", x)),
  row("neg", 0b01011, 1, "bhsd/d", (l, x) => l.op("neg", x)),
  row("fcmgt #0", 0b01100, 0, "sd/sd", float.comparison("gt")),
  row("fcmge #0", 0b01100, 1, "sd/sd", float.comparison("ge")),
  row("fcmeq #0", 0b01101, 0, "sd/sd", float.comparison("eq")),
  row("fcmle #0", 0b01101, 1, "sd/sd", float.comparison("le")),
  row("fcmlt #0", 0b01110, 0, "sd/sd", float.comparison("lt")),
  row("fabs", 0b01111, 0, "sd", float.absolute),
  row("fneg", 0b01111, 1, "sd", float.negate),
];

/** Two-register instructions that change the size of lanes, with A64's opcodes. */
export const RESIZING = {
  xtn: row("xtn", 0b10010, 0, "bhs", (l, x) => l.narrow(x), "narrow"),
  sqxtun: row("sqxtun", 0b10010, 1, "bhs/bhs", (l, x) => int.saturatingNarrow(l, l.signed.wide, x), "narrow"),
  qxtn: row("qxtn", 0b10100, EITHER, "bhs/bhs", (l, x) => int.saturatingNarrow(l, l.wide, x), "narrow"),
  shll: row("shll (by size)", 0b10011, 1, "bhs", (l, x) => l.wide.shl(l.widen(x), l.bits), "long"),
  fcvtn: row("fcvtn", 0b0_10110, 0, "hs", (l, x) => convertPrecision(l.wide, x, l.size), "narrow"),
  fcvtl: row("fcvtl", 0b0_10111, 0, "hs", (l, x) => convertPrecision(l, x, l.size + 1), "long"),
};

/** The meaning, given the lanes' width and the immediate without its leading one. */
export type ShiftMeaning = (bits: number, immediate: number) => LaneOperation;

function rightward(meaning: shift.ImmediateShift): ShiftMeaning {
  return (bits, immediate) => meaning(bits - immediate);
}

function leftward(meaning: shift.ImmediateShift): ShiftMeaning {
  return (_, immediate) => meaning(immediate);
}

const shiftRow = instruction<ShiftMeaning>;

export const SHIFTS = [
  shiftRow("shr", 0b00000, EITHER, "bhsd/d", rightward(shift.right(false))),
  shiftRow("sra", 0b00010, EITHER, "bhsd/d", rightward(shift.rightAccumulate(false))),
  shiftRow("rshr", 0b00100, EITHER, "bhsd/d", rightward(shift.right(true))),
  shiftRow("rsra", 0b00110, EITHER, "bhsd/d", rightward(shift.rightAccumulate(true))),
  shiftRow("sri", 0b01000, 1, "bhsd/d", rightward(shift.rightInsert)),
  shiftRow("shl (immediate)", 0b01010, 0, "bhsd/d", leftward(shift.left)),
  shiftRow("sli", 0b01010, 1, "bhsd/d", leftward(shift.leftInsert)),
  shiftRow("sqshlu", 0b01100, 1, "bhsd/bhsd", leftward(shift.leftSaturatingUnsigned)),
  shiftRow("qshl (immediate)", 0b01110, EITHER, "bhsd/bhsd", leftward(shift.leftSaturating)),
  shiftRow("shrn", 0b10000, 0, "bhs", rightward(shift.rightNarrow(false)), "narrow"),
  shiftRow("sqshrun", 0b10000, 1, "bhs/bhs", rightward(shift.rightNarrowSaturating(false, true)), "narrow"),
  shiftRow("rshrn", 0b10001, 0, "bhs", rightward(shift.rightNarrow(true)), "narrow"),
  shiftRow("sqrshrun", 0b10001, 1, "bhs/bhs", rightward(shift.rightNarrowSaturating(true, true)), "narrow"),
  shiftRow("qshrn", 0b10010, EITHER, "bhs/bhs", rightward(shift.rightNarrowSaturating(false, false)), "narrow"),
  shiftRow("qrshrn", 0b10011, EITHER, "bhs/bhs", rightward(shift.rightNarrowSaturating(true, false)), "narrow"),
  shiftRow("shll", 0b10100, EITHER, "bhs", leftward(shift.leftLong), "long"),
  shiftRow("cvtf (fixed)", 0b11100, EITHER, "sd/sd", rightward(fromInteger)),
  shiftRow(
    "fcvtz (fixed)",
    0b11111,
    EITHER,
    "sd/sd",
    rightward((bits) => toInteger(Rounding.Zero, bits)),
  ),
];

/** The leading one of a shift's immediate tells the lane size. */
export function decodeShift(meaning: ShiftMeaning, immediate: number): { size: number; operation: LaneOperation } {
  demand(immediate >= 8);
  const size = 28 - Math.clz32(immediate);
  return { size, operation: meaning(8 << size, immediate - (8 << size)) };
}

/** The lowest one of an element's immediate tells its size, and the bits above it the lane. */
export function decodeElement(immediate: number, maxSize = 3): { size: number; index: number } {
  const size = 31 - Math.clz32(immediate & -immediate);
  demand(size >= 0 && size <= maxSize);
  return { size, index: immediate >> (size + 1) };
}

/** MOVI, MVNI, ORR, BIC and FMOV, with the constants of AdvSIMDExpandImm. */
export function modifiedImmediate(op: number, cmode: number, imm: number, old: Expr): Expr {
  if (cmode === 14 && !op) return repeated(0, imm);
  if (cmode === 14) return vectorConstant((i) => ((imm >> (i % 8)) & 1) * 0xff);
  if (cmode === 15) return float.floatConstant({ size: 2 + op }, float.floatImmediate(imm));
  const places = (cmode >> 1) & (cmode < 8 ? 3 : 1);
  const value = cmode >= 12 ? ((imm + 1) << (8 << (cmode & 1))) - 1 : imm << (places * 8);
  const vector = repeated(cmode >> 2 === 2 ? 1 : 2, op ? ~value : value);
  if (cmode >= 12 || cmode % 2 === 0) return vector;
  return op ? old.and(vector) : old.or(vector);
}
