// Converts between JavaScript's values and C's.
import { InputError } from "../../java/input-error.js";
import { encodeUtf8 } from "../../jni/abi/c-memory.js";
import type { CValue } from "../../jni/abi/c-types.js";
import type { GuestProcess } from "../../jni/process/process.js";
import type { NativeType, NativeValue } from "./types.js";

/** Each type's letter in a signature. */
// prettier-ignore
const LETTERS: Readonly<Record<NativeType, string>> = {
  void: "v", int: "i", uint: "u", long: "l", size: "p", pointer: "p", int64: "Q", float: "f", double: "d", string: "p",
};

export function signatureOf(returnType: NativeType, argumentTypes: readonly NativeType[]): string {
  for (const [i, type] of [returnType, ...argumentTypes].entries()) {
    if (Object.hasOwn(LETTERS, type) && (i === 0 || type !== "void")) continue;
    throw new InputError(`${String(type)} is not a native type; there are ${Object.keys(LETTERS).join(", ")}`);
  }
  return `${LETTERS[returnType]}:${argumentTypes.map((type) => LETTERS[type]).join("")}`;
}

/** `place` puts a byte string in guest memory. */
export function toNative(
  type: NativeType,
  value: unknown,
  role: string,
  place: (byteString: string) => number,
): CValue {
  if (type === "void") return 0;
  if (type === "string" && typeof value === "string") return place(encodeUtf8(value));
  if (value === null && (type === "string" || type === "pointer")) return 0;
  const isReal = type === "float" || type === "double";
  if (
    typeof value === "bigint" ||
    typeof value === "boolean" ||
    (typeof value === "number" && (isReal || Number.isInteger(value)))
  ) {
    return type === "int64" ? BigInt(value) : Number(value);
  }
  throw new InputError(`${role} must be ${type}, not ${typeof value === "number" ? value : typeof value}`);
}

export function fromNative({ memory }: GuestProcess, type: NativeType, value: CValue): NativeValue {
  if (type === "void") return undefined;
  return type !== "string" ? value : value === 0 ? null : memory.text(Number(value));
}
