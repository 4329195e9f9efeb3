// Primitives to and from their wrapper objects, for calls that pass every value as an Object.
import {
  callStatic,
  type JavaClass,
  type JavaObject,
  type Ref,
  type Routine,
  type Value,
  type Vm,
} from "../../vm/index.js";

const WRAPPERS: Readonly<Record<string, string>> = {
  Z: "Ljava/lang/Boolean;",
  B: "Ljava/lang/Byte;",
  C: "Ljava/lang/Character;",
  S: "Ljava/lang/Short;",
  I: "Ljava/lang/Integer;",
  J: "Ljava/lang/Long;",
  F: "Ljava/lang/Float;",
  D: "Ljava/lang/Double;",
};

export const wrapperClass = (vm: Vm, letter: string): JavaClass => vm.boot.load(WRAPPERS[letter]);

/** The box that `valueOf` gives. A reference is itself, and void is null. */
export function* box(vm: Vm, letter: string, value: Value): Routine<Ref> {
  if (letter === "L" || letter === "V") return letter === "L" ? (value as Ref) : null;
  return yield* callStatic<Ref>(wrapperClass(vm, letter).method("valueOf", `(${letter})${WRAPPERS[letter]}`), value);
}

/** `object` must be of a wrapper class, whose one instance field is the value. */
export const unbox = (object: JavaObject): Value => object.c.instanceFields[0].get(object);
