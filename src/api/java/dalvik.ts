import { InputError } from "../../java/input-error.js";
import { loaderOf } from "../../natives/lang/loading.js";
import type { Host } from "../../vm/host/host.js";
import { arrayClassOf, type JavaClass, type JavaObject, type Routine } from "../../vm/index.js";
import { classReaders, openClassPath } from "../class-path.js";
import { loadNativeAccess } from "../native/on-demand.js";
import type { NativeAccess } from "../native/types.js";
import type { Bridge } from "./bridge.js";
import { constructWith } from "./calls.js";
import { copyFromJava } from "./from-java.js";
import type { Guest } from "./guest.js";
import { Handles, Target } from "./handles.js";
import { Hooks } from "./hooks.js";
import { methodHandle, runInGuest } from "./members.js";
import { classNamed, listOf, methodsNamed, noSuchMethod, parametersOf, parseMethodName } from "./names.js";
import { MemberAccess } from "./proxies.js";
import { ScriptClasses } from "./script-classes.js";
import { checkPresent, startGuest } from "./set-up.js";
import { describeValue, toJava } from "./to-java.js";
import { trace } from "./tracing.js";
import type { ClassSpec, DalvikOptions, Implementation, JavaClassHandle, JavaHandle } from "./types.js";
import type { JavaMethod, JavaValue, Observer, TypeName } from "./types.js";

class VmBridge implements Bridge {
  readonly handles = new Handles();
  readonly hooks: Hooks = new Hooks(this);
  readonly carriedErrors = new WeakMap<JavaObject, unknown>();
  readonly members: MemberAccess = new MemberAccess(this);
  readonly scriptClasses: ScriptClasses = new ScriptClasses(this);
  private readonly classHandles = new Map<JavaClass, JavaClassHandle>();

  constructor(readonly guest: Guest) {
    guest.vm.heap.rootSets.add(this.handles);
  }

  private wrap<Handle>(target: Target): Handle {
    const handle = new Proxy(target, this.members);
    this.handles.add(handle, target);
    return handle as Handle;
  }

  wrapObject(object: JavaObject, cls: JavaClass = object.c): JavaHandle {
    return this.wrap(new Target(object, cls, false));
  }

  wrapClass(cls: JavaClass): JavaClassHandle {
    if (!this.classHandles.has(cls)) this.classHandles.set(cls, this.wrap(new Target(null, cls, true)));
    return this.classHandles.get(cls) as JavaClassHandle;
  }

  instanceOfFunction(cls: JavaClass, implementation: Implementation): Routine<JavaObject> {
    return this.scriptClasses.instanceOfFunction(cls, implementation);
  }
}

/**
 * A virtual machine, sandboxed unless its options say otherwise. Calls throw a JavaException for what Java throws, an
 * InputError for a name or an argument that does not fit, and a VmEndedError once the VM has ended.
 */
export class Dalvik {
  readonly #bridge: VmBridge;
  readonly #realHost: Host;
  #native: NativeAccess | undefined;

  constructor(options: DalvikOptions = {}) {
    const { guest, realHost } = startGuest(options);
    this.#bridge = new VmBridge(guest);
    this.#realHost = realHost;
  }

  #run<Result>(routine: Routine<Result>): Result {
    return runInGuest(this.#bridge, routine);
  }

