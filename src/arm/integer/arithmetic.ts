/** Integer operations that WebAssembly lacks or defines otherwise. They work on i32 and i64 alike. */
import { CRC_TABLES } from "../layout.js";
import type { Builder } from "../translate/builder.js";
import { constant, type Expr, i32, load } from "../wasm/expr.js";

/** A mask of the lower half of every group of `2 * width` bits. */
export function lowerHalves(width: number): bigint {
  return 0xffff_ffff_ffff_ffffn / ((1n << BigInt(width)) + 1n);
}

/** Reverses the order of the `unit`-bit parts within each `container`-bit part. */
export function reverse(b: Builder, value: Expr, unit: number, container: number): Expr {
  let result = value;
  for (let width = unit; width < container; width *= 2) {
    const x = b.let(result);
    const mask = lowerHalves(width);
    result = width * 2 === x.bits ? x.ror(width) : x.lsr(width).and(mask).or(x.and(mask).shl(width));
  }
  return result;
}

/** Division by zero gives zero, and overflow wraps; WebAssembly would trap on both. */
export function divide(dividend: Expr, divisor: Expr, signed: boolean): Expr {
  const one = constant(divisor.type, 1);
  const isSpecial = signed ? divisor.add(1).op("le_u", 1) : divisor.isZero();
  const quotient = dividend.op(signed ? "div_s" : "div_u", isSpecial.select(one, divisor));
  return isSpecial.select(dividend.mul(divisor), quotient);
}

/** The upper half of the 128-bit product of two i64 values. */
export function multiplyHigh(b: Builder, x: Expr, y: Expr, signed: boolean): Expr {
  const low = (value: Expr): Expr => value.extend(32, false);
  const high = (value: Expr): Expr => (signed ? value.asr(32) : value.lsr(32));
  const first = b.let(
    high(x)
      .mul(low(y))
      .add(low(x).mul(low(y)).lsr(32)),
  );
  const second = low(x).mul(high(y)).add(low(first));
  return high(x).mul(high(y)).add(high(first)).add(high(second));
}

/** Limits a signed value to the range of a narrower integer. */
export function clamp(b: Builder, value: Expr, width: number, signed: boolean): Expr {
  const x = b.let(value);
  const min = constant(x.type, signed ? -(2 ** (width - 1)) : 0);
  const max = constant(x.type, 2 ** (signed ? width - 1 : width) - 1);
  return x.op("lt_s", min).select(min, x.op("gt_s", max).select(max, x));
}

const CRC_POLYNOMIALS = [0xedb88320, 0x82f63b78];
const CRC_TABLE_SIZE = 1024;

/**
 * Feeds the low `length` bytes of `value` to a CRC-32 or CRC-32C, by slicing: a table for each byte's distance from the
 * end.
 */
export function crc32(b: Builder, crc: Expr, value: Expr, length: number, castagnoli: number): Expr {
  const { data } = b.environment.memory;
  const tables = CRC_TABLES + castagnoli * 8 * CRC_TABLE_SIZE;
  if (data.getInt32(tables + 4, true) === 0) {
    for (let byte = 0; byte < 256; byte++) {
      for (let table = 0, remainder = byte; table < 8; table++) {
        for (let bit = 0; bit < 8; bit++)
          remainder = (remainder >>> 1) ^ (remainder & 1 ? CRC_POLYNOMIALS[castagnoli] : 0);
        data.setInt32(tables + table * CRC_TABLE_SIZE + byte * 4, remainder, true);
      }
    }
  }
  const mixed = b.let(value.xor(crc.to(value.type)));
  let result = length < 4 ? crc.lsr(length * 8) : i32(0);
  for (let i = 0; i < length; i++) {
    const index = mixed
      .lsr(i * 8)
      .to("i32")
      .and(0xff)
      .shl(2);
    result = result.xor(load("i32", "load", tables + (length - 1 - i) * CRC_TABLE_SIZE, index));
  }
  return result;
}
