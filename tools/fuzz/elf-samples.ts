// Small shared objects, made without a compiler, that use every table that the linker reads.
import type { Abi } from "../../src/arm/index.js";
import { Tag } from "../../src/jni/elf/elf-file.js";
import { gnuHash } from "../../src/jni/elf/symbols.js";

type Bytes = readonly number[];

export interface SampleOptions {
  readonly abi: Abi;
  /** The GNU hash table and the packed relocations, in place of the older ones. */
  readonly isModern: boolean;
  /** Exported functions, as instructions of A64 or A32. */
  readonly functions: Readonly<Record<string, readonly number[]>>;
  /** Each gets a word at `DATA`, after three that point at themselves. */
  readonly imports: readonly string[];
}

/** The one segment is the whole file, and each part has a fixed place in it. */
const PLACES = {
  headers: 0x40,
  dynamic: 0x140,
  hash: 0x280,
  symbols: 0x300,
  strings: 0x400,
  relocations: 0x500,
  relr: 0x5e0,
};
const CODE = 0x600;
export const DATA = 0x700;
const SIZE = 0x780;
const SELF_POINTERS = 3;

const little = (size: number, value: number): Bytes =>
  Array.from({ length: size }, (_, i) => Number((BigInt(value) >> BigInt(8 * i)) & 0xffn));
const u2 = (...values: number[]): Bytes => values.flatMap((value) => little(2, value));
const u4 = (...values: number[]): Bytes => values.flatMap((value) => little(4, value));
const sleb = (...values: number[]): Bytes =>
  values.flatMap((value) => (value < 0x40 ? [value] : [0x80 | (value % 0x80), ...sleb(Math.floor(value / 0x80))]));

export function sampleLibrary({ abi, isModern, functions, imports }: SampleOptions): Uint8Array {
  const is64 = abi === "arm64-v8a";
  const wordSize = is64 ? 8 : 4;
  const words = (...values: number[]): Bytes => values.flatMap((value) => little(wordSize, value));
  const file = new Uint8Array(SIZE);
  const put = (at: number, ...parts: Bytes[]): number => (file.set(parts.flat(), at), parts.flat().length);

  let stringsEnd = 1;
  const string = (text: string): number => {
    const at = stringsEnd;
    stringsEnd += put(PLACES.strings + at, [...new TextEncoder().encode(text), 0]);
    return at;
  };
  const symbol = (name: string, value: number, size: number): Bytes => {
    const kind = [0x12, 0, ...u2(value === 0 ? 0 : 1)];
    return [...u4(string(name)), ...(is64 ? [...kind, ...words(value, size)] : [...words(value, size), ...kind])];
  };
  let codeEnd = CODE;
  const exported = Object.entries(functions).map(([name, code]) => {
    codeEnd += put(codeEnd, u4(...code));
    return symbol(name, codeEnd - 4 * code.length, 4 * code.length);
  });
  put(PLACES.symbols + (is64 ? 24 : 16), ...imports.map((name) => symbol(name, 0, 0)), ...exported);

  // One bucket, whose chain is all the exported symbols.
  const first = 1 + imports.length;
  const count = first + exported.length;
  const hashes = Object.keys(functions).map((name, i) => (gnuHash(name) & ~1) + Number(i === exported.length - 1));
  const links = Array.from({ length: count }, (_, i) => (i < first || i + 1 === count ? 0 : i + 1));
  put(
    PLACES.hash,
    isModern ? [...u4(1, first, 1, 0), ...words(-1), ...u4(first, ...hashes)] : u4(1, count, first, ...links),
  );

  const slot = (i: number): number => DATA + i * wordSize;
  const selves = Array.from({ length: SELF_POINTERS }, (_, i) => slot(i));
  const importInfo = (i: number): number => (is64 ? (i + 1) * 2 ** 32 + 1025 : (i + 1) * 256 + 21);
  const entry = (place: number, info: number, addend: number): Bytes => words(place, info, ...(is64 ? [addend] : []));
  put(DATA, words(...selves));
  put(PLACES.relr, words(DATA, 0b111));
  const sharesStride = 2;
  const relocationsSize = isModern
    ? put(
        PLACES.relocations,
        u4(0x32535041),
        sleb(imports.length, slot(SELF_POINTERS - 1), imports.length, sharesStride, wordSize),
        sleb(...imports.map((_, i) => importInfo(i))),
      )
    : put(
        PLACES.relocations,
        ...selves.map((at) => entry(at, is64 ? 1027 : 23, at)),
        ...imports.map((_, i) => entry(slot(SELF_POINTERS + i), importInfo(i), 0)),
      );
  const relocationsTag = isModern ? (is64 ? Tag.AndroidRela : Tag.AndroidRel) : is64 ? Tag.Rela : Tag.Rel;

  const dynamicSize = put(
    PLACES.dynamic,
    words(Tag.Needed, string("libc.so"), Tag.Needed, string("libother.so"), Tag.Soname, string("libsample.so")),
    words(
      isModern ? Tag.GnuHash : Tag.Hash,
      PLACES.hash,
      Tag.SymbolTable,
      PLACES.symbols,
      Tag.StringTable,
      PLACES.strings,
    ),
    words(relocationsTag, PLACES.relocations, relocationsTag + 1, relocationsSize),
    words(Tag.Relr, PLACES.relr, Tag.RelrSize, isModern ? 2 * wordSize : 0),
    words(Tag.InitArray, SIZE - wordSize, Tag.InitArraySize, wordSize, Tag.Null, 0),
  );

  const segment = (type: number, at: number, size: number): Bytes =>
    is64 ? [...u4(type, 7), ...words(at, at, at, size, size, 8)] : u4(type, at, at, at, size, size, 7, 8);
  const segments = [
    segment(1, 0, SIZE),
    segment(2, PLACES.dynamic, dynamicSize),
    segment(7, DATA, 8),
    segment(0x6474e552, DATA, 8),
  ];
  put(PLACES.headers, ...segments);
  put(0, [0x7f, 0x45, 0x4c, 0x46, is64 ? 2 : 1, 1, 1]);
  put(
    16,
    u2(3, is64 ? 183 : 40),
    u4(1),
    words(0, PLACES.headers, 0),
    u4(0),
    u2(is64 ? 64 : 52, segments[0].length, segments.length),
  );
  return file;
}
