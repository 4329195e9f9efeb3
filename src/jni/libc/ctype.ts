// Character classes and locales. As in Bionic, every locale is C with UTF-8: a byte is classed as ASCII, and a wide
// character as Unicode.
import { Errno } from "../../vm/host/errno.js";
import { type HostFunction, fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, pointerVariable } from "./exports.js";

export const toLower = (c: number): number => (c >= 0x41 && c <= 0x5a ? c + 0x20 : c);
const toUpper = (c: number): number => (c >= 0x61 && c <= 0x7a ? c - 0x20 : c);

/** In the order of their `wctype` numbers, from 1. */
const CLASSES = Object.entries({
  alnum: /[\p{Alphabetic}\p{Nd}]/u,
  alpha: /\p{Alphabetic}/u,
  blank: /[\t\p{Zs}]/u,
  cntrl: /\p{Cc}/u,
  digit: /[0-9]/,
  graph: /[^\p{White_Space}\p{Cc}\p{Cs}\p{Cn}]/u,
  lower: /\p{Lowercase}/u,
  print: /[^\p{Cc}\p{Cs}\p{Cn}]/u,
  punct: /[\p{P}\p{S}]/u,
  space: /\p{White_Space}/u,
  upper: /\p{Uppercase}/u,
  xdigit: /[0-9a-fA-F]/,
});

/** The classes that the bits of a `_ctype_` entry stand for, from bit 0. Old NDK headers test them in line. */
const TABLE_BITS = [/[A-Z]/, /[a-z]/, /[0-9]/, /[\t-\r ]/, /[!-/:-@[-`{-~]/, /[^ -~]/, /[a-fA-F]/, / /];

const isCodePoint = (c: number): boolean => c >= 0 && c <= 0x10ffff;
const isIn = (pattern: RegExp, c: number): boolean => isCodePoint(c) && pattern.test(String.fromCodePoint(c));

function wideCase(convert: (text: string) => string): HostFunction {
  return fn("i:i", (c) => {
    const converted = isCodePoint(c) ? [...convert(String.fromCodePoint(c))] : [];
    return converted.length === 1 ? (converted[0].codePointAt(0) as number) : c;
  });
}

const LOCALES = new Set(["", "C", "POSIX", "C.UTF-8", "en_US.UTF-8"]);
const GLOBAL_LOCALE = -1;
const CHAR_MAX = 255;

export function ctypeExports(process: GuestProcess): Exports {
  const { memory } = process;
  const classTests = CLASSES.flatMap(([name, pattern]) => {
    let ascii: boolean[] | undefined;
    const isAscii = (c: number): boolean => (ascii ??= Array.from({ length: 128 }, (_, n) => isIn(pattern, n)))[c];
    return [
      [`is${name} is${name}_l`, fn("i:i", (c) => c >>> 7 === 0 && isAscii(c))],
      [`isw${name} isw${name}_l`, fn("i:i", (c) => (c >>> 7 === 0 ? isAscii(c) : isIn(pattern, c)))],
    ];
  });

  /** Entry 0 is for EOF. */
  const table = (letter: "b" | "h", entry: (c: number) => number) =>
    pointerVariable(process, () => {
      const address = process.allocate(257 * memory.types[letter].size);
      memory.writeStruct(
        letter.repeat(257),
        address,
        Array.from({ length: 257 }, (_, i) => entry(i - 1)),
      );
      return address;
    });
  const classBits = (c: number): number =>
    TABLE_BITS.reduce((bits, pattern, bit) => (c < 128 && isIn(pattern, c) ? bits | (1 << bit) : bits), 0);

  let globalName = "C.UTF-8";
  let conventions = 0;
  const inUse = new WeakMap<object, number>();
  return {
    ...Object.fromEntries(classTests),
    isascii: fn("i:i", (c) => c >>> 7 === 0),
    toascii: fn("i:i", (c) => c & 0x7f),
    "tolower tolower_l _tolower": fn("i:i", toLower),
    "toupper toupper_l _toupper": fn("i:i", toUpper),
    "towlower towlower_l": wideCase((text) => text.toLowerCase()),
    "towupper towupper_l": wideCase((text) => text.toUpperCase()),
    "wctype wctype_l": fn("l:s", (name) => CLASSES.findIndex(([each]) => each === name) + 1),
    "iswctype iswctype_l": fn("i:il", (c, type) => type > 0 && type <= CLASSES.length && isIn(CLASSES[type - 1][1], c)),
    _ctype_: table("b", classBits),
    _tolower_tab_: table("h", toLower),
    _toupper_tab_: table("h", toUpper),

    setlocale: fn("p:ip", (_category, pointer) => {
      const name = pointer === 0 ? globalName : memory.string(pointer);
      if (!LOCALES.has(name)) return process.checked(Errno.ENOENT, 0);
      return process.constant((globalName = name === "C" || name === "POSIX" ? "C" : "C.UTF-8"));
    }),
    newlocale: fn("p:is", (_mask, name) =>
      LOCALES.has(name) ? process.allocate(1) : process.checked(Errno.ENOENT, 0),
    ),
    duplocale: fn("p:", () => process.allocate(1)),
    freelocale: fn("v:p", (locale) => locale !== 0 && process.heap.release(locale)),
    uselocale: fn("l:l", (locale) => {
      const old = inUse.get(process.thread) ?? GLOBAL_LOCALE;
      if (locale !== 0) inUse.set(process.thread, locale);
      return old;
    }),
    __ctype_get_mb_cur_max: fn("p:", () => 4),
    localeconv: fn("p:", () => {
      const strings = [".", ...Array<string>(9).fill("")].map((text) => process.constant(text));
      conventions ||= process.allocate(10 * memory.wordSize + 14);
      memory.writeStruct("p".repeat(10) + "b".repeat(14), conventions, [...strings, ...Array(14).fill(CHAR_MAX)]);
      return conventions;
    }),
  };
}
