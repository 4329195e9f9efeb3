// Primitives to and from their wrapper objects, for calls that pass every value as an Object.
import {
  callStatic,
  requireInitialized,
  type JavaClass,
  type JavaObject,
  type Method,
  type Ref,
  type Routine,
  type Value,
  type Vm,
} from "../../vm/index.js";

/** By shorty letter. */
export const WRAPPERS: Readonly<Record<string, string>> = {
  Z: "Ljava/lang/Boolean;",
  B: "Ljava/lang/Byte;",
  C: "Ljava/lang/Character;",
  S: "Ljava/lang/Short;",
  I: "Ljava/lang/Integer;",
  J: "Ljava/lang/Long;",
  F: "Ljava/lang/Float;",
  D: "Ljava/lang/Double;",
};

export const WRAPPED_LETTERS = Object.keys(WRAPPERS);

export const wrapperClass = (vm: Vm, letter: string): JavaClass => vm.boot.load(WRAPPERS[letter]);

/** Saves a search by name. It is keyed by class, so no VM sees another's. */
const VALUE_OF = new WeakMap<JavaClass, Method>();

/** The box that `valueOf` gives. A reference is itself, and void is null. */
export function* box(vm: Vm, letter: string, value: Value): Routine<Ref> {
  if (letter === "L" || letter === "V") return letter === "L" ? (value as Ref) : null;
  const cls = wrapperClass(vm, letter);
  if (!VALUE_OF.has(cls)) VALUE_OF.set(cls, cls.method("valueOf", `(${letter})${WRAPPERS[letter]}`));
  return yield* callStatic<Ref>(VALUE_OF.get(cls) as Method, value);
}

/** As `box`, but it runs no Java and shares no box. It throws a Retry if the wrapper class is not initialised. */
export function freshBox(vm: Vm, letter: string, value: Value): Ref {
  if (letter === "L" || letter === "V") return letter === "L" ? (value as Ref) : null;
  const cls = wrapperClass(vm, letter);
  requireInitialized(cls);
  const object = cls.allocate();
  cls.instanceFields[0].set(object, value);
  return object;
}

/** `object` must be of a wrapper class, whose one instance field is the value. */
export const unbox = (object: JavaObject): Value => object.c.instanceFields[0].get(object);
