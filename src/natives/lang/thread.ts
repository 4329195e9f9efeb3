// java.lang.Thread on the VM's green threads. A thread that the VM started itself gets its Thread object only when
// Java first asks for it, which a small program never does.
import { NewException, Pause, ThreadState, arrayClassOf, backtraceOf, call, callVirtual } from "../../vm/index.js";
import { initialize, peerOf, setPeer } from "../../vm/index.js";
import type { Field, JavaClass, JavaObject, ObjectArray, Ref, Routine, Vm, VmThread } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { nonNull } from "../mirrors.js";
import { stackTraceOf } from "./throwable.js";

/** The ordinals of Thread.State. */
const enum JavaState {
  New,
  Runnable,
  Blocked,
  Waiting,
  TimedWaiting,
  Terminated,
}

/** Java's range of stack sizes is any long; these bounds keep a thread usable and its frames within reason. */
const MIN_STACK_BYTES = 64 << 10;
const MAX_STACK_BYTES = 1 << 30;
const SPIN_TICKS = 100_000;

export function timeoutOf(milliseconds: bigint): number {
  if (milliseconds < 0n) throw new NewException("java.lang.IllegalArgumentException", "timeout value is negative");
  return Number(milliseconds);
}

export class Threads {
  /** Told of each thread as it starts and as it ends. Every thread then has its Thread object from the start. */
  onLife: ((thread: VmThread, hasStarted: boolean) => void) | undefined = undefined;
  private readonly nonDaemon = new Set<VmThread>();
  private readonly unattached = new Map<VmThread, { readonly name: string | undefined; readonly daemon: boolean }>();
  private interruptedField: Field | undefined;

  constructor(private readonly vm: Vm) {}

  /** The program ends when there are none. */
  get nonDaemonCount(): number {
    return this.nonDaemon.size;
  }

  private get threadClass(): JavaClass {
    return this.vm.boot.load("Ljava/lang/Thread;");
  }

  /** Starts a Java thread that runs `body`. What it throws goes to the thread's handler for uncaught exceptions. */
  spawn(name: string | undefined, daemon: boolean, body: Routine<unknown>): VmThread {
    const thread = this.vm.scheduler.create();
    this.unattached.set(thread, { name, daemon });
    this.start(thread, daemon, body);
    return thread;
  }

  start(thread: VmThread, daemon: boolean, body: Routine<unknown>): void {
    if (!daemon) this.nonDaemon.add(thread);
    this.vm.scheduler.start(thread, this.life(body));
  }

  nameOf(thread: VmThread): string {
    const name = thread.object && this.vm.strings.nullableText(this.threadClass.field("name").get(thread.object));
    return name ?? this.unattached.get(thread)?.name ?? `Thread-${thread.id}`;
  }

  isDaemon(thread: VmThread): boolean {
    return !this.nonDaemon.has(thread);
  }

  /** The running thread's java.lang.Thread. */
  *current(): Routine<JavaObject> {
    const { thread } = this.vm.state;
    if (thread.object !== null) return thread.object;
    const name = this.nameOf(thread);
    const daemon = this.isDaemon(thread);
    const { threadClass } = this;
    yield* initialize(threadClass);
    const object = (thread.object = threadClass.allocate());
    setPeer(object, thread);
    yield* call(threadClass.method("<init>", "(Ljava/lang/String;Z)V"), object, this.vm.strings.of(name), +daemon);
    return object;
  }

  /** Makes a Java thread of a daemon that native code has spawned, as AttachCurrentThread does. */
  *attach(name: string | undefined, daemon: boolean): Routine<void> {
    const { thread } = this.vm.state;
    this.unattached.set(thread, { name, daemon });
    if (!daemon) this.nonDaemon.add(thread);
    yield* this.current();
  }

  /** Ends the running thread's life as a Java thread. */
  *detach(uncaught: Ref): Routine<void> {
    const { thread } = this.vm.state;
    if (uncaught !== null) yield* this.reportUncaught(uncaught);
    if (thread.object !== null) this.onLife?.(thread, false);
    if (thread.object !== null) yield* this.end(thread.object);
    thread.object = null;
    this.unattached.delete(thread);
    this.nonDaemon.delete(thread);
  }

  isInterrupted({ object }: VmThread): boolean {
    return object !== null && (this.interruptedField ??= this.threadClass.field("interrupted")).get(object) !== 0;
  }

