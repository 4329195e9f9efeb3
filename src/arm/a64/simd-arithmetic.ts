/**
 * A64's Advanced SIMD arithmetic. A scalar variant is its vector encoding with bit 28 set, so one pattern covers both.
 * The opcode of a floating-point row begins with the upper bit of the size field, as the lower one alone gives their
 * size.
 */
import { demand, family, type Fields } from "../decode-table.js";
import { convertPrecision, fromInteger, roundToIntegral, toInteger } from "../simd/conversions.js";
import { Rounding } from "../simd/exact-float.js";
import * as float from "../simd/float.js";
import { fusedMultiplyAdd, fusedMultiplySubtract, reciprocalStep } from "../simd/fused.js";
import * as shared from "../simd/instructions.js";
import { EITHER, type Instruction, instruction } from "../simd/instructions.js";
import * as int from "../simd/integer.js";
import { duplicateLane, type LaneOperation, Lanes, permute, ZEROS } from "../simd/lanes.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { setV } from "./registers.js";

const row = instruction<LaneOperation>;
const { pairwise, across } = int;

const FLOAT_THREE_SAME = [
  ...shared.FLOAT_THREE_SAME,
  row("fmaxnm", 0b0_11000, 0, "sd", float.maximumNumber),
  row("fminnm", 0b1_11000, 0, "sd", float.minimumNumber),
  row("fmaxnmp", 0b0_11000, 1, "sd", pairwise(float.maximumNumber)),
  row("fminnmp", 0b1_11000, 1, "sd", pairwise(float.minimumNumber)),
  row("fmulx", 0b0_11011, 0, "sd/sd", float.multiplyExtended),
  row("frecps", 0b0_11111, 0, "sd/sd", reciprocalStep(false, true)),
  row("frsqrts", 0b1_11111, 0, "sd/sd", reciprocalStep(true, true)),
  row("fdiv", 0b0_11111, 1, "sd", float.divide),
];

const { xtn, sqxtun, qxtn, shll } = shared.RESIZING;
const SUQADD = row("suqadd/usqadd", 0b00011, EITHER, "bhsd/bhsd", int.saturatingAccumulate);
const TWO_REGISTERS = [...shared.TWO_REGISTERS, SUQADD, xtn, sqxtun, qxtn, shll];
/** It takes the place of a NOT of halfwords. */
const RBIT = row("rbit", 0b00101, 1, "b", int.reverseBits);

const FLOAT_TWO_REGISTERS = [
  shared.RESIZING.fcvtn,
  row("fcvtxn", 0b0_10110, 1, "s/s", (l, x) => convertPrecision(l.wide, x, l.size, Rounding.Odd), "narrow"),
  shared.RESIZING.fcvtl,
  row("frintn", 0b0_11000, 0, "sd", roundToIntegral(Rounding.Nearest)),
  row("frinta", 0b0_11000, 1, "sd", roundToIntegral(Rounding.Away)),
  row("frintp", 0b1_11000, 0, "sd", roundToIntegral(Rounding.Up)),
  row("frintm", 0b0_11001, 0, "sd", roundToIntegral(Rounding.Down)),
  row("frintx", 0b0_11001, 1, "sd", roundToIntegral()),
  row("frintz", 0b1_11001, 0, "sd", roundToIntegral(Rounding.Zero)),
  row("frinti", 0b1_11001, 1, "sd", roundToIntegral()),
  row("fcvtn (integer)", 0b0_11010, EITHER, "sd/sd", toInteger(Rounding.Nearest)),
  row("fcvtp", 0b1_11010, EITHER, "sd/sd", toInteger(Rounding.Up)),
  row("fcvtm", 0b0_11011, EITHER, "sd/sd", toInteger(Rounding.Down)),
  row("fcvtz", 0b1_11011, EITHER, "sd/sd", toInteger(Rounding.Zero)),
  row("fcvta", 0b0_11100, EITHER, "sd/sd", toInteger(Rounding.Away)),
  row("urecpe", 0b1_11100, 0, "s", float.unsignedReciprocalEstimate),
  row("ursqrte", 0b1_11100, 1, "s", float.unsignedReciprocalRootEstimate),
  row("cvtf", 0b0_11101, EITHER, "sd/sd", fromInteger()),
  row("frecpe", 0b1_11101, 0, "sd/sd", float.reciprocalEstimate),
  row("frsqrte", 0b1_11101, 1, "sd/sd", float.reciprocalRootEstimate),
  row("frecpx", 0b1_11111, 0, "/sd", float.reciprocalExponent),
  row("fsqrt", 0b1_11111, 1, "sd", float.squareRoot),
];

const addAcrossLong: LaneOperation = (l, x) => {
  const sums = l.let(int.addPairsLong(l, x));
  return across(int.add)(new Lanes(l.b, l.size + 1, l.count / 2), sums, sums, sums);
};

/** The scalar variants of these fold two lanes. */
const ACROSS = [
  row("addlv", 0b00011, EITHER, "bhs", addAcrossLong, "long"),
  row("maxv", 0b01010, EITHER, "bhs", across(int.maximum)),
  row("minv", 0b11010, EITHER, "bhs", across(int.minimum)),
  row("addv", 0b11011, 0, "bhs/d", across(int.add)),
];

const FLOAT_ACROSS = [
  row("fmaxnmv", 0b0_01100, 1, "s/sd", across(float.maximumNumber)),
  row("fminnmv", 0b1_01100, 1, "s/sd", across(float.minimumNumber)),
  row("faddp (scalar)", 0b0_01101, 1, "/sd", across(float.add)),
  row("fmaxv", 0b0_01111, 1, "s/sd", across(float.maximum)),
  row("fminv", 0b1_01111, 1, "s/sd", across(float.minimum)),
];

