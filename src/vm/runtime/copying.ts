// Copies between the storages of arrays. Most copies are short, and a call into the engine costs as much as a hundred
// bytes, so each kind of storage has a loop of its own.
import { ElementCode, type JavaClass } from "./java-class.js";
import type { ByteStorage, JavaArray, PrimitiveStorage, Ref } from "./values.js";

/** Up to this many elements, a loop beats the engine's own copy. */
const SHORT_COPY = 96;

/** The ranges may overlap, and must be in bounds. */
type Copier<Storage> = (source: Storage, from: number, target: Storage, to: number, count: number) => void;

const copyInBulk: Copier<PrimitiveStorage> = (source, from, target, to, count) => {
  if (source === target) target.copyWithin(to, from, from + count);
  else target.set(source.subarray(from, from + count), to);
};

/** Each storage type gets its own copy of the loop, so that V8 sees one kind of array in it. */
function makeCopier<Storage>(name: string, bulk?: Copier<Storage>): Copier<Storage> {
  // V8 checks both arrays anew at each turn, so a turn moves four elements.
  const moves = (offsets: readonly string[]): string => offsets.map((k) => `t[j+${k}|0]=s[i+${k}|0];`).join("");
  const backwards = `for(;n>3;n-=4){${moves(["n-1", "n-2", "n-3", "n-4"])}}for(;n>0;n--)${moves(["n-1"])}`;
  const rest = `if(n>0){${moves(["0"])}if(n>1){${moves(["1"])}if(n>2)${moves(["2"])}}}`;
  const forwards = `for(;n>3;n-=4,i=i+4|0,j=j+4|0){${moves(["0", "1", "2", "3"])}}${rest}`;
  const long = bulk === undefined ? "" : `if(n>${SHORT_COPY})bulk(s,i,t,j,n);else `;
  const source = `return function copy${name}(s,i,t,j,n){${long}if(s===t&&i<j&&j<i+n){${backwards}}else{${forwards}}}`;
  return (new Function("bulk", source) as (_: typeof bulk) => Copier<Storage>)(bulk);
}

const copyChars = makeCopier("Chars", copyInBulk);
const copyInts = makeCopier("Ints", copyInBulk);
const copyOthers = makeCopier("Others", copyInBulk);
export const copyReferences = makeCopier<Ref[]>("References");

/** Four words that may overlap cover any run of 4 to 16 bytes, with no branch on its length. */
export const copyBytes: Copier<ByteStorage> = (source, from, target, to, count) => {
  if (count < 4) return copyFewBytes(source, from, target, to, count);
  if (count > 16) return copyManyBytes(source, from, target, to, count);
  const input = source.view;
  const output = target.view;
  const second = ((count & 24) >> 1) >> (count >> 4);
  const fourth = (count - 4) | 0;
  const third = (fourth - second) | 0;
  const a = input.getInt32(from, true);
  const b = input.getInt32((from + second) | 0, true);
  const c = input.getInt32((from + third) | 0, true);
  const d = input.getInt32((from + fourth) | 0, true);
  output.setInt32(to, a, true);
  output.setInt32((to + second) | 0, b, true);
  output.setInt32((to + third) | 0, c, true);
  output.setInt32((to + fourth) | 0, d, true);
};

const copyFewBytes: Copier<ByteStorage> = (source, from, target, to, count) => {
  if (count === 0) return;
  const middle = source[(from + (count >> 1)) | 0];
  const last = source[(from + count - 1) | 0];
  target[to] = source[from];
  target[(to + (count >> 1)) | 0] = middle;
  target[(to + count - 1) | 0] = last;
};

const copyManyBytes: Copier<ByteStorage> = (source, from, target, to, count) => {
  if (count > 2 * SHORT_COPY || (source === target && to > from && to < from + count)) {
    return copyInBulk(source, from, target, to, count);
  }
  const input = source.view;
  const output = target.view;
  let i = from;
  let j = to;
  for (const last = (from + count - 16) | 0; i < last; i = (i + 16) | 0, j = (j + 16) | 0) {
    output.setInt32(j, input.getInt32(i, true), true);
    output.setInt32((j + 4) | 0, input.getInt32((i + 4) | 0, true), true);
    output.setInt32((j + 8) | 0, input.getInt32((i + 8) | 0, true), true);
    output.setInt32((j + 12) | 0, input.getInt32((i + 12) | 0, true), true);
  }
  copyBytes(source, i, target, j, (from + count - i) | 0);
};

/** What copies between the storages of arrays of this class, if an element is one number there. */
export function copierOf({ elementCode: code }: JavaClass): Copier<never> | undefined {
  if (code <= ElementCode.Reference || code === ElementCode.Long) return undefined;
  if (code <= ElementCode.Byte) return copyBytes;
  return code === ElementCode.Char ? copyChars : code === ElementCode.Int ? copyInts : copyOthers;
}

/** Copies between arrays with the same kind of storage. */
export const copyElements: Copier<JavaArray> = (source, from, target, to, count) => {
  const input = source.d as never;
  const output = target.d as never;
  const i = source.o + from;
  const j = target.o + to;
  switch (source.c.elementCode) {
    case ElementCode.Boolean:
    case ElementCode.Byte:
      return copyBytes(input, i, output, j, count);
    case ElementCode.Char:
      return copyChars(input, i, output, j, count);
    case ElementCode.Int:
      return copyInts(input, i, output, j, count);
    case ElementCode.Long:
      return copyInts(input, i + from, output, j + to, 2 * count);
    case ElementCode.Reference:
      return copyReferences(input, i, output, j, count);
    default:
      return copyOthers(input, i, output, j, count);
  }
};
