// Reads and writes the VM's things in JDWP's packets. Every id is eight bytes, and comes from one table.
import { ByteReader } from "../../java/byte-reader.js";
import { ClassState, Field, Frame, JavaClass, Method, peerOf } from "../../vm/index.js";
import type { JavaObject, Ref, RootSet, Value, Vm, VmThread } from "../../vm/index.js";
import { ByteSink } from "../byte-sink.js";
import { ErrorCode, refuse } from "./protocol.js";

type Thing = JavaObject | JavaClass | Method | Field | Frame;

export interface Location {
  readonly method: Method;
  /** -1 in a native method. */
  readonly pc: number;
}

/** An object with an id stays alive until the debugger detaches. */
export class Ids implements RootSet {
  private readonly things: (Thing | null)[] = [null];
  private readonly ids = new Map<Thing, number>();

  of(thing: Thing | null | undefined): number {
    if (!thing) return 0;
    if (!this.ids.has(thing)) this.ids.set(thing, this.things.push(thing) - 1);
    return this.ids.get(thing) as number;
  }

  thingOf(id: number): Thing | null | undefined {
    return this.things[id];
  }

  visit(keep: (object: Ref) => void): void {
    for (const thing of this.things) if (thing !== null && "h" in thing) keep(thing);
  }
}

/** The tags of the kinds of object that debuggers tell apart, by their classes. */
const OBJECT_TAGS: ReadonlyMap<string | undefined, string> = new Map([
  ["Ljava/lang/String;", "s"],
  ["Ljava/lang/Thread;", "t"],
  ["Ljava/lang/ThreadGroup;", "g"],
  ["Ljava/lang/ClassLoader;", "l"],
  ["Ljava/lang/Class;", "c"],
]);

export function tagOf(object: Ref): string {
  if (object === null) return "L";
  return object.c.component === null ? (OBJECT_TAGS.get(object.c.supers[1]?.descriptor) ?? "L") : "[";
}

export class Reply extends ByteSink {
  constructor(private readonly ids: Ids) {
    super();
  }

  string(text: string): this {
    const bytes = new TextEncoder().encode(text);
    return this.int(bytes.length).append(bytes);
  }

  id(thing: Thing | null | undefined): this {
    return this.long(this.ids.of(thing));
  }

  /** A class, after the tag of its kind. */
  type(cls: JavaClass): this {
    return this.byte(cls.component !== null ? 3 : cls.isInterface ? 2 : 1).id(cls);
  }

  /** Verified and prepared; and then initialised, or in error. */
  status({ state }: JavaClass): this {
    return this.int(3 | (state === ClassState.Initialized ? 4 : state === ClassState.Erroneous ? 8 : 0));
  }

  location(location: Location | undefined): this {
    if (location === undefined) return this.byte(0).long(0).long(0).long(0);
    return this.type(location.method.owner).id(location.method).long(location.pc);
  }

  /** A value after its tag. `letter` is its type's, and matters for a primitive. */
  tagged(letter: string, value: Value): this {
    if (letter === "V") return this.byte(letter.charCodeAt(0));
    if (typeof value === "object") return this.byte(tagOf(value).charCodeAt(0)).id(value);
    return this.byte(letter.charCodeAt(0)).primitive(letter, value);
  }

  list<Item>(items: readonly Item[], write: (item: Item) => unknown): this {
    this.int(items.length);
    for (const item of items) write(item);
    return this;
  }
}

/** A command's data. Reading past its end throws an InputError, and a wrong id a JdwpError. */
export class Request {
  private readonly reader: ByteReader;
  private readonly view: DataView;

  constructor(
    data: Uint8Array,
    private readonly ids: Ids,
    private readonly vm: Vm,
  ) {
    this.reader = new ByteReader(data);
    this.view = new DataView(data.buffer, data.byteOffset, data.length);
  }

  byte(): number {
    return this.reader.u1();
  }

  int(): number {
    return this.view.getInt32(this.reader.skip(4));
  }

  long(): bigint {
    return this.view.getBigInt64(this.reader.skip(8));
  }

