// A loaded class. Loading is on the start-up path, so methods are made one by one as they are asked for, and there is
// no vtable to build: dispatch.ts selects by name and remembers the answer.
import { readClassAnnotations } from "../../dex/annotations.js";
import type { EncodedMethod } from "../../dex/class-data.js";
import type { ClassDef, DexFile } from "../../dex/dex-file.js";
import type { Annotation } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { binaryName, packageOf } from "../../java/descriptors.js";
import type { CacheEntry } from "../cache-entry.js";
import type { Field } from "./field.js";
import type { Layout } from "./layout.js";
import type { Loader } from "./loader.js";
import { Method } from "./method.js";
import { Native, type NativeTable } from "./native.js";
import type { VmThread } from "./thread.js";
import type { JavaObject, Ref } from "./values.js";

export const enum ClassState {
  Linked,
  Initializing,
  Initialized,
  Erroneous,
}

/** What an array class holds. */
export const enum ElementCode {
  NotAnArray,
  Reference,
  Boolean,
  Byte,
  Char,
  Short,
  Int,
  Long,
  Float,
  Double,
}

export const enum Tracking {
  Unknown,
  None,
  Reference,
  Finalizable,
}

export interface ClassOrigin {
  readonly dex: DexFile;
  readonly def: ClassDef;
  /** Where the dalvik-cache keeps what is known of the file that it came from. */
  readonly cached?: CacheEntry;
}

/** Where compiled code finds a class's superclass of this depth. A field of its own is cheaper to read than an element. */
export const superKey = (depth: number): string => (depth <= 4 ? `super${depth}` : `supers[${depth}]`);

/** `supers` is at least this long, so that most subclass tests in compiled code stay in bounds. */
const MIN_SUPERS = 8;

export class JavaClass {
  /** How many superclasses it has. */
  readonly depth: number;
  readonly elementCode: ElementCode;
  readonly isCloneable: boolean;
  /** Its superclasses from Object down, then itself: a subclass test is one load. */
  readonly supers: (JavaClass | undefined)[];
  readonly super1: JavaClass | undefined;
  readonly super2: JavaClass | undefined;
  readonly super3: JavaClass | undefined;
  readonly super4: JavaClass | undefined;
  /** Answers that compiled code looks up by number: methods selected, and interfaces implemented. */
  readonly answers: (Method | boolean | undefined)[] = [undefined];
  /** Its direct subclasses. */
  readonly subclasses: JavaClass[] = [];

  state: ClassState = ClassState.Linked;
  /** The thread that is running its static initialiser. */
  initializer: VmThread | undefined = undefined;
  /** The threads that wait for it to finish. */
  readonly awaitingThreads: VmThread[] = [];
  /** What the static initialiser threw. */
  failure: Ref = null;

  layout: Layout | undefined = undefined;
  /** The instance fields that it declares, in DEX order. */
  instanceFields: readonly Field[] = [];
  staticFields: readonly Field[] = [];
  natives: NativeTable | undefined = undefined;
  /** Direct methods and then virtual ones, each sorted by name. */
  private encodedMethods: readonly EncodedMethod[] = [];
  private directCount: number = 0;
  private madeMethods: (Method | undefined)[] = [];

  /** For a hidden class, the class whose nest it is in: perhaps itself. Its descriptor ends in `-` and a number. */
  hiddenIn: JavaClass | undefined = undefined;
  /** What the heap does about each new instance, once it has looked. */
  tracking: Tracking = Tracking.Unknown;
  mirror: JavaObject | undefined = undefined;
  arrayClass: JavaClass | undefined = undefined;
  /** For each method that has been called on an instance, the method that it selects. */
  selected: Map<Method, Method> | undefined = undefined;
  private finals: Method[] | undefined = undefined;
  private interfaceSet: Set<JavaClass> | undefined = undefined;

