// Math may be off by a last bit, so its hot functions are the engine's own, which V8 compiles in line.
import type { FastNative, NativeTable } from "../../vm/index.js";

/** IEEE 754's remainder, of the quotient rounded to even. Every step is exact. */
export function remainder(x: number, y: number): number {
  const divisor = Math.abs(y);
  let rest = Math.abs(x) % (2 * divisor);
  // Halving loses a bit of the smallest numbers, and doubling overflows the largest.
  const [restScale, half] = divisor < 1 ? [2, divisor] : [1, divisor / 2];
  if (rest * restScale > half) {
    rest -= divisor;
    if (rest * restScale >= half) rest -= divisor;
  }
  return x < 0 || Object.is(x, -0) ? -rest : rest;
}

export function rint(x: number): number {
  const nearest = Math.round(x);
  return nearest - x === 0.5 && nearest % 2 !== 0 ? nearest - 1 : nearest;
}

export const fastForms = (natives: Readonly<Record<string, FastNative>>): NativeTable =>
  Object.fromEntries(Object.entries(natives).map(([name, fast]) => [name, { isPure: true, fast }]));

/** Those whose results the two classes share. */
export const EXACT: Readonly<Record<string, FastNative>> = {
  sqrt: Math.sqrt,
  floor: Math.floor,
  ceil: Math.ceil,
  rint,
  IEEEremainder: remainder,
  "abs(D)D": Math.abs,
  "abs(F)F": Math.abs,
  "min(DD)D": Math.min,
  "min(FF)F": Math.min,
  "max(DD)D": Math.max,
  "max(FF)F": Math.max,
};

export function mathNatives(): NativeTable {
  const { sin, cos, tan, log, log10, exp, pow } = Math;
  return fastForms({ ...EXACT, sin, cos, tan, log, log10, exp, pow });
}
