// Java's types as JNI names and passes them.
import type { Value } from "../../vm/index.js";
import type { CLetter, CValue } from "../abi/c-types.js";
import type { JavaVm } from "./java-vm.js";

export interface JavaType {
  /** As in `GetIntField`. */
  readonly name: string;
  /** Its shorty letter. */
  readonly letter: string;
  /** The C type that holds it in memory. */
  readonly storage: CLetter;
}

/** In the order of the function table. */
export const PRIMITIVE_TYPES: readonly JavaType[] = [
  { name: "Boolean", letter: "Z", storage: "b" },
  { name: "Byte", letter: "B", storage: "b" },
  { name: "Char", letter: "C", storage: "h" },
  { name: "Short", letter: "S", storage: "h" },
  { name: "Int", letter: "I", storage: "i" },
  { name: "Long", letter: "J", storage: "Q" },
  { name: "Float", letter: "F", storage: "f" },
  { name: "Double", letter: "D", storage: "d" },
];
export const VALUE_TYPES: readonly JavaType[] = [{ name: "Object", letter: "L", storage: "p" }, ...PRIMITIVE_TYPES];

/** A shorty letter's C type, as a signature spells it. */
export const cLetterOf = (letter: string): CLetter | "v" =>
  VALUE_TYPES.find((type) => type.letter === letter)?.storage ?? "v";

/** The Java value for one from native code, which may have left anything in the bits above a narrow type. */
export function javaValueOf(jni: JavaVm, letter: string, value: CValue): Value {
  switch (letter) {
    case "L":
      return jni.decode(value as number);
    case "Z":
      return ((value as number) & 0xff) === 0 ? 0 : 1;
    case "B":
      return ((value as number) << 24) >> 24;
    case "C":
      return (value as number) & 0xffff;
    case "S":
      return ((value as number) << 16) >> 16;
    default:
      return value;
  }
}

/** A primitive of one type where JNI was asked for another. Without CheckJNI that is let pass, as apps get away with it. */
export function coerce(value: Value, letter: string): CValue {
  if (letter === "J") return typeof value === "bigint" ? value : BigInt(Number(value) | 0);
  return typeof value === "bigint" ? Number(BigInt.asIntN(32, value)) : Number(value);
}