  /** `origin` is undefined for primitive, array and synthetic classes. `component` is null except in an array. */
  constructor(
    readonly descriptor: string,
    readonly accessFlags: number,
    readonly loader: Loader,
    readonly superclass: JavaClass | undefined,
    readonly interfaces: readonly JavaClass[],
    readonly origin: ClassOrigin | undefined,
    readonly component: JavaClass | null = null,
  ) {
    this.depth = superclass === undefined ? 0 : superclass.depth + 1;
    this.elementCode =
      component === null ? ElementCode.NotAnArray : ElementCode.Boolean + "ZBCSIJFD".indexOf(descriptor[1]);
    this.supers = superclass?.supers.slice() ?? Array.from({ length: MIN_SUPERS }, () => undefined);
    this.supers[this.depth] = this;
    this.super1 = this.supers[1];
    this.super2 = this.supers[2];
    this.super3 = this.supers[3];
    this.super4 = this.supers[4];
    this.isCloneable =
      descriptor === "Ljava/lang/Cloneable;" ||
      superclass?.isCloneable === true ||
      interfaces.some((each) => each.isCloneable);
  }

  /** What `Class.getName` says. */
  get name(): string {
    const name = binaryName(this.descriptor);
    return this.hiddenIn === undefined ? name : name.replace(/-(?=[^-]*$)/, "/");
  }

  get isInterface(): boolean {
    return (this.accessFlags & Access.Interface) !== 0;
  }

  get isPrimitive(): boolean {
    return this.descriptor.length === 1;
  }

  /** Whether `thread` may use the class without initialising it first. */
  isReadyFor(thread: VmThread): boolean {
    return this.state === ClassState.Initialized || this.initializer === thread;
  }

  get annotations(): Annotation[] {
    return this.origin === undefined ? [] : readClassAnnotations(this.origin.dex, this.origin.def.annotationsOffset);
  }

  get sourceFile(): string | undefined {
    return this.origin?.dex.optionalString(this.origin.def.sourceFileIndex);
  }

  /** Every interface that it implements or extends, directly or not. */
  get allInterfaces(): ReadonlySet<JavaClass> {
    if (this.interfaceSet === undefined) {
      this.interfaceSet = new Set(this.superclass?.allInterfaces);
      for (const direct of this.interfaces) {
        this.interfaceSet.add(direct);
        for (const inherited of direct.allInterfaces) this.interfaceSet.add(inherited);
      }
    }
    return this.interfaceSet;
  }

  /** Whether a value of this class can be assigned to a variable of class `other`. */
  isSubtypeOf(other: JavaClass): boolean {
    if (this === other) return true;
    if (other.component !== null) return this.component !== null && this.component.isSubtypeOf(other.component);
    if (other.isInterface) return this.allInterfaces.has(other);
    return other.depth < this.depth && this.supers[other.depth] === other;
  }

  isInPackageOf(other: JavaClass): boolean {
    return this.loader === other.loader && packageOf(this.descriptor) === packageOf(other.descriptor);
  }

  /** A new instance with every field zero. It neither initialises the class nor runs a constructor. */
  allocate(): JavaObject {
    return (this.layout as Layout).allocate(this);
  }

  setEncodedMethods(direct: readonly EncodedMethod[], virtual: readonly EncodedMethod[]): void {
    this.encodedMethods = direct.concat(virtual);
    this.directCount = direct.length;
    this.madeMethods = new Array<Method | undefined>(this.encodedMethods.length);
  }

  /** Adds a method that comes from no DEX file. */
  addMethod(method: Method): void {
    this.madeMethods.push(method);
  }

  /** The methods and constructors that it declares. */
  get methods(): Method[] {
    return Array.from(this.madeMethods, (_, position) => this.methodAt(position));
  }

  /** Whether it has an instance method with code. An interface that does is initialised with its implementers. */
  get declaresInstanceCode(): boolean {
    return this.encodedMethods.some(({ accessFlags }) => (accessFlags & (Access.Abstract | Access.Static)) === 0);
  }

  /** The virtual methods that it declares final. */
  get finalMethods(): readonly Method[] {
    return (this.finals ??= this.encodedMethods.flatMap(({ accessFlags }, position) =>
      position >= this.directCount && (accessFlags & Access.Final) !== 0 ? [this.methodAt(position)] : [],
    ));
  }

