// Routines are how TypeScript calls Java and waits. A routine is a generator that runs as a frame of a Java thread,
// so the thread can be suspended at any depth, and the JavaScript stack never holds a Java call for it.
import type { Method } from "./method.js";
import type { JavaObject, Value } from "./values.js";

export interface Call {
  readonly method: Method;
  readonly args: readonly Value[];
}

export const enum Pause {
  /** Turns the thread's compiled frames into heap frames, so that `thread.top` leads through its whole stack. */
  Unwind,
  /** Unwinds, and lets the scheduler choose a thread. */
  Reschedule,
}

export type Routine<Result = Value> = Generator<Call | Pause, Result, Value>;

/** A Java exception on its way through TypeScript. It is no Error, because a JavaScript stack costs microseconds. */
export class ThrownException {
  constructor(readonly throwable: JavaObject) {}
}

/** Asks the VM to construct an exception of a boot class, named like `java.io.IOException`, and to throw it. */
export class NewException {
  constructor(
    readonly className: string,
    readonly message?: string,
    readonly cause?: JavaObject,
  ) {}
}

/**
 * Thrown by plain code that cannot go on until some Java has run, such as a class loader or a static initialiser.
 * The VM runs `routine`, then starts the instruction or native again. Inside a routine, use `retrying`.
 */
export class Retry {
  constructor(readonly routine: Routine<unknown>) {}
}

/** Thrown by a plain native that has begun its work and cannot finish it. The routine does, and gives the result. */
export class Handover {
  constructor(readonly routine: Routine<Value>) {}
}

/** Calls exactly this method: no dispatch, no check of the arguments, and no class initialisation. */
export function* call<Result extends Value = Value>(method: Method, ...args: Value[]): Routine<Result> {
  return (yield { method, args }) as Result;
}

/** Runs `action` until it throws no Retry. */
export function* retrying<Result>(action: () => Result): Routine<Result> {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Retry)) throw error;
      yield* error.routine;
    }
  }
}
