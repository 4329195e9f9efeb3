// The JNI functions that run Java. Each is a routine, so the Java method runs as a frame of the same green thread, above
// the native method's: that frame is the break between the two, and what a stack trace shows.
import { Access } from "../../java/access-flags.js";
import { NewException, type Routine, initialize, selectMethod } from "../../vm/index.js";
import type { JavaClass, JavaObject, Method, Ref, Value } from "../../vm/index.js";
import type { CLetter } from "../abi/c-types.js";
import type { Varargs } from "../abi/varargs.js";
import { VALUE_TYPES, cLetterOf, coerce, javaValueOf } from "./java-types.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunction, type JniFunctions, jniFn } from "./jni-function.js";
import { JniMisuse } from "./references.js";

/** Variable arguments, or the address of a `jvalue[]`. */
type Arguments = Varargs | number;

const JVALUE_SIZE = 8;
/** The suffix of each of a function's three forms, and the letter of its last argument. */
export const CALL_FORMS = Object.entries({ "": ".", V: "V", A: "p" });
export const RESULT_TYPES = [...VALUE_TYPES, { name: "Void", letter: "V" }];

export function callFunctions(jni: JavaVm): JniFunctions {
  const { vm, checker } = jni;
  const { memory } = jni.process;

  function readArgument(letter: string, from: Arguments, index: number): Value {
    if (typeof from === "number") {
      return javaValueOf(jni, letter, memory.read(cLetterOf(letter) as CLetter, from + JVALUE_SIZE * index));
    }
    if (letter === "F") return Math.fround(from.next("d"));
    return javaValueOf(
      jni,
      letter,
      from.next(letter === "L" ? "p" : letter === "J" ? "Q" : letter === "D" ? "d" : "i"),
    );
  }

  /** `receiver` is undefined for a static call, and null for an object that is yet to be made. */
  function readArguments(method: Method, receiver: Ref | undefined, from: Arguments): Value[] {
    if (method.isStatic !== (receiver === undefined)) {
      throw new JniMisuse(
        `calling ${method.isStatic ? "static" : "non-static"} method ${method.toString()} as if it were not`,
      );
    }
    if (receiver && !receiver.c.isSubtypeOf(method.owner)) {
      throw new JniMisuse(`can't call ${method.toString()} on an instance of ${receiver.c.name}`);
    }
    const args: Value[] = receiver === undefined ? [] : [receiver];
    const letters = method.argumentLetters;
    for (let first = args.length, i = first; i < letters.length; i++)
      args.push(readArgument(letters[i], from, i - first));
    checker?.checkArguments(method, args);
    return args;
  }

  function* invoke(wanted: string, method: Method, args: Value[]): Routine<Value> {
    const { returns } = method;
    if (wanted !== returns) {
      const problem = `${method.toString()} does not have the return type that the function is for`;
      if (wanted !== "V" && (wanted === "L" || returns === "L") && returns !== "V") throw new JniMisuse(problem);
      checker?.warn(problem);
    }
    if (method.isStatic && !method.owner.isReadyFor(vm.state.thread)) yield* initialize(method.owner);
    const result = yield { method, args };
    if (wanted === returns || wanted === "V") return result;
    return wanted === "L" ? null : coerce(returns === "V" ? 0 : result, wanted);
  }

  function* allocate(cls: JavaClass): Routine<JavaObject> {
    const isClass = cls === vm.mirrorOf(cls).c;
    if ((cls.accessFlags & (Access.Abstract | Access.Interface)) !== 0 || isClass) {
      throw new NewException("java.lang.InstantiationException", cls.name);
    }
    yield* initialize(cls);
    return vm.heap.allocate(cls);
  }

  function* newObject(cls: JavaClass, constructor: Method, from: Arguments): Routine<JavaObject> {
    if (constructor.name !== "<init>" || !cls.isSubtypeOf(constructor.owner)) {
      throw new JniMisuse(`${constructor.toString()} is not a constructor of ${cls.name}`);
    }
    const args = readArguments(constructor, null, from);
    const object = (args[0] = yield* allocate(cls));
    // The constructor may be done with `this` before it is done.
    const { locals } = jni.env;
    const held = locals.add(object);
    try {
      yield { method: constructor, args };
    } finally {
      locals.remove(held);
    }
    return object;
  }

  const table: Record<string, JniFunction> = {
    AllocObject: jniFn("o:C", function* (cls) {
      // A String without its characters would be a trap for the VM's own code.
      return cls === vm.strings.stringClass ? vm.strings.of("") : yield* allocate(cls);
    }),
  };
  for (const [suffix, form] of CALL_FORMS) {
    const last = form as "V";
    table[`NewObject${suffix}`] = jniFn(`o:CM${last}`, newObject);
    for (const { name, letter } of RESULT_TYPES) {
      const returns = (letter === "L" ? "o" : cLetterOf(letter)) as "v";
      table[`Call${name}Method${suffix}`] = jniFn(`${returns}:OM${last}`, (receiver, method, from) => {
        const args = readArguments(method, receiver, from);
        return invoke(letter, selectMethod(receiver.c, method), args);
      });
      table[`CallNonvirtual${name}Method${suffix}`] = jniFn(`${returns}:OCM${last}`, (receiver, _, method, from) =>
        invoke(letter, method, readArguments(method, receiver, from)),
      );
      // Android never looks at the class, so apps pass all sorts of things for it.
      table[`CallStatic${name}Method${suffix}`] = jniFn(
        `${returns}:${checker ? "C" : "p"}M${last}`,
        (_, method, from) => invoke(letter, method, readArguments(method, undefined, from)),
      );
    }
  }
  return table;
}
