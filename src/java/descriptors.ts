// Type descriptors (`I`, `[Ljava/lang/String;`) and method descriptors (`(IJ)V`), as in JVMS 4.3.
import { InputError } from "./input-error.js";

export const PRIMITIVE_NAMES: ReadonlyMap<string, string> = new Map([
  ["V", "void"],
  ["Z", "boolean"],
  ["B", "byte"],
  ["S", "short"],
  ["C", "char"],
  ["I", "int"],
  ["J", "long"],
  ["F", "float"],
  ["D", "double"],
]);

export interface Prototype {
  readonly parameters: readonly string[];
  readonly returnType: string;
}

export function isReference(type: string): boolean {
  return type[0] === "L" || type[0] === "[";
}

export function isWide(type: string): boolean {
  return type === "J" || type === "D";
}

/** The registers, or stack words, that values of these types fill. */
export function wordCount(types: readonly string[]): number {
  let words = types.length;
  for (const type of types) if (isWide(type)) words++;
  return words;
}

/** The end of the field type that starts at `start`, or -1 if none does. */
function endOfType(text: string, start: number): number {
  let at = start;
  while (text[at] === "[") at++;
  if (at >= text.length || at - start > 255) return -1;
  if (text[at] !== "L") return "ZBSCIJFD".includes(text[at]) ? at + 1 : -1;
  const semicolon = text.indexOf(";", at);
  return semicolon > at + 1 ? semicolon + 1 : -1;
}

export function isFieldType(text: string): boolean {
  return endOfType(text, 0) === text.length;
}

export function parsePrototype(descriptor: string): Prototype {
  const parameters: string[] = [];
  let at = descriptor[0] === "(" ? 1 : -1;
  while (at > 0 && descriptor[at] !== ")") {
    const end = endOfType(descriptor, at);
    if (end > 0) parameters.push(descriptor.slice(at, end));
    at = end;
  }
  const returnType = descriptor.slice(at + 1);
  if (at < 0 || (returnType !== "V" && !isFieldType(returnType))) {
    throw new InputError(`bad method descriptor ${JSON.stringify(descriptor)}`);
  }
  return { parameters, returnType };
}

export function formatPrototype({ parameters, returnType }: Prototype): string {
  return `(${parameters.join("")})${returnType}`;
}

/** A type's letter in a shorty: its own for a primitive, `L` for every reference. */
export function shortyLetter(type: string): string {
  return type[0] === "[" ? "L" : type[0];
}

/** The return type's letter, then each parameter's. */
export function shortyOf({ parameters, returnType }: Prototype): string {
  let shorty = shortyLetter(returnType);
  for (const parameter of parameters) shorty += shortyLetter(parameter);
  return shorty;
}

/** `java.lang.String`, `java/lang/String` or `[Ljava.lang.String;` as a descriptor. */
export function descriptorOfName(name: string): string {
  const slashed = name.replaceAll(".", "/");
  return name[0] === "[" ? slashed : `L${slashed};`;
}

/** What `Class.getName` says: `int`, `java.lang.String`, `[Ljava.lang.String;`. */
export function binaryName(type: string): string {
  return PRIMITIVE_NAMES.get(type) ?? (type[0] === "L" ? type.slice(1, -1) : type).replaceAll("/", ".");
}

/** As Java source writes it: `int[]`, `java.lang.String`. */
export function sourceName(type: string): string {
  let dimensions = 0;
  while (type[dimensions] === "[") dimensions++;
  return binaryName(type.slice(dimensions)) + "[]".repeat(dimensions);
}

/** `java/lang` for `Ljava/lang/String;`; empty for the unnamed package. */
export function packageOf(type: string): string {
  return type.slice(1, Math.max(1, type.lastIndexOf("/")));
}
