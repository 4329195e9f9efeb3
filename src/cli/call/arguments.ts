// Chooses the overload for a call's arguments, and reads each argument as its parameter's type asks.
import { InputError, type JavaMethod, type JavaOverload } from "../../api/index.js";
import { parseBytes, parseJson } from "./json.js";

export interface Argument {
  readonly value: unknown;
  /** As it was typed, if it came from the command line. */
  readonly word?: string;
}

export interface BoundCall {
  readonly overload: JavaOverload;
  readonly values: unknown[];
}

const CONTEXT = /^android\.(content\.Context(Wrapper)?|app\.Application)$/;
const TEXT = /^(java\.lang\.(String|CharSequence|Character)|char(\[\])?)$/;
const NUMBER = /^(byte|short|int|long|float|double|java\.lang\.(Byte|Short|Integer|Long|Float|Double))$/;

export function argumentOfWord(word: string): Argument {
  try {
    return { value: parseJson(word), word };
  } catch {
    return { value: word, word };
  }
}

/** Numbers that JSON has no way to write, or that were quoted to keep their digits. */
function numberOfText(text: string, type: string): unknown {
  if (/^(NaN|-?Infinity)$/.test(text)) return Number(text);
  const [, sign, digits] = /^(-?)(0x[\da-f]+|\d+)L?$/i.exec(text) ?? [];
  if (digits === undefined) return text;
  const value = sign === "" ? BigInt(digits) : -BigInt(digits);
  const bits = /long/i.test(type) ? 64 : 32;
  // As in Java, a hexadecimal literal may fill the sign bit.
  return /^0x/i.test(digits) && value >> BigInt(bits) === 0n ? BigInt.asIntN(bits, value) : value;
}

/** With `loosely`, a word that reads as JSON can still be text, and text can be a number. */
function valueFor(type: string, { value, word }: Argument, loosely: boolean): unknown {
  if (value === null) return CONTEXT.test(type) ? undefined : null;
  if (Array.isArray(value) && type.endsWith("[]")) {
    return value.map((element: unknown) => valueFor(type.slice(0, -2), { value: element }, loosely));
  }
  if (typeof value !== "string") {
    const isCharacterCode = type === "char" && word?.length !== 1;
    return loosely && word !== undefined && TEXT.test(type) && !isCharacterCode ? word : value;
  }
  if (NUMBER.test(type)) return loosely ? numberOfText(value, type) : value;
  return TEXT.test(type) && loosely ? value : (parseBytes(value) ?? value);
}

function bind(overload: JavaOverload, args: readonly Argument[], loosely: boolean): BoundCall {
  const { argumentTypes } = overload;
  // A Context may be left out, and varargs may be given one by one.
  const types =
    args.length === argumentTypes.length ? argumentTypes : argumentTypes.filter((type) => !CONTEXT.test(type));
  const typeAt = (i: number): string =>
    i < types.length - 1 || args.length === types.length ? types[i] : (types.at(-1) ?? "").replace(/\[\]$/, "");
  return { overload, values: args.map((argument, i) => valueFor(typeAt(i), argument, loosely)) };
}

const listOf = (overloads: readonly JavaOverload[]): string =>
  overloads.map(({ reference }) => `\n  ${reference}`).join("");

export function chooseOverload({ overloads }: JavaMethod, args: readonly Argument[]): BoundCall {
  if (overloads.length === 1) return bind(overloads[0], args, true);
  const { methodName } = overloads[0];
  for (const loosely of [false, true]) {
    const fitting = overloads
      .map((overload) => bind(overload, args, loosely))
      .filter(({ overload, values }) => overload.accepts(...values));
    const exact = fitting.filter(({ overload }) => overload.argumentTypes.length === args.length);
    const best = exact.length > 0 ? exact : fitting;
    if (best.length === 1) return best[0];
    if (best.length > 1) {
      throw new InputError(
        `${methodName} is ambiguous; name one of these:${listOf(best.map(({ overload }) => overload))}`,
      );
    }
  }
  throw new InputError(`no overload of ${methodName} takes these arguments; there are:${listOf(overloads)}`);
}
