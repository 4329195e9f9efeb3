// A class loader's namespace. Loaders that only search DEX files, parent first, are run here without any Java.
import type { ClassDef, DexFile } from "../../dex/dex-file.js";
import { Access } from "../../java/access-flags.js";
import { binaryName, isFieldType } from "../../java/descriptors.js";
import { withContext } from "../../java/input-error.js";
import type { ClassShape } from "../../verifier/hierarchy.js";
import type { CacheEntry } from "../cache-entry.js";
import type { Vm } from "../vm.js";
import type { Field } from "./field.js";
import { ClassState, JavaClass, type ClassOrigin } from "./java-class.js";
import { linkClass, linkSyntheticClass, type ClassDescription } from "./linker.js";
import type { Method } from "./method.js";
import { NewException, Retry } from "./routine.js";
import type { Ref } from "./values.js";

/** Linking and initialising a class recurse through its supertypes, on JavaScript's stack. */
const MAX_HIERARCHY_DEPTH = 256;

const tooDeep = (type: string): NewException =>
  new NewException(
    "java.lang.LinkageError",
    `over ${MAX_HIERARCHY_DEPTH} levels of inheritance at ${binaryName(type)}`,
  );

/** One entry of a class path. */
export interface ClassSource {
  find(descriptor: string): ClassOrigin | undefined;
  /** What the verifier asks, for a source that can answer it more cheaply than by `find`. */
  shapeOf?(descriptor: string): ClassShape | undefined;
}

export function originIn(dex: DexFile, descriptor: string, cached?: CacheEntry): ClassOrigin | undefined {
  const def = withContext(dex.name, () => dex.findClassDef(descriptor));
  return def && { dex, def, cached };
}

/** The members that a DEX file's references have resolved to, by index. */
export interface ResolvedMembers {
  readonly fields: Map<number, Field>;
  readonly methods: Map<number, Method>;
}

export class Loader {
  /** The java.lang.ClassLoader; null for the boot loader, and until the class library has made it. */
  object: Ref = null;
  /** Whether finding a class means calling the object's `loadClass`. */
  runsJava: boolean = false;
  /** Every class that it has been asked for and has found, wherever that was defined. */
  readonly classes = new Map<string, JavaClass>();
  private readonly defining = new Set<string>();
  private readonly resolved = new Map<DexFile, ResolvedMembers>();

  /** Only the boot loader has no parent. */
  constructor(
    readonly vm: Vm,
    public parent: Loader | undefined,
    readonly sources: ClassSource[] = [],
  ) {
    vm.loaders.push(this);
  }

  get isBoot(): boolean {
    return this.parent === undefined;
  }

  /** Whether `find` can answer without running Java. */
  get isPlain(): boolean {
    return !this.runsJava && (this.parent?.isPlain ?? true);
  }

  resolvedIn(dex: DexFile): ResolvedMembers {
    let members = this.resolved.get(dex);
    if (members === undefined) this.resolved.set(dex, (members = { fields: new Map(), methods: new Map() }));
    return members;
  }

  /** The class, if `find` would return it without loading anything. */
  findLoaded(descriptor: string): JavaClass | undefined {
    const known = this.classes.get(descriptor);
    if (known !== undefined) return known;
    if (descriptor[0] === "[") {
      const component = this.findLoaded(descriptor.slice(1));
      return component && arrayClassOf(component);
    }
    if (descriptor.length === 1 || descriptor.startsWith("Ljava/")) return this.vm.boot.classes.get(descriptor);
    return this.isPlain ? this.parent?.findLoaded(descriptor) : undefined;
  }

  /** Finds and links a class of any kind. Throws a Retry if Java must run first, and a NewException if linking fails. */
  find(descriptor: string): JavaClass | undefined {
    let cls = this.classes.get(descriptor);
    if (cls !== undefined) return cls;
    if (descriptor[0] === "[") {
      const component = isFieldType(descriptor) ? this.find(descriptor.slice(1)) : undefined;
      cls = component && arrayClassOf(component);
    } else if (descriptor[0] !== "L") {
      return this.vm.boot.classes.get(descriptor);
    } else if (this.isPlain) {
      cls = this.parent?.find(descriptor) ?? this.findInSources(descriptor);
    } else {
      // No other loader may define a class in java.*, so Java need not be asked for one.
      cls = descriptor.startsWith("Ljava/") ? this.vm.boot.find(descriptor) : undefined;
      if (cls === undefined) throw new Retry(this.vm.library.loadClass(this, descriptor));
    }
    if (cls !== undefined) this.classes.set(descriptor, cls);
    return cls;
  }

  /** As `find`, but a missing class is a NoClassDefFoundError. `subtype` is the class that needs it to be defined. */
  load(descriptor: string, subtype?: ClassDef): JavaClass {
    const cls = this.find(descriptor);
    if (cls === undefined) throw new Retry(this.vm.library.classMissing(this, descriptor, subtype));
    return cls;
  }

  /** Searches this loader's own class path, and defines what it finds. */
  findInSources(descriptor: string): JavaClass | undefined {
    for (const source of this.sources) {
      const origin = source.find(descriptor);
      if (origin !== undefined) return this.define(origin);
    }
    return undefined;
  }

  /** Defines a class, loading its supertypes. After a Retry it can be called again. */
  define(origin: ClassOrigin): JavaClass {
    const { type } = origin.def;
    if (this.defining.has(type)) throw new NewException("java.lang.ClassCircularityError", binaryName(type));
    if (this.defining.size > MAX_HIERARCHY_DEPTH) throw tooDeep(type);
    this.defining.add(type);
    try {
      return this.record(type, () => linkClass(this, origin));
    } finally {
      this.defining.delete(type);
    }
  }

  /** Defines a class whose methods are all TypeScript, such as a proxy. */
  defineSynthetic(description: ClassDescription): JavaClass {
    return this.record(description.descriptor, () => linkSyntheticClass(this, description));
  }

  private record(descriptor: string, link: () => JavaClass): JavaClass {
    if (this.classes.has(descriptor)) {
      throw new NewException("java.lang.LinkageError", `duplicate class definition for ${binaryName(descriptor)}`);
    }
    const cls = link();
    if (cls.depth > MAX_HIERARCHY_DEPTH) throw tooDeep(descriptor);
    this.classes.set(descriptor, cls);
    if (!cls.isInterface) cls.superclass?.subclasses.push(cls);
    for (const observer of this.vm.classObservers) observer(cls);
    return cls;
  }
}

export function definePrimitiveClass(boot: Loader, descriptor: string): void {
  const cls = new JavaClass(descriptor, Access.Public | Access.Final | Access.Abstract, boot, undefined, [], undefined);
  cls.state = ClassState.Initialized;
  boot.classes.set(descriptor, cls);
}

export function arrayClassOf(component: JavaClass): JavaClass {
  if (component.arrayClass === undefined) {
    const { loader } = component;
    const { boot } = loader.vm;
    const visibility = component.accessFlags & (Access.Public | Access.Protected | Access.Private);
    component.arrayClass = new JavaClass(
      `[${component.descriptor}`,
      visibility | Access.Final | Access.Abstract,
      loader,
      boot.load("Ljava/lang/Object;"),
      [boot.load("Ljava/lang/Cloneable;"), boot.load("Ljava/io/Serializable;")],
      undefined,
      component,
    );
    component.arrayClass.state = ClassState.Initialized;
  }
  return component.arrayClass;
}
