/** AArch32's multiplications, saturating and parallel arithmetic, packing and extension, for A32 and Thumb alike. */
import { demand } from "../decode-table.js";
import { clamp, reverse } from "../integer/arithmetic.js";
import { setSignAndZero } from "../integer/flags.js";
import { State } from "../layout.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, i32 } from "../wasm/expr.js";
import { pair, PC, r, setPair, setR, Shift, shiftByImmediate } from "./operations.js";

/** An instruction's registers. An accumulator `a` of 15 means none; long forms use it for the lower destination. */
export interface Registers {
  readonly d: number;
  readonly n: number;
  readonly m: number;
}
type Accumulating = Registers & { readonly a: number };

function wide(value: Expr, signed = true): Expr {
  return value.to("i64", signed);
}

/** Part `index` of a word that is cut into `width`-bit parts. */
function part(value: Expr, width: number, index: number, signed: boolean): Expr {
  return value.lsr(width * index).extend(width, signed);
}

function joinParts(parts: Expr[]): Expr {
  const width = 32 / parts.length;
  return parts.reduce((word, value, i) => word.or(value.extend(width, false).shl(width * i)), i32(0));
}

function noteSaturation(b: Builder, happened: Expr): void {
  b.setState(State.saturated, b.state(State.saturated).or(happened));
}

/** Clamps, and sets Q if that changed the value. */
function saturate(b: Builder, value: Expr, width: number, signed: boolean): Expr {
  const x = b.let(value);
  const result = b.let(clamp(b, x, width, signed));
  noteSaturation(b, result.ne(x));
  return result;
}

/** Adds the accumulator to an i64 and writes the low word, setting Q on overflow. */
function accumulate(b: Builder, { d, a }: Accumulating, value: Expr): void {
  const sum = b.let(a === PC ? value : value.add(wide(r(b, a))));
  noteSaturation(b, sum.extend(32, true).ne(sum));
  setR(b, d, sum.to("i32"));
}

function accumulateLong(b: Builder, { d, a }: Accumulating, value: Expr): void {
  setPair(b, a, d, value.add(pair(b, a, d)));
}

/** UMULL, SMULL, UMLAL and SMLAL. */
export function multiplyLong(b: Builder, f: Accumulating, signed: boolean, accumulates: number, setsFlags = 0): void {
  const product = wide(r(b, f.n), signed).mul(wide(r(b, f.m), signed));
  const result = accumulates ? product.add(pair(b, f.a, f.d)) : product;
  setPair(b, f.a, f.d, setsFlags ? setSignAndZero(b, result) : result);
}

/** UMAAL. */
export function multiplyAccumulateTwice(b: Builder, { d, a, n, m }: Accumulating): void {
  const [x, y, low, high] = [n, m, a, d].map((register) => wide(r(b, register), false));
  setPair(b, a, d, x.mul(y).add(low).add(high));
}

/** SMULxy, SMLAxy and SMLALxy. */
export function multiplyHalves(b: Builder, f: Accumulating, nTop: number, mTop: number, long: boolean): void {
  const product = part(r(b, f.n), 16, nTop, true).mul(part(r(b, f.m), 16, mTop, true));
  if (long) accumulateLong(b, f, wide(product));
  else if (f.a === PC) setR(b, f.d, product);
  else accumulate(b, f, wide(product));
}

/** SMULWy and SMLAWy. */
export function multiplyWordByHalf(b: Builder, f: Accumulating, mTop: number): void {
  accumulate(
    b,
    f,
    wide(r(b, f.n))
      .mul(wide(part(r(b, f.m), 16, mTop, true)))
      .asr(16),
  );
}

/** SMUAD, SMUSD, SMLAD, SMLSD, SMLALD and SMLSLD. */
export function multiplyDual(b: Builder, f: Accumulating, subtracts: number, swaps: number, long: boolean): void {
  const [low, high] = [0, 1].map((i) => wide(part(r(b, f.n), 16, i, true).mul(part(r(b, f.m), 16, i ^ swaps, true))));
  (long ? accumulateLong : accumulate)(b, f, subtracts ? low.sub(high) : low.add(high));
}

/** SMMUL, SMMLA and SMMLS. */
export function multiplyMostSignificant(b: Builder, f: Accumulating, subtracts: number, rounds: number): void {
  demand(!subtracts || f.a !== PC);
  const product = wide(r(b, f.n)).mul(wide(r(b, f.m)));
  const base = wide(f.a === PC ? i32(0) : r(b, f.a))
    .shl(32)
    .add(rounds * 2 ** 31);
  setR(b, f.d, (subtracts ? base.sub(product) : base.add(product)).lsr(32).to("i32"));
}

