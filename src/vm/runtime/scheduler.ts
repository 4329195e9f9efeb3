// Runs green threads in turn. A time slice is counted in ticks rather than by a clock, so that compiled code polls
// with one subtraction and runs are repeatable. Ending a slice sends the thread's compiled frames back to the
// interpreter, so a thread with no rival gets a long one.
import type { Vm } from "../vm.js";
import { Frame } from "./frame.js";
import { thinLockOf } from "./monitors.js";
import { Pause, type Routine } from "./routine.js";
import { ThreadState, VmThread } from "./thread.js";

const TICKS_PER_MILLISECOND = 1_000_000;
const SHARED_SLICE = 4 * TICKS_PER_MILLISECOND;
const SOLE_SLICE = 600 * TICKS_PER_MILLISECOND;
/** The longest that threads run before the host's event loop gets a turn, in milliseconds. */
const TURN_INTERVAL = 20;
const LONGEST_TIMER = 0x7fffffff;

export class Scheduler {
  /** Every thread that has started and not ended. */
  readonly threads = new Set<VmThread>();
  /** Called between time slices, when every frame of every thread is on the heap. */
  readonly safepointActions = new Set<() => void>();
  /** Told of each time slice as it ends, and of how long it took. */
  onSlice: ((thread: VmThread, milliseconds: number) => void) | undefined = undefined;
  /** Once set, no thread runs again. */
  halted: boolean = false;
  private runnable: VmThread[] = [];
  private readonly sleepers = new Set<VmThread>();
  /** No sleeper's deadline is earlier. */
  private nextDeadline: number = Infinity;
  /** Host events that someone waits for. While there are any, slices stay short. */
  private hostWaits: number = 0;
  private readonly idleWakers = new Set<() => void>();
  private readonly freeIds: number[] = [];
  /** The length of the current time slice. */
  private sliceTicks: number = 0;
  private lastId: number = 0;

  constructor(private readonly vm: Vm) {}

  /** A thread that has not started. `stackBytes` of 0 means the VM's default. */
  create(stackBytes: number = 0): VmThread {
    // A word here stands for 2 bytes: HotSpot fits about as many frames in a stack of that size.
    return new VmThread(this.freeIds.pop() ?? ++this.lastId, (stackBytes || this.vm.options.stackBytes) / 2);
  }

  /** Starts a thread, which ends when `routine` does. No exception may escape the routine. */
  start(thread: VmThread, routine: Routine<unknown>): void {
    thread.top = Frame.ofRoutine(routine).above(undefined);
    this.threads.add(thread);
    this.makeRunnable(thread);
  }

  private makeRunnable(thread: VmThread): void {
    thread.state = ThreadState.Runnable;
    this.runnable.push(thread);
    this.shortenSlice();
    this.endIdle();
  }

  private shortenSlice(): void {
    const { state } = this.vm;
    if (state.ticks <= SHARED_SLICE) return;
    this.sliceTicks -= state.ticks - SHARED_SLICE;
    state.ticks = SHARED_SLICE;
  }

  /** Makes an idle `run` look again at its threads and at whether it is done. */
  endIdle(): void {
    for (const wakeUp of this.idleWakers) wakeUp();
  }

  /** Ends a thread's `block`. It does nothing to a thread that is not in one. */
  wake(thread: VmThread): void {
    if (thread.state <= ThreadState.Runnable || thread.state === ThreadState.Terminated) return;
    if (thread.deadline !== Infinity) this.sleepers.delete(thread);
    thread.deadline = Infinity;
    this.makeRunnable(thread);
  }

  /** Stops the running thread until someone wakes it, or the time has passed. The caller rechecks its condition. */
  *block(state: ThreadState, milliseconds: number = Infinity): Routine<void> {
    const { thread } = this.vm.state;
    thread.state = state;
    if (milliseconds !== Infinity) {
      thread.deadline = this.vm.host.clock.monotonic() + milliseconds;
      this.nextDeadline = Math.min(this.nextDeadline, thread.deadline);
      this.sleepers.add(thread);
    }
    const waitsForHost = state === ThreadState.InHost;
    if (waitsForHost) this.hostWaits++;
    try {
      yield Pause.Reschedule;
    } finally {
      if (waitsForHost) this.hostWaits--;
    }
  }

  /** Blocks the running thread until `promise` settles. A rejection is thrown as it is. */
  *await<Result>(promise: Promise<Result>): Routine<Result> {
    const { thread } = this.vm.state;
    let outcome: (() => Result) | undefined;
    const settle = (get: () => Result): void => {
      outcome = get;
      if (thread.state === ThreadState.InHost) this.wake(thread);
    };
    promise.then(
      (result) => settle(() => result),
      (error: unknown) =>
        settle(() => {
          throw error;
        }),
    );
    while (outcome === undefined) yield* this.block(ThreadState.InHost);
    return outcome();
  }

  /** Keeps time slices short, so that the host's events are prompt, until the returned function is called. */
  expectHostEvents(): () => void {
    this.hostWaits++;
    this.shortenSlice();
    return () => void this.hostWaits--;
  }

