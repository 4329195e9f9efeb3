// Allocates arrays. A typed array costs V8 hundreds of nanoseconds and bytes, so small arrays are slices
// of shared slabs. A slab is small too, because one surviving array keeps all of it alive.
import type { Vm } from "../vm.js";
import { copyBytes, copyElements, copyReferences } from "./copying.js";
import { ElementCode, type JavaClass } from "./java-class.js";
import { NewException } from "./routine.js";
import type { ExecutionState } from "./state.js";
import { setBytes, type JavaString } from "./string-layout.js";
import { highOfLong, longOfWords, lowOfLong, withView } from "./values.js";
import type { ByteArray, ByteStorage, JavaArray, ObjectArray, PrimitiveStorage, Ref, Value } from "./values.js";

export const SLAB_BYTES = 8192;
export const MAX_SLICE_BYTES = 2048;
/** What the array object itself takes. */
export const ARRAY_HEADER_BYTES = 64;
/** From this size on, an allocation is checked against the heap limit before it is tried. */
export const LARGE_ARRAY_BYTES = 1 << 18;
/** V8 has no longer fast arrays. */
const MAX_REFERENCES = (1 << 27) - 4;
/** Above this length, `new Array(n)` makes a dictionary. */
const MAX_PREALLOCATED = 1 << 25;
/** A longer array takes pages of its own, which cost far more than filling them. */
const MAX_COPIED_NULLS = 16384;
/** Up to this many references, a loop beats the call into the engine. */
const FEW_REFERENCES = 16;

interface StorageType {
  new (length: number): Exclude<PrimitiveStorage, ByteStorage> | Int8Array;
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
    this.storage = this.newStorage(0);
  }

  private newStorage(length: number): PrimitiveStorage {
    const storage = new this.type(length);
    return storage instanceof Int8Array ? withView(storage) : storage;
  }

  /** `length` must not be negative. */
  allocate(cls: JavaClass, length: number): JavaArray<PrimitiveStorage> {
    const start = this.used;
    const end = start + length * this.scale;
    if (end > this.size) return this.allocateOutside(cls, length);
    this.used = end;
    return { c: cls, h: 0, n: length, d: this.storage, o: start };
  }

  /** Gives a String zeroed bytes from a slab of bytes, without the array object, which is over half its own size. */
  giveBytes(string: JavaString, length: number): void {
    const start = this.used;
    const end = start + length;
    if (end > this.size) return setBytes(string, this.allocateOutside(string.c, length) as ByteArray);
    this.used = end;
    setBytes(string, { n: length, d: this.storage as ByteStorage, o: start });
  }

  /** A longer array that takes over the elements of `array`, if the slab has room right after them. */
  extend<Extended extends JavaArray>({ c, n, d, o }: Extended, length: number): Extended | undefined {
    const end = o + length * this.scale;
    if (d !== this.storage || o + n * this.scale !== this.used || end > this.size || length > this.maxSlice)
      return undefined;
    this.used = end;
    return { c, h: 0, n: length, d, o } as Extended;
  }

  private allocateOutside(cls: JavaClass, length: number): JavaArray<PrimitiveStorage> {
    if (length > this.maxSlice) {
      this.state.spend(length * this.elementBytes);
      return { c: cls, h: 0, n: length, d: this.newStorage(length * this.scale), o: 0 };
    }
    this.state.spend(SLAB_BYTES);
    this.size = SLAB_BYTES / this.type.BYTES_PER_ELEMENT;
    this.storage = this.newStorage(this.size);
    this.used = 0;
    return this.allocate(cls, length);
  }
}

/** Copying is the engine's quickest way to fill. */
let nulls: Ref[] = [];

function manyNulls(length: number): Ref[] {
  if (length > MAX_COPIED_NULLS) return new Array<Ref>(length).fill(null);
  if (length > nulls.length) nulls = new Array<Ref>(2 * length).fill(null);
  return nulls.slice(0, length);
}

/** `length` must be below MAX_PREALLOCATED. */
export function allocateReferences(cls: JavaClass, length: number): ObjectArray {
  // Every reference array starts here, so that all have the same elements kind in V8. It allocates in line only where
  // it has never been asked for a long array.
  if (length > FEW_REFERENCES) return { c: cls, h: 0, n: length, d: manyNulls(length), o: 0 };
  const elements = new Array<Ref>(length);
  for (let i = 0; i < length; i++) elements[i] = null;
  return { c: cls, h: 0, n: length, d: elements, o: 0 };
}

export const cloneReferences = ({ c, n, d }: ObjectArray): ObjectArray => ({ c, h: 0, n, d: d.slice(), o: 0 });

/** A new array of `length` references: those of `source` from `start` on, and then nulls. */
export function referencesFrom(cls: JavaClass, { n, d }: ObjectArray, start: number, length: number): ObjectArray {
  const count = Math.min(length, n - start);
  if (count === length && length > 4) return { c: cls, h: 0, n: length, d: d.slice(start, start + length), o: 0 };
  const array = allocateReferences(cls, length);
  copyReferences(d, start, array.d, 0, count);
  return array;
}

export class Arrays {
  private readonly slabs: readonly (Slab | undefined)[];
  readonly byteSlab: Slab;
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

  /** A longer form of an array that its one user is about to drop. The length is limited as for `newShortBytes`. */
  growShortBytes(array: ByteArray, length: number): ByteArray {
    const extended = this.byteSlab.extend(array, length);
    if (extended !== undefined) return extended;
    const copy = this.newShortBytes(length);
    copyBytes(array.d, array.o, copy.d, copy.o, array.n);
    return copy;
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

  /** Moves a slice to the current slab, so that its old one can go. `holder` is an array of `cls`, or a String. */
  relocate(cls: JavaClass, holder: JavaArray): void {
    const { d, o } = this.clone({ c: cls, h: 0, n: holder.n, d: holder.d, o: holder.o });
    Object.assign(holder, { d, o });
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
