// How a JNI function is declared, and how it becomes a host function. Its signature leaves out the JNIEnv, and has
// letters for JNI's own types beside C's, so the function deals in the VM's objects and throws Java's exceptions.
import { classOf } from "../../natives/mirrors.js";
import { Retry, type Routine } from "../../vm/index.js";
import type { Field, JavaArray, JavaClass, JavaObject, Method, Ref } from "../../vm/index.js";
import type { CValues } from "../abi/c-types.js";
import type { Varargs } from "../abi/varargs.js";
import { type HostFunction, type Spell, isRoutine, settle } from "../process/host-function.js";
import type { JavaVm } from "./java-vm.js";
import { readModifiedUtf8 } from "./modified-utf8.js";
import { JniMisuse } from "./references.js";

interface JniValues extends CValues {
  /** `jobject`, which may be NULL. */
  o: Ref;
  /** `jobject`, which may not; nor may those that follow. */
  O: JavaObject;
  /** `jclass` */
  C: JavaClass;
  /** `jstring` */
  S: JavaObject;
  /** `jarray` */
  A: JavaArray;
  M: Method;
  F: Field;
  /** `const char*`, in modified UTF-8. */
  N: string;
  /** The same, or NULL. */
  n: string | undefined;
  /** A result that is JNI_OK, or JNI_ERR if the function throws. */
  k: void;
  v: unknown;
  V: Varargs;
  ".": Varargs;
}

type Result<Letter> = Letter extends "i"
  ? number | boolean
  : Letter extends "C"
    ? JavaClass | undefined
    : JniValues[Letter & keyof JniValues];

export interface JniFunction {
  readonly signature: string;
  readonly run: (...args: unknown[]) => unknown;
}

export type JniFunctions = Readonly<Record<string, JniFunction>>;

export function jniFn<Returns extends string, Letters extends string>(
  signature: `${Returns}:${Letters}`,
  run: (...args: Spell<Letters, JniValues>) => Result<Returns> | Routine<Result<Returns>>,
): JniFunction {
  return { signature, run: run as JniFunction["run"] };
}

const JNI_ERR = -1;
const same = (value: unknown): unknown => value;

type Decoder = (raw: never) => unknown;

function decoderOf(jni: JavaVm, letter: string): Decoder | undefined {
  const { memory } = jni.process;
  const required = (typeName: string, fits: (cls: JavaClass) => boolean) => (reference: number) => {
    const object = jni.decode(reference);
    if (object === null) throw new JniMisuse(`${typeName} is NULL`);
    if (!fits(object.c)) throw new JniMisuse(`${typeName} has wrong type: ${object.c.name}`);
    return object;
  };
  const { boot, strings } = jni.vm;
  switch (letter) {
    case "o":
      return (reference: number) => jni.decode(reference);
    case "O":
      return required("jobject", () => true);
    case "C": {
      const classClass = boot.load("Ljava/lang/Class;");
      const mirror = required("jclass", (cls) => cls === classClass);
      return (reference: number) => classOf(mirror(reference));
    }
    case "S":
      return required("jstring", (cls) => cls === strings.stringClass);
    case "A":
      return required("jarray", (cls) => cls.component !== null);
    case "M":
      return (id: number) => jni.methodIds.get(id);
    case "F":
      return (id: number) => jni.fieldIds.get(id);
    case "N":
    case "n":
      return (pointer: number) => {
        if (pointer === 0 && letter === "N") throw new JniMisuse("a name is NULL");
        return pointer === 0 ? undefined : readModifiedUtf8(memory.guest, pointer);
      };
    default:
      return undefined;
  }
}

function encoderOf(jni: JavaVm, letter: string): ((value: never) => unknown) | undefined {
  switch (letter) {
    case "o":
      return (object: Ref) => jni.env.locals.add(object);
    case "C":
      return (cls: JavaClass | undefined) => (cls === undefined ? 0 : jni.env.locals.add(jni.vm.mirrorOf(cls)));
    case "M":
      return (method: Method) => jni.methodIds.idOf(method);
    case "F":
      return (field: Field) => jni.fieldIds.idOf(field);
    case "k":
      return () => 0;
    default:
      return undefined;
  }
}

export function hostFunctionOf(jni: JavaVm, name: string, definition: JniFunction): HostFunction {
  const [returns, letters] = definition.signature.split(":");
  const run = jni.checker?.withRules(name, definition.run) ?? definition.run;
  const decoders = Array.from(letters, (letter) => decoderOf(jni, letter));
  const encoder = encoderOf(jni, returns);
  const encode = (encoder ?? same) as (value: unknown) => unknown;
  const failure = returns === "k" ? JNI_ERR : returns === "Q" ? 0n : 0;
  // Spelled out, because spreading arguments would cost more than most of the functions do.
  const [first = same, second = same, third = same, fourth = same] = decoders;

  function invoke(_env: never, a: never, b: never, c: never, d: never): unknown {
    try {
      const result = run(first(a), second(b), third(c), fourth(d));
      return isRoutine(result) ? complete(result, true) : encode(result);
    } catch (error) {
      return error instanceof Retry ? complete(retry(error, [_env, a, b, c, d]), false) : fail(error);
    }
  }

  function* retry({ routine }: Retry, args: Parameters<typeof invoke>): Routine<unknown> {
    yield* routine;
    return yield* settle(invoke(...args));
  }

  function* complete(routine: Routine<unknown>, encodes: boolean): Routine<unknown> {
    try {
      const result = yield* routine;
      return encodes ? encode(result) : result;
    } catch (error) {
      return yield* fail(error);
    }
  }

  function* fail(error: unknown): Routine<unknown> {
    if (error instanceof JniMisuse) throw yield* jni.crashOf(error, name);
    const throwable = yield* jni.vm.throwableOf(error);
    jni.env.exception = throwable;
    return failure;
  }

  const cReturns = returns === "k" ? "i" : encoder ? "p" : returns;
  const cLetters = Array.from(letters, (letter, i) => (decoders[i] ? "p" : letter)).join("");
  return { signature: `${cReturns}:p${cLetters}`, run: invoke };
}
