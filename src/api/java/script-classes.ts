// Classes and methods that are written in JavaScript.
import { Access } from "../../java/access-flags.js";
import { binaryName, parsePrototype } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import {
  allocateInstance,
  call,
  syntheticMethod,
  type FieldDescription,
  type JavaClass,
  type JavaObject,
} from "../../vm/index.js";
import type { Loader, Method, MethodDescription, Routine, Value } from "../../vm/index.js";
import { findClass } from "../../natives/lang/loading.js";
import type { Bridge } from "./bridge.js";
import { classNamed, descriptorOfType, lineageOf, parseMethodName } from "./names.js";
import { abstractMethodsOf } from "./signatures.js";
import type { ClassSpec, Implementation, JavaClassHandle, MethodSpec } from "./types.js";

function fieldsOf(types: ClassSpec["fields"], flags: number): FieldDescription[] {
  return Object.entries(types ?? {}).map(([name, type]) => ({
    name,
    type: descriptorOfType(type),
    accessFlags: Access.Public | flags,
  }));
}

export class ScriptClasses {
  private count: number = 0;
  /** The class that calls a function, for each functional interface; and each instance's function. */
  private readonly functionClasses = new Map<JavaClass, JavaClass>();
  private readonly functions = new WeakMap<JavaObject, Implementation>();

  constructor(private readonly bridge: Bridge) {}

  newName(supertype: JavaClass): string {
    return `dalvik.script.${supertype.name.replace(/.*\./, "")}$${++this.count}`;
  }

  private describe(
    ownerOf: () => JavaClass,
    { name, descriptor }: Pick<Method, "name" | "descriptor">,
    isStatic: boolean,
    implementationFor: ((args: Value[]) => Implementation) | undefined,
  ): MethodDescription {
    const kind = isStatic ? Access.Static : name === "<init>" ? Access.Constructor : 0;
    if (implementationFor === undefined) return { name, descriptor, accessFlags: Access.Public | Access.Abstract };
    const methodOf = (): Method => ownerOf().declaredMethod(name, descriptor) as Method;
    return {
      name,
      descriptor,
      accessFlags: Access.Public | kind,
      native: this.bridge.hooks.nativeOf(methodOf, implementationFor),
    };
  }

  private describeAll(
    ownerOf: () => JavaClass,
    supertypes: JavaClass[],
    key: string,
    given: Implementation | MethodSpec | readonly MethodSpec[],
  ): MethodDescription[] {
    const name = key === "$init" ? "<init>" : key;
    if (typeof given !== "function") {
      return [given].flat().map(({ returnType, argumentTypes, isStatic = false, implementation }) => {
        const descriptor = `(${argumentTypes.map(descriptorOfType).join("")})${descriptorOfType(returnType)}`;
        return this.describe(ownerOf, { name, descriptor }, isStatic, implementation && (() => implementation));
      });
    }
    const inherited = supertypes.flatMap(lineageOf).flatMap((each) => each.methods);
    const overridden = inherited.filter(
      (method) => method.name === name && method.isOverridable && (method.accessFlags & Access.Bridge) === 0,
    );
    const descriptors = name === "<init>" ? ["()V"] : [...new Set(overridden.map(({ descriptor }) => descriptor))];
    if (descriptors.length === 0)
      throw new InputError(`${key} overrides no method, so it needs a returnType and argumentTypes`);
    return descriptors.map((descriptor) => this.describe(ownerOf, { name, descriptor }, false, () => given));
  }

  /** The superclass's constructors, passed on. One in JavaScript first runs the superclass's that takes nothing. */
  private constructorsOf(superclass: JavaClass, own: readonly MethodDescription[]): MethodDescription[] {
    const forwarding = (
      descriptor: string,
      inherited: Method | undefined,
      then?: MethodDescription,
    ): MethodDescription => ({
      name: "<init>",
      descriptor,
      accessFlags: Access.Public | Access.Constructor,
      *native(...args: Value[]): Routine<void> {
        if (inherited !== undefined) yield* call(inherited, ...args.slice(0, inherited.argumentLetters.length));
        if (typeof then?.native === "function") yield* then.native(...args) as Routine<Value>;
      },
    });
    if (own.length > 0)
      return own.map((each) => forwarding(each.descriptor, superclass.declaredMethod("<init>", "()V"), each));
    return superclass.methods.filter(({ name }) => name === "<init>").map((each) => forwarding(each.descriptor, each));
  }

