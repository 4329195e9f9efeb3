import type { Frame } from "./frame.js";
import type { JavaObject, Ref } from "./values.js";

export const enum ThreadState {
  New,
  Runnable,
  /** Waiting to enter a monitor. */
  Blocked,
  /** In Object.wait. */
  Waiting,
  Sleeping,
  Parked,
  /** Waiting for the host, as in a read, or for another thread to initialise a class. Java sees it as runnable. */
  InHost,
  Terminated,
}

/** A green thread. */
export class VmThread {
  /** The java.lang.Thread, whose peer this is. */
  object: Ref = null;
  state: ThreadState = ThreadState.New;
  /** The innermost frame. While the thread runs, it is valid only just after `yield Pause.Unwind`. */
  top: Frame | undefined = undefined;
  /** When a timed wait ends, by the monotonic clock; else Infinity. */
  deadline: number = Infinity;
  /** The object whose monitor it is waiting to enter, or is waiting on. */
  awaited: JavaObject | undefined = undefined;
  /** While above zero, the scheduler passes it over. For debuggers. */
  suspendCount: number = 0;
  /** LockSupport's permit. */
  permit: boolean = false;
  /** Whether it is making a StackOverflowError, on stack kept in reserve. */
  overflowing: boolean = false;
  /** The outermost frame saved so far while it unwinds. Until `restack`, each one's `caller` is its callee. */
  private saved: Frame | undefined = undefined;

  /** `id` is small, and is used again after the thread ends. `stackLimit` is in words. */
  constructor(
    readonly id: number,
    public stackLimit: number,
  ) {}

  /** Saves `top` and its callers, which are further out than all the frames saved before. */
  save(top: Frame): void {
    for (let frame: Frame | undefined = top; frame !== undefined;) {
      const caller: Frame | undefined = frame.caller;
      frame.caller = this.saved;
      this.saved = frame;
      frame = caller;
    }
  }

  /** Ends an unwinding: puts the saved frames on top of `base`, the frames that were never on the JavaScript stack. */
  restack(base: Frame): Frame {
    let top = base;
    for (let frame = this.saved; frame !== undefined; frame = this.saved) {
      this.saved = frame.caller;
      top = frame.above(top);
    }
    return top;
  }
}
