// Walks a thread's stack. Compiled code keeps no record of its frames: whoever wants them has the thread unwind.
import { lineAt, readDebugInfo } from "../../dex/debug-info.js";
import type { Vm } from "../vm.js";
import type { Method } from "./method.js";
import { dexOf } from "./resolution.js";
import { Pause, type Routine } from "./routine.js";
import type { VmThread } from "./thread.js";

/** Methods from the innermost out, and where each is: an instruction's address, or -1 in a native. */
export interface Backtrace {
  readonly methods: Method[];
  readonly pcs: number[];
}

/** The stack of a thread that is not running, or that has just unwound. */
export function backtraceOf(thread: VmThread, limit: number = Infinity): Backtrace {
  let count = 0;
  for (let frame = thread.top; frame !== undefined && count < limit; frame = frame.caller) {
    if (frame.method !== undefined) count++;
  }
  const methods = new Array<Method>(count);
  const pcs = new Array<number>(count);
  for (let frame = thread.top, i = 0; frame !== undefined && i < count; frame = frame.caller) {
    if (frame.method === undefined) continue;
    methods[i] = frame.method;
    pcs[i++] = frame.body === undefined ? -1 : frame.pc;
  }
  return { methods, pcs };
}

/** The running thread's stack, starting with the native that asks. */
export function* currentBacktrace(vm: Vm, limit?: number): Routine<Backtrace> {
  yield Pause.Unwind;
  return backtraceOf(vm.state.thread, limit);
}

/** As StackTraceElement has it: -1 if unknown, and -2 in a native method. */
export function lineNumber(method: Method, pc: number): number {
  const { code } = method;
  if (code === undefined) return -2;
  return lineAt(readDebugInfo(dexOf(method.owner), code.debugInfoOffset), pc);
}
