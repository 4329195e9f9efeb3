import type { VmThread } from "./thread.js";
import type { Ref } from "./values.js";

/** Why compiled frames must stop what they are doing. They test this after every call. */
export const enum Pending {
  None,
  /** `exception` is being thrown. */
  Exception,
  /** The thread is leaving the JavaScript stack: each frame saves itself on the heap, and returns. */
  Unwinding,
}

/** The few words that running code reads and writes all the time. A tick is about a nanosecond of work. */
export class ExecutionState {
  pending: Pending = Pending.None;
  exception: Ref = null;
  /** The high word of a long result. */
  high: number = 0;
  /** Ticks left in the time slice. Loops and calls spend them, as does each byte allocated. */
  ticks: number = 0;
  /** The running thread's mark in the header of an object that it has locked once. */
  lock: number = 0;
  /** The heap is over its limit. The thread stays in the interpreter, which throws at its next allocation. */
  exhausted: boolean = false;
  thread: VmThread = undefined as unknown as VmThread;

  /** Charges the running thread for work done outside Java code. */
  spend(ticks: number): void {
    this.ticks = Math.max(-1, this.ticks - ticks) | 0;
  }
}