  /** Turns an interrupt of the running thread into an InterruptedException. */
  checkInterrupt(message?: string): void {
    const { thread } = this.vm.state;
    if (!this.isInterrupted(thread)) return;
    this.interruptedField?.set(thread.object, 0);
    throw new NewException("java.lang.InterruptedException", message);
  }

  private *life(body: Routine<unknown>): Routine<void> {
    let uncaught: Ref = null;
    try {
      if (this.onLife !== undefined) {
        yield* initialize(this.vm.strings.stringClass);
        yield* this.current();
        this.onLife(this.vm.state.thread, true);
        yield Pause.Reschedule;
      }
      yield* body;
    } catch (error) {
      uncaught = yield* this.vm.throwableOf(error);
    }
    yield* this.detach(uncaught);
  }

  private *reportUncaught(throwable: JavaObject): Routine<void> {
    const { vm, threadClass } = this;
    const object = yield* this.current();
    try {
      yield* call(threadClass.method("dispatchUncaughtException"), object, throwable);
    } catch (error) {
      const { name } = (yield* vm.throwableOf(error)).c;
      const threadName = vm.strings.text(threadClass.field("name").get(object));
      vm.host.log(`\nException: ${name} thrown from the UncaughtExceptionHandler in thread "${threadName}"`);
    }
  }

  private *end(object: JavaObject): Routine<void> {
    const { vm } = this;
    try {
      yield* call(this.threadClass.method("exit"), object);
    } catch (error) {
      // Whatever went wrong, those who join the thread must hear that it has ended.
      yield* vm.throwableOf(error);
    }
    yield* vm.monitors.enter(object);
    setPeer(object, null);
    vm.monitors.notify(object, true);
    vm.monitors.exit(object);
  }
}

function javaStateOf({ state, deadline }: VmThread): JavaState {
  if (state === ThreadState.Blocked) return JavaState.Blocked;
  if (state === ThreadState.Runnable || state === ThreadState.InHost) return JavaState.Runnable;
  return deadline === Infinity ? JavaState.Waiting : JavaState.TimedWaiting;
}

export const threadNatives: Natives = (vm, library, cls) => {
  const threads = library.part(Threads);
  const { scheduler, state } = vm;
  return {
    currentThread: {
      fast: () => state.thread.object ?? undefined,
      *general() {
        return yield* threads.current();
      },
    },
    isAlive: { fast: (self: JavaObject) => (peerOf(self) === null ? 0 : 1) },
    holdsLock: (object: Ref) => vm.monitors.ownerOf(nonNull(object)) === state.thread.id,

    stateOrdinal(self: JavaObject) {
      const thread = peerOf<VmThread>(self);
      if (thread !== null) return javaStateOf(thread);
      return cls.field("threadStatus").get(self) === 0 ? JavaState.New : JavaState.Terminated;
    },

    start0(self: JavaObject) {
      const asked = Number(cls.field("stackSize").get(self));
      const thread = scheduler.create(asked > 0 ? Math.min(Math.max(asked, MIN_STACK_BYTES), MAX_STACK_BYTES) : 0);
      thread.object = self;
      setPeer(self, thread);
      cls.field("threadStatus").set(self, 1);
      threads.start(thread, cls.field("daemon").get(self) !== 0, callVirtual(cls.method("run"), self));
    },

    interrupt0(self: JavaObject) {
      const thread = peerOf<VmThread>(self);
      if (thread !== null && thread.state !== ThreadState.Blocked) scheduler.wake(thread);
    },

    *yield() {
      yield Pause.Reschedule;
    },

    // No other thread can get on while this one spins.
    onSpinWait: { fast: () => (state.spend(SPIN_TICKS), 0) },

    *"sleep(J)V"(milliseconds: bigint) {
      const { clock } = vm.host;
      const deadline = clock.monotonic() + timeoutOf(milliseconds);
      threads.checkInterrupt("sleep interrupted");
      do {
        yield* scheduler.block(ThreadState.Sleeping, deadline - clock.monotonic());
        threads.checkInterrupt("sleep interrupted");
      } while (clock.monotonic() < deadline);
    },

    getThreads() {
      const objects = [...scheduler.threads].map(({ object }) => object).filter((object) => object !== null);
      return vm.arrays.of(arrayClassOf(cls), objects);
    },

    *dumpThreads(objects: ObjectArray) {
      yield Pause.Unwind;
      const traces = objects.d.map((object) => {
        const thread = peerOf<VmThread>(nonNull(object));
        return thread && stackTraceOf(vm, backtraceOf(thread));
      });
      return vm.arrays.of("[[Ljava/lang/StackTraceElement;", traces);
    },
  };
};
