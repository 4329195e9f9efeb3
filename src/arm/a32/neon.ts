/**
 * NEON's data-processing encodings. Its floating point ignores FPSCR: it flushes, rounds to nearest and has one NaN.
 */
import { demand, encoding, family, type Fields } from "../decode-table.js";
import { fromInteger, roundToIntegral, toInteger } from "../simd/conversions.js";
import { AES, SHA_THREE_REGISTERS, SHA_TWO_REGISTERS } from "../simd/cryptography.js";
import { Rounding } from "../simd/exact-float.js";
import { DEFAULT_NAN, FLUSH_TO_ZERO } from "../simd/float-status.js";
import * as float from "../simd/float.js";
import { reciprocalStep } from "../simd/fused.js";
import * as shared from "../simd/instructions.js";
import { EITHER, type Form, type Instruction, instruction } from "../simd/instructions.js";
import { lookUp, pick, transpose, unzip, zip } from "../simd/integer.js";
import { duplicateLane, type LaneOperation, Lanes, permute, ZEROS } from "../simd/lanes.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { DOUBLE, locate, QUAD, read, SINGLE, write } from "./vector-registers.js";
import { NAMED_ROUNDINGS } from "./vfp.js";

const row = instruction<LaneOperation>;

/** The opcode begins with the upper bit of the size field. */
const FLOAT_THREE_SAME = [
  row("fmla", 0b0_11011, 0, "s", float.multiplyThenAdd(false)),
  row("fmls", 0b1_11011, 0, "s", float.multiplyThenAdd(true)),
  row("frecps", 0b0_11111, 0, "s", reciprocalStep(false, false)),
  row("frsqrts", 0b1_11111, 0, "s", reciprocalStep(true, false)),
  row("fmaxnm", 0b0_11111, 1, "s", float.maximumNumber),
  row("fminnm", 0b1_11111, 1, "s", float.minimumNumber),
  ...shared.FLOAT_THREE_SAME,
];

const BY_ELEMENT = [
  ...shared.BY_ELEMENT,
  row("fmla", 0b0001, 0, "s", float.multiplyThenAdd(false)),
  row("fmls", 0b0101, 0, "s", float.multiplyThenAdd(true)),
];

const TWO_REGISTERS = [
  ...shared.TWO_REGISTERS,
  row("rintn", 0b10100, 0, "s", roundToIntegral(Rounding.Nearest)),
  row("rintx", 0b10100, 1, "s", roundToIntegral()),
  row("rinta", 0b10101, 0, "s", roundToIntegral(Rounding.Away)),
  row("rintz", 0b10101, 1, "s", roundToIntegral(Rounding.Zero)),
  row("rintm", 0b10110, 1, "s", roundToIntegral(Rounding.Down)),
  row("rintp", 0b10111, 1, "s", roundToIntegral(Rounding.Up)),
  ...NAMED_ROUNDINGS.map((rounding, i) => row(`cvt${"anpm"[i]}`, 0b11000 + i, EITHER, "s", toInteger(rounding))),
  row("urecpe", 0b11100, 0, "s", float.unsignedReciprocalEstimate),
  row("ursqrte", 0b11100, 1, "s", float.unsignedReciprocalRootEstimate),
  row("frecpe", 0b11101, 0, "s", float.reciprocalEstimate),
  row("frsqrte", 0b11101, 1, "s", float.reciprocalRootEstimate),
  row("cvtf", 0b11110, EITHER, "s", fromInteger()),
  row("fcvtz", 0b11111, EITHER, "s", toInteger(Rounding.Zero)),
];

/** Here U stands where Q does elsewhere. */
const RESIZING = [
  { ...shared.RESIZING.xtn, opcode: 0b0100 },
  { ...shared.RESIZING.sqxtun, opcode: 0b0100 },
  { ...shared.RESIZING.qxtn, opcode: 0b0101 },
  { ...shared.RESIZING.shll, opcode: 0b0110, U: 0 },
  { ...shared.RESIZING.fcvtn, opcode: 0b1100, sizes: "h" },
  { ...shared.RESIZING.fcvtl, opcode: 0b1110, sizes: "h" },
];

/** What A64 allows and NEON does not: doublewords, but for these, and pairwise operations on Q registers. */
const HAS_DOUBLEWORDS = /^(q?(add|sub)|q?r?shl)$/;
const IS_PAIRWISE = /^f?(add|max|min)p$/;
/** These take the value from `m` and the amounts from `n`. */
const IS_SHIFT = /shl$/;

