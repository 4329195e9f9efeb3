// Allocates and copies arrays. A typed array costs V8 hundreds of nanoseconds and bytes, so small arrays are slices
// of shared slabs. A slab is small too, because one surviving array keeps all of it alive.
import type { Vm } from "../vm.js";
import { ElementCode, type JavaClass } from "./java-class.js";
import { NewException } from "./routine.js";
import type { ExecutionState } from "./state.js";
import { highOfLong, longOfWords, lowOfLong } from "./values.js";
import type { ByteArray, JavaArray, ObjectArray, PrimitiveStorage, Ref, Value } from "./values.js";

export const SLAB_BYTES = 8192;
export const MAX_SLICE_BYTES = 1024;
/** What the array object itself takes. */
export const ARRAY_HEADER_BYTES = 64;
/** From this size on, an allocation is checked against the heap limit before it is tried. */
export const LARGE_ARRAY_BYTES = 1 << 18;
/** V8 has no longer fast arrays. */
const MAX_REFERENCES = (1 << 27) - 4;
/** Above this length, `new Array(n)` makes a dictionary. */
const MAX_PREALLOCATED = 1 << 25;
const SHORT_ALLOCATION = 1024;
/** Up to this many elements, a loop beats the call into a builtin. */
const SHORT_COPY = 96;

interface StorageType {
  new (length: number): PrimitiveStorage;
  readonly BYTES_PER_ELEMENT: number;
}

/** By ElementCode. */
// prettier-ignore
const STORAGE: readonly (StorageType | undefined)[] = [
  undefined, undefined, Int8Array, Int8Array, Uint16Array, Int16Array, Int32Array, Int32Array, Float32Array, Float64Array,
];

/** The allocator of one primitive type's arrays. */
export class Slab {
  /** Storage elements for each array element: 2 for longs, else 1. */
  readonly scale: number;
  readonly elementBytes: number;
  private readonly maxSlice: number;
  private storage: PrimitiveStorage;
  private used: number = 0;
  private size: number = 0;

  constructor(
    private readonly state: ExecutionState,
    private readonly type: StorageType,
    code: ElementCode,
  ) {
    this.scale = code === ElementCode.Long ? 2 : 1;
    this.elementBytes = this.type.BYTES_PER_ELEMENT * this.scale;
    this.maxSlice = MAX_SLICE_BYTES / this.elementBytes;
    this.storage = new this.type(0);
  }

  /** `length` must not be negative. */
  allocate(cls: JavaClass, length: number): JavaArray<PrimitiveStorage> {
    const start = this.used;
    const end = start + length * this.scale;
    if (end > this.size) return this.allocateOutside(cls, length);
    this.used = end;
    return { c: cls, h: 0, n: length, d: this.storage, o: start };
  }

  private allocateOutside(cls: JavaClass, length: number): JavaArray<PrimitiveStorage> {
    if (length > this.maxSlice) {
      this.state.spend(length * this.elementBytes);
      return { c: cls, h: 0, n: length, d: new this.type(length * this.scale), o: 0 };
    }
    this.state.spend(SLAB_BYTES);
    this.size = SLAB_BYTES / this.type.BYTES_PER_ELEMENT;
    this.storage = new this.type(this.size);
    this.used = 0;
    return this.allocate(cls, length);
  }
}

const longElements = (length: number): Ref[] => new Array<Ref>(length);

/** `length` must be below MAX_PREALLOCATED. */
export function allocateReferences(cls: JavaClass, length: number): ObjectArray {
  // Every reference array is made here, so that all have the same elements kind in V8. It allocates in line only where
  // it has never been asked for a long array.
  const elements = length <= SHORT_ALLOCATION ? new Array<Ref>(length) : longElements(length);
  for (let i = 0; i < length; i++) elements[i] = null;
  return { c: cls, h: 0, n: length, d: elements, o: 0 };
}

export const cloneReferences = ({ c, n, d }: ObjectArray): ObjectArray => ({ c, h: 0, n, d: d.slice(), o: 0 });

