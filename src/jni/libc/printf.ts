// The printf family. Formats and results are byte strings.
import { Errno, strerror } from "../../vm/host/errno.js";
import { isNegative } from "../abi/binary-float.js";
import { MAX_STRING_LENGTH, decodeUtf8 } from "../abi/c-memory.js";
import type { CValue } from "../abi/c-types.js";
import type { Varargs } from "../abi/varargs.js";
import { NativeCrash } from "../process/crash.js";
import { type HostFunction, fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, fortify } from "./exports.js";
import { formatFloat } from "./float-format.js";
import { readWideString, utf8OfCharacter, writeWideText } from "./wide.js";

const DIRECTIVE = /%(?:(\d+)\$)?([-+ #0']*)(\*(?:\d+\$)?|\d*)(?:\.(\*(?:\d+\$)?|\d*))?(hh|ll|[hlLqjzt]?)([^]?)/g;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, b: 2, p: 16 };
const FLOATS = "efga";

type ArgumentLetter = "i" | "p" | "L" | "Q" | "d" | "e";

/** The C type of an integer with a length modifier, before promotion. */
export function integerLetter(length: string): "b" | "h" | "i" | "L" | "Q" {
  if (length === "") return "i";
  if (length[0] === "h") return length === "h" ? "h" : "b";
  return length === "l" || length === "z" || length === "t" ? "L" : "Q";
}

function argumentLetter(length: string, conversion: string): ArgumentLetter | undefined {
  const lower = conversion.toLowerCase();
  if (lower === "c") return "i";
  if (lower === "s" || lower === "n") return "p";
  if (lower === "p") return "L";
  if (lower !== "" && FLOATS.includes(lower)) return length === "L" ? "e" : "d";
  if (!Object.hasOwn(RADIXES, lower)) return undefined;
  const letter = integerLetter(length);
  return letter === "b" || letter === "h" ? "i" : letter;
}

/** The arguments of a format that numbers them, as in `%2$s`. They can only be read in order. */
function numberedArguments(template: string, args: Varargs): Map<number, CValue> {
  const letters = new Map<number, ArgumentLetter | undefined>();
  for (const [, position, , width, precision, length, conversion] of template.matchAll(DIRECTIVE)) {
    for (const star of [width, precision]) if (star?.endsWith("$")) letters.set(parseInt(star.slice(1)), "i");
    if (position !== undefined) letters.set(Number(position), argumentLetter(length, conversion));
  }
  const values = new Map<number, CValue>();
  for (let position = 1; letters.has(position); position++)
    values.set(position, args.next(letters.get(position) ?? "i"));
  return values;
}

interface Directive {
  readonly flags: string;
  readonly precision: number | undefined;
  readonly length: string;
  readonly conversion: string;
}

/** What goes before any padding with zeros, the rest, and whether zeros may pad it. */
type Field = readonly [prefix: string, body: string, padsWithZeros?: boolean];

const signOf = (negative: boolean, flags: string): string =>
  negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";

function integerField(
  { memory }: GuestProcess,
  { flags, precision, length, conversion }: Directive,
  raw: CValue,
): Field {
  const isSigned = conversion === "d" || conversion === "i";
  const bits = 8 * memory.types[conversion === "p" ? "p" : integerLetter(length)].size;
  const value = isSigned ? BigInt.asIntN(bits, BigInt(raw)) : BigInt.asUintN(bits, BigInt(raw));
  const magnitude = value === 0n && precision === 0 ? "" : (value < 0n ? -value : value).toString(RADIXES[conversion]);
  const digits = magnitude.padStart(precision ?? 0, "0");
  let prefix = isSigned ? signOf(value < 0n, flags) : conversion === "p" ? "0x" : "";
  if (flags.includes("#") && conversion === "o" && digits[0] !== "0") prefix = "0";
  if (flags.includes("#") && "xb".includes(conversion) && value !== 0n) prefix = `0${conversion}`;
  return [prefix, digits, precision === undefined];
}

function floatField({ flags, precision, conversion }: Directive, value: number): Field {
  const sign = signOf(isNegative(value) && !Number.isNaN(value), flags);
  if (!Number.isFinite(value)) return [sign, Number.isNaN(value) ? "nan" : "inf"];
  const body = formatFloat(Math.abs(value), conversion, precision, flags.includes("#"));
  return [conversion === "a" ? `${sign}0x` : sign, body, true];
}

function fieldOf(process: GuestProcess, directive: Directive, value: CValue): Field {
  const { precision, length, conversion } = directive;
  const { memory } = process;
  switch (conversion) {
    case "c":
    case "C":
      return [
        "",
        length === "l" || conversion === "C"
          ? utf8OfCharacter(Number(value))
          : String.fromCharCode(Number(value) & 0xff),
      ];
    case "s":
    case "S":
      if (value === 0) return ["", "(null)".slice(0, precision)];
      if (length === "l" || conversion === "S") return ["", readWideString(memory, Number(value)).slice(0, precision)];
      return ["", memory.string(Number(value), precision)];
    case "n":
      throw NativeCrash.ofAbort("FORTIFY: %n not allowed on Android");
  }
  const lower = { ...directive, conversion: conversion.toLowerCase() };
  const field = FLOATS.includes(lower.conversion)
    ? floatField(lower, Number(value))
    : integerField(process, lower, value);
  return lower.conversion === conversion ? field : [field[0].toUpperCase(), field[1].toUpperCase(), field[2]];
}

export function format(process: GuestProcess, template: string, args: Varargs): string {
  const numbered = /%\d+\$/.test(template) ? numberedArguments(template, args) : undefined;
  const take = (position: string | undefined, letter: ArgumentLetter): CValue =>
    numbered === undefined ? args.next(letter) : (numbered.get(parseInt(position ?? "")) ?? 0);
  const amount = (text: string): number => (text[0] === "*" ? Number(take(text.slice(1), "i")) : Number(text));
  let total = 0;
  const charge = (length: number): void => {
    if ((total += length) > MAX_STRING_LENGTH) throw NativeCrash.ofAbort("printf: the result is too long");
  };

  return template.replace(DIRECTIVE, (_, position, flags: string, widthText, precisionText, length, conversion) => {
    const width = amount(widthText);
    const precision = precisionText === undefined ? -1 : amount(precisionText);
    const letter = argumentLetter(length, conversion);
    if (letter === undefined) return conversion === "m" ? strerror(process.errno) : conversion;
    charge(Math.abs(width) + (letter === "p" ? 0 : Math.max(0, precision)));
    const directive = { flags, precision: precision < 0 ? undefined : precision, length, conversion };
    const [prefix, body, padsWithZeros] = fieldOf(process, directive, take(position, letter));
    charge(body.length);
    if (width < 0 || flags.includes("-")) return (prefix + body).padEnd(Math.abs(width));
    if (padsWithZeros && flags.includes("0")) return prefix + body.padStart(width - prefix.length, "0");
    return (prefix + body).padStart(width);
  });
}

/** A function whose signature ends in `...`, and its twin that takes a `va_list`. */
export function withListForm(name: string, listName: string, variadic: HostFunction): Exports {
  return { [name]: variadic, [listName]: { ...variadic, signature: variadic.signature.replace(".", "V") } };
}

export function printfExports(process: GuestProcess): Exports {
  const { memory } = process;

  function snprintf(to: number, size: number, template: string, args: Varargs): number {
    const text = format(process, template, args);
    memory.writeString(to, text, size);
    return text.length;
  }

  const sprintf = fn("i:ps.", (to, template, args) => snprintf(to, Infinity, template, args));
  const asprintf = fn("i:ps.", (result, template, args) => {
    const text = format(process, template, args);
    memory.write("p", result, process.duplicate(text));
    return text.length;
  });
  const swprintf = fn("i:ppp.", (to, size, template, args) => {
    const characters = [...decodeUtf8(format(process, readWideString(memory, template), args))];
    if (size > 0) writeWideText(memory, to, `${characters.slice(0, size - 1).join("")}\0`);
    return characters.length < size ? characters.length : process.checked(Errno.EOVERFLOW);
  });
  const checkedSprintf = fn("i:pips.", (to, _flags, room, template, args) => {
    const length = snprintf(to, room, template, args);
    fortify("vsprintf", length + 1, room);
    return length;
  });
  const checkedSnprintf = fn("i:ppips.", (to, size, _flags, room, template, args) => {
    fortify("vsnprintf", size, room);
    return snprintf(to, size, template, args);
  });
  return {
    ...withListForm("sprintf", "vsprintf", sprintf),
    ...withListForm("snprintf", "vsnprintf", fn("i:pps.", snprintf)),
    ...withListForm("asprintf", "vasprintf", asprintf),
    ...withListForm("swprintf", "vswprintf", swprintf),
    ...withListForm("__sprintf_chk", "__vsprintf_chk", checkedSprintf),
    ...withListForm("__snprintf_chk", "__vsnprintf_chk", checkedSnprintf),
  };
}