/** The register sizes of the result and the two sources. */
const OPERAND_SIZES: Record<Exclude<Form, "same">, number[]> = {
  long: [QUAD, DOUBLE, DOUBLE],
  wide: [QUAD, QUAD, DOUBLE],
  narrow: [DOUBLE, QUAD, QUAD],
};

function lanes(b: Builder, size: number, Q: number, U = 0): Lanes {
  return new Lanes(b, size, (8 << Q) >> size, U === 1, FLUSH_TO_ZERO | DEFAULT_NAN);
}

/** @param second a register's number, or the operand itself */
function execute(
  b: Builder,
  i: Instruction,
  f: Fields<"Q" | "U" | "d">,
  size: number,
  first: number,
  second: number | Expr,
): void {
  shared.demandSize(i.sizes, size);
  demand(!(f.Q && IS_PAIRWISE.test(i.name)));
  const [result, left, right] = i.form === "same" ? Array<number>(3).fill(DOUBLE + f.Q) : OPERAND_SIZES[i.form];
  const l = lanes(b, size, i.form === "same" ? f.Q : 0, f.U);
  const y = typeof second === "number" ? read(b, right, second) : second;
  write(b, result, f.d, i.meaning(l, read(b, left, first), y, read(b, result, f.d)));
}

function cryptography(b: Builder, operation: LaneOperation | undefined, d: number, n: number, m = n): void {
  demand(operation);
  write(b, QUAD, d, operation(lanes(b, SINGLE, 1), read(b, QUAD, n), read(b, QUAD, m), read(b, QUAD, d)));
}

function element(b: Builder, size: number, n: number, index: number): Expr {
  const [q, lane] = locate(DOUBLE, n, size, index);
  return b.let(duplicateLane(size, b.vector(q), lane));
}

/** VSWP, VTRN, VUZP and VZIP. */
const EXCHANGES = [(_: Lanes, x: Expr, y: Expr, part: number) => (part ? x : y), transpose, unzip, zip];

const threeSame = family("1111001 U 0 d size:2 n:4 d:4 opcode:4 N Q m opcode m:4");
const floatThreeSame = family("1111001 U 0 d opcode 0 n:4 d:4 opcode:4 N Q m opcode m:4");
const threeDifferent = family("1111001 U 1 d size:2 n:4 d:4 opcode:4 N 0 m 0 m:4");
const byElement = family("1111001 U 1 d size:2 n:4 d:4 opcode:4 N 1 m 0 m:4");
const twoRegisters = family("111100111 d 11 size:2 opcode:2 d:4 0 opcode:3 U Q m 0 m:4");
const resizing = family("111100111 d 11 size:2 10 d:4 0 opcode:4 U m 0 m:4");
const shiftByImmediate = family("1111001 U 1 d imm:6 d:4 opcode:4 L Q m 1 m:4");

function nOf({ N, n }: Fields<"N" | "n">): number {
  return (N << 4) | n;
}

