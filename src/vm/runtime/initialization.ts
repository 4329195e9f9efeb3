// Class initialisation, JVMS 5.5.
import { readEncodedArray } from "../../dex/encoded-values.js";
import type { EncodedValue } from "../../dex/model.js";
import type { Vm } from "../vm.js";
import type { Field } from "./field.js";
import { ClassState, type JavaClass } from "./java-class.js";
import { checkOverriders, foreignSupertypes } from "./loader-constraints.js";
import { NewException, Pause, Retry, ThrownException, call, retrying, type Routine } from "./routine.js";
import { ThreadState } from "./thread.js";
import { doubleOfBits, floatOfBits, highOfLong, lowOfLong, type Value } from "./values.js";

/** For plain code: throws a Retry unless the running thread may use the class. */
export function requireInitialized(cls: JavaClass): void {
  if (!cls.isReadyFor(cls.loader.vm.state.thread) && !initializeAtOnce(cls)) throw new Retry(initialize(cls));
}

/** Initialises a class if that runs no Java and disturbs no compiled code, as is so for most classes. */
export function initializeAtOnce(cls: JavaClass): boolean {
  if (cls.state !== ClassState.Linked) return cls.state === ClassState.Initialized;
  if (cls.loader.vm.verification.failureOf(cls) !== undefined) return false;
  if (cls.declaredMethod("<clinit>") !== undefined || !supertypesToInitialize(cls).every(initializeAtOnce))
    return false;
  if (foreignSupertypes(cls).length > 0) return false;
  const values = staticValues(cls);
  if (values.some((value) => value.kind === "type") || cls.loader.vm.jit?.isDisturbedBy(cls)) return false;
  setStaticValues(cls, values);
  cls.state = ClassState.Initialized;
  return true;
}

function supertypesToInitialize(cls: JavaClass): JavaClass[] {
  if (cls.isInterface) return [];
  const supertypes = cls.superclass === undefined ? [] : [cls.superclass];
  const visit = (each: JavaClass): void => {
    each.interfaces.forEach(visit);
    if (each.state !== ClassState.Initialized && each.declaresInstanceCode) supertypes.push(each);
  };
  cls.interfaces.forEach(visit);
  return supertypes;
}

function staticValues({ origin }: JavaClass): EncodedValue[] {
  return origin === undefined ? [] : readEncodedArray(origin.dex, origin.def.staticValuesOffset);
}

function staticValue(field: Field, encoded: EncodedValue): [type: string, value: Value] | undefined {
  const { loader } = field.owner;
  switch (encoded.kind) {
    case "boolean":
      return ["I", Number(encoded.value)];
    case "byte":
    case "short":
    case "char":
    case "int":
      return ["I", encoded.value];
    case "long":
      return ["J", encoded.value];
    case "float":
      return ["F", floatOfBits(encoded.bits)];
    case "double":
      return ["D", doubleOfBits(lowOfLong(encoded.bits), highOfLong(encoded.bits))];
    case "string":
      return ["L", loader.vm.strings.intern(encoded.value)];
    case "type":
      return ["L", loader.vm.mirrorOf(loader.load(encoded.value))];
    case "null":
      return ["L", null];
    default:
      return undefined;
  }
}

function setStaticValues(cls: JavaClass, values: readonly EncodedValue[]): void {
  values.slice(0, cls.staticFields.length).forEach((encoded, position) => {
    const field = cls.staticFields[position];
    const [type, value] = staticValue(field, encoded) ?? [];
    if (value === undefined || type !== ("ZBSC".includes(field.letter) ? "I" : field.letter)) {
      throw new NewException("java.lang.ClassFormatError", `${field.toString()} cannot start as a ${encoded.kind}`);
    }
    field.set(null, value);
  });
}

function* runInitializers(vm: Vm, cls: JavaClass): Routine<void> {
  yield* checkOverriders(cls);
  // Code that assumed that this class has no instances must be off the stack before one can be made.
  if (vm.jit?.admit(cls)) yield Pause.Unwind;
  yield* retrying(() => setStaticValues(cls, staticValues(cls)));
  for (const supertype of supertypesToInitialize(cls)) yield* initialize(supertype);
  const initializer = cls.declaredMethod("<clinit>", "()V");
  if (initializer === undefined) return;
  try {
    yield* call(initializer);
  } catch (error) {
    const throwable = yield* vm.throwableOf(error);
    if (throwable.c.isSubtypeOf(vm.boot.load("Ljava/lang/Error;"))) throw new ThrownException(throwable);
    throw new NewException("java.lang.ExceptionInInitializerError", undefined, throwable);
  }
}

/** Returns when the running thread may use the class. */
export function* initialize(cls: JavaClass): Routine<void> {
  const { vm } = cls.loader;
  const { thread } = vm.state;
  if (cls.isReadyFor(thread) || initializeAtOnce(cls)) return;
  const rejection = vm.verification.failureOf(cls);
  if (rejection !== undefined) throw rejection;
  while (cls.state === ClassState.Initializing) {
    cls.awaitingThreads.push(thread);
    yield* vm.scheduler.block(ThreadState.InHost);
  }
  if (cls.state === ClassState.Initialized) return;
  if (cls.state === ClassState.Erroneous) {
    const message = `Could not initialize class ${cls.name}`;
    throw new NewException("java.lang.NoClassDefFoundError", message, cls.failure ?? undefined);
  }
  cls.state = ClassState.Initializing;
  cls.initializer = thread;
  let outcome = ClassState.Erroneous;
  try {
    yield* runInitializers(vm, cls);
    outcome = ClassState.Initialized;
  } catch (error) {
    throw new ThrownException((cls.failure = yield* vm.throwableOf(error)));
  } finally {
    cls.state = outcome;
    cls.initializer = undefined;
    for (const waiter of cls.awaitingThreads.splice(0)) vm.scheduler.wake(waiter);
  }
}
