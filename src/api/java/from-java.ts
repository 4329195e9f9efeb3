// Converts Java's values and exceptions to JavaScript's.
import { InputError } from "../../java/input-error.js";
import { WRAPPED_LETTERS, unbox, wrapperClass } from "../../natives/reflect/boxes.js";
import { ElementCode, NewException, ThrownException, bytesOf, callVirtual, getElement } from "../../vm/index.js";
import { isJavaException } from "../../vm/index.js";
import type { ByteArray, JavaArray, JavaClass, JavaObject, ObjectArray, Ref, Routine, Value } from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { JavaException } from "./errors.js";
import type { JavaValue } from "./types.js";

const MAX_CAUSES = 20;
const MAX_NESTING = 200;

/** `letter` is the first of the type's descriptor. */
export function fromJava(bridge: Bridge, value: Value, letter: string): JavaValue {
  if (letter === "V") return undefined;
  if (letter === "Z") return value !== 0;
  if (letter === "C") return String.fromCharCode(value as number);
  if (typeof value !== "object" || value === null) return value;
  const { strings } = bridge.guest.vm;
  return value.c === strings.stringClass ? strings.text(value) : bridge.wrapObject(value);
}

function callNamed<Result extends Value>(object: JavaObject, name: string, returnType: string): Routine<Result> {
  return callVirtual<Result>(object.c.method(name, `()${returnType}`), object);
}

/** A guest's own getMessage or getCause may throw. */
function* orNull<Result extends Value>(routine: Routine<Result>): Routine<Result | null> {
  try {
    return yield* routine;
  } catch (error) {
    if (isJavaException(error)) return null;
    throw error;
  }
}

function* javaException(bridge: Bridge, throwable: JavaObject, depth: number): Routine<JavaException> {
  const { strings } = bridge.guest.vm;
  const message = yield* orNull(callNamed<Ref>(throwable, "getMessage", "Ljava/lang/String;"));
  const trace = yield* orNull(
    callNamed<ObjectArray | null>(throwable, "getStackTrace", "[Ljava/lang/StackTraceElement;"),
  );
  const stack: string[] = [];
  for (const element of trace?.d ?? []) {
    if (element !== null)
      stack.push(strings.text(yield* callNamed<JavaObject>(element, "toString", "Ljava/lang/String;")));
  }
  const cause =
    depth < MAX_CAUSES ? yield* orNull(callNamed<Ref>(throwable, "getCause", "Ljava/lang/Throwable;")) : null;
  const causeError = cause === null ? undefined : yield* javaException(bridge, cause, depth + 1);
  return new JavaException(
    throwable.c.name,
    strings.nullableText(message),
    stack,
    bridge.wrapObject(throwable),
    causeError,
  );
}

/** Runs a routine for JavaScript, to which it throws a Java exception as a JavaException. */
export function* withJavaErrors<Result>(bridge: Bridge, routine: Routine<Result>): Routine<Result> {
  try {
    return yield* routine;
  } catch (error) {
    if (!(error instanceof ThrownException || error instanceof NewException)) throw error;
    const throwable = yield* bridge.guest.vm.throwableOf(error);
    if (bridge.carriedErrors.has(throwable)) throw bridge.carriedErrors.get(throwable);
    throw yield* javaException(bridge, throwable, 0);
  }
}

/** What Java sees when JavaScript that it called has thrown `error`. */
export function* thrownIntoJava(bridge: Bridge, error: unknown): Routine<ThrownException> {
  const { vm } = bridge.guest;
  if (error instanceof ThrownException || error instanceof NewException)
    return new ThrownException(yield* vm.throwableOf(error));
  const object = bridge.handles.targetOf(error instanceof JavaException ? error.throwable : error)?.object;
  if (object?.c.isSubtypeOf(vm.boot.load("Ljava/lang/Throwable;"))) return new ThrownException(object);
  const carrier = yield* vm.throwableOf(
    new NewException("java.lang.RuntimeException", `in JavaScript: ${String(error)}`),
  );
  bridge.carriedErrors.set(carrier, error);
  return new ThrownException(carrier);
}

/** Copies what has a JavaScript counterpart, all the way down. A container that holds itself does so by its handle. */
export function* copyFromJava(bridge: Bridge, object: Ref, enclosing: JavaObject[] = []): Routine<JavaValue> {
  const { vm } = bridge.guest;
  if (object === null || object.c === vm.strings.stringClass || enclosing.includes(object))
    return fromJava(bridge, object, "L");
  if (enclosing.length > MAX_NESTING) throw new InputError(`the value nests more than ${MAX_NESTING} deep`);
  const { c: cls } = object;
  const is = (type: string): boolean => cls.isSubtypeOf(vm.boot.load(type));
  const inner = (value: Ref): Routine<JavaValue> => copyFromJava(bridge, value, [...enclosing, object]);
  const text = function* (method: string): Routine<string | null> {
    return vm.strings.nullableText(yield* callNamed<Ref>(object, method, "Ljava/lang/String;"));
  };

  if (cls.elementCode === ElementCode.Byte) return bytesOf(object as ByteArray).slice();
  if (cls.component !== null || is("Ljava/util/Collection;")) {
    const array =
      cls.component === null
        ? yield* callNamed<JavaArray>(object, "toArray", "[Ljava/lang/Object;")
        : (object as JavaArray);
    const { descriptor, isPrimitive } = array.c.component as JavaClass;
    const elements: JavaValue[] = [];
    for (let i = 0; i < array.n; i++) {
      const element = getElement(array, i);
      elements.push(isPrimitive ? fromJava(bridge, element, descriptor) : yield* inner(element as Ref));
    }
    return elements;
  }
  if (is("Ljava/util/Map;")) {
    const entrySet = yield* callNamed<JavaObject>(object, "entrySet", "Ljava/util/Set;");
    const map = new Map<JavaValue, JavaValue>();
    for (const entry of (yield* callNamed<ObjectArray>(entrySet, "toArray", "[Ljava/lang/Object;")).d as JavaObject[]) {
      const key: unknown = yield* inner(yield* callNamed<Ref>(entry, "getKey", "Ljava/lang/Object;"));
      map.set(key, yield* inner(yield* callNamed<Ref>(entry, "getValue", "Ljava/lang/Object;")));
    }
    return map;
  }
  const letter = WRAPPED_LETTERS.find((each) => cls.loader.isBoot && cls === wrapperClass(vm, each));
  if (letter !== undefined) return fromJava(bridge, unbox(object), letter);
  if (is("Ljava/lang/Enum;")) return yield* text("name");
  if (is("Ljava/lang/CharSequence;")) return yield* text("toString");
  return cls.descriptor === "Ljava/math/BigInteger;"
    ? BigInt((yield* text("toString")) as string)
    : bridge.wrapObject(object);
}
