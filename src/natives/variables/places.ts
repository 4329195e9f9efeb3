// JavaScript that reads and writes one variable: a field, an array's element, or some bytes. A value is a list of
// expressions, as compiled code has it: two for a long, and otherwise one.
import { BYTE_SIZES, bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble } from "../../vm/index.js";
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

/** Finds `size` bytes at an offset in a byte[], or at an address if `base` is null. Leaves if they are not all there. */
export function locateBytes(
  site: CallSite,
  memory: NativeMemory,
  base: string,
  low: string,
  high: string,
  size: number,
): { bytes: string; at: string } {
  const blocks = site.name(memory.blocks);
  const isNative = `${base}===null`;
  site.leaveIf(`${isNative}?${high}>>>0>=${blocks}.length:${high}!==0`);
  const bytes = hold(site, `${isNative}?${blocks}[${high}]:${base}.d`);
  const at = hold(site, `${isNative}?${low}:${low}-${ARRAY_BASE_OFFSET}|0`);
  site.leaveIf(`${at}<0||${at}>(${isNative}?${bytes}.length:${base}.n)-${size}`);
  site.emit(`if(${base}!==null)${at}=${at}+${base}.o|0;`);
  return { bytes, at };
}

/** A primitive value at any position in an Int8Array. Slabs have no DataView, and bytes are as fast as making one. */
export function bytesPlace(site: CallSite, letter: string, bytes: string, at: string, bigEndian: boolean): Place {
  const size = BYTE_SIZES[letter];
  // From the least significant.
  const cells = Array.from({ length: size }, (_, i) => `${bytes}[${at}+${bigEndian ? size - 1 - i : i}]`);
  const groups = size === 8 ? [cells.slice(0, 4), cells.slice(4)] : [cells];
  const bits = groups.map((group) => {
    const terms = group.map(
      (cell, i) => `${i < group.length - 1 || letter === "C" ? `(${cell}&255)` : cell}<<${8 * i}`,
    );
    return `(${terms.join("|")})`;
  });
  const storeBits = (words: Words): string =>
    groups.flatMap((group, word) => group.map((cell, i) => `${cell}=${words[word]}>>${8 * i};`)).join("");
  const real = (ofBits: unknown, toBits: readonly unknown[]): Place => ({
    value: [`${site.name(ofBits)}(${bits.join()})`],
    store([value]) {
      const words = toBits.map(() => site.temporary());
      return assignable(...words).store(toBits.map((each) => `${site.name(each)}(${value})`)) + storeBits(words);
    },
  });
  if (letter === "F") return real(floatOfBits, [bitsOfFloat]);
  if (letter === "D") return real(doubleOfBits, [lowOfDouble, highOfDouble]);
  return { value: letter === "Z" ? [`(${cells[0]}!==0?1:0)`] : bits, store: storeBits };
}
