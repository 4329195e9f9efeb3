// Finds and measures what is reachable. The marked objects are their own work queue, so depth costs nothing, and the
// same list serves to take the marks off again: between collections no header has one.
import { ARRAY_HEADER_BYTES, MAX_SLICE_BYTES, SLAB_BYTES, isSlice } from "../runtime/arrays.js";
import { ElementCode, type JavaClass } from "../runtime/java-class.js";
import { peerOf, type Layout, type Slots } from "../runtime/layout.js";
import type { Backtrace } from "../runtime/stack.js";
import { StringLayout, isStringValue, type JavaString } from "../runtime/string-layout.js";
import type { JavaArray, JavaObject, ObjectArray, PrimitiveStorage, Ref } from "../runtime/values.js";
import { LIST_BYTES, arrayBytes, engineArrayBytes, instanceBytes } from "./sizes.js";

const MARK = 1 << 30;
/** The list grows in pieces, because doubling one array would need much memory just when there is none. */
const CHUNK_LENGTH = 1 << 14;

export const enum Strength {
  Strong,
  Soft,
  Weak,
  Phantom,
}

const STRENGTHS: ReadonlyMap<string, Strength> = new Map([
  ["Ljava/lang/ref/SoftReference;", Strength.Soft],
  ["Ljava/lang/ref/WeakReference;", Strength.Weak],
  ["Ljava/lang/ref/PhantomReference;", Strength.Phantom],
]);

/** A header is a small integer, whose bit 30 normally repeats its sign. */
export const isMarked = ({ h }: JavaObject): boolean => (h ^ (h << 1)) < 0;

/** What the marker needs to know of a class that is no array. */
class Shape {
  readonly strength: Strength;
  /** The keys of its reference fields, without a Reference's referent. */
  readonly keys: readonly string[];
  readonly javaBytes: number;
  readonly engineBytes: number;
  readonly hasBacktrace: boolean;
  /** In String, the class of the array whose parts an instance holds. */
  readonly arrayClass: JavaClass | undefined;

  constructor(readonly cls: JavaClass) {
    const [, first, second] = cls.supers;
    this.strength = STRENGTHS.get(second?.descriptor ?? "") ?? Strength.Strong;
    const referent = this.strength === Strength.Strong ? undefined : first?.field("referent");
    const fields = cls.supers.flatMap((each) => each?.instanceFields ?? []);
    const followed = fields.filter((field) => field.letter === "L" && field !== referent && !isStringValue(field));
    this.keys = followed.map(({ key }) => key);
    this.arrayClass = cls.layout instanceof StringLayout ? cls.layout.arrayClass : undefined;
    this.javaBytes = instanceBytes(cls);
    this.engineBytes = (cls.layout as Layout).byteSize;
    this.hasBacktrace = first?.descriptor === "Ljava/lang/Throwable;";
  }
}

export class Marker {
  count: number = 0;
  javaBytes: number = 0;
  /** Bytes in V8's own heap, which has a limit. The contents of typed arrays lie outside it. */
  engineBytes: number = 0;
  /** The slabs that hold reachable arrays, and how much of them those fill. */
  readonly slabs = new Set<PrimitiveStorage>();
  sliceBytes: number = 0;
  /** The Reference objects that have been found, by Strength. */
  readonly references: JavaObject[][] = [[], [], [], []];
  private readonly chunks: JavaObject[][] = [];
  /** The storage of long byte arrays, which a String shares with its copies and with each `value` read from it. */
  private readonly longBytes = new Set<JavaArray["d"]>();
  private scanned: number = 0;
  private readonly shapes = new Map<JavaClass, Shape>();

  mark(object: Ref): void {
    if (object === null || isMarked(object)) return;
    object.h ^= MARK;
    const at = this.count++ % CHUNK_LENGTH;
    if (at === 0) this.chunks.push(new Array<JavaObject>(CHUNK_LENGTH));
    this.chunks[this.chunks.length - 1][at] = object;
  }

  /** The marked objects, in the order of marking. */
  at(index: number): JavaObject {
    return this.chunks[(index / CHUNK_LENGTH) | 0][index % CHUNK_LENGTH];
  }

  /** Marks all that is strongly reachable from what is marked. */
  trace(): void {
    while (this.scanned < this.count) {
      const object = this.at(this.scanned++);
      if (object.c.elementCode === ElementCode.NotAnArray) this.scanInstance(object);
      else this.scanArray(object as JavaArray);
    }
  }

  private scanInstance(object: JavaObject): void {
    let shape = this.shapes.get(object.c);
    if (shape === undefined) this.shapes.set(object.c, (shape = new Shape(object.c)));
    this.javaBytes += shape.javaBytes;
    this.engineBytes += shape.engineBytes;
    if (shape.strength !== Strength.Strong) this.references[shape.strength].push(object);
    if (shape.hasBacktrace) {
      const depth = peerOf<Backtrace>(object)?.pcs.length ?? 0;
      this.javaBytes += 8 * depth;
      this.engineBytes += 2 * (LIST_BYTES + 12 * depth);
    }
    if (shape.arrayClass !== undefined) this.countElements(shape.arrayClass, object as JavaString);
    const { keys } = shape;
    for (let i = 0; i < keys.length; i++) this.mark((object as unknown as Slots)[keys[i]] as Ref);
  }

  private scanArray(array: JavaArray): void {
    this.engineBytes += ARRAY_HEADER_BYTES;
    this.countElements(array.c, array);
    if (array.c.elementCode !== ElementCode.Reference) return;
    const { d } = array as ObjectArray;
    for (let i = 0; i < d.length; i++) this.mark(d[i]);
  }

  /** Counts an array of the class `cls`, but for its object in the engine. */
  private countElements(cls: JavaClass, array: JavaArray): void {
    if (cls.elementCode === ElementCode.Byte && array.n > MAX_SLICE_BYTES) {
      if (this.longBytes.has(array.d)) return;
      this.longBytes.add(array.d);
    }
    const bytes = arrayBytes(cls, array.n);
    this.javaBytes += bytes;
    this.engineBytes += engineArrayBytes(cls, array.n) - ARRAY_HEADER_BYTES;
    if (cls.elementCode !== ElementCode.Reference && isSlice(array)) {
      this.slabs.add(array.d as PrimitiveStorage);
      this.sliceBytes += bytes;
    }
  }

  /** Bytes of slabs that are kept alive to no purpose. */
  get slabWaste(): number {
    return this.slabs.size * SLAB_BYTES - this.sliceBytes;
  }

  /** Must come before any Java runs again. */
  unmarkAll(): void {
    for (let index = 0; index < this.count; index++) this.at(index).h ^= MARK;
  }
}