export const NEON = [
  encoding(
    "vmov to vbic (immediate)",
    "1111001 imm 1 d 000 imm:3 d:4 cmode:4 0 Q op 1 imm:4",
    (b, { imm, d, cmode, Q, op }) => {
      demand(!op || cmode !== 15);
      write(b, DOUBLE + Q, d, shared.modifiedImmediate(op, cmode, imm, read(b, DOUBLE + Q, d)));
    },
  ),
  encoding("vext", "111100101 d 11 n:4 d:4 first:4 N Q m 0 m:4", (b, f) => {
    demand(f.first < 8 << f.Q);
    const [x, y] = [nOf(f), f.m].map((n) => read(b, DOUBLE + f.Q, n));
    write(
      b,
      DOUBLE + f.Q,
      f.d,
      pick(lanes(b, 0, f.Q), x, y, (i) => i + f.first),
    );
  }),
  encoding("vtbl/vtbx", "111100111 d 11 n:4 d:4 10 len:2 N keeps m 0 m:4", (b, f) => {
    const halves = Array.from({ length: f.len + 1 }, (_, i) => read(b, DOUBLE, nOf(f) + i));
    const table = [halves.slice(0, 2), halves.slice(2)]
      .filter((pair) => pair.length > 0)
      .map((pair) => permute(DOUBLE, pair, (i) => i * 2));
    const fallback = f.keeps ? read(b, DOUBLE, f.d) : undefined;
    write(b, DOUBLE, f.d, lookUp(lanes(b, 0, 0), table, halves.length * 8, read(b, DOUBLE, f.m), fallback));
  }),
  encoding("vdup (element)", "111100111 d 11 imm:4 d:4 11000 Q m 0 m:4", (b, { d, imm, Q, m }) => {
    const { size, index } = shared.decodeElement(imm, SINGLE);
    write(b, DOUBLE + Q, d, element(b, size, m, index));
  }),
  encoding("vswp to vzip", "111100111 d 11 size:2 10 d:4 000 op:2 Q m 0 m:4", (b, { d, size, op, Q, m }) => {
    demand(size < [1, 3, 2 + Q, 2 + Q][op]);
    const [x, y] = [d, m].map((n) => b.let(read(b, DOUBLE + Q, n)));
    [d, m].forEach((n, part) => write(b, DOUBLE + Q, n, EXCHANGES[op](lanes(b, size, Q), x, y, part)));
  }),
  encoding("aes", "111100111 d 11 00 00 d:4 0011 op:2 m 0 m:4", (b, { d, op, m }) => cryptography(b, AES[op], d, m)),
  encoding("sha1h", "111100111 d 11 10 01 d:4 001011 m 0 m:4", (b, { d, m }) =>
    cryptography(b, SHA_TWO_REGISTERS[0], d, m),
  ),
  encoding("sha1su1/sha256su0", "111100111 d 11 10 10 d:4 00111 op m 0 m:4", (b, { d, op, m }) => {
    cryptography(b, SHA_TWO_REGISTERS[1 + op], d, m);
  }),
  threeSame("sha (three registers)", { opcode: 0b11000, Q: 1 }, (b, f) => {
    cryptography(b, SHA_THREE_REGISTERS.at(f.U * 4 + f.size), f.d, nOf(f), f.m);
  }),
  threeSame("vand to vbif", { opcode: shared.BITWISE_OPCODE }, (b, f) =>
    execute(b, shared.BITWISE[f.U * 4 + f.size], f, 0, nOf(f), f.m),
  ),
  ...shared.THREE_SAME.map((i) =>
    threeSame(i.name, i, (b, f) => {
      demand(f.size < DOUBLE || HAS_DOUBLEWORDS.test(i.name));
      const [first, second] = IS_SHIFT.test(i.name) ? [f.m, nOf(f)] : [nOf(f), f.m];
      execute(b, i, f, f.size, first, second);
    }),
  ),
  ...FLOAT_THREE_SAME.map((i) => floatThreeSame(i.name, i, (b, f) => execute(b, i, f, SINGLE, nOf(f), f.m))),
  ...RESIZING.map((i) => resizing(i.name, i, (b, f) => execute(b, i, { ...f, Q: 0 }, f.size, f.m, ZEROS))),
  ...TWO_REGISTERS.map((i) =>
    twoRegisters(i.name, i, (b, f) => {
      demand(f.size < DOUBLE);
      execute(b, i, f, f.size, f.m, ZEROS);
    }),
  ),
  ...shared.THREE_DIFFERENT.map((i) =>
    threeDifferent(i.name, i, (b, f) => {
      demand(f.size < DOUBLE);
      // VMULL.P64 has the size field of a word.
      execute(b, i, { ...f, Q: 0 }, f.size === SINGLE && i.name === "pmull" ? DOUBLE : f.size, nOf(f), f.m);
    }),
  ),
  ...BY_ELEMENT.map((i) =>
    byElement(`${i.name} (element)`, i.form === "same" ? { opcode: i.opcode } : i, (b, f) => {
      demand(f.size === 1 || f.size === SINGLE);
      const registerBits = 2 + f.size;
      execute(
        b,
        i,
        { ...f, Q: f.U },
        f.size,
        nOf(f),
        element(b, f.size, f.m % (1 << registerBits), f.m >> registerBits),
      );
    }),
  ),
  // The lowest bit of a shared opcode, which marks the rounding variants of narrowing shifts, stands in Q's place.
  ...shared.SHIFTS.map((i) =>
    shiftByImmediate(
      i.name,
      { U: i.U, opcode: i.opcode >> 1, Q: i.form === "same" ? undefined : i.opcode & 1 },
      (b, f) => {
        const { size, operation } = shared.decodeShift(i.meaning, (f.L << 6) | f.imm);
        demand(size < DOUBLE || !i.name.includes("cvt"));
        execute(b, { ...i, meaning: operation }, f, size, f.m, ZEROS);
      },
    ),
  ),
];