  /** Those of its methods that anything has asked for, with gaps. */
  get methodsInUse(): readonly (Method | undefined)[] {
    return this.madeMethods;
  }

  private methodAt(position: number): Method {
    let method = this.madeMethods[position];
    if (method === undefined) {
      const { dex } = this.origin as ClassOrigin;
      const { index, accessFlags, codeOffset } = this.encodedMethods[position];
      method = new Method(this, dex.methodName(index), dex.methodDescriptor(index), accessFlags, index, codeOffset);
      const { natives } = this;
      if (natives !== undefined) {
        const key = [method.name + method.descriptor, method.name].find((each) => Object.hasOwn(natives, each));
        if (key !== undefined) method.native = new Native(natives[key]);
      }
      this.madeMethods[position] = method;
    }
    return method;
  }

  private searchMethods(start: number, end: number, name: string, descriptor: string | undefined): Method | undefined {
    if (start === end) return undefined;
    const { dex } = this.origin as ClassOrigin;
    const methods = this.encodedMethods;
    let low = start;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if (dex.compareMethodName(methods[middle].index, name) < 0) low = middle + 1;
      else high = middle;
    }
    for (; low < end && dex.compareMethodName(methods[low].index, name) === 0; low++) {
      if (descriptor === undefined || dex.methodDescriptor(methods[low].index) === descriptor)
        return this.methodAt(low);
    }
    return undefined;
  }

  /** A method of this class itself. Without a descriptor, the first of that name. */
  declaredMethod(name: string, descriptor?: string): Method | undefined {
    const encodedCount = this.encodedMethods.length;
    const found =
      this.searchMethods(this.directCount, encodedCount, name, descriptor) ??
      this.searchMethods(0, this.directCount, name, descriptor);
    if (found !== undefined || this.madeMethods.length === encodedCount) return found;
    return this.madeMethods
      .slice(encodedCount)
      .find((each) => each?.name === name && (descriptor === undefined || each.descriptor === descriptor));
  }

  declaredField(name: string, type?: string): Field | undefined {
    const matches = (field: Field): boolean => field.name === name && (type === undefined || field.type === type);
    return this.instanceFields.find(matches) ?? this.staticFields.find(matches);
  }

  /** Field lookup, JVMS 5.4.3.2. */
  findField(name: string, type?: string): Field | undefined {
    let field = this.declaredField(name, type);
    for (const direct of this.interfaces) field ??= direct.findField(name, type);
    return field ?? this.superclass?.findField(name, type);
  }

  /** Method lookup, JVMS 5.4.3.3 and 5.4.3.4. */
  findMethod(name: string, descriptor?: string): Method | undefined {
    for (let depth = this.depth; depth >= 0; depth--) {
      const method = this.supers[depth]?.declaredMethod(name, descriptor);
      const hidden = this.isInterface && depth === 0 && ((method?.accessFlags ?? 0) & Access.Public) === 0;
      if (method !== undefined && !hidden) return method;
    }
    const inherited = this.interfaceMethods(name, descriptor);
    return inherited.find((method) => !method.isAbstract) ?? inherited.at(0);
  }

  /** The maximally specific superinterface methods, JVMS 5.4.3.3. */
  interfaceMethods(name: string, descriptor: string | undefined): Method[] {
    const candidates: Method[] = [];
    for (const each of this.allInterfaces) {
      const method = each.declaredMethod(name, descriptor);
      if (method !== undefined && (method.accessFlags & (Access.Private | Access.Static)) === 0)
        candidates.push(method);
    }
    return candidates.filter((method) => !candidates.some((other) => other.owner.allInterfaces.has(method.owner)));
  }

  /** A field, perhaps inherited, that the VM or a native relies on. */
  field(name: string): Field {
    const field = this.findField(name);
    if (field === undefined) throw new Error(`the class library has no field ${this.name}.${name}`);
    return field;
  }

  /** A method, perhaps inherited, that the VM or a native relies on. */
  method(name: string, descriptor?: string): Method {
    const method = this.findMethod(name, descriptor);
    if (method === undefined)
      throw new Error(`the class library has no method ${this.name}.${name}${descriptor ?? ""}`);
    return method;
  }
}
