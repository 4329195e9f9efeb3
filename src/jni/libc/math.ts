// libm. Each function is written once, on doubles, and serves `float` and `long double` too. As in Bionic, none sets errno.
import { remainder, rint } from "../../natives/math/math.js";
import { BINARY32, BINARY64, isNegative, withSignOf } from "../abi/binary-float.js";
import { type HostFunction, fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import type { Exports } from "./exports.js";
import { erf, erfc, exponentOf, fma, frexp, ldexp, lgamma, nextDouble, nextFloat } from "./special-functions.js";
import { signOfGamma, tgamma } from "./special-functions.js";

const { abs, acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, ceil, cos, cosh, exp, expm1, floor, hypot } = Math;
const { log, log10, log1p, log2, sin, sinh, sqrt, tan, tanh, trunc } = Math;

const round = (x: number): number => withSignOf(Math.round(abs(x)), x);
const logb = (x: number): number => (x === 0 ? -Infinity : Number.isFinite(x) ? exponentOf(x) : abs(x));
const exp2 = (x: number): number => (Number.isInteger(x) ? ldexp(1, Math.max(-2000, Math.min(x, 2000))) : 2 ** x);

const UNARY = {
  ...{ acos, acosh, asin, asinh, atan, atanh, cbrt, ceil, cos, cosh, erf, erfc, exp, exp2, expm1, fabs: abs, floor },
  ...{ lgamma, log, log10, log1p, log2, logb, round, sin, sinh, sqrt, tan, tanh, tgamma, trunc },
};

const ignoringNaN = (choose: typeof Math.min) => (x: number, y: number) =>
  Number.isNaN(x) ? y : Number.isNaN(y) ? x : choose(x, y);

function pow(x: number, y: number): number {
  if (x === 1 || (x === -1 && abs(y) === Infinity)) return 1;
  // The engine's result may be off by a last bit, which programs notice in powers that they expect to be exact.
  if (x === 10 && Number.isInteger(y) && abs(y) < 400) return Number(`1e${y}`);
  return x === 2 ? exp2(y) : x ** y;
}

const BINARY: Readonly<Record<string, (x: number, y: number) => number>> = {
  ...{ atan2, hypot, pow, remainder, copysign: withSignOf },
  fdim: (x, y) => (x <= y ? 0 : x - y),
  fmax: ignoringNaN(Math.max),
  fmin: ignoringNaN(Math.min),
  fmod: (x, y) => x % y,
};

/** By the rounding mode's number in FPCR, which is also its FE_* constant. */
const ROUNDINGS = [rint, ceil, floor, trunc];
const ROUNDING_SHIFT = 22;

const enum FloatClass {
  Infinite = 1,
  NaN = 2,
  Normal = 4,
  Subnormal = 8,
  Zero = 16,
}

function saturate(x: number, bits: number): bigint {
  const limit = 1n << BigInt(bits - 1);
  return Number.isNaN(x) ? 0n : x >= limit ? limit - 1n : x <= -limit ? -limit : BigInt(x);
}

/** The functions of one type. Their signatures say `d` where that type goes. */
function functionsOf(process: GuestProcess, letter: "f" | "d" | "e"): Record<string, HostFunction> {
  const { memory } = process;
  const isFloat = letter === "f";
  const nearbyint = (x: number): number => ROUNDINGS[(process.thread.cpu.floatControl >> ROUNDING_SHIFT) & 3](x);
  const classify = (x: number): FloatClass => {
    if (!Number.isFinite(x)) return Number.isNaN(x) ? FloatClass.NaN : FloatClass.Infinite;
    return x === 0
      ? FloatClass.Zero
      : exponentOf(x) < (isFloat ? -126 : -1022)
        ? FloatClass.Subnormal
        : FloatClass.Normal;
  };
  return {
    ...Object.fromEntries(Object.entries(UNARY).map(([name, run]) => [name, fn("d:d", run)])),
    ...Object.fromEntries(Object.entries(BINARY).map(([name, run]) => [name, fn("d:dd", run)])),
    "rint nearbyint": fn("d:d", nearbyint),
    lrint: fn("L:d", (x) => saturate(nearbyint(x), 8 * memory.wordSize)),
    llrint: fn("Q:d", (x) => saturate(nearbyint(x), 64)),
    lround: fn("L:d", (x) => saturate(round(x), 8 * memory.wordSize)),
    llround: fn("Q:d", (x) => saturate(round(x), 64)),
    "ldexp scalbn": fn("d:di", ldexp),
    scalbln: fn("d:dl", ldexp),
    ilogb: fn("i:d", (x) => (Number.isNaN(x) ? 0x7fffffff : Math.max(-0x7fffffff, Math.min(logb(x), 0x7fffffff)))),
    fma: fn("d:ddd", (x, y, z) => fma(x, y, z, isFloat ? BINARY32 : BINARY64)),
    nextafter: fn("d:dd", isFloat ? nextFloat : nextDouble),
    nexttoward: fn("d:de", isFloat ? nextFloat : nextDouble),
    nan: fn("d:", () => NaN),
    frexp: fn("d:dp", (x, exponent) => {
      const [fraction, power] = frexp(x);
      memory.write("i", exponent, power);
      return fraction;
    }),
    modf: fn("d:dp", (x, whole) => {
      memory.write(letter, whole, trunc(x));
      return withSignOf(abs(x) === Infinity ? 0 : x % 1, x);
    }),
    remquo: fn("d:ddp", (x, y, quotient) => {
      const reduced = x % (8 * y);
      memory.write("i", quotient, Math.round((reduced - remainder(reduced, y)) / y) % 8);
      return remainder(x, y);
    }),
    sincos: fn("v:dpp", (x, sine, cosine) => {
      memory.write(letter, sine, sin(x));
      memory.write(letter, cosine, cos(x));
    }),
    __fpclassify: fn("i:d", classify),
    "isnan __isnan": fn("i:d", (x) => Number.isNaN(x)),
    "isinf __isinf": fn("i:d", (x) => abs(x) === Infinity),
    "finite isfinite __isfinite": fn("i:d", (x) => Number.isFinite(x)),
    "isnormal __isnormal": fn("i:d", (x) => classify(x) === FloatClass.Normal),
    __signbit: fn("i:d", isNegative),
  };
}

export function mathExports(process: GuestProcess): Exports {
  const lgammaWithSign = (x: number, sign: number): number => (
    process.memory.write("i", sign, signOfGamma(x)),
    lgamma(x)
  );
  const table: Record<string, HostFunction> = {
    lgamma_r: fn("d:dp", lgammaWithSign),
    lgammaf_r: fn("f:fp", lgammaWithSign),
    fegetround: fn("i:", () => (process.thread.cpu.floatControl >> ROUNDING_SHIFT) & 3),
    fesetround: fn("i:u", (mode) => {
      const { cpu } = process.thread;
      if (mode < 4) cpu.floatControl = (cpu.floatControl & ~(3 << ROUNDING_SHIFT)) | (mode << ROUNDING_SHIFT);
      return mode >= 4;
    }),
  };
  for (const [suffix, letter] of [
    ["", "d"],
    ["f", "f"],
    ["l", "e"],
  ] as const) {
    for (const [names, { signature, run }] of Object.entries(functionsOf(process, letter))) {
      table[names.replace(/\S+/g, `$&${suffix}`)] = { signature: signature.replaceAll("d", letter), run };
    }
  }
  return { ...table, __fpclassifyd: table.__fpclassify };
}
