// Writes the heap in Android's HPROF format, 1.0.3, with 4-byte ids.
import { sourceName } from "../java/descriptors.js";
import { ElementCode, getElement, isStringValue, peerOf } from "../vm/index.js";
import type { Field, JavaArray, JavaClass, JavaObject, Ref, RootKind, Value, Vm } from "../vm/index.js";
import { ByteSink } from "./byte-sink.js";

const enum Tag {
  String = 0x01,
  LoadClass = 0x02,
  StackTrace = 0x05,
  HeapDumpSegment = 0x1c,
  HeapDumpEnd = 0x2c,
}

const enum HeapTag {
  ClassDump = 0x20,
  InstanceDump = 0x21,
  ObjectArrayDump = 0x22,
  PrimitiveArrayDump = 0x23,
  HeapInfo = 0xfe,
}

/** For each kind of root: its tag, and how many of the thread's serial number and a zero follow the id. */
const ROOTS: Readonly<Record<RootKind, readonly [tag: number, extras: number]>> = {
  class: [0x05, 0],
  monitor: [0x07, 0],
  frame: [0x03, 2],
  thread: [0x08, 2],
  native: [0x04, 1],
  string: [0x89, 0],
  static: [0xff, 0],
  handle: [0xff, 0],
  vm: [0x8d, 0],
};
const BASIC_TYPES: Readonly<Record<string, number>> = { L: 2, Z: 4, C: 5, F: 6, D: 7, B: 8, S: 9, I: 10, J: 11 };
const SIZES: Readonly<Record<string, number>> = { L: 4, Z: 1, C: 2, F: 4, D: 8, B: 1, S: 2, I: 4, J: 8 };
/** No allocation sites are kept, so everything names one empty stack trace. */
const NO_TRACE = 0;
const APP_HEAP = 0x41;
const SEGMENT_BYTES = 1 << 20;

class HprofWriter {
  private readonly ids = new Map<JavaObject | string, number>();
  private readonly layouts = new Map<JavaClass, Field[]>();
  private segment = new ByteSink();

  constructor(
    private readonly vm: Vm,
    private readonly write: (bytes: Uint8Array) => void,
  ) {}

  private record(tag: Tag, body: ByteSink): void {
    this.write(new ByteSink().byte(tag).int(0).int(body.length).append(body.bytes).bytes);
  }

  /** A string's record is written when it is first named, and so before the segment that names it. */
  private idOf(thing: Ref | string): number {
    if (thing === null) return 0;
    let id = this.ids.get(thing);
    if (id === undefined) {
      this.ids.set(thing, (id = 8 * (this.ids.size + 1)));
      if (typeof thing === "string")
        this.record(Tag.String, new ByteSink().int(id).append(new TextEncoder().encode(thing)));
    }
    return id;
  }

  private classId(cls: JavaClass | undefined): number {
    return cls === undefined ? 0 : this.idOf(this.vm.mirrorOf(cls));
  }

  private value(letter: string, value: Value): void {
    if (typeof value === "object") this.segment.int(this.idOf(value));
    else this.segment.primitive(letter, value);
  }

  /** Its own fields first, then each superclass's. */
  private fieldsOf(cls: JavaClass): Field[] {
    if (!this.layouts.has(cls))
      this.layouts.set(cls, [...cls.instanceFields, ...(cls.superclass ? this.fieldsOf(cls.superclass) : [])]);
    return this.layouts.get(cls) as Field[];
  }

  private sizeOf(cls: JavaClass): number {
    return this.fieldsOf(cls).reduce((size, { letter }) => size + SIZES[letter], 0);
  }

  private start(tag: number): ByteSink {
    if (this.segment.length > SEGMENT_BYTES) this.flush();
    if (this.segment.length === 0) this.segment.byte(HeapTag.HeapInfo).int(APP_HEAP).int(this.idOf("app"));
    return this.segment.byte(tag);
  }

  private flush(): void {
    this.record(Tag.HeapDumpSegment, this.segment);
    this.segment = new ByteSink();
  }

