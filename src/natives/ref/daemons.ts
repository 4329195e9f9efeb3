// The threads that enqueue references and run finalizers. Each starts when a collection has left it work, and ends
// when that is done, so a program that has neither never pays for them.
import { ThreadState, call, callVirtual } from "../../vm/index.js";
import type { JavaObject, Method, Routine, Vm, VmThread } from "../../vm/index.js";
import { androidLog } from "../android/log.js";
import { Threads } from "../lang/thread.js";
import type { Library } from "../library.js";

class Daemon {
  private thread: VmThread | undefined = undefined;
  private readonly waiters = new Set<VmThread>();

  /** `work` is a root of the heap's. */
  constructor(
    private readonly library: Library,
    private readonly name: string,
    private readonly work: JavaObject[],
    private readonly process: (object: JavaObject) => Routine<unknown>,
  ) {}

  wake(): void {
    if (this.work.length > 0) this.thread ??= this.library.part(Threads).spawn(this.name, true, this.run());
  }

  private *run(): Routine<void> {
    const { vm } = this.library;
    while (this.work.length > 0) {
      try {
        yield* this.process(this.work.pop() as JavaObject);
      } catch (error) {
        // What a finalizer or a cleaning action throws is ignored (JLS 12.6).
        yield* vm.throwableOf(error);
      }
    }
    this.thread = undefined;
    for (const waiter of this.waiters) vm.scheduler.wake(waiter);
  }

  /** Waits until the work is done or the time has passed, and tells whether there was any. */
  *finish(milliseconds: number): Routine<boolean> {
    const { state, scheduler, host } = this.library.vm;
    const { thread } = state;
    if (this.thread === undefined || this.thread === thread) return false;
    const deadline = host.clock.monotonic() + milliseconds;
    this.waiters.add(thread);
    do yield* scheduler.block(ThreadState.InHost, deadline - host.clock.monotonic());
    while (this.thread !== undefined && host.clock.monotonic() < deadline);
    this.waiters.delete(thread);
    return true;
  }
}

const FINALIZER_TIMEOUT_SECONDS = 10;
const EXIT_STUCK_FINALIZER = 2;

/** As on Android, a finalizer that does not return ends the VM, since no other would ever run. */
class Watchdog {
  private watched: { readonly object: JavaObject; readonly thread: VmThread; since: number } | undefined = undefined;
  private isRunning: boolean = false;

  constructor(private readonly library: Library) {}

  *watch(object: JavaObject, finalizer: Routine<unknown>): Routine<void> {
    const { host, state } = this.library.vm;
    this.watched = { object, thread: state.thread, since: host.clock.monotonic() };
    if (!this.isRunning) this.library.part(Threads).spawn("FinalizerWatchdogDaemon", true, this.run());
    this.isRunning = true;
    try {
      yield* finalizer;
    } finally {
      this.watched = undefined;
    }
  }

  private *run(): Routine<void> {
    const { library } = this;
    const { host, scheduler } = library.vm;
    for (let watched; (watched = this.watched);) {
      // A debugger may hold it for as long as it likes.
      if (watched.thread.suspendCount > 0) watched.since = host.clock.monotonic();
      const left = watched.since + 1000 * FINALIZER_TIMEOUT_SECONDS - host.clock.monotonic();
      if (left <= 0) {
        const message = `${watched.object.c.name}.finalize() timed out after ${FINALIZER_TIMEOUT_SECONDS} seconds`;
        androidLog(host, "E", "System", message);
        return library.halt(EXIT_STUCK_FINALIZER);
      }
      yield* scheduler.block(ThreadState.Sleeping, left);
    }
    this.isRunning = false;
  }
}

export class Daemons {
  readonly references: Daemon;
  readonly finalizers: Daemon;

  constructor({ boot, heap }: Vm, library: Library) {
    let deliver: Method | undefined;
    this.references = new Daemon(library, "ReferenceQueueDaemon", heap.clearedReferences, (reference) =>
      call((deliver ??= boot.load("Ljava/lang/ref/Reference;").method("deliver")), reference),
    );
    const watchdog = new Watchdog(library);
    const finalize = boot.load("Ljava/lang/Object;").method("finalize");
    this.finalizers = new Daemon(library, "FinalizerDaemon", heap.awaitingFinalization, (object) =>
      watchdog.watch(object, callVirtual(finalize, object)),
    );
  }

  wake(): void {
    this.references.wake();
    this.finalizers.wake();
  }
}
