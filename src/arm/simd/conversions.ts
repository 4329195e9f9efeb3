/** Rounding to integral values, and conversions between integers and the three floating-point formats. */
import { apply, type Expr } from "../wasm/expr.js";
import type { ValueType } from "../wasm/opcodes.js";
import { exact, FORMATS, isOrdinary, rounder, Rounding } from "./exact-float.js";
import { DEFAULT_NAN, roundingOf } from "./float-status.js";
import { absolute, finish, floatConstant, floatLane, floatOp, flush, writeFloat } from "./float.js";
import { choose, fromLanes, getLane, type LaneOperation, type Lanes, permute, splat } from "./lanes.js";

const HALF = 1;
const ROUNDINGS = ["nearest", "ceil", "floor", "trunc"];

function integral(l: Lanes, x: Expr, rounding: number): Expr {
  if (rounding !== Rounding.Away) return floatOp(l, ROUNDINGS[rounding], x);
  const whole = l.let(floatOp(l, "trunc", x));
  const isFar = floatOp(l, "ge", absolute(l, floatOp(l, "sub", x, whole)), floatConstant(l, 0.5));
  return choose(isFar, floatOp(l, "add", whole, floatConstant(l, 1).or(x.and(l.signBit))), whole);
}

/** FRINTx and VRINTx. With no argument, it rounds as the control register says. */
export function roundToIntegral(rounding?: number): LaneOperation {
  return (l, x) => finish(l, integral(l, flush(l, x), rounding ?? roundingOf(l.floatControl)), () => [x]);
}

function scale(l: Lanes, x: Expr, exponent: number): Expr {
  return exponent === 0 ? x : floatOp(l, "mul", x, floatConstant(l, 2 ** exponent));
}

function readyToTruncate(l: Lanes, x: Expr, rounding: number, fractionBits: number): Expr {
  const scaled = scale(l, flush(l, x), fractionBits);
  return l.let(rounding === Rounding.Zero ? scaled : integral(l, l.let(scaled), rounding));
}

function truncateLane(l: Lanes, x: Expr, index: number, type: ValueType): Expr {
  return apply(type, `trunc_sat_f${l.bits}_${l.isUnsigned ? "u" : "s"}`, floatLane(l, x, index));
}

/** The first lane as an i32 or i64, saturated. */
export function scalarToInteger(l: Lanes, x: Expr, type: ValueType, rounding: number, fractionBits = 0): Expr {
  return truncateLane(l, readyToTruncate(l, x, rounding, fractionBits), 0, type);
}

export function toInteger(rounding: number, fractionBits = 0): LaneOperation {
  return (l, x) => {
    const ready = readyToTruncate(l, x, rounding, fractionBits);
    const lanes = Array.from({ length: l.count }, (_, i) => i);
    return (
      l.native("trunc_sat", ready) ??
      fromLanes(
        3,
        lanes.map((i) => truncateLane(l, ready, i, "i64")),
      )
    );
  };
}

/** An i32 or i64 as floating point, in the first lane. */
export function scalarFromInteger(l: Lanes, value: Expr, fractionBits = 0): Expr {
  const { size, isUnsigned } = l;
  const rounding = roundingOf(l.floatControl);
  if (rounding === Rounding.Nearest) {
    const converted = apply(`f${l.bits}`, `convert_${value.type}_${isUnsigned ? "u" : "s"}`, value);
    return scale(l, floatOp(l, "splat", converted), -fractionBits);
  }
  const round = rounder(FORMATS[size], rounding);
  const computation = (view: DataView): void => {
    const integer = isUnsigned ? view.getBigUint64(0, true) : view.getBigInt64(0, true);
    writeFloat(view, size, 0, integer === 0n ? 0 : round([integer, 0]));
  };
  const name = `from integer ${size} ${isUnsigned} ${rounding}`;
  return scale(l, l.b.compute(name, computation, splat(3, value.to("i64", !isUnsigned))), -fractionBits);
}

export function fromInteger(fractionBits = 0): LaneOperation {
  return (l, x) => {
    if (l.size === 2 && roundingOf(l.floatControl) === Rounding.Nearest) {
      return scale(l, floatOp(l, l.isUnsigned ? "convert_u" : "convert_s", x), -fractionBits);
    }
    const lanes = Array.from({ length: l.count }, (_, i) => scalarFromInteger(l, getLane(l.size, x, i), fractionBits));
    return permute(l.size, lanes, (i) => (i % l.count) * (16 >> l.size));
  };
}

/**
 * Converts one value's bits between formats. A NaN keeps its sign and the top of its payload, unless `keepsNan` is off.
 */
function convertBits(bits: bigint, from: number, to: number, rounding: number, keepsNan: boolean): bigint {
  const [source, target] = [FORMATS[from], FORMATS[to]];
  const [sourceWidth, targetWidth] = [BigInt(source.precision - 1), BigInt(target.precision - 1)];
  const isNegative = bits >> BigInt((8 << from) - 1) === 1n;
  const sign = isNegative ? 1n << BigInt((8 << to) - 1) : 0n;
  const fraction = bits & ((1n << sourceWidth) - 1n);
  const biased = Number(bits >> sourceWidth) & (source.maxExponent * 2 + 1);
  const infinity = BigInt(target.maxExponent * 2 + 1) << targetWidth;
  if (biased > source.maxExponent * 2) {
    const nan = infinity | (1n << (targetWidth - 1n));
    if (fraction === 0n) return sign | infinity;
    return keepsNan ? sign | nan | (fraction << (targetWidth - sourceWidth)) : nan;
  }
  const significand = biased === 0 ? fraction : fraction | (1n << sourceWidth);
  if (significand === 0n) return sign;
  const exponent = Math.max(biased, 1) - source.maxExponent - Number(sourceWidth);
  const value = Math.abs(rounder(target, rounding)([isNegative ? -significand : significand, exponent]));
  if (!isOrdinary(value)) return value === 0 ? sign : sign | infinity;
  // The hidden bit, where there is one, carries into the exponent field.
  const [magnitude, unit] = exact(value);
  const field = Math.max(unit + 52 + target.maxExponent, 1);
  const shift = BigInt(field - target.maxExponent - unit) - targetWidth;
  return sign | ((BigInt(field - 1) << targetWidth) + (magnitude >> shift));
}

/** Converts the lanes that count to another size. Half precision is never flushed. */
export function convertPrecision(l: Lanes, x: Expr, to: number, rounding = roundingOf(l.floatControl)): Expr {
  const { size, count } = l;
  const keepsNan = !(l.floatControl & DEFAULT_NAN);
  // A value is flushed if it is too small for the narrower format, even if rounding would make it large enough.
  const operand = size === HALF ? x : flush(l, x, to === HALF ? size : Math.min(size, to));
  if (keepsNan && Math.min(size, to) !== HALF && (to > size || rounding === Rounding.Nearest)) {
    // Processors carry a NaN's payload across as Arm's do.
    return floatOp(l.resized(to), to > size ? "promote" : "demote", operand);
  }
  const computation = (view: DataView): void => {
    const whole = view.getBigUint64(0, true) | (view.getBigUint64(8, true) << 64n);
    let result = 0n;
    for (let i = 0; i < count; i++) {
      const bits = BigInt.asUintN(8 << size, whole >> BigInt(i * (8 << size)));
      result |= convertBits(bits, size, to, rounding, keepsNan) << BigInt(i * (8 << to));
    }
    view.setBigUint64(0, result, true);
    view.setBigUint64(8, result >> 64n, true);
  };
  return l.b.compute(`convert ${size} ${to} ${count} ${rounding} ${keepsNan}`, computation, operand);
}
