// The JavaScript faces of methods and fields.
import { Access } from "../../java/access-flags.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { initialize, type Field, type JavaObject, type Method, type Routine } from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { callWith, constructWith, planCall } from "./calls.js";
import { fromJava, withJavaErrors } from "./from-java.js";
import { INSPECT, type Target } from "./handles.js";
import { descriptorOfType, listOf, parametersOf, referenceOf } from "./names.js";
import { classInSignature } from "./signatures.js";
import { toJava } from "./to-java.js";
import type { Implementation, JavaField, JavaHandle, JavaMethod, JavaOverload, JavaValue, Observer } from "./types.js";

export const runInGuest = <Result>(bridge: Bridge, routine: Routine<Result>): Result =>
  bridge.guest.run(withJavaErrors(bridge, routine));

/** What a JavaMethod is bound to. */
export interface Binding {
  readonly bridge: Bridge;
  readonly target: Target;
  readonly methods: readonly Method[];
  /** Whether the methods are constructors that make a new object. */
  readonly constructs: boolean;
}

const BINDING = Symbol("binding");
type Bound = { readonly [BINDING]: Binding };

function callOf({ bridge, target, methods, constructs }: Binding, self: unknown, args: unknown[]): Routine<JavaValue> {
  if (constructs) return withJavaErrors(bridge, constructWith(bridge, methods, args));
  // `Class.method.call(object, …)` names its own receiver.
  const receiver: JavaObject | null = bridge.handles.targetOf(self)?.receiver ?? target.receiver;
  return withJavaErrors(bridge, callWith(bridge, methods, receiver, args));
}

function soleMethod({ [BINDING]: { methods } }: Bound): Method {
  if (methods.length === 1) return methods[0];
  throw new InputError(`${methods[0].name} is overloaded; pick one of these with .overload(...):${listOf(methods)}`);
}

/** What every JavaMethod inherits. A handle makes one at each use, so the function itself holds only its binding. */
const METHOD_MEMBERS: ThisType<Bound & JavaMethod> & Omit<JavaOverload, never> & { [INSPECT](): string } = {
  [INSPECT](): string {
    const { target, methods } = this[BINDING];
    return `<method ${target.cls.name}.${methods[0].name}>`;
  },
  async(...args: unknown[]): Promise<JavaValue> {
    return this[BINDING].bridge.guest.runAsync(callOf(this[BINDING], undefined, args));
  },
  on(receiver: JavaHandle): JavaMethod {
    const target = this[BINDING].bridge.handles.targetOf(receiver);
    if (target === undefined) throw new InputError("the receiver must be an object of this VM");
    return methodHandle({ ...this[BINDING], target });
  },
  get overloads(): JavaOverload[] {
    return this[BINDING].methods.map((method) => methodHandle({ ...this[BINDING], methods: [method] }));
  },
  overload(...argumentTypes: string[]): JavaOverload {
    const { methods } = this[BINDING];
    const wanted = `(${argumentTypes.map(descriptorOfType).join("")}`;
    const position = methods.findIndex((method) => parametersOf(method) === wanted);
    if (position >= 0) return this.overloads[position];
    throw new InputError(`no overload ${methods[0].name}(${argumentTypes.join(", ")}); there are:${listOf(methods)}`);
  },
  get implementation(): Implementation | null {
    return this[BINDING].bridge.hooks.implementationOf(soleMethod(this));
  },
  set implementation(implementation: Implementation | null) {
    if (implementation !== null && typeof implementation !== "function") {
      throw new InputError("an implementation must be a function, or null");
    }
    this[BINDING].bridge.hooks.implement(soleMethod(this), implementation);
  },
  observe(observer: Observer): () => void {
    const { bridge, methods } = this[BINDING];
    const stops = methods
      .filter((method) => !method.isAbstract)
      .map((method) => bridge.hooks.observe(method, observer));
    return () => stops.splice(0).forEach((stop) => stop());
  },
  accepts(...args: unknown[]): boolean {
    const { bridge } = this[BINDING];
    return typeof runInGuest(bridge, planCall(bridge, soleMethod(this), args)) !== "string";
  },
  get reference(): string {
    return referenceOf(soleMethod(this));
  },
  get methodName(): string {
    return this[BINDING].methods[0].name;
  },
  get holder(): JavaOverload["holder"] {
    return this[BINDING].bridge.wrapClass(this[BINDING].target.cls);
  },
  get argumentTypes(): string[] {
    return soleMethod(this).prototype.parameters.map(sourceName);
  },
  get returnType(): string {
    return sourceName(soleMethod(this).prototype.returnType);
  },
  get isStatic(): boolean {
    return soleMethod(this).isStatic;
  },
};
Object.setPrototypeOf(METHOD_MEMBERS, Function.prototype);

export function methodHandle(binding: Binding): JavaOverload {
  function method(this: unknown, ...args: unknown[]): JavaValue {
    return binding.bridge.guest.run(callOf(binding, this, args));
  }
  return Object.assign(Object.setPrototypeOf(method, METHOD_MEMBERS) as JavaOverload, { [BINDING]: binding });
}

export function fieldHandle(bridge: Bridge, target: Target, field: Field): JavaField {
  function* holder(): Routine<JavaObject | null> {
    if (field.isStatic) yield* initialize(field.owner);
    else if (target.isClass) throw new InputError(`${field.toString()} is an instance field; read it from an object`);
    return target.receiver;
  }
  function* read(): Routine<JavaValue> {
    return fromJava(bridge, field.get(yield* holder()), field.letter);
  }
  function* write(value: unknown): Routine<void> {
    const cls = yield* classInSignature(bridge.guest.library, field.owner, field.type);
    field.set(yield* holder(), yield* toJava(bridge, value, cls, field.type, field.toString()));
    // Compiled code takes a static final field for a constant.
    if (field.isStatic && (field.accessFlags & Access.Final) !== 0) bridge.guest.vm.jit?.forgetAll();
  }
  return {
    type: sourceName(field.type),
    get value(): JavaValue {
      return runInGuest(bridge, read());
    },
    set value(value: unknown) {
      runInGuest(bridge, write(value));
    },
  };
}
