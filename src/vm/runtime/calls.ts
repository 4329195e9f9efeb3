// The ways for a routine to run Java, as the matching instructions would.
import { Access } from "../../java/access-flags.js";
import { InputError } from "../../java/input-error.js";
import { descriptorOfName } from "../../java/descriptors.js";
import type { Vm } from "../vm.js";
import { selectMethod } from "./dispatch.js";
import { initialize } from "./initialization.js";
import type { JavaClass } from "./java-class.js";
import type { Method } from "./method.js";
import { NewException, ThrownException, call, type Routine } from "./routine.js";
import type { JavaObject, Value } from "./values.js";

export function* callStatic<Result extends Value = Value>(method: Method, ...args: Value[]): Routine<Result> {
  yield* initialize(method.owner);
  return yield* call<Result>(method, ...args);
}

export function callVirtual<Result extends Value = Value>(
  method: Method,
  receiver: JavaObject,
  ...args: Value[]
): Routine<Result> {
  return call<Result>(selectMethod(receiver.c, method), receiver, ...args);
}

/** An object on which no constructor has run, of a class that need not be able to have one. */
export function* allocateInstance(cls: JavaClass): Routine<JavaObject> {
  if ((cls.accessFlags & (Access.Abstract | Access.Interface)) !== 0) {
    throw new NewException("java.lang.InstantiationException", cls.name);
  }
  yield* initialize(cls);
  return cls.loader.vm.heap.allocate(cls);
}

/** Makes an object with the constructor that has this descriptor. */
export function* construct(cls: JavaClass, descriptor: string, ...args: Value[]): Routine<JavaObject> {
  const constructor = cls.declaredMethod("<init>", descriptor);
  if (constructor === undefined) throw new Error(`the class library has no constructor ${cls.name}${descriptor}`);
  yield* initialize(cls);
  const object = cls.loader.vm.heap.allocate(cls);
  yield* call(constructor, object, ...args);
  return object;
}

/** Whether a caught JavaScript value stands for a Java exception, rather than for a fault in the VM. */
export function isJavaException(error: unknown): error is ThrownException | NewException | InputError {
  return error instanceof ThrownException || error instanceof NewException || error instanceof InputError;
}

/** The Throwable that a caught JavaScript value stands for. Anything else is thrown again. */
export function* throwableOf(vm: Vm, error: unknown): Routine<JavaObject> {
  if (!isJavaException(error)) throw error;
  if (error instanceof ThrownException) return error.throwable;
  // DEX files are read lazily, so damage can come to light at any time.
  const { className, message, cause } =
    error instanceof InputError ? new NewException("java.lang.ClassFormatError", error.message) : error;
  const cls = vm.boot.find(descriptorOfName(className));
  if (cls === undefined) throw new Error(`the class library has no ${className}, to say: ${message}`);
  const text = vm.strings.ofNullable(message);
  if (cause !== undefined && message === undefined) {
    if (cls.declaredMethod("<init>", "(Ljava/lang/Throwable;)V") !== undefined) {
      return yield* construct(cls, "(Ljava/lang/Throwable;)V", cause);
    }
  }
  const throwable = yield* text === null ? construct(cls, "()V") : construct(cls, "(Ljava/lang/String;)V", text);
  if (cause !== undefined) vm.boot.load("Ljava/lang/Throwable;").field("cause").set(throwable, cause);
  return throwable;
}

/** A frame's whole routine, which throws what `error` stands for. Returning that to the executor saves a slow `throw`. */
export function* raise(vm: Vm, error: unknown): Routine<ThrownException> {
  return new ThrownException(yield* throwableOf(vm, error));
}