  #targetOf(handle: unknown): Target & { readonly receiver: JavaObject } {
    const target = this.#bridge.handles.targetOf(handle);
    if (target === undefined || target.receiver === null) {
      throw new InputError(`expected an object of this VM, not ${describeValue(this.#bridge, handle)}`);
    }
    return target as Target & { readonly receiver: JavaObject };
  }

  /** Adds the code and native libraries of a file, or of its bytes, to the end of the class path. */
  load(input: string | Uint8Array): void {
    const { guest } = this.#bridge;
    guest.checkRunning();
    checkPresent(this.#realHost, [input]);
    guest.library.application.sources.push(...openClassPath(classReaders(this.#realHost), [input]).classPath);
  }

  /** A class, from the class path or from a loader that the guest has made. It is initialised when it is first used. */
  use(name: TypeName, classLoader?: JavaHandle): JavaClassHandle {
    const { library, vm } = this.#bridge.guest;
    const loader = classLoader === undefined ? undefined : this.#targetOf(classLoader).receiver;
    if (loader?.c.isSubtypeOf(vm.boot.load("Ljava/lang/ClassLoader;")) === false) {
      throw new InputError(`${loader.c.name} is not a class loader`);
    }
    return this.#bridge.wrapClass(this.#run(classNamed(library, name, loader && loaderOf(vm, loader))));
  }

  /** A method by its smali reference, or all the overloads of a name such as `com.example.Codec.decode`. */
  method(reference: string): JavaMethod {
    const bridge = this.#bridge;
    const { className, name, signature } = parseMethodName(reference);
    const cls = this.#run(classNamed(bridge.guest.library, className));
    const named = methodsNamed(cls, name);
    if (named.length === 0) throw noSuchMethod(cls, name);
    const exact = signature === "" ? undefined : cls.findMethod(name, signature);
    const fitting = named.filter((method) => signature === "" || `${parametersOf(method)})` === signature);
    const methods = exact === undefined || (name === "<init>" && exact.owner !== cls) ? fitting : [exact];
    if (methods.length === 0)
      throw new InputError(`no method ${name}${signature} in ${cls.name}; there are:${listOf(named)}`);
    return methodHandle({ bridge, target: new Target(null, cls, true), methods, constructs: name === "<init>" });
  }

  /** The same object, with the members of a supertype, such as a field that its own class hides. */
  cast(object: JavaHandle, type: JavaClassHandle | TypeName): JavaHandle {
    const { receiver } = this.#targetOf(object);
    const cls = this.#run(this.#bridge.scriptClasses.supertype(type));
    if (!receiver.c.isSubtypeOf(cls)) throw new InputError(`${receiver.c.name} cannot be cast to ${cls.name}`);
    return this.#bridge.wrapObject(receiver, cls);
  }

  /** A Java array, for a method that fills it or that takes an Object. */
  array(elementType: TypeName, elements: Iterable<unknown>): JavaHandle {
    const bridge = this.#bridge;
    const make = function* (): Routine<JavaHandle> {
      const cls = arrayClassOf(yield* classNamed(bridge.guest.library, elementType));
      return bridge.wrapObject((yield* toJava(bridge, [...elements], cls, cls.descriptor, "the array")) as JavaObject);
    };
    return this.#run(make());
  }

  /**
   * Copies a value into plain JavaScript, all the way down: a `byte[]` to a Uint8Array, other arrays and collections to
   * arrays, maps to Maps, and boxes, enums, BigIntegers and character sequences to primitives. Other objects stay handles.
   */
  toJs(value: JavaValue): JavaValue {
    const object = this.#bridge.handles.targetOf(value)?.receiver ?? null;
    return object === null ? value : this.#run(copyFromJava(this.#bridge, object));
  }

  /** Whether two handles stand for one object. */
  isSameObject(one: JavaHandle, other: JavaHandle): boolean {
    return this.#targetOf(one).receiver === this.#targetOf(other).receiver;
  }

  /** Keeps the object from Java's collector until it is released, whatever JavaScript does with the handle. */
  retain(object: JavaHandle): JavaHandle {
    this.#bridge.handles.retained.add(this.#targetOf(object));
    return object;
  }

  /** Lets go of the object now. The handle cannot be used again. */
  release(object: JavaHandle): void {
    const target = this.#targetOf(object);
    this.#bridge.handles.retained.delete(target);
    target.object = null;
  }

  /** Defines a class whose methods are JavaScript: a new one, or one that the app needs and lacks. */
  registerClass(spec: ClassSpec): JavaClassHandle {
    return this.#bridge.wrapClass(this.#run(this.#bridge.scriptClasses.register(spec)));
  }

  /** An object that implements an interface. For one with a single method, a plain function does as well. */
  implement(type: JavaClassHandle | TypeName, methods: Readonly<Record<string, Implementation>>): JavaHandle {
    const bridge = this.#bridge;
    const make = function* (): Routine<JavaHandle> {
      const implemented = yield* bridge.scriptClasses.supertype(type);
      const name = bridge.scriptClasses.newName(implemented);
      const cls = yield* bridge.scriptClasses.register({ name, implements: [bridge.wrapClass(implemented)], methods });
      return (yield* constructWith(bridge, methodsNamed(cls, "<init>"), [])) as JavaHandle;
    };
    return this.#run(make());
  }

  /**
   * Makes a method run JavaScript, whether or not the method or its class exists. It is named by its smali reference,
   * after `static ` if it is static.
   */
  supply(reference: string, implementation: Implementation): void {
    this.#run(this.#bridge.scriptClasses.supply(reference, implementation));
    this.#bridge.members.forgetMethods();
  }

  /** Observes every method whose class or name matches, until the returned function is called. `*` is any text. */
  trace(pattern: string, observer: Observer): () => void {
    this.#bridge.guest.checkRunning();
    return trace(this.#bridge, pattern, observer);
  }

  /** The functions and the memory of native libraries. */
  get native(): NativeAccess {
    return (this.#native ??= new (loadNativeAccess().GuestNativeAccess)(this.#bridge, this.#realHost));
  }

  /** Ends the VM, and closes its files and sockets. Shutdown hooks do not run. */
  dispose(): void {
    this.#bridge.guest.end("disposed", "the VM has been disposed of");
  }
}
