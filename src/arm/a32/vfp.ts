/**
 * AArch32's coprocessor space: VFPv4 with the Armv8 additions, moves between general and SIMD registers, and the thread
 * pointer. A register's fifth bit is its highest for a double and its lowest for a single.
 */
import { demand, encoding, type Fields } from "../decode-table.js";
import { clamp } from "../integer/arithmetic.js";
import { condition, setFlags } from "../integer/flags.js";
import { State } from "../layout.js";
import { convertPrecision, roundToIntegral, scalarFromInteger, scalarToInteger } from "../simd/conversions.js";
import { Rounding } from "../simd/exact-float.js";
import { floatStatus, roundingOf, setFloatControl, setFloatStatus } from "../simd/float-status.js";
import * as float from "../simd/float.js";
import { fusedMultiplyAdd, fusedMultiplySubtract } from "../simd/fused.js";
import { copyLane, duplicateLane, getLane, type LaneOperation, Lanes, setLane, splat, ZEROS } from "../simd/lanes.js";
import { loadToAllLanes, storeLane } from "../simd/transfer.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i32 } from "../wasm/expr.js";
import { baseOf } from "./load-store.js";
import { PC, r, setR } from "./operations.js";
import { DOUBLE, locate, read, SINGLE, write } from "./vector-registers.js";

const HALF = 1;
const FLAG_BITS = 0xf000_0000;

function negatingAccumulator(operation: LaneOperation): LaneOperation {
  return (l, x, y, accumulator) => operation(l, x, y, l.let(float.negate(l, accumulator)));
}

/** VMLA, VMLS, VNMLS, VNMLA, VMUL, VNMUL, VADD, VSUB, VDIV, nothing, VFNMS, VFNMA, VFMA and VFMS. */
const THREE_REGISTERS: readonly (LaneOperation | undefined)[] = [
  float.multiplyThenAdd(false),
  float.multiplyThenAdd(true),
  negatingAccumulator(float.multiplyThenAdd(false)),
  negatingAccumulator(float.multiplyThenAdd(true)),
  float.multiply,
  float.multiplyNegated,
  float.add,
  float.subtract,
  float.divide,
  undefined,
  negatingAccumulator(fusedMultiplyAdd),
  negatingAccumulator(fusedMultiplySubtract),
  fusedMultiplyAdd,
  fusedMultiplySubtract,
];

/** By the RM field of the Armv8 instructions, NEON's too. */
export const NAMED_ROUNDINGS = [Rounding.Away, Rounding.Nearest, Rounding.Up, Rounding.Down];
/** EQ, VS, GE and GT. */
const SELECT_CONDITIONS = [0, 6, 10, 12];

/** The number of a register, from its four-bit field and its extra bit. */
function number(size: number, field: number, extra: number): number {
  return size === DOUBLE ? (extra << 4) | field : (field << 1) | extra;
}

type Destination = Fields<"sz" | "d" | "D">;
type Source = Fields<"sz" | "m" | "M">;

function scalar(b: Builder, { sz }: Fields<"sz">, isUnsigned = false): Lanes {
  return new Lanes(b, SINGLE + sz, 1, isUnsigned);
}

function source(b: Builder, { sz, m, M }: Source, size = SINGLE + sz): Expr {
  return read(b, size, number(size, m, M));
}

function destination(b: Builder, { sz, d, D }: Destination): Expr {
  return source(b, { sz, m: d, M: D });
}

function setDestination(b: Builder, { sz, d, D }: Destination, value: Expr, size = SINGLE + sz): void {
  write(b, size, number(size, d, D), value);
}

function unary(b: Builder, f: Destination & Source, operation: LaneOperation): void {
  setDestination(b, f, operation(scalar(b, f), source(b, f), ZEROS, ZEROS));
}

function binary(b: Builder, f: Destination & Source & Fields<"n" | "N">, operation: LaneOperation | undefined): void {
  demand(operation);
  const first = source(b, { sz: f.sz, m: f.n, M: f.N });
  setDestination(b, f, operation(scalar(b, f), first, source(b, f), destination(b, f)));
}

function toWord(b: Builder, f: Destination & Source & Fields<"signed">, rounding: number): void {
  setDestination(b, f, splat(SINGLE, scalarToInteger(scalar(b, f, !f.signed), source(b, f), "i32", rounding)), SINGLE);
}

