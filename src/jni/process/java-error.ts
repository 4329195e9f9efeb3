// A crash as Java sees it: an Error whose stack trace has the native frames above the Java ones.
import {
  type JavaObject,
  NewException,
  type ObjectArray,
  type Routine,
  type Vm,
  call,
  construct,
} from "../../vm/index.js";
import { type NativeCrash, frameLocation, frameName } from "./crash.js";

const ELEMENT = "Ljava/lang/StackTraceElement;";
const NO_LINE = -1;

/** A native frame prints as `libexample.so.crash+0x14(libexample.so:0xa024)`. */
export function* errorOf(vm: Vm, crash: NativeCrash): Routine<JavaObject> {
  const error = yield* vm.throwableOf(new NewException(crash.className, crash.message));
  const elements: JavaObject[] = [];
  for (const frame of crash.frames) {
    const texts = [frame.library, frameName(frame), frameLocation(frame)].map((text) => vm.strings.of(text));
    elements.push(yield* construct(vm.boot.load(ELEMENT), `(${"Ljava/lang/String;".repeat(3)}I)V`, ...texts, NO_LINE));
  }
  const javaFrames = yield* call<ObjectArray>(error.c.method("getStackTrace"), error);
  yield* call(error.c.method("setStackTrace"), error, vm.arrays.of(`[${ELEMENT}`, [...elements, ...javaFrames.d]));
  return error;
}
