// The scanf family's one engine. It reads from a window on its input, and asks for more when a field might run on.
import type { Routine } from "../../vm/index.js";
import { BINARY32, BINARY64 } from "../abi/binary-float.js";
import { type CMemory, bytesOfString, decodeUtf8 } from "../abi/c-memory.js";
import type { Varargs } from "../abi/varargs.js";
import type { GuestProcess } from "../process/process.js";
import { parseInteger, parseReal } from "./number-parsing.js";
import { integerLetter } from "./printf.js";
import { writeWideText } from "./wide.js";

export interface ScanInput {
  /** The bytes that are at hand and not yet consumed, as a byte string. */
  text: string;
  /** Appends to `text`. Returns false at the end of the input. */
  extend(): Routine<boolean> | boolean;
}

export const EOF = -1;
const TOKEN = /([\t-\r ]+)|%(\*?)(\d*)(m?)(hh|ll|[hlLqjzt]?)(\[\^?\]?[^\]]*\]|[^]?)|[^]/g;
const BASES: Readonly<Record<string, number>> = { d: 10, u: 10, i: 0, o: 8, x: 16, X: 16, p: 16 };
const SPACE = /^[\t-\r ]*/;
const WORD = /^[^\t-\r ]*/;
const NUMBER = /^[-+.\w()]*/;
const ANYTHING = /^[^]*/;

/** `[a-z]` as a pattern for a run of those bytes. */
function setPattern(conversion: string): RegExp {
  const isNegated = conversion[1] === "^";
  const escape = (character: string): string => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const members = conversion
    .slice(isNegated ? 2 : 1, -1)
    .replace(/([^])-([^])|[^]/g, (all, from?: string, to?: string) =>
      from !== undefined && to !== undefined && from <= to
        ? `${escape(from)}-${escape(to)}`
        : [...all].map(escape).join(""),
    );
  return new RegExp(`^[${isNegated ? "^" : ""}${members}]*`);
}

/** Returns how many characters make a number, having stored it unless `to` is 0. */
function storeNumber(memory: CMemory, to: number, text: string, length: string, conversion: string): number {
  if (!Object.hasOwn(BASES, conversion)) {
    const letter = length === "" ? "f" : length === "L" ? "e" : "d";
    const real = parseReal(text, letter === "f" ? BINARY32 : BINARY64);
    if (real.length > 0) memory.writeOptional(letter, to, real.value);
    return real.length;
  }
  const integer = parseInteger(text, BASES[conversion], 64, conversion === "d" || conversion === "i");
  if (integer.length > 0) storeInteger(memory, to, conversion === "p" ? "l" : length, integer.value);
  return integer.length;
}

function storeInteger(memory: CMemory, to: number, length: string, value: bigint): void {
  const letter = integerLetter(length);
  if (letter === "L" || letter === "Q") memory.writeOptional(letter, to, value);
  else memory.writeOptional(letter, to, Number(BigInt.asIntN(32, value)));
}

function storeText(memory: CMemory, to: number, byteString: string, isWide: boolean): void {
  if (isWide) writeWideText(memory, to, decodeUtf8(byteString));
  else memory.guest.writeBytes(to, bytesOfString(byteString));
}

/** Returns the count of fields assigned, or EOF if the input ended before the first conversion. */
export function* scan(process: GuestProcess, input: ScanInput, template: string, args: Varargs): Routine<number> {
  const { memory } = process;
  let consumed = 0;
  let assigned = 0;
  let converted = false;

  function* peek(run: RegExp, width: number): Routine<string> {
    for (;;) {
      const [found] = run.exec(input.text.slice(0, width)) as string[];
      if (found.length < input.text.length || found.length === width) return found;
      const extended = input.extend();
      if (!(typeof extended === "boolean" ? extended : yield* extended)) return found;
    }
  }
  const consume = (count: number): void => {
    input.text = input.text.slice(count);
    consumed += count;
  };

  for (const [token, space, skips, widthText, allocates, length, conversion] of template.matchAll(TOKEN)) {
    const isField = conversion !== undefined && conversion !== "%";
    if (conversion === "n") {
      if (!skips) storeInteger(memory, args.next("p"), length, BigInt(consumed));
      continue;
    }
    if (space !== undefined || (conversion !== undefined && !/^[c[]/.test(conversion))) {
      consume((yield* peek(SPACE, Infinity)).length);
      if (space !== undefined) continue;
    }
    const next = yield* peek(ANYTHING, 1);
    if (next === "") return converted ? assigned : EOF;
    if (!isField) {
      if (next !== token[0]) break;
      consume(1);
      continue;
    }

    const width = Number(widthText) || (conversion === "c" ? 1 : Infinity);
    const to = skips ? 0 : args.next("p");
    const isText = /^[cs[]/.test(conversion);
    if (!isText && !/^[diuoxpaefg]$/i.test(conversion)) break;
    const run = !isText ? NUMBER : conversion === "c" ? ANYTHING : conversion === "s" ? WORD : setPattern(conversion);
    const found = yield* peek(run, width);
    const used = isText ? found.length : storeNumber(memory, to, found, length, conversion);
    if (used === 0) break;
    if (isText && to !== 0) {
      const target = allocates ? process.allocate(4 * used + 4) : to;
      if (allocates) memory.write("p", to, target);
      storeText(memory, target, conversion === "c" ? found : `${found}\0`, length === "l");
    }
    consume(used);
    converted = true;
    if (!skips) assigned++;
  }
  return assigned;
}