/** USAD8 and USADA8. */
export function sumOfDifferences(b: Builder, { d, a, n, m }: Accumulating): void {
  let sum = a === PC ? i32(0) : r(b, a);
  for (let i = 0; i < 4; i++) {
    const difference = b.let(part(r(b, n), 8, i, false).sub(part(r(b, m), 8, i, false)));
    sum = sum.add(difference.isNegative().select(difference.neg(), difference));
  }
  setR(b, d, sum);
}

/** QADD, QSUB, QDADD and QDSUB. */
export function saturatingAdd(b: Builder, { d, n, m }: Registers, doubles: number, subtracts: number): void {
  const operand = doubles ? saturate(b, wide(r(b, n)).shl(1), 32, true) : wide(r(b, n));
  setR(b, d, saturate(b, wide(r(b, m)).op(subtracts ? "sub" : "add", operand), 32, true).to("i32"));
}

type Saturation = Readonly<Record<"d" | "n" | "U" | "bit", number>>;

/** SSAT and USAT. */
export function saturateWord(b: Builder, { d, n, U, bit }: Saturation, right: number, amount: number): void {
  setR(b, d, saturate(b, shiftByImmediate(b, n, right ? Shift.asr : Shift.lsl, amount).value, bit + 1 - U, !U));
}

/** SSAT16 and USAT16. */
export function saturateHalves(b: Builder, { d, n, U, bit }: Saturation): void {
  setR(b, d, joinParts([0, 1].map((i) => saturate(b, part(r(b, n), 16, i, true), bit + 1 - U, !U))));
}

/** For each lane, whether it adds or subtracts. Mixed ones exchange the second operand's halves. */
export const Parallel = { add16: "++", asx: "-+", sax: "+-", sub16: "--", add8: "++++", sub8: "----" } as const;
const ParallelResult = { wrapped: 0, saturated: 1, halved: 2 } as const;

export function parallel(b: Builder, f: Registers, lanes: string | undefined, unsigned: number, kind: number): void {
  demand(lanes !== undefined && kind >= 0 && kind <= ParallelResult.halved);
  const width = 32 / lanes.length;
  const exchange = Number(lanes[0] !== lanes[1]);
  const sums = Array.from(lanes, (sign, i) => {
    const operand = part(r(b, f.m), width, i ^ exchange, !unsigned);
    return b.let(part(r(b, f.n), width, i, !unsigned).op(sign === "+" ? "add" : "sub", operand));
  });
  if (kind === ParallelResult.wrapped) {
    const threshold = (i: number): number => (unsigned && lanes[i] === "+" ? 1 << width : 0);
    b.setState(State.greaterOrEqual, joinParts(sums.map((sum, i) => sum.op("ge_s", threshold(i)).neg())));
  }
  const finish = (sum: Expr): Expr =>
    kind === ParallelResult.saturated
      ? clamp(b, sum, width, !unsigned)
      : sum.asr(Number(kind === ParallelResult.halved));
  setR(b, f.d, joinParts(sums.map(finish)));
}

/** SEL. */
export function selectBytes(b: Builder, { d, n, m }: Registers): void {
  setR(b, d, r(b, n).xor(r(b, m)).and(b.state(State.greaterOrEqual)).xor(r(b, m)));
}

/** PKHBT and PKHTB. */
export function pack(b: Builder, { d, n, m }: Registers, top: number, amount: number): void {
  const { value } = shiftByImmediate(b, m, top ? Shift.asr : Shift.lsl, amount);
  const kept = top ? 0xffff0000 : 0xffff;
  setR(b, d, r(b, n).and(kept).or(value.and(~kept)));
}

export type Extension = "byte" | "half" | "bytes";

/** SXTB to UXTAB16. An `n` of 15 adds nothing. */
export function extend(
  b: Builder,
  f: Registers,
  kind: Extension | undefined,
  unsigned: number,
  rotation: number,
): void {
  demand(kind !== undefined);
  const rotated = r(b, f.m).ror(rotation * 8);
  const addend = f.n === PC ? i32(0) : r(b, f.n);
  if (kind !== "bytes") setR(b, f.d, rotated.extend(kind === "byte" ? 8 : 16, !unsigned).add(addend));
  else setR(b, f.d, joinParts([0, 1].map((i) => part(rotated, 8, i * 2, !unsigned).add(addend.lsr(i * 16)))));
}

/** REV, REV16, RBIT and REVSH. */
const REVERSALS = [
  [8, 32],
  [8, 16],
  [1, 32],
  [8, 16],
];

export function reverseRegister(b: Builder, d: number, m: number, kind: number): void {
  const [unit, container] = REVERSALS[kind];
  setR(b, d, reverse(b, r(b, m), unit, container).extend(kind === 3 ? 16 : 32, true));
}
