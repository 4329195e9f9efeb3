/** A64's scalar floating-point instructions. Half precision exists only to be converted. */
import { demand, encoding, type Fields } from "../decode-table.js";
import { condition, setFlag } from "../integer/flags.js";
import { convertPrecision, roundToIntegral, scalarFromInteger, scalarToInteger } from "../simd/conversions.js";
import { Rounding } from "../simd/exact-float.js";
import * as float from "../simd/float.js";
import { fusedMultiplyAdd } from "../simd/fused.js";
import { getLane, type LaneOperation, Lanes, setLane, splat, ZEROS } from "../simd/lanes.js";
import type { Builder } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";
import { conditionalCompare } from "./data-processing.js";
import { setV, setX, typeOf, x } from "./registers.js";

/** Lane sizes by `ftype`. */
const SIZES = [2, 3, undefined, 1];

const TWO_SOURCES: readonly LaneOperation[] = [
  float.multiply,
  float.divide,
  float.add,
  float.subtract,
  float.maximum,
  float.minimum,
  float.maximumNumber,
  float.minimumNumber,
  float.multiplyNegated,
];

function scalar(b: Builder, double: number, unsigned = 0): Lanes {
  return new Lanes(b, 2 + double, 1, unsigned === 1);
}

function setScalar(b: Builder, { d, double }: Fields<"d" | "double">, value: Expr): void {
  setV(b, d, value, 4 << double);
}

function operate(b: Builder, f: Fields<"d" | "n" | "double">, operation: LaneOperation | undefined, m = f.n): void {
  demand(operation);
  setScalar(b, f, operation(scalar(b, f.double), b.vector(f.n), b.vector(m), ZEROS));
}

function compare(b: Builder, double: number, left: Expr, right: Expr): void {
  float.compareScalars(scalar(b, double), left, right).forEach((value, flag) => setFlag(b, flag, value));
}

type Conversion = Fields<"sf" | "double" | "U" | "n" | "d">;

function toInteger(b: Builder, { sf, double, U, n, d }: Conversion, rounding: number, fractionBits = 0): void {
  setX(b, d, scalarToInteger(scalar(b, double, U), b.vector(n), typeOf(sf), rounding, fractionBits));
}

function fromInteger(b: Builder, f: Conversion, fractionBits = 0): void {
  setScalar(b, f, scalarFromInteger(scalar(b, f.double, f.U), x(b, f.sf, f.n), fractionBits));
}

function fractionBitsOf({ sf, scale }: Fields<"sf" | "scale">): number {
  demand(sf || scale >= 32);
  return 64 - scale;
}

export const FLOATING_POINT = [
  encoding("fmov/fabs/fneg/fsqrt", "00011110 0 double 1 0000 op:2 10000 n:5 d:5", (b, f) =>
    operate(b, f, float.UNARY[f.op]),
  ),
  encoding("fcvt", "00011110 source:2 1 0001 target:2 10000 n:5 d:5", (b, { source, target, n, d }) => {
    const [from, to] = [SIZES[source], SIZES[target]];
    demand(from !== undefined && to !== undefined && from !== to);
    setV(b, d, convertPrecision(new Lanes(b, from, 1), b.vector(n), to), 1 << to);
  }),
  encoding("frint", "00011110 0 double 1 001 mode:3 10000 n:5 d:5", (b, f) => {
    demand(f.mode !== 5);
    operate(b, f, roundToIntegral(f.mode <= Rounding.Away ? f.mode : undefined));
  }),
  encoding("fmul to fnmul", "00011110 0 double 1 m:5 op:4 10 n:5 d:5", (b, f) =>
    operate(b, f, TWO_SOURCES.at(f.op), f.m),
  ),
  encoding("fmadd to fnmsub", "00011111 0 double o1 m:5 o0 a:5 n:5 d:5", (b, f) => {
    const l = scalar(b, f.double);
    const operand = (n: number, negated: number): Expr => (negated ? b.let(float.negate(l, b.vector(n))) : b.vector(n));
    setScalar(b, f, fusedMultiplyAdd(l, operand(f.n, f.o0 ^ f.o1), b.vector(f.m), operand(f.a, f.o1)));
  }),
  encoding("fcmp", "00011110 0 double 1 m:5 001000 n:5 - zero 000", (b, { double, m, n, zero }) => {
    compare(b, double, b.vector(n), zero ? ZEROS : b.vector(m));
  }),
  encoding("fccmp", "00011110 0 double 1 m:5 cond:4 01 n:5 - nzcv:4", (b, { double, m, cond, n, nzcv }) => {
    conditionalCompare(b, cond, nzcv, () => compare(b, double, b.vector(n), b.vector(m)));
  }),
  encoding("fcsel", "00011110 0 double 1 m:5 cond:4 11 n:5 d:5", (b, f) => {
    setScalar(b, f, condition(b, f.cond).select(b.vector(f.n), b.vector(f.m)));
  }),
  encoding("fmov (immediate)", "00011110 0 double 1 imm:8 10000000 d:5", (b, f) => {
    setScalar(b, f, float.floatConstant(scalar(b, f.double), float.floatImmediate(f.imm)));
  }),

  encoding("fcvtns to fcvtzu", "sf 0011110 0 double 1 mode:2 00 U 000000 n:5 d:5", (b, f) => toInteger(b, f, f.mode)),
  encoding("fcvtas/fcvtau", "sf 0011110 0 double 1 00 10 U 000000 n:5 d:5", (b, f) => toInteger(b, f, Rounding.Away)),
  encoding("scvtf/ucvtf", "sf 0011110 0 double 1 00 01 U 000000 n:5 d:5", fromInteger),
  encoding("fcvtzs/fcvtzu (fixed)", "sf 0011110 0 double 0 11 00 U scale:6 n:5 d:5", (b, f) => {
    toInteger(b, f, Rounding.Zero, fractionBitsOf(f));
  }),
  encoding("scvtf/ucvtf (fixed)", "sf 0011110 0 double 0 00 01 U scale:6 n:5 d:5", (b, f) =>
    fromInteger(b, f, fractionBitsOf(f)),
  ),
  encoding("fmov (general)", "sf 0011110 0 double 1 00 11 toVector 000000 n:5 d:5", (b, f) => {
    demand(f.sf === f.double);
    if (f.toVector) setScalar(b, f, splat(2 + f.sf, x(b, f.sf, f.n)));
    else setX(b, f.d, getLane(2 + f.sf, b.vector(f.n), 0));
  }),
  encoding("fmov (upper half)", "1 0011110 10 1 01 11 toVector 000000 n:5 d:5", (b, { toVector, n, d }) => {
    if (toVector) setV(b, d, setLane(3, b.vector(d), 1, x(b, 1, n)));
    else setX(b, d, getLane(3, b.vector(n), 1));
  }),
];