const BY_ELEMENT = [
  ...shared.BY_ELEMENT,
  row("fmla", 0b0001, 0, "sd/sd", fusedMultiplyAdd),
  row("fmls", 0b0101, 0, "sd/sd", fusedMultiplySubtract),
  row("fmulx", 0b1001, 1, "sd/sd", float.multiplyExtended),
];

type Operands = Fields<"Q" | "U" | "scalar" | "n" | "d">;

/** Where lanes change size, Q picks the half of a register that holds the narrow ones. */
function execute(b: Builder, { sizes, form, meaning }: Instruction, f: Operands, size: number, second: Expr): void {
  const { Q, U, scalar, n, d } = f;
  shared.demandSize(sizes, size, scalar);
  demand(Q || (!scalar && (size < 3 || form !== "same")));
  const l = new Lanes(b, size, scalar ? 1 : (form === "same" ? 8 << Q : 8) >> size, U === 1);
  const isUpper = Q === 1 && !scalar;
  const half = (value: Expr): Expr => (isUpper ? b.let(duplicateLane(3, value, 1)) : value);
  const isLengthening = form === "long" || form === "wide";
  const result = meaning(
    l,
    form === "long" ? half(b.vector(n)) : b.vector(n),
    isLengthening ? half(second) : second,
    b.vector(d),
  );
  if (form === "narrow" && isUpper)
    setV(
      b,
      d,
      permute(3, [b.vector(d), result], (i) => i * 2),
    );
  else setV(b, d, result, l.count << (size + Number(isLengthening)));
}

function fold(b: Builder, { sizes, form, meaning }: Instruction, { Q, U, scalar, n, d }: Operands, size: number): void {
  shared.demandSize(sizes, size, scalar);
  demand(Q || (!scalar && size < 2));
  const l = new Lanes(b, size, scalar ? 2 : (8 << Q) >> size, U === 1);
  setV(b, d, meaning(l, b.vector(n), ZEROS, ZEROS), 1 << (form === "long" ? size + 1 : size));
}

const threeSame = family("0 Q U scalar 1110 size:2 1 m:5 opcode:5 1 n:5 d:5");
const floatThreeSame = family("0 Q U scalar 1110 opcode double 1 m:5 opcode:5 1 n:5 d:5");
const threeDifferent = family("0 Q U scalar 1110 size:2 1 m:5 opcode:4 00 n:5 d:5");
const twoRegisters = family("0 Q U scalar 1110 size:2 10000 opcode:5 10 n:5 d:5");
const floatTwoRegisters = family("0 Q U scalar 1110 opcode double 10000 opcode:5 10 n:5 d:5");
const acrossLanes = family("0 Q U scalar 1110 size:2 11000 opcode:5 10 n:5 d:5");
const floatAcrossLanes = family("0 Q U scalar 1110 opcode double 11000 opcode:5 10 n:5 d:5");
const byElement = family("0 Q U scalar 1111 size:2 L m:5 opcode:4 H 0 n:5 d:5");
const shiftByImmediate = family("0 Q U scalar 11110 imm:7 opcode:5 1 n:5 d:5");

export const SIMD_ARITHMETIC = [
  threeSame("and to bif", { opcode: shared.BITWISE_OPCODE, scalar: 0 }, (b, f) => {
    execute(b, shared.BITWISE[f.U * 4 + f.size], f, 0, b.vector(f.m));
  }),
  twoRegisters("rbit", { ...RBIT, size: 1 }, (b, f) => execute(b, RBIT, f, 0, ZEROS)),
  ...shared.THREE_SAME.map((i) => threeSame(i.name, i, (b, f) => execute(b, i, f, f.size, b.vector(f.m)))),
  ...FLOAT_THREE_SAME.map((i) => floatThreeSame(i.name, i, (b, f) => execute(b, i, f, 2 + f.double, b.vector(f.m)))),
  ...shared.THREE_DIFFERENT.map((i) => threeDifferent(i.name, i, (b, f) => execute(b, i, f, f.size, b.vector(f.m)))),
  ...TWO_REGISTERS.map((i) => twoRegisters(i.name, i, (b, f) => execute(b, i, f, f.size, ZEROS))),
  ...FLOAT_TWO_REGISTERS.map((i) =>
    floatTwoRegisters(i.name, i, (b, f) => execute(b, i, f, (i.form === "same" ? 2 : 1) + f.double, ZEROS)),
  ),
  ...ACROSS.map((i) => acrossLanes(i.name, i, (b, f) => fold(b, i, f, f.size))),
  ...FLOAT_ACROSS.map((i) => floatAcrossLanes(i.name, i, (b, f) => fold(b, i, f, 2 + f.double))),
  ...BY_ELEMENT.map((i) =>
    byElement(`${i.name} (element)`, i, (b, f) => {
      const { size, H, L, m } = f;
      demand(size === 1 || size === 2 || (size === 3 && !L));
      const index = ((H << 2) | (L << 1) | (m >> 4)) >> (size - 1);
      execute(b, i, f, size, b.let(duplicateLane(size, b.vector(size === 1 ? m & 15 : m), index)));
    }),
  ),
  ...shared.SHIFTS.map((i) =>
    shiftByImmediate(i.name, i, (b, f) => {
      const { size, operation } = shared.decodeShift(i.meaning, f.imm);
      execute(b, { ...i, meaning: operation }, f, size, ZEROS);
    }),
  ),
];
