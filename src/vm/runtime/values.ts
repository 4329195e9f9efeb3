// How Java's values look in JavaScript. There are three forms, each the cheapest for its user:
//
//              natives (Value)   compiled code        interpreter registers
//   int        number            number               number
//   float      number            number               its bits
//   long       bigint            two int32 words      two int32 words
//   double     number            number               its bits, in two words
//   reference  object or null    object or null       object, null or 0
//
// Property names are one letter because generated code repeats them without end.
import type { JavaClass } from "./java-class.js";

export interface JavaObject {
  readonly c: JavaClass;
  /** The header: identity hash or lock state. See monitors.ts. */
  h: number;
}

/** Bytes come with a view of themselves, which reads or writes four for the price of one. */
export interface ByteStorage extends Int8Array {
  readonly view: DataView;
}

export function withView(bytes: Int8Array): ByteStorage {
  (bytes as { view?: DataView }).view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return bytes as ByteStorage;
}

/** The same memory as storage. */
export const storageOver = ({ buffer, byteOffset, length }: Uint8Array): ByteStorage =>
  withView(new Int8Array(buffer, byteOffset, length));

/** Longs take two elements of an Int32Array, low word first. Booleans are bytes. */
export type PrimitiveStorage = ByteStorage | Uint16Array | Int16Array | Int32Array | Float32Array | Float64Array;

/** An array is a slice of its storage, which other arrays may share: element `i` is `d[o + i]`. */
export interface JavaArray<Storage = PrimitiveStorage | Ref[]> extends JavaObject {
  /** The length. */
  readonly n: number;
  readonly d: Storage;
  /** Always 0 in an array of references. */
  readonly o: number;
}

export type ByteArray = JavaArray<ByteStorage>;
export type CharArray = JavaArray<Uint16Array>;
export type IntArray = JavaArray<Int32Array>;
export type ObjectArray = JavaArray<Ref[]>;

export type Ref = JavaObject | null;
/** Booleans are 0 and 1. */
export type Value = number | bigint | Ref;
/** One register, or one argument of compiled code. */
export type Word = number | Ref;

const scratch = new ArrayBuffer(8);
const ints = new Int32Array(scratch);
const floats = new Float32Array(scratch);
const doubles = new Float64Array(scratch);
const longs = new BigInt64Array(scratch);

export function floatOfBits(bits: number): number {
  ints[0] = bits;
  return floats[0];
}

export function bitsOfFloat(value: number): number {
  floats[0] = value;
  return ints[0];
}

export function doubleOfBits(low: number, high: number): number {
  ints[0] = low;
  ints[1] = high;
  return doubles[0];
}

export function lowOfDouble(value: number): number {
  doubles[0] = value;
  return ints[0];
}

export function highOfDouble(value: number): number {
  doubles[0] = value;
  return ints[1];
}

export function longOfWords(low: number, high: number): bigint {
  ints[0] = low;
  ints[1] = high;
  return longs[0];
}

export function lowOfLong(value: bigint): number {
  longs[0] = value;
  return ints[0];
}

export function highOfLong(value: bigint): number {
  longs[0] = value;
  return ints[1];
}

/** The value in a register, or a pair of them, whose type has this shorty letter. */
export function valueOfRegisters(letter: string, low: Word, high: Word): Value {
  switch (letter) {
    case "L":
      return low === 0 ? null : low;
    case "J":
      return longOfWords(low as number, high as number);
    case "F":
      return floatOfBits(low as number);
    case "D":
      return doubleOfBits(low as number, high as number);
    default:
      return low;
  }
}

/** What the first, or only, register holds for `value`. */
export function lowRegisterOf(letter: string, value: Value | boolean): Word {
  switch (letter) {
    case "V":
      return 0;
    case "L":
      return value as Ref;
    case "J":
      return lowOfLong(value as bigint);
    case "F":
      return bitsOfFloat(value as number);
    case "D":
      return lowOfDouble(value as number);
    default:
      return (value as number) | 0;
  }
}

/** What the second register holds for a long or double `value`; 0 for other types. */
export function highRegisterOf(letter: string, value: Value | boolean): number {
  return letter === "J" ? highOfLong(value as bigint) : letter === "D" ? highOfDouble(value as number) : 0;
}

/** Values as compiled code and fast natives take them. */
export function wordsOfValues(values: readonly Value[]): Word[] {
  return values.flatMap((value): Word[] =>
    typeof value === "bigint" ? [lowOfLong(value), highOfLong(value)] : [value],
  );
}

/** The value that compiled code or a fast native has returned. */
export const valueOfWord = (letter: string, word: Word, high: number): Value =>
  letter === "J" ? longOfWords(word as number, high) : word;