export class Arrays {
  private readonly slabs: readonly (Slab | undefined)[];
  private readonly byteSlab: Slab;
  private byteArrayClass: JavaClass | undefined = undefined;

  constructor(private readonly vm: Vm) {
    this.slabs = STORAGE.map((type, code) => type && new Slab(vm.state, type, code));
    this.byteSlab = this.slabs[ElementCode.Byte] as Slab;
  }

  /** The allocator for an array class; undefined if its elements are references. */
  slabOf(cls: JavaClass): Slab | undefined {
    return this.slabs[cls.elementCode];
  }

  /** A zeroed array of the array class `cls`. A large one may throw an OutOfMemoryError, but never a Retry. */
  allocate<Result extends JavaArray = JavaArray>(cls: JavaClass, length: number): Result {
    if (length < 0) throw new NewException("java.lang.NegativeArraySizeException", String(length));
    const slab = this.slabOf(cls);
    const bytes = length * (slab?.elementBytes ?? 8);
    if (bytes >= LARGE_ARRAY_BYTES) return this.allocateLarge(cls, length, bytes) as Result;
    this.vm.state.spend(ARRAY_HEADER_BYTES + (slab === undefined ? bytes : 0));
    return (slab === undefined ? allocateReferences(cls, length) : slab.allocate(cls, length)) as Result;
  }

  private allocateLarge(cls: JavaClass, length: number, bytes: number): JavaArray {
    const slab = this.slabOf(cls);
    const tooLarge = new NewException("java.lang.OutOfMemoryError", "Requested array size exceeds VM limit");
    // Compiled code indexes storage with an int32.
    if (slab === undefined ? length > MAX_REFERENCES : length * slab.scale > 0x7ffffffd) throw tooLarge;
    this.vm.heap.reserve(cls, length);
    try {
      if (slab !== undefined) return slab.allocate(cls, length);
      this.vm.state.spend(bytes);
      let { d } = allocateReferences(cls, Math.min(length, MAX_PREALLOCATED));
      while (d.length < length) d = d.concat(d.slice(0, length - d.length));
      return { c: cls, h: 0, n: length, d, o: 0 };
    } catch (error) {
      throw error instanceof RangeError ? tooLarge : error;
    }
  }

  /** An array of the class `descriptor`, such as `[Ljava/lang/String;` or `[J`, that holds `values`. */
  of<Result extends JavaArray = JavaArray>(type: JavaClass | string, values: ArrayLike<Value>): Result {
    const array = this.allocate<Result>(typeof type === "string" ? this.vm.boot.load(type) : type, values.length);
    for (let i = 0; i < values.length; i++) setElement(array, i, values[i]);
    return array;
  }

  newBytes(length: number): ByteArray {
    return this.allocate((this.byteArrayClass ??= this.vm.boot.load("[B")), length);
  }

  /** Quicker, for a length from 0 up to LARGE_ARRAY_BYTES. */
  newShortBytes(length: number): ByteArray {
    this.vm.state.spend(ARRAY_HEADER_BYTES);
    return this.byteSlab.allocate((this.byteArrayClass ??= this.vm.boot.load("[B")), length) as ByteArray;
  }

  /** A `byte[]` with a copy of `bytes`. */
  ofBytes(bytes: Uint8Array): ByteArray {
    const array = this.newBytes(bytes.length);
    array.d.set(bytes, array.o);
    return array;
  }

  clone(array: JavaArray): JavaArray {
    const copy = this.allocate(array.c, array.n);
    copyElements(array, 0, copy, 0, array.n);
    return copy;
  }

  /** Moves a slice to the current slab, so that its old one can go. */
  relocate(array: JavaArray): void {
    const { d, o } = this.clone(array);
    Object.assign(array, { d, o });
  }
}

/** Whether a primitive array is part of a slab. */
export function isSlice({ d, n }: JavaArray): boolean {
  const { byteLength, length } = d as PrimitiveStorage;
  return byteLength === SLAB_BYTES && 2 * n < length;
}

