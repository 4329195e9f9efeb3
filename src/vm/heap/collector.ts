// One collection: decides what Java can still reach, and acts on references and finalizers in the order that the
// java.lang.ref package lays down. It frees nothing; V8 does that once the references are cleared.
import { ElementCode } from "../runtime/java-class.js";
import { isSlice } from "../runtime/arrays.js";
import type { Slots } from "../runtime/layout.js";
import type { StringLayout } from "../runtime/string-layout.js";
import type { JavaArray, JavaObject, Ref } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { Marker, Strength, isMarked } from "./marker.js";
import type { Census } from "./pressure.js";
import { visitRoots } from "./roots.js";

/** Small arrays move to fresh slabs when their old ones waste this much, and more than twice what they hold. */
const MIN_SLAB_WASTE = 16 << 20;
/** What V8 takes for a thread, for a frame beyond its registers, and for an entry in the table of interned strings. */
const THREAD_BYTES = 2048;
const FRAME_BYTES = 160;
const INTERNED_BYTES = 96;

const read = (object: JavaObject, key: string): Ref => (object as unknown as Slots)[key] as Ref;

function stackBytes({ scheduler }: Vm): number {
  let bytes = THREAD_BYTES * scheduler.threads.size;
  for (const { top } of scheduler.threads) {
    for (let frame = top; frame !== undefined; frame = frame.caller) bytes += FRAME_BYTES + 8 * frame.registers.length;
  }
  return bytes;
}

class Collection {
  readonly marker = new Marker();
  /** Whether a soft reference alone has kept something. */
  keptSoftly: boolean = false;
  referenceCount: number = 0;
  releasedCount: number = 0;

  constructor(
    private readonly vm: Vm,
    private readonly clearsSoft: boolean,
  ) {}

  /** Call it only when there are references, so that their class is loaded. */
  private keyOf(name: "referent" | "queue"): string {
    return this.vm.boot.load("Ljava/lang/ref/Reference;").field(name).key;
  }

  /** Marks from what is marked, through soft references too unless they are to be cleared. */
  trace(): void {
    const { marker } = this;
    const soft = marker.references[Strength.Soft];
    marker.trace();
    while (!this.clearsSoft && soft.length > 0) {
      const before = marker.count;
      const key = this.keyOf("referent");
      for (const reference of soft.splice(0)) marker.mark(read(reference, key));
      this.keptSoftly ||= marker.count > before;
      marker.trace();
    }
  }

  private clear(strength: Strength): void {
    const references = this.marker.references[strength].splice(0);
    if (references.length === 0) return;
    const [referentKey, queueKey] = [this.keyOf("referent"), this.keyOf("queue")];
    const noQueue = this.vm.boot.findLoaded("Ljava/lang/ref/ReferenceQueue$Null;");
    for (const reference of references) {
      const referent = read(reference, referentKey);
      if (referent === null) continue;
      if (isMarked(referent)) {
        this.referenceCount++;
        continue;
      }
      this.releasedCount++;
      (reference as unknown as Slots)[referentKey] = null;
      if (read(reference, queueKey)?.c !== noQueue) this.vm.heap.clearedReferences.push(reference);
    }
  }

  processReferences(): void {
    const { heap, strings } = this.vm;
    for (const strength of [Strength.Soft, Strength.Weak]) this.clear(strength);
    const unreachable = heap.finalizable.filter((object) => !isMarked(object));
    heap.finalizable = heap.finalizable.filter(isMarked);
    this.referenceCount += heap.finalizable.length;
    this.releasedCount += unreachable.length;
    for (const object of unreachable) {
      heap.awaitingFinalization.push(object);
      this.marker.mark(object);
    }
    this.trace();
    for (const strength of [Strength.Soft, Strength.Weak, Strength.Phantom]) this.clear(strength);
    strings.sweep(isMarked);
    for (const rootSet of heap.rootSets) rootSet.sweep?.(isMarked);
  }

  /** Someone may hold the storage of the first `rootCount` objects, so they stay where they are. */
  compactSlabs(rootCount: number): void {
    const { marker } = this;
    const { arrays, strings } = this.vm;
    if (marker.slabWaste < Math.max(MIN_SLAB_WASTE, 2 * marker.sliceBytes)) return;
    for (let index = rootCount; index < marker.count; index++) {
      const object = marker.at(index) as JavaArray;
      const cls = object.c === strings.stringClass ? (object.c.layout as StringLayout).arrayClass : object.c;
      if (cls.elementCode > ElementCode.Reference && isSlice(object)) arrays.relocate(cls, object);
    }
  }
}

/** Every thread's frames must be on the heap. */
export function collect(vm: Vm, clearsSoft: boolean): Census {
  const collection = new Collection(vm, clearsSoft);
  const { marker } = collection;
  try {
    visitRoots(vm, (object) => marker.mark(object));
    const rootCount = marker.count;
    collection.trace();
    collection.processReferences();
    collection.compactSlabs(rootCount);
  } finally {
    marker.unmarkAll();
  }
  const { count, javaBytes } = marker;
  const engineBytes = marker.engineBytes + stackBytes(vm) + INTERNED_BYTES * vm.strings.internedCount;
  const { referenceCount, releasedCount, keptSoftly } = collection;
  return { count, javaBytes, engineBytes, referenceCount, releasedCount, keptSoftly };
}

/** Every object that a collection would keep, for a heap dump. No reference is cleared, and no finalizer queued. */
export function reachableObjects(vm: Vm): JavaObject[] {
  const collection = new Collection(vm, false);
  const { marker } = collection;
  try {
    visitRoots(vm, (object) => marker.mark(object));
    collection.trace();
  } finally {
    marker.unmarkAll();
  }
  return Array.from({ length: marker.count }, (_, index) => marker.at(index));
}

export { visitRoots };
