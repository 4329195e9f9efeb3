// pthreads are the VM's green threads. One gets a java.lang.Thread only if it attaches itself, or crashes.
import { Threads } from "../../natives/lang/thread.js";
import { Errno } from "../../vm/host/errno.js";
import { Pause, type Routine } from "../../vm/index.js";
import { encodeUtf8 } from "../abi/c-memory.js";
import { TLS_DESCRIPTOR_FUNCTION } from "../elf/linker.js";
import { NativeCrash } from "../process/crash.js";
import { fn } from "../process/host-function.js";
import { errorOf } from "../process/java-error.js";
import type { NativeThread } from "../process/native-thread.js";
import { DEFAULT_STACK_BYTES, type GuestProcess } from "../process/process.js";
import { type Exports, succeeding } from "./exports.js";
import { WaitQueues } from "./wait-queues.js";

/** `pthread_attr_t`, and its members' places in that list. */
const ATTRIBUTES = "upppii";
const enum Attribute {
  Flags,
  StackBase,
  StackSize,
  GuardSize,
  Policy,
}

const DETACHED = 1;
/** libc's own frames are not on this stack, but a call from Java may come to be. */
const MIN_STACK_BYTES = 64 << 10;
const KEYS_MAX = 128;
const DESTRUCTOR_ROUNDS = 4;

/** Thrown by `pthread_exit`. */
class ThreadExit {
  constructor(readonly result: bigint) {}
}

