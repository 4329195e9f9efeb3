// The debug interpreter is the same interpreter with no instruction in its quick form: each one then passes the point
// where it is linked, and is shown to the watchers there. With no watcher, nothing is tested on the quick path.
import type { Frame } from "../runtime/frame.js";
import type { Method } from "../runtime/method.js";
import type { JavaObject } from "../runtime/values.js";
import type { Vm } from "../vm.js";
import { Op, type Step } from "./body.js";

export interface Watcher {
  /** Comes before an instruction runs. To stop the thread there, return true; it is then asked again. */
  onInstruction(frame: Frame, step: Step): boolean;
  /** A native is called. Those that run no Java have no frame. */
  onNative?(caller: Frame, method: Method): void;
  /** An exception has reached the frame. To stop the thread there, return true; it is then asked again. */
  onException?(frame: Frame, throwable: JavaObject): boolean;
}

/**
 * Shows `watcher` all that runs, until the returned function is called. No compiled frame may be on the JavaScript
 * stack: call it between time slices, or just after unwinding.
 */
export function watch(vm: Vm, watcher: Watcher): () => void {
  if (vm.watchers.length === 0) {
    vm.jit?.forgetAll();
    for (const body of vm.executor.bodies()) for (const step of body.steps) if (step !== undefined) step.op = Op.Link;
  }
  vm.watchers = [...vm.watchers, watcher];
  return () => (vm.watchers = vm.watchers.filter((each) => each !== watcher));
}
