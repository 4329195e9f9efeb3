// Numbers, strings and names as smali writes them. No control character of an input reaches the output unescaped.
import type { FieldRef, MethodHandleRef, MethodRef } from "../model.js";
import { SIMPLE_NAME_CHARACTERS } from "../names.js";

const ESCAPES: Readonly<Partial<Record<string, string>>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  '"': '\\"',
  "'": "\\'",
  "\\": "\\\\",
};

const unicodeEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function quoted(text: string, quote: string = '"'): string {
  return quote + text.replace(/[^ -~]|["'\\]/g, (character) => ESCAPES[character] ?? unicodeEscape(character)) + quote;
}

/** Leaves text readable in any script, but unable to break a line, steer a terminal or turn the text around. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, unicodeEscape);
}

export function integerText(value: number | bigint, suffix: string = ""): string {
  return `${value < 0 ? "-" : ""}0x${(value < 0 ? -value : value).toString(16)}${suffix}`;
}

function decimalText(value: number): string {
  const text = Object.is(value, -0) ? "-0" : String(value).replace("e+", "E").replace("e-", "E-");
  return Number.isFinite(value) && !text.includes(".") ? text.replace(/E|$/, ".0$&") : text;
}

export function floatText(bits: number): string {
  const value = new Float32Array(Uint32Array.of(bits).buffer)[0];
  let digits = 1;
  while (digits < 9 && Math.fround(Number(value.toPrecision(digits))) !== value) digits++;
  return `${decimalText(value === 0 ? value : Number(value.toPrecision(digits)))}f`;
}

export function doubleText(bits: bigint): string {
  return decimalText(new Float64Array(BigUint64Array.of(bits).buffer)[0]);
}

const UNUSUAL = new RegExp(`[^${SIMPLE_NAME_CHARACTERS}<>/;[()]`, "u");
export const nameText = (name: string): string =>
  UNUSUAL.test(name) ? `\`${printable(name).replaceAll("`", "\\u0060")}\`` : name;

/** A type or method descriptor. Each part of a class name that has a space goes between backticks. */
export function typeText(descriptor: string): string {
  if (!UNUSUAL.test(descriptor)) return descriptor;
  return printable(
    descriptor.replace(/L([^;]*)(?:;|$)/g, (_, name: string) => `L${name.split("/").map(nameText).join("/")};`),
  );
}

/** A member's name and type, without its owner. */
export function signatureText(member: Omit<FieldRef, "owner"> | Omit<MethodRef, "owner">): string {
  return nameText(member.name) + ("descriptor" in member ? typeText(member.descriptor) : `:${typeText(member.type)}`);
}

export function memberText(member: FieldRef | MethodRef): string {
  return `${typeText(member.owner)}->${signatureText(member)}`;
}

/** By MethodHandleKind. */
const HANDLE_KINDS = [
  ...["static-put", "static-get", "instance-put", "instance-get"],
  ...["invoke-static", "invoke-instance", "invoke-constructor", "invoke-direct", "invoke-interface"],
];

export function methodHandleText({ kind, member }: MethodHandleRef): string {
  return `${HANDLE_KINDS[kind]}@${memberText(member)}`;
}