export function threadExports(process: GuestProcess): Exports {
  const { memory, execution, vm } = process;
  const queues = process.part(WaitQueues);
  /** The threads that `pthread_create` made, and what they returned once they have ended. */
  const results = new WeakMap<NativeThread, bigint | undefined>();
  const destructors = new Map<number, number>();
  let lastKey = 0;

  const find = (handle: number): NativeThread | undefined =>
    [...process.threads.values()].find((thread) => thread.handle === handle);
  const withThread = (handle: number, use: (thread: NativeThread) => number | void): number => {
    const thread = find(handle);
    return thread === undefined ? -Errno.ESRCH : (use(thread) ?? 0);
  };

  function* runDestructors(thread: NativeThread): Routine<void> {
    for (let next; (next = thread.exitHandlers.pop());) yield* execution.call(next[0], "v:L", next[1]);
    for (let round = 0; round < DESTRUCTOR_ROUNDS; round++) {
      for (const [key, value] of [...thread.specifics]) {
        const destructor = destructors.get(key) ?? 0;
        if (destructor === 0 || value === 0n) continue;
        thread.specifics.delete(key);
        yield* execution.call(destructor, "v:L", value);
      }
    }
  }

  function* life(start: number, argument: bigint): Routine<void> {
    const thread = process.threads.get(vm.state.thread);
    if (thread === undefined) return;
    let result = 0n;
    try {
      try {
        result = yield* execution.call(start, "L:L", argument);
      } catch (error) {
        if (!(error instanceof ThreadExit)) throw error;
        result = error.result;
      }
      yield* runDestructors(thread);
    } catch (error) {
      const crash = execution.crashOf(thread, error);
      // The crash is reported before any thread that joins this one goes on.
      if (crash !== undefined) yield* process.library.part(Threads).detach(yield* errorOf(vm, crash));
      else if (!(error instanceof ThreadExit)) throw error;
    } finally {
      results.set(thread, result);
      queues.wake(thread.handle, Infinity);
    }
  }

  function create(to: number, attributes: number, start: number, argument: bigint): number {
    const [flags, , stackSize] =
      attributes === 0 ? [0, 0, DEFAULT_STACK_BYTES] : memory.readStruct(ATTRIBUTES, attributes);
    const owner = process.library.part(Threads).spawn(undefined, true, life(start, argument));
    const thread = process.createThread(owner, Math.min(Math.max(stackSize, MIN_STACK_BYTES), memory.guest.size));
    if (thread === undefined) return -Errno.EAGAIN;
    thread.isJoinable = (flags & DETACHED) === 0;
    thread.isAttached = false;
    results.set(thread, undefined);
    memory.write("p", to, thread.handle);
    return 0;
  }

  function* join(handle: number, to: number): Routine<number> {
    const thread = find(handle);
    if (thread === undefined) return -Errno.ESRCH;
    if (thread === process.thread) return -Errno.EDEADLK;
    if (!thread.isJoinable) return -Errno.EINVAL;
    while (results.get(thread) === undefined) yield* queues.wait(handle);
    thread.isJoinable = false;
    memory.writeOptional("L", to, results.get(thread) ?? 0n);
    return 0;
  }

  /** The getter and the setter of one member of `pthread_attr_t`. */
  const accessors = (name: string, member: Attribute, letter: "i" | "p"): Exports => ({
    [`pthread_attr_get${name}`]: fn("i:pp", (attributes, to) => {
      memory.write(letter, to, memory.readStruct(ATTRIBUTES, attributes)[member]);
      return 0;
    }),
    [`pthread_attr_set${name}`]: fn(`i:p${letter}` as "i:pp", (attributes, value) => {
      memory.writeStruct(ATTRIBUTES, attributes, memory.readStruct(ATTRIBUTES, attributes).with(member, value));
      return 0;
    }),
  });

  return {
    pthread_create: fn("i:pppL", create),
    pthread_join: fn("i:pp", join),
    pthread_detach: fn("i:p", (handle) => withThread(handle, (thread) => void (thread.isJoinable = false))),
    pthread_exit: fn("v:L", (result) => {
      const { thread } = process;
      if (results.has(thread) && thread.nativeMethods === 0) throw new ThreadExit(result);
      throw NativeCrash.ofAbort("pthread_exit in a thread that has Java frames");
    }),
    pthread_self: fn("p:", () => process.thread.handle),
    pthread_equal: fn("i:pp", (a, b) => a === b),
    pthread_gettid_np: fn("i:p", (handle) => withThread(handle, ({ owner }) => vm.host.system.pid + owner.id - 1)),
    pthread_setname_np: fn("i:pt", (handle, name) => withThread(handle, (thread) => void (thread.name = name))),
    pthread_getname_np: fn("i:ppp", (handle, to, size) =>
      withThread(handle, ({ name }) => memory.writeString(to, encodeUtf8(name), size)),
    ),
    sched_yield: fn("i:", function* () {
      yield Pause.Reschedule;
      return 0;
    }),
    // The scheduler knows no priorities, which is to say that it has the one priority 0.
    "sched_get_priority_min sched_get_priority_max getpriority setpriority pthread_setschedparam": fn("i:", () => 0),
    pthread_getschedparam: succeeding("ppp", (_, policy, priority) => {
      memory.write("i", policy, 0);
      memory.write("i", priority, 0);
    }),

    pthread_attr_init: succeeding("p", (to) => memory.writeStruct(ATTRIBUTES, to, [0, 0, DEFAULT_STACK_BYTES])),
    "pthread_attr_destroy pthread_attr_setschedparam pthread_attr_setscope": fn("i:", () => 0),
    ...accessors("detachstate", Attribute.Flags, "i"),
    ...accessors("stacksize", Attribute.StackSize, "p"),
    ...accessors("guardsize", Attribute.GuardSize, "p"),
    ...accessors("schedpolicy", Attribute.Policy, "i"),
    pthread_attr_getstack: fn("i:ppp", (attributes, base, size) => {
      const members = memory.readStruct(ATTRIBUTES, attributes);
      memory.write("p", base, members[Attribute.StackBase]);
      memory.write("p", size, members[Attribute.StackSize]);
      return 0;
    }),
    pthread_getattr_np: fn("i:pp", (handle, to) =>
      withThread(handle, ({ isJoinable, stackBase, stackSize }) =>
        memory.writeStruct(ATTRIBUTES, to, [isJoinable ? 0 : DETACHED, stackBase, stackSize]),
      ),
    ),

    pthread_key_create: fn("i:pp", (to, destructor) => {
      if (destructors.size === KEYS_MAX) return -Errno.EAGAIN;
      destructors.set(++lastKey, destructor);
      memory.write("i", to, lastKey);
      return 0;
    }),
    pthread_key_delete: fn("i:i", (key) => {
      for (const thread of process.threads.values()) thread.specifics.delete(key);
      return destructors.delete(key) ? 0 : -Errno.EINVAL;
    }),
    pthread_getspecific: fn("L:i", (key) => process.thread.specifics.get(key) ?? 0n),
    pthread_setspecific: fn("i:iL", (key, value) =>
      destructors.has(key) ? (process.thread.specifics.set(key, value), 0) : -Errno.EINVAL,
    ),
    __cxa_thread_atexit_impl: succeeding("pL", (...handler) => process.thread.exitHandlers.push(handler)),

    // The linker gives every variable a fixed offset from the thread pointer.
    __tls_get_addr: fn("p:p", (index) =>
      memory.readStruct("ll", index).reduce((a, b) => a + b, process.thread.cpu.tls),
    ),
    [TLS_DESCRIPTOR_FUNCTION]: fn("l:p", (descriptor) => memory.read("l", descriptor + memory.wordSize)),
    __aeabi_read_tp: fn("p:", () => process.thread.cpu.tls),
  };
}