  private dumpClass(cls: JavaClass): void {
    const out = this.start(HeapTag.ClassDump).int(this.classId(cls)).int(NO_TRACE).int(this.classId(cls.superclass));
    // Signers, the protection domain and two reserved ids follow the loader.
    out.int(this.idOf(cls.loader.object)).long(0).long(0).int(this.sizeOf(cls)).short(0).short(cls.staticFields.length);
    for (const field of cls.staticFields) {
      out.int(this.idOf(field.name)).byte(BASIC_TYPES[field.letter]);
      this.value(field.letter, field.get(null));
    }
    out.short(cls.instanceFields.length);
    for (const { name, letter } of cls.instanceFields) out.int(this.idOf(name)).byte(BASIC_TYPES[letter]);
  }

  private dumpObject(object: JavaObject): void {
    const { c: cls } = object;
    if (cls.component === null) {
      this.start(HeapTag.InstanceDump)
        .int(this.idOf(object))
        .int(NO_TRACE)
        .int(this.classId(cls))
        .int(this.sizeOf(cls));
      let bytes: JavaObject | undefined;
      for (const field of this.fieldsOf(cls)) {
        const value = field.get(object);
        this.value(field.letter, value);
        if (isStringValue(field)) bytes = value as JavaObject;
      }
      // The heap has no such array: reading the field has made it.
      if (bytes !== undefined) this.dumpObject(bytes);
      return;
    }
    const array = object as JavaArray;
    const letter = cls.descriptor[1];
    const holdsObjects = cls.elementCode === ElementCode.Reference;
    const out = this.start(holdsObjects ? HeapTag.ObjectArrayDump : HeapTag.PrimitiveArrayDump);
    out.int(this.idOf(array)).int(NO_TRACE).int(array.n);
    if (holdsObjects) out.int(this.classId(cls));
    else out.byte(BASIC_TYPES[letter]);
    for (let i = 0; i < array.n; i++) this.value(letter, getElement(array, i));
  }

  dump(): void {
    const { vm } = this;
    this.write(
      new ByteSink()
        .append(new TextEncoder().encode("JAVA PROFILE 1.0.3\0"))
        .int(4)
        .long(Math.floor(vm.host.clock.now())).bytes,
    );
    this.record(Tag.StackTrace, new ByteSink().int(NO_TRACE).int(0).int(0));
    const roots: Parameters<Parameters<Vm["heap"]["snapshot"]>[0]>[] = [];
    const objects = vm.heap.snapshot((...root) => void roots.push(root));
    const classClass = vm.boot.load("Ljava/lang/Class;");
    const classes = new Set(
      objects.map((object) => (object.c === classClass ? (peerOf<JavaClass>(object) ?? object.c) : object.c)),
    );
    for (const loader of vm.loaders) for (const cls of loader.classes.values()) classes.add(cls);
    for (const { superclass } of classes) if (superclass !== undefined) classes.add(superclass);
    [...classes].forEach((cls, serial) => {
      const name = this.idOf(sourceName(cls.descriptor));
      this.record(
        Tag.LoadClass,
        new ByteSink()
          .int(serial + 1)
          .int(this.classId(cls))
          .int(NO_TRACE)
          .int(name),
      );
    });
    for (const [object, kind, thread] of roots) {
      const [tag, extras] = ROOTS[kind];
      const out = this.start(tag).int(this.idOf(object));
      for (const extra of [thread?.id ?? 0, 0].slice(0, extras)) out.int(extra);
    }
    for (const cls of classes) {
      this.start(ROOTS.class[0]).int(this.classId(cls));
      this.dumpClass(cls);
    }
    for (const object of objects) if (object.c !== classClass) this.dumpObject(object);
    this.flush();
    this.record(Tag.HeapDumpEnd, new ByteSink());
  }
}

/** Gives the file to `write` piece by piece. Every thread's frames must be on the heap. */
export function dumpHeap(vm: Vm, write: (bytes: Uint8Array) => void): void {
  new HprofWriter(vm, write).dump();
}
