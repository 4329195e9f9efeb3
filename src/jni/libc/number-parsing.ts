// strtol, strtod and their kin, and the parsers that scanf shares with them.
import { Errno } from "../../vm/host/errno.js";
import { BINARY32, BINARY64, type FloatFormat, bitLength, compose } from "../abi/binary-float.js";
import { type HostFunction, fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import type { Exports } from "./exports.js";

/** `length` counts the characters used, and is 0 if the text does not begin with a number. */
export interface Parsed<T> {
  readonly value: T;
  readonly length: number;
  readonly isOutOfRange: boolean;
}

const BEYOND_64_BITS = 1n << 64n;
/** Beyond these, exact arithmetic would be slow. */
const MAX_DIGITS = 2000;
const DECIMAL = /^(\d*)\.?(\d*)(?:e([-+]?\d+))?/i;
const HEXADECIMAL = /^0x([\da-f]*)\.?([\da-f]*)(?:p([-+]?\d+))?/i;
const SPECIAL = /^(?:inf(?:inity)?|(nan)(?:\(\w*\))?)/i;

export function parseInteger(text: string, wantedBase: number, bits: number, isSigned: boolean): Parsed<bigint> {
  const [lead, sign] = /^[\t-\r ]*([-+]?)/.exec(text) as string[];
  let at = lead.length;
  let base = wantedBase;
  if ((base === 0 || base === 16) && /^0x[\da-f]/i.test(text.slice(at))) [base, at] = [16, at + 2];
  base ||= text[at] === "0" ? 8 : 10;
  const start = at;
  let magnitude = 0n;
  for (let digit; at < text.length && (digit = parseInt(text[at], 36)) < base; at++) {
    if (magnitude < BEYOND_64_BITS) magnitude = magnitude * BigInt(base) + BigInt(digit);
  }
  const limit = (1n << BigInt(isSigned ? bits - 1 : bits)) - (isSigned && sign === "-" ? 0n : 1n);
  const isOutOfRange = magnitude > limit;
  if (isOutOfRange) magnitude = limit;
  const value = sign === "-" && (isSigned || !isOutOfRange) ? -magnitude : magnitude;
  return { value: BigInt.asIntN(bits, value), length: at === start ? 0 : at, isOutOfRange };
}

/** Rounding to a double first would sometimes give the other float. */
function nearestFloat(digits: string, power: number, approximation: number): number {
  if (approximation === 0 || approximation === Infinity) return approximation;
  if (digits.length > MAX_DIGITS) return Math.fround(approximation);
  const scale = 10n ** BigInt(Math.abs(power));
  if (power >= 0) return compose(BigInt(digits) * scale, 0, BINARY32);
  const shift = bitLength(scale) + BINARY32.precision + 2;
  const dividend = BigInt(digits) << BigInt(shift);
  return compose(((dividend / scale) << 1n) | (dividend % scale === 0n ? 0n : 1n), -shift - 1, BINARY32);
}

function parseMagnitude(text: string, format: FloatFormat): Parsed<number> {
  const special = SPECIAL.exec(text);
  if (special !== null) return { value: special[1] ? NaN : Infinity, length: special[0].length, isOutOfRange: false };
  const isHexadecimal = /^0x\.?[\da-f]/i.test(text);
  const [all, whole, fraction, exponent = "0"] = (isHexadecimal ? HEXADECIMAL : DECIMAL).exec(text) as string[];
  const digits = whole + fraction;
  if (digits === "") return { value: 0, length: 0, isOutOfRange: false };
  let value = isHexadecimal
    ? compose(BigInt(`0x${digits}`), Number(exponent) - 4 * fraction.length, format)
    : Number(all);
  if (!isHexadecimal && format === BINARY32) value = nearestFloat(digits, Number(exponent) - fraction.length, value);
  return { value, length: all.length, isOutOfRange: value === Infinity || (value === 0 && /[^0]/.test(digits)) };
}

export function parseReal(text: string, format: FloatFormat): Parsed<number> {
  const [lead, sign] = /^[\t-\r ]*([-+]?)/.exec(text) as string[];
  const { value, length, isOutOfRange } = parseMagnitude(text.slice(lead.length), format);
  return { value: sign === "-" && length > 0 ? -value : value, length: length && lead.length + length, isOutOfRange };
}

/** White space, and then all that could belong to a number. It keeps a parser from reading a whole buffer. */
const NUMBER_SPAN = /^[\t-\r ]*[-+.\w()]*/;
const FIRST_WINDOW = 48;

export function numberExports(process: GuestProcess): Exports {
  const { memory } = process;

  /** `unit` is the size of a character. */
  function textAt(string: number, unit: number): string {
    for (let window = FIRST_WINDOW; ; window *= 4) {
      let text = unit === 1 ? memory.string(string, window) : "";
      for (let c; unit > 1 && text.length < window && (c = memory.read("u", string + unit * text.length)) !== 0;) {
        text += String.fromCharCode(Math.min(c, 0xff));
      }
      if ((NUMBER_SPAN.exec(text) as string[])[0].length < window) return text;
    }
  }

  function convert<T>(string: number, end: number, unit: number, parse: (text: string) => Parsed<T>): T {
    const { value, length, isOutOfRange } = parse(textAt(string, unit));
    memory.writeOptional("p", end, string + unit * length);
    if (isOutOfRange) process.errno = Errno.ERANGE;
    return value;
  }

  const toInteger =
    (letter: "L" | "Q", isSigned: boolean, unit: number) => (string: number, end: number, base: number) =>
      convert(string, end, unit, (text) => {
        const isValid = base === 0 || (base >= 2 && base <= 36);
        if (!isValid) process.errno = Errno.EINVAL;
        return parseInteger(isValid ? text : "", base, 8 * memory.types[letter].size, isSigned);
      });
  const toReal = (format: FloatFormat, unit: number) => (string: number, end: number) =>
    convert(string, end, unit, (text) => parseReal(text, format));

  const table: Record<string, HostFunction> = {
    "atoi atol": fn("L:p", (string) => toInteger("L", true, 1)(string, 0, 10)),
    atoll: fn("Q:p", (string) => toInteger("Q", true, 1)(string, 0, 10)),
    atof: fn("d:p", (string) => toReal(BINARY64, 1)(string, 0)),
  };
  for (const [prefix, unit] of Object.entries({ strto: 1, wcsto: 4 })) {
    const names = (...suffixes: string[]): string =>
      suffixes.map((each) => `${prefix + each} ${prefix + each}_l`).join(" ");
    table[names("l")] = fn("L:ppi", toInteger("L", true, unit));
    table[names("ul")] = fn("L:ppi", toInteger("L", false, unit));
    table[names("ll", "imax")] = fn("Q:ppi", toInteger("Q", true, unit));
    table[names("ull", "umax")] = fn("Q:ppi", toInteger("Q", false, unit));
    table[names("f")] = fn("f:pp", toReal(BINARY32, unit));
    table[names("d")] = fn("d:pp", toReal(BINARY64, unit));
    table[names("ld")] = fn("e:pp", toReal(BINARY64, unit));
  }
  return table;
}