  /** Stops every thread for good. The running one goes on until its next pause or poll. */
  halt(): void {
    this.halted = true;
    this.vm.state.ticks = -1;
    this.endIdle();
  }

  private wakeSleepers(now: number): void {
    this.nextDeadline = Infinity;
    const due: VmThread[] = [];
    for (const thread of this.sleepers) {
      if (thread.deadline <= now) due.push(thread);
      else this.nextDeadline = Math.min(this.nextDeadline, thread.deadline);
    }
    for (const thread of due.sort((one, other) => one.deadline - other.deadline)) this.wake(thread);
  }

  private takeRunnable(): VmThread | undefined {
    const { runnable } = this;
    if (runnable.length === 0 || runnable[0].suspendCount === 0) return runnable.shift();
    const position = runnable.findIndex((thread) => thread.suspendCount === 0);
    return position < 0 ? undefined : runnable.splice(position, 1)[0];
  }

  /** Runs one time slice, and tells whether any thread could run. */
  private runSlice(): boolean {
    const { state, executor, heap, host } = this.vm;
    const now = this.nextDeadline === Infinity ? 0 : host.clock.monotonic();
    if (now >= this.nextDeadline) this.wakeSleepers(now);
    const thread = this.takeRunnable();
    if (thread === undefined) return false;

    const shared = this.runnable.length > 0 || this.hostWaits > 0;
    // Ticks are a rough measure of time, so aim well short of a deadline.
    const untilDeadline = ((this.nextDeadline - now) * TICKS_PER_MILLISECOND) / 4;
    const slice = Math.min(
      shared ? SHARED_SLICE : SOLE_SLICE,
      Math.max(untilDeadline, SHARED_SLICE / 4),
      heap.allowance,
    );
    state.ticks = this.sliceTicks = slice | 0;
    state.thread = thread;
    state.lock = thinLockOf(thread);
    heap.beforeSlice(thread);
    const start = this.onSlice && host.clock.monotonic();
    executor.resume(thread);
    this.onSlice?.(thread, host.clock.monotonic() - (start as number));
    if (thread.top === undefined) {
      thread.state = ThreadState.Terminated;
      this.threads.delete(thread);
      this.freeIds.push(thread.id);
    } else if (thread.state === ThreadState.Runnable) {
      this.runnable.push(thread);
    }
    heap.afterSlice(thread, this.sliceTicks - state.ticks);
    if (state.ticks < 0) host.clock.spend?.(slice / TICKS_PER_MILLISECOND);
    this.runSafepointActions();
    return true;
  }

  private runSafepointActions(): void {
    if (this.safepointActions.size > 0) for (const action of this.safepointActions) action();
  }

  /** Runs threads until `done` says so or the VM halts, and gives the host's event loop its turns. */
  async run(done: () => boolean): Promise<void> {
    const { host } = this.vm;
    while (!this.halted && !done()) {
      const turnAt = host.clock.monotonic() + TURN_INTERVAL;
      let busy = this.runSlice();
      while (busy && !this.halted && !done() && host.clock.monotonic() < turnAt) busy = this.runSlice();
      if (this.halted || done()) return;
      const wait = busy ? 0 : Math.min(LONGEST_TIMER, Math.max(0, this.nextDeadline - host.clock.monotonic()));
      await new Promise<void>((resolve) => {
        const cancel = host.setTimer(wakeUp, wait);
        const { idleWakers } = this;
        function wakeUp(): void {
          idleWakers.delete(wakeUp);
          cancel();
          resolve();
        }
        idleWakers.add(wakeUp);
      });
    }
  }

  /**
   * Runs `routine` on top of the running thread's stack, for JavaScript that a routine of that thread has called just
   * after unwinding. Other threads run meanwhile. It gives up as `runSynchronously` does.
   */
  runNested(routine: Routine<unknown>): void {
    const { state } = this.vm;
    const { thread } = state;
    const { top } = thread;
    let isDone = false;
    const runAndStay = function* (this: Scheduler): Routine<never> {
      yield* routine;
      isDone = true;
      // The frame below is running already, on the JavaScript stack, so the thread must not return into it.
      for (;;) yield* this.block(ThreadState.Parked);
    };
    thread.top = Frame.ofRoutine(runAndStay.call(this)).above(top);
    this.runnable.unshift(thread);
    const { ticks } = state;
    this.runSynchronously(() => isDone);
    this.wake(thread);
    this.runnable = this.runnable.filter((each) => each !== thread);
    thread.top = top;
    state.thread = thread;
    state.lock = thinLockOf(thread);
    state.ticks = this.halted ? -1 : Math.min(ticks, state.ticks);
  }

  /**
   * As `run`, but it never returns to the event loop. Returns false if it gave up because every thread waits, with
   * no time limit, for another thread or for the host.
   */
  runSynchronously(done: () => boolean): boolean {
    const { clock } = this.vm.host;
    while (!this.halted && !done()) {
      if (this.runSlice()) continue;
      if (this.nextDeadline === Infinity) return false;
      clock.sleep(Math.min(TURN_INTERVAL, Math.max(0, this.nextDeadline - clock.monotonic())));
      this.runSafepointActions();
    }
    return true;
  }
}