/**
 * A view of a primitive array's elements as bytes. The collector may move a small array, so a routine can keep the
 * view across a pause only if the array is one of its arguments, or is in a root set.
 */
export function bytesOf(array: JavaArray<PrimitiveStorage>): Uint8Array {
  const { d, o, n } = array;
  const scale = array.c.elementCode === ElementCode.Long ? 2 : 1;
  return new Uint8Array(d.buffer, d.byteOffset + o * d.BYTES_PER_ELEMENT, n * scale * d.BYTES_PER_ELEMENT);
}

/** `index` must be in bounds, here and in setElement. */
export function getElement(array: JavaArray, index: number): Value {
  const { d, o } = array;
  if (array.c.elementCode !== ElementCode.Long) return d[o + index];
  return longOfWords(d[o + 2 * index] as number, d[o + 2 * index + 1] as number);
}

export function setElement(array: JavaArray, index: number, value: Value): void {
  const { d, o } = array;
  if (typeof value !== "bigint") {
    d[o + index] = value;
  } else {
    d[o + 2 * index] = lowOfLong(value);
    d[o + 2 * index + 1] = highOfLong(value);
  }
}

type Copier = (source: unknown, from: number, target: unknown, to: number, count: number) => void;

/** Each storage type gets its own copy of the loop, so that V8 sees one kind of array in it. */
function makeCopier(name: string, bulk: boolean): Copier {
  const builtin = `if(n>${SHORT_COPY}){if(s===t)t.copyWithin(j,i,i+n);else t.set(s.subarray(i,i+n),j)}else `;
  // V8 checks both arrays anew at each turn, so a turn moves four elements.
  const four = [0, 1, 2, 3].map((k) => `t[j+${k}|0]=s[i+${k}|0];`).join("");
  const forwards = `for(;n>3;n-=4,i=i+4|0,j=j+4|0){${four}}if(n>0){t[j]=s[i];if(n>1){t[j+1|0]=s[i+1|0];if(n>2)t[j+2|0]=s[i+2|0]}}`;
  const loops = `if(s===t&&i<j&&j<i+n)for(let k=n-1;k>=0;k--)t[j+k]=s[i+k];else{${forwards}}`;
  return (new Function(`return function copy${name}(s,i,t,j,n){${bulk ? builtin : ""}${loops}}`) as () => Copier)();
}

export const copyBytes = makeCopier("Bytes", true);
const copyChars = makeCopier("Chars", true);
const copyInts = makeCopier("Ints", true);
const copyOthers = makeCopier("Others", true);
export const copyReferences = makeCopier("References", false);

/** What copies between the storages of arrays of this class, if an element is one number there. */
export function copierOf({ elementCode: code }: JavaClass): Copier | undefined {
  if (code <= ElementCode.Reference || code === ElementCode.Long) return undefined;
  if (code <= ElementCode.Byte) return copyBytes;
  return code === ElementCode.Char ? copyChars : code === ElementCode.Int ? copyInts : copyOthers;
}

/** Copies between arrays with the same kind of storage. The ranges may overlap, and must be in bounds. */
export function copyElements(source: JavaArray, from: number, target: JavaArray, to: number, count: number): void {
  const i = source.o + from;
  const j = target.o + to;
  switch (source.c.elementCode) {
    case ElementCode.Boolean:
    case ElementCode.Byte:
      return copyBytes(source.d, i, target.d, j, count);
    case ElementCode.Char:
      return copyChars(source.d, i, target.d, j, count);
    case ElementCode.Int:
      return copyInts(source.d, i, target.d, j, count);
    case ElementCode.Long:
      return copyInts(source.d, i + from, target.d, j + to, 2 * count);
    case ElementCode.Reference:
      return copyReferences(source.d, i, target.d, j, count);
    default:
      return copyOthers(source.d, i, target.d, j, count);
  }
}