  *supertype(given: JavaClassHandle | string): Routine<JavaClass> {
    const { handles, guest } = this.bridge;
    return handles.targetOf(given)?.cls ?? (yield* classNamed(guest.library, String(given)));
  }

  *register(spec: ClassSpec): Routine<JavaClass> {
    const { library } = this.bridge.guest;
    const descriptor = descriptorOfType(spec.name);
    if (descriptor[0] !== "L") throw new InputError(`${spec.name} is not a name for a class`);
    if ((yield* findClass(library, library.application, descriptor)) !== undefined) {
      throw new InputError(`${spec.name} exists already; hook its methods instead`);
    }
    const superclass = yield* this.supertype(spec.superClass ?? "java.lang.Object");
    if (superclass.isInterface || (superclass.accessFlags & Access.Final) !== 0) {
      throw new InputError(`${spec.name} cannot extend ${superclass.name}, which is final or an interface`);
    }
    const interfaces: JavaClass[] = [];
    for (const each of spec.implements ?? []) interfaces.push(yield* this.supertype(each));
    const stranger = interfaces.find((each) => !each.isInterface);
    if (stranger !== undefined)
      throw new InputError(`${spec.name} cannot implement ${stranger.name}, which is a class`);

    const supertypes = [superclass, ...interfaces];
    const methods = Object.entries(spec.methods ?? {}).flatMap(([key, given]) =>
      this.describeAll(() => cls, supertypes, key, given),
    );
    const constructors = spec.isInterface
      ? []
      : this.constructorsOf(
          superclass,
          methods.filter(({ name }) => name === "<init>"),
        );
    const cls: JavaClass = this.loaderFor(descriptor, supertypes).defineSynthetic({
      descriptor,
      accessFlags: Access.Public | (spec.isInterface ? Access.Interface | Access.Abstract : 0),
      superclass,
      interfaces,
      fields: [...fieldsOf(spec.fields, 0), ...fieldsOf(spec.staticFields, Access.Static)],
      methods: [...constructors, ...methods.filter(({ name }) => name !== "<init>")],
    });
    return cls;
  }

  /** A missing part of the framework goes where every loader finds it. Any other class must see its supertypes' types. */
  private loaderFor(descriptor: string, supertypes: readonly JavaClass[]): Loader {
    const { library, vm } = this.bridge.guest;
    const loader = supertypes.find((each) => !each.loader.isBoot)?.loader;
    return loader ?? (/^L(android|java|javax|dalvik\/system)\//.test(descriptor) ? vm.boot : library.application);
  }

  *instanceOfFunction(implemented: JavaClass, implementation: Implementation): Routine<JavaObject> {
    let cls = this.functionClasses.get(implemented);
    if (cls === undefined) {
      const descriptor = descriptorOfType(this.newName(implemented));
      const functionOf = ([self]: Value[]): Implementation => this.functions.get(self as JavaObject) as Implementation;
      const defined: JavaClass = this.loaderFor(descriptor, [implemented]).defineSynthetic({
        descriptor,
        accessFlags: Access.Public | Access.Final,
        superclass: implemented.superclass as JavaClass,
        interfaces: [implemented],
        fields: [],
        methods: abstractMethodsOf(implemented).map((method) =>
          this.describe(() => defined, method, false, functionOf),
        ),
      });
      this.functionClasses.set(implemented, (cls = defined));
    }
    const object = yield* allocateInstance(cls);
    this.functions.set(object, implementation);
    return object;
  }

  /** Makes a method run JavaScript, first defining the method, and its class, if they are absent. */
  *supply(reference: string, implementation: Implementation): Routine<void> {
    const { library } = this.bridge.guest;
    const isStatic = reference.startsWith("static ");
    const { className, name, signature: descriptor } = parseMethodName(reference.replace(/^static /, ""));
    parsePrototype(descriptor);
    const type = descriptorOfType(className);
    const cls =
      (yield* findClass(library, library.application, type)) ?? (yield* this.register({ name: binaryName(type) }));
    const existing = name === "<init>" ? cls.declaredMethod(name, descriptor) : cls.findMethod(name, descriptor);
    if (existing !== undefined) return this.bridge.hooks.implement(existing, implementation);
    cls.addMethod(
      syntheticMethod(
        cls,
        this.describe(
          () => cls,
          { name, descriptor },
          isStatic,
          () => implementation,
        ),
      ),
    );
  }
}