function convertFixed(b: Builder, f: Destination & Fields<"toFixed" | "U" | "sx" | "imm">): void {
  const width = 16 << f.sx;
  const fractionBits = width - f.imm;
  demand(fractionBits >= 0);
  const value = destination(b, f);
  if (!f.toFixed) {
    const nearest = new Lanes(b, SINGLE + f.sz, 1, f.U === 1, 0);
    return setDestination(b, f, scalarFromInteger(nearest, getLane(HALF + f.sx, value, 0, !f.U), fractionBits));
  }
  const word = scalarToInteger(scalar(b, f, f.U === 1), value, "i32", Rounding.Zero, fractionBits);
  const wide = word.to("i64", !f.U);
  setDestination(b, f, splat(DOUBLE, f.sx ? wide : clamp(b, wide, width, !f.U)));
}

function transferRegisters(b: Builder, f: Destination & Fields<"L">, count: number, address: Expr): void {
  const size = SINGLE + f.sz;
  for (let i = 0; i < count; i++) {
    const n = number(size, f.d, f.D) + i;
    const [q, lane] = locate(size, n);
    if (f.L) write(b, size, n, loadToAllLanes(size, address, i << size));
    else b.effect(storeLane(b.vector(q), size, lane, address, i << size));
  }
}

/** Moves an element of a SIMD register to a general one, or back. */
function moveElement(
  b: Builder,
  toGeneral: number,
  t: number,
  size: number,
  [q, lane]: number[],
  signed = false,
): void {
  if (toGeneral) setR(b, t, getLane(size, b.vector(q), lane, signed));
  else b.set(b.vector(q), setLane(size, b.vector(q), lane, r(b, t)));
}

