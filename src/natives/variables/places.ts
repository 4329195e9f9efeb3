// JavaScript that reads and writes one variable: a field, an array's element, or some bytes. A value is a list of
// expressions, as compiled code has it: two for a long, and otherwise one.
import type { CallSite, Field } from "../../vm/index.js";
import type { NativeMemory } from "../native-memory.js";
import { hold } from "./script.js";

/** Where Unsafe and heap buffers take an array's first element to be. */
export const ARRAY_BASE_OFFSET = 16;

export type Words = readonly string[];

export interface Place {
  readonly value: Words;
  store(value: Words): string;
}

/** A place made of expressions that can be assigned to. */
export function assignable(...value: Words): Place {
  return { value, store: (words) => value.map((target, i) => `${target}=${words[i]};`).join("") };
}

/** A static field ignores `object`. */
export function fieldPlace(site: CallSite, field: Field, object: string): Place {
  const holder = field.isStatic ? site.name(field) : object;
  const keys = field.letter === "J" ? [field.key, field.highKey] : [field.key];
  return assignable(...keys.map((key) => `${holder}.${key}`));
}

export function elementPlace(site: CallSite, letter: string, array: string, index: string): Place {
  if (letter === "L") return assignable(`${array}.d[${index}]`);
  const at = hold(site, `${array}.o+${letter === "J" ? "2*" : ""}${index}|0`);
  return letter === "J" ? assignable(`${array}.d[${at}]`, `${array}.d[${at}+1]`) : assignable(`${array}.d[${at}]`);
}

/** Leaves unless `reference` may be stored in `array`. */
export function guardElement(site: CallSite, array: string, reference: string): void {
  if (reference === "null") return;
  const component = `${array}.c.component`;
  site.leaveIf(`${reference}!==null&&${reference}.c!==${component}&&!${reference}.c.isSubtypeOf(${component})`);
}

/** Where some bytes are: a DataView, and an index in it. */
interface Position {
  readonly view: string;
  readonly at: string;
}

/** Finds `size` bytes at an offset in a byte[], or at an address if `base` is null. Leaves if they are not all there. */
export function locateBytes(
  site: CallSite,
  memory: NativeMemory,
  base: string,
  low: string,
  high: string,
  size: number,
): Position {
  const blocks = site.name(memory.blocks);
  const [bytes, at] = [site.temporary(), site.temporary()];
  site.emit(`if(${base}===null){`);
  site.leaveIf(`${high}>>>0>=${blocks}.length||${low}<0||${low}>(${bytes}=${blocks}[${high}]).length-${size}`);
  site.emit(`${at}=${low}}else{${at}=${low}-${ARRAY_BASE_OFFSET}|0;`);
  site.leaveIf(`${high}!==0||${at}<0||${at}>${base}.n-${size}`);
  site.emit(`${bytes}=${base}.d;${at}=${at}+${base}.o|0}`);
  return { view: hold(site, `${bytes}.view`), at };
}

// prettier-ignore
const VIEW_TYPES: Readonly<Record<string, string>> = {
  Z: "Int8", B: "Int8", C: "Uint16", S: "Int16", I: "Int32", J: "Int32", F: "Float32", D: "Float64",
};

/** A primitive value at any position. `isLittle` is a condition, for the order of its bytes. */
export function bytesPlace(letter: string, { view, at }: Position, isLittle: string): Place {
  const type = VIEW_TYPES[letter];
  const starts = letter === "J" ? ["0:4", "4:0"].map((offsets) => `${at}+(${isLittle}?${offsets})|0`) : [at];
  const words = starts.map((start) => `${view}.get${type}(${start},${isLittle})`);
  return {
    value: letter === "Z" ? [`(${words[0]}!==0?1:0)`] : words,
    store: (value) => starts.map((start, i) => `${view}.set${type}(${start},${value[i]},${isLittle});`).join(""),
  };
}
