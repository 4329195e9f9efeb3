// Runs routines in a VM for JavaScript, and ends the VM at its limits. Calls share one lasting Java thread, "main", so
// that thread-locals and the main Looper carry over. A call from inside a hook runs on the hooked call's own thread.
import { InputError } from "../../java/input-error.js";
import { Threads } from "../../natives/lang/thread.js";
import type { Library } from "../../natives/library.js";
import type { Host } from "../../vm/host/host.js";
import { NewException, Pause, ThreadState, initialize, limitHeap, limitTime } from "../../vm/index.js";
import type { Routine, Vm, VmThread } from "../../vm/index.js";
import { VmEndedError, type EndReason } from "./errors.js";

/** Hooks that call Java that reaches hooks. Each level takes JavaScript stack. */
const MAX_NESTING = 100;

/** A routine to run, and then what came of it. */
class Job<Result> {
  isDone: boolean = false;
  private result: Result | undefined = undefined;
  private failure: { readonly error: unknown } | undefined = undefined;

  constructor(private readonly routine: Routine<Result>) {}

  *run(): Routine<void> {
    try {
      this.result = yield* this.routine;
    } catch (error) {
      this.failure = { error };
    }
    this.isDone = true;
  }

  outcome(): Result {
    if (this.failure !== undefined) throw this.failure.error;
    return this.result as Result;
  }
}

export class Guest {
  readonly vm: Vm;
  private ending: VmEndedError | undefined = undefined;
  private main: VmThread | undefined = undefined;
  private mainJob: Job<unknown> | undefined = undefined;
  /** How many calls from Java into JavaScript are under way. */
  private nesting: number = 0;
  private isInCall: boolean = false;

  /** `realHost` is the one outside any sandbox. */
  constructor(
    readonly library: Library,
    private readonly realHost: Host,
    private readonly timeoutSeconds: number | undefined,
    endsAtHeapLimit: boolean,
  ) {
    this.vm = library.vm;
    const megabytes = Math.round(this.vm.options.heapBytes / 2 ** 20);
    if (endsAtHeapLimit)
      limitHeap(this.vm, () => this.end("heap limit", `stopped at the heap limit of ${megabytes} MB`));
  }

  end(reason: EndReason, message: string): VmEndedError {
    if (this.ending === undefined) {
      this.ending = new VmEndedError(message, reason, reason === "exit" ? this.library.exitCode : undefined);
      this.vm.scheduler.halt();
      this.library.close();
    }
    return this.ending;
  }

  checkRunning(): void {
    if (this.vm.scheduler.halted) throw this.end("exit", `the guest exited with code ${this.library.exitCode}`);
  }

  private *serve(): Routine<void> {
    yield* initialize(this.vm.strings.stringClass);
    for (;;) {
      yield* this.mainJob?.run() ?? [];
      this.mainJob = undefined;
      this.vm.scheduler.endIdle();
      yield* this.vm.scheduler.block(ThreadState.Parked);
    }
  }

  /** Sets a job going, and returns what stops its time limit. */
  private submit(job: Job<unknown>): () => void {
    const threads = this.library.part(Threads);
    if (this.mainJob === undefined) {
      this.mainJob = job;
      this.vm.scheduler.wake((this.main ??= threads.spawn("main", false, this.serve())));
    } else {
      const { scheduler } = this.vm;
      const runAndTell = function* (): Routine<void> {
        yield* job.run();
        scheduler.endIdle();
      };
      threads.spawn(undefined, false, runAndTell());
    }
    const seconds = this.timeoutSeconds;
    if (seconds === undefined) return () => {};
    const expire = (): void => void this.end("timeout", `stopped at the timeout of ${seconds} s`);
    return limitTime(this.vm, this.realHost, seconds * 1000, expire);
  }

  run<Result>(routine: Routine<Result>): Result {
    this.checkRunning();
    const { scheduler } = this.vm;
    const job = new Job(routine);
    if (this.nesting > 0) {
      scheduler.runNested(job.run());
    } else {
      if (this.isInCall) throw new InputError("Java cannot be called from a callback for output or logging");
      const stopTimer = this.submit(job);
      this.isInCall = true;
      try {
        scheduler.runSynchronously(() => job.isDone);
      } finally {
        this.isInCall = false;
        stopTimer();
      }
    }
    this.checkRunning();
    if (job.isDone) return job.outcome();
    throw this.end("deadlock", "every thread is waiting; if one waits for I/O, call with .async(...)");
  }

  async runAsync<Result>(routine: Routine<Result>): Promise<Result> {
    // This may be called from a hook, which has to return first.
    await Promise.resolve();
    this.checkRunning();
    const job = new Job(routine);
    const stopTimer = this.submit(job);
    try {
      await this.vm.scheduler.run(() => job.isDone);
    } finally {
      stopTimer();
    }
    this.checkRunning();
    return job.outcome();
  }

  /** Calls the user's JavaScript from a routine. With no compiled frames beneath it, it may change hooks and call Java. */
  *callOut<Result>(action: () => Result): Routine<Result> {
    if (this.nesting >= MAX_NESTING) throw new NewException("java.lang.StackOverflowError", "hooks nest too deeply");
    yield Pause.Unwind;
    this.nesting++;
    try {
      return action();
    } finally {
      this.nesting--;
      // A halted VM never resumes the thread, so none of its code can catch the ending.
      if (this.vm.scheduler.halted) yield Pause.Reschedule;
    }
  }
}