export const COPROCESSOR = [
  encoding("vmov (immediate)", "---- 11101 D 11 imm:4 d:4 101 sz 0000 imm:4", (b, f) => {
    setDestination(b, f, float.floatConstant(scalar(b, f), float.floatImmediate(f.imm)));
  }),
  encoding("vmov/vabs/vneg/vsqrt", "---- 11101 D 11 000 op d:4 101 sz op 1 M 0 m:4", (b, f) =>
    unary(b, f, float.UNARY[f.op]),
  ),
  encoding("vcvtb/vcvtt", "---- 11101 D 11 001 toHalf d:4 101 sz top 1 M 0 m:4", (b, f) => {
    if (f.toHalf) {
      const [q, lane] = locate(SINGLE, number(SINGLE, f.d, f.D), HALF, f.top);
      b.set(b.vector(q), copyLane(HALF, b.vector(q), lane, convertPrecision(scalar(b, f), source(b, f), HALF), 0));
    } else {
      const half = duplicateLane(HALF, source(b, f, SINGLE), f.top);
      setDestination(b, f, convertPrecision(new Lanes(b, HALF, 1), half, SINGLE + f.sz));
    }
  }),
  encoding("vcmp", "---- 11101 D 11 010 zero d:4 101 sz - 1 M 0 m:4", (b, f) => {
    demand(!f.zero || (f.m === 0 && !f.M));
    const flags = float.compareScalars(scalar(b, f), destination(b, f), f.zero ? ZEROS : source(b, f));
    b.setState(
      State.floatFlags,
      flags.reduce((word, flag, i) => word.or(flag.shl(31 - i)), i32(0)),
    );
  }),
  encoding("vrintr/vrintz", "---- 11101 D 11 0110 d:4 101 sz zero 1 M 0 m:4", (b, f) => {
    unary(b, f, roundToIntegral(f.zero ? Rounding.Zero : undefined));
  }),
  encoding("vrintx", "---- 11101 D 11 0111 d:4 101 sz 01 M 0 m:4", (b, f) => unary(b, f, roundToIntegral())),
  encoding("vcvt (precision)", "---- 11101 D 11 0111 d:4 101 sz 11 M 0 m:4", (b, f) => {
    setDestination(b, f, convertPrecision(scalar(b, f), source(b, f), DOUBLE - f.sz), DOUBLE - f.sz);
  }),
  encoding("vcvt (from integer)", "---- 11101 D 11 1000 d:4 101 sz signed 1 M 0 m:4", (b, f) => {
    setDestination(b, f, scalarFromInteger(scalar(b, f, !f.signed), getLane(SINGLE, source(b, f, SINGLE), 0)));
  }),
  encoding("vcvt (to integer)", "---- 11101 D 11 110 signed d:4 101 sz zero 1 M 0 m:4", (b, f) => {
    toWord(b, f, f.zero ? Rounding.Zero : roundingOf(b.environment.floatControl));
  }),
  encoding("vcvt (fixed)", "---- 11101 D 11 1 toFixed 1 U d:4 101 sz sx 1 low 0 high:4", (b, f) => {
    convertFixed(b, { ...f, imm: f.high * 2 + f.low });
  }),
  encoding("vmla to vfms", "---- 1110 op D op:2 n:4 d:4 101 sz N op M 0 m:4", (b, f) =>
    binary(b, f, THREE_REGISTERS[f.op]),
  ),

  encoding("vmov (two words)", "---- 1100010 L u:4 t:4 101 sz 00 M 1 m:4", (b, { L, u, t, sz, M, m }) => {
    const first = number(SINGLE + sz, m, M);
    [t, u].forEach((general, i) =>
      moveElement(b, L, general, SINGLE, sz ? locate(DOUBLE, first, SINGLE, i) : locate(SINGLE, first + i)),
    );
  }),
  encoding("vldr/vstr", "---- 1101 U D 0 L n:4 d:4 101 sz imm:8", (b, f) => {
    transferRegisters(b, f, 1, b.access(baseOf(b, f.n), f.imm * (f.U ? 4 : -4), 4 << f.sz, !f.L));
  }),
  encoding("vldm/vstm", "---- 110 P U D W L n:4 d:4 101 sz words:8", (b, f) => {
    const count = f.words >> f.sz;
    demand(f.P !== f.U && (f.W || f.U) && count > 0 && count <= 32 >> f.sz);
    const base = baseOf(b, f.n);
    const step = f.words * (f.U ? 4 : -4);
    transferRegisters(b, f, count, b.access(base, Math.min(step, 0), count << (SINGLE + f.sz), !f.L));
    if (f.W) setR(b, f.n, base.add(step));
  }),
  encoding("vmov (single)", "---- 1110000 L n:4 t:4 1010 n 0010000", (b, { L, n, t }) =>
    moveElement(b, L, t, SINGLE, locate(SINGLE, n)),
  ),
  encoding("vdup (general)", "---- 11101 narrow Q 0 d:4 t:4 1011 D 0 narrow 10000", (b, { narrow, Q, d, t, D }) => {
    demand(narrow < 3);
    write(b, DOUBLE + Q, number(DOUBLE, d, D), splat(SINGLE - narrow, r(b, t)));
  }),
  encoding("vmov (element)", "---- 1110 U op:2 L n:4 t:4 1011 N op:2 10000", (b, { U, op, L, n, t, N }) => {
    const size = op & 8 ? 0 : op & 1 ? HALF : SINGLE;
    demand((size < SINGLE || op % 4 === 0) && (!U || (L && size < SINGLE)));
    moveElement(b, L, t, size, locate(DOUBLE, number(DOUBLE, n, N), size, (op & 7) >> size), !U);
  }),
  encoding("vmrs", "---- 1110 1111 0001 t:4 1010 0001 0000", (b, { t }) => {
    if (t === PC) setFlags(b, b.state(State.floatFlags));
    else setR(b, t, b.state(State.floatFlags).or(b.state(State.floatControl)).or(floatStatus(b)));
  }),
  encoding("vmsr", "---- 1110 1110 0001 t:4 1010 0001 0000", (b, { t }) => {
    b.setState(State.floatFlags, r(b, t).and(FLAG_BITS));
    setFloatStatus(b, r(b, t));
    setFloatControl(b, r(b, t));
  }),
  encoding("mrc (thread pointer)", "---- 1110 0001 1101 t:4 1111 0111 0000", (b, { t }) =>
    setR(b, t, b.state(State.tls)),
  ),
  encoding("mcr (dsb/dmb)", "---- 1110 0000 0111 ---- 1111 10-1 1010", () => undefined),
];

export const VFP_UNCONDITIONAL = [
  encoding("vsel", "1111 11100 D cond:2 n:4 d:4 101 sz N 0 M 0 m:4", (b, f) => {
    binary(b, f, (_, x, y) => condition(b, SELECT_CONDITIONS[f.cond]).select(x, y));
  }),
  encoding("vmaxnm/vminnm", "1111 11101 D 00 n:4 d:4 101 sz N min M 0 m:4", (b, f) => {
    binary(b, f, f.min ? float.minimumNumber : float.maximumNumber);
  }),
  encoding("vrinta to vrintm", "1111 11101 D 1110 mode:2 d:4 101 sz 01 M 0 m:4", (b, f) => {
    unary(b, f, roundToIntegral(NAMED_ROUNDINGS[f.mode]));
  }),
  encoding("vcvta to vcvtm", "1111 11101 D 1111 mode:2 d:4 101 sz signed 1 M 0 m:4", (b, f) =>
    toWord(b, f, NAMED_ROUNDINGS[f.mode]),
  ),
];