  string(): string {
    return new TextDecoder().decode(this.reader.slice(this.int()));
  }

  /** `read` must take at least a byte, which is what bounds the count. */
  list<Item>(read: (index: number) => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.int(); items.length < count;) items.push(read(items.length));
    return items;
  }

  private thing(): Thing | null | undefined {
    return this.ids.thingOf(Number(this.long()));
  }

  objectOrNull(): Ref {
    const thing = this.thing();
    return thing === null || (thing !== undefined && "h" in thing) ? thing : refuse(ErrorCode.InvalidObject);
  }

  /** `tag` is the kind that it must be of. */
  object(tag?: string, wrongKind: ErrorCode = ErrorCode.InvalidObject): JavaObject {
    const object = this.objectOrNull() ?? refuse(ErrorCode.InvalidObject);
    return tag === undefined || tagOf(object) === tag ? object : refuse(wrongKind);
  }

  threadObject(): JavaObject {
    return this.object("t", ErrorCode.InvalidThread);
  }

  thread(): VmThread {
    return peerOf<VmThread>(this.threadObject()) ?? refuse(ErrorCode.InvalidThread);
  }

  suspendedThread(): VmThread {
    const thread = this.thread();
    return thread.suspendCount > 0 ? thread : refuse(ErrorCode.ThreadNotSuspended);
  }

  classOrNull(): JavaClass | null {
    const thing = this.thing();
    return thing === null || thing instanceof JavaClass ? thing : refuse(ErrorCode.InvalidClass);
  }

  class(): JavaClass {
    return this.classOrNull() ?? refuse(ErrorCode.InvalidClass);
  }

  /** A class, and then a method. */
  method(): Method {
    this.class();
    return this.methodAlone();
  }

  methodAlone(): Method {
    const thing = this.thing();
    return thing instanceof Method ? thing : refuse(ErrorCode.InvalidMethodId);
  }

  /** It must be static, or a field of `object`. With no argument, any field will do. */
  field(object?: Ref): Field {
    const field = this.thing();
    const fits =
      field instanceof Field && (object === undefined || field.isStatic || object?.c.isSubtypeOf(field.owner));
    return fits ? field : refuse(ErrorCode.InvalidFieldId);
  }

  /** A suspended thread, and then a frame of it. */
  frame(): Frame {
    const thread = this.suspendedThread();
    const wanted = this.thing();
    for (let frame = thread.top; frame !== undefined; frame = frame.caller) {
      if (frame === wanted && wanted instanceof Frame) return frame;
    }
    return refuse(ErrorCode.InvalidFrameId);
  }

  location(): Location {
    this.byte();
    const location = { method: this.method(), pc: Number(this.long()) };
    const length = location.method.code?.units.length ?? 0;
    return location.pc >= 0 && location.pc < length ? location : refuse(ErrorCode.InvalidLocation);
  }

  /** A value with no tag, for a variable of this type in code of the class `user`. */
  value(type: string, user: JavaClass): Value {
    const { view, reader } = this;
    switch (type) {
      case "Z":
        return Number(this.byte() !== 0);
      case "B":
        return view.getInt8(reader.skip(1));
      case "C":
        return view.getUint16(reader.skip(2));
      case "S":
        return view.getInt16(reader.skip(2));
      case "I":
        return this.int();
      case "J":
        return this.long();
      case "F":
        return view.getFloat32(reader.skip(4));
      case "D":
        return view.getFloat64(reader.skip(8));
      default: {
        const object = this.objectOrNull();
        const cls = user.loader.findLoaded(type) ?? this.vm.boot.findLoaded(type);
        return object === null || (cls !== undefined && object.c.isSubtypeOf(cls))
          ? object
          : refuse(ErrorCode.TypeMismatch);
      }
    }
  }

  taggedValue(type: string, user: JavaClass): Value {
    const tag = String.fromCharCode(this.byte());
    const fits = type.length === 1 ? tag === type : "L[stglc".includes(tag);
    return fits ? this.value(type, user) : refuse(ErrorCode.TypeMismatch);
  }
}
