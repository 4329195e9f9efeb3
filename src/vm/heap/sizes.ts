// An object has two sizes. Java's is what it would take on ART, which is what a program's -Xmx was chosen for. The
// engine's is what it takes in V8, several times more for small objects, which decides when Node would run out.
import { ARRAY_HEADER_BYTES as ENGINE_ARRAY_BYTES, MAX_SLICE_BYTES } from "../runtime/arrays.js";
import { ElementCode, type JavaClass } from "../runtime/java-class.js";
import type { JavaArray, JavaObject } from "../runtime/values.js";

const OBJECT_HEADER_BYTES = 8;
const ARRAY_HEADER_BYTES = 12;
/** V8's own bytes for a JavaScript array, and for a typed array with its buffer. */
export const LIST_BYTES = 48;
const TYPED_ARRAY_BYTES = 192;

/** By shorty letter. */
export const BYTE_SIZES: Readonly<Record<string, number>> = { Z: 1, B: 1, C: 2, S: 2, I: 4, F: 4, L: 4, J: 8, D: 8 };

/** By ElementCode. */
const ELEMENT_SIZES = [0, ...Array.from("LZBCSIJFD", (letter) => BYTE_SIZES[letter])];

const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

export function instanceBytes(cls: JavaClass): number {
  const fields = cls.supers.flatMap((each) => each?.instanceFields ?? []);
  return aligned(fields.reduce((sum, { letter }) => sum + BYTE_SIZES[letter], OBJECT_HEADER_BYTES));
}

export const arrayBytes = (cls: JavaClass, length: number): number =>
  aligned(ARRAY_HEADER_BYTES + length * ELEMENT_SIZES[cls.elementCode]);

/** The contents of a primitive array lie outside V8's heap, and do not count. */
export function engineArrayBytes(cls: JavaClass, length: number): number {
  if (cls.elementCode === ElementCode.Reference) return ENGINE_ARRAY_BYTES + LIST_BYTES + 8 * length;
  return ENGINE_ARRAY_BYTES + (length * ELEMENT_SIZES[cls.elementCode] > MAX_SLICE_BYTES ? TYPED_ARRAY_BYTES : 0);
}

export function javaBytesOf(object: JavaObject): number {
  const { c: cls } = object;
  return cls.elementCode === ElementCode.NotAnArray ? instanceBytes(cls) : arrayBytes(cls, (object as JavaArray).n);
}
