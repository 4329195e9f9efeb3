// Mutexes, condition variables and the other ways to wait. Each keeps its state in its first word, which is all that
// the 32-bit ABI has room for, and agrees with Bionic's static initialisers.
import { Errno } from "../../vm/host/errno.js";
import type { Routine } from "../../vm/index.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, succeeding } from "./exports.js";
import { ClockId, deadlineOf, readTimespec } from "./time.js";
import { WaitQueues } from "./wait-queues.js";

/** A mutex's word: how often it is held, its type, and its owner's id. */
const COUNT_MASK = 0x3fff;
const TYPE_SHIFT = 14;
const TYPE_MASK = 3 << TYPE_SHIFT;
const OWNER_SHIFT = 16;
const enum MutexType {
  Normal,
  Recursive,
  ErrorCheck,
}

/** The bit of a condition variable, and of its attributes, that chooses the monotonic clock. */
const MONOTONIC = 2;
/** A read-write lock counts its readers. */
const WRITER = -1;

const enum Once {
  NotStarted,
  /** The C++ ABI has compiled code test the lowest bit of a guard for this. */
  Done = 1,
  Running = 0x100,
}

const enum Futex {
  Wait = 0,
  Wake = 1,
  WaitBitset = 9,
  WakeBitset = 10,
  CommandMask = 0x7f,
  Realtime = 0x100,
}

export function lockExports(process: GuestProcess): Exports {
  const { memory, execution } = process;
  const { state, host } = process.vm;
  const { guest } = memory;
  const queues = process.part(WaitQueues);
  const set = (address: number, value: number): 0 => (guest.writeInt32(address, value), 0);
  const setAndWake = (address: number, value: number, count: number): 0 => (
    set(address, value),
    queues.wake(address, count),
    0
  );

  /** `attempt` returns EBUSY for as long as the thread must wait. */
  function* retry(address: number, attempt: (address: number) => number, deadline: number): Routine<number> {
    for (;;) {
      if (!(yield* queues.wait(address, deadline))) return Number.isNaN(deadline) ? -Errno.EINVAL : -Errno.ETIMEDOUT;
      const status = attempt(address);
      if (status !== -Errno.EBUSY) return status;
    }
  }

  function acquire(
    address: number,
    attempt: (address: number) => number,
    timespec: number = 0,
  ): number | Routine<number> {
    const status = attempt(address);
    return status === -Errno.EBUSY ? retry(address, attempt, deadlineOf(process, ClockId.Realtime, timespec)) : status;
  }

  function tryLock(mutex: number): number {
    const word = guest.readInt32(mutex);
    const self = state.thread.id << OWNER_SHIFT;
    if ((word & COUNT_MASK) === 0) return set(mutex, (word & TYPE_MASK) | self | 1);
    const type: MutexType = (word & TYPE_MASK) >> TYPE_SHIFT;
    if (type === MutexType.Normal || (word ^ self) >>> OWNER_SHIFT !== 0) return -Errno.EBUSY;
    if (type === MutexType.ErrorCheck) return -Errno.EDEADLK;
    return (word & COUNT_MASK) === COUNT_MASK ? -Errno.EAGAIN : set(mutex, word + 1);
  }

  function unlock(mutex: number): number {
    const word = guest.readInt32(mutex);
    const isOwner = (word ^ (state.thread.id << OWNER_SHIFT)) >>> OWNER_SHIFT === 0;
    if ((word & TYPE_MASK) !== 0 && !isOwner) return -Errno.EPERM;
    return (word & COUNT_MASK) > 1 ? set(mutex, word - 1) : setAndWake(mutex, word & TYPE_MASK, 1);
  }

  function* awaitSignal(condition: number, mutex: number, deadline: number): Routine<number> {
    if (Number.isNaN(deadline)) return -Errno.EINVAL;
    unlock(mutex);
    const signalled = yield* queues.wait(condition, deadline);
    if (tryLock(mutex) !== 0) yield* retry(mutex, tryLock, Infinity);
    return signalled ? 0 : -Errno.ETIMEDOUT;
  }
  const awaitUntil = (condition: number, mutex: number, clock: ClockId, timespec: number): Routine<number> =>
    awaitSignal(condition, mutex, deadlineOf(process, clock, timespec));

  const tryRead = (lock: number): number =>
    guest.readInt32(lock) === WRITER ? -Errno.EBUSY : set(lock, guest.readInt32(lock) + 1);
  const tryWrite = (lock: number): number => (guest.readInt32(lock) === 0 ? set(lock, WRITER) : -Errno.EBUSY);
  const tryTake = (semaphore: number): number =>
    guest.readInt32(semaphore) > 0 ? set(semaphore, guest.readInt32(semaphore) - 1) : -Errno.EBUSY;

  function* take(semaphore: number, timespec: number): Routine<number> {
    const status = acquire(semaphore, tryTake, timespec);
    return process.checked(0 - (typeof status === "number" ? status : yield* status));
  }

  /** Returns whether this thread is the one to initialise what a guard protects. */
  function* claim(guard: number): Routine<boolean> {
    while (guest.readInt32(guard) === Once.Running) yield* queues.wait(guard);
    return guest.readInt32(guard) === Once.NotStarted && set(guard, Once.Running) === 0;
  }

  function* once(control: number, initialize: number): Routine<number> {
    if (!(yield* claim(control))) return 0;
    let outcome = Once.NotStarted;
    try {
      yield* execution.call(initialize, "v:");
      outcome = Once.Done;
    } finally {
      setAndWake(control, outcome, Infinity);
    }
    return 0;
  }

  function* futex(address: number, operation: number, value: number, timespec: number): Routine<number> {
    const command: Futex = operation & Futex.CommandMask;
    if (command === Futex.Wake || command === Futex.WakeBitset) return queues.wake(address, value);
    if (command !== Futex.Wait && command !== Futex.WaitBitset) return process.checked(Errno.ENOSYS);
    if (guest.readInt32(address) !== value) return process.checked(Errno.EAGAIN);
    const clock = operation & Futex.Realtime ? ClockId.Realtime : ClockId.Monotonic;
    const isRelative = command === Futex.Wait && timespec !== 0;
    const deadline = isRelative
      ? host.clock.monotonic() + readTimespec(memory, timespec)
      : deadlineOf(process, clock, timespec);
    return (yield* queues.wait(address, deadline)) ? 0 : process.checked(Errno.ETIMEDOUT);
  }

  const attributes = (address: number): number => (address === 0 ? 0 : guest.readInt32(address));
  return {
    "pthread_mutexattr_init pthread_condattr_init pthread_rwlockattr_init": succeeding("p", (to) =>
      memory.write("l", to, 0),
    ),
    pthread_mutexattr_settype: fn("i:pu", (to, type) => (type > MutexType.ErrorCheck ? -Errno.EINVAL : set(to, type))),
    pthread_mutexattr_gettype: fn("i:pp", (from, to) => set(to, attributes(from))),
    pthread_condattr_setclock: fn("i:pi", (to, clock) => set(to, clock === ClockId.Monotonic ? MONOTONIC : 0)),
    // These hold nothing to release, and there is no other process to share with.
    [`pthread_mutexattr_destroy pthread_condattr_destroy pthread_rwlockattr_destroy pthread_cond_destroy \
pthread_rwlock_destroy pthread_spin_destroy pthread_barrier_destroy sem_destroy pthread_mutexattr_setpshared \
pthread_condattr_setpshared`]: fn("i:", () => 0),

    pthread_mutex_init: fn("i:pp", (mutex, from) => set(mutex, attributes(from) << TYPE_SHIFT)),
    pthread_mutex_destroy: fn("i:p", (mutex) => (guest.readInt32(mutex) & COUNT_MASK ? -Errno.EBUSY : 0)),
    "pthread_mutex_lock pthread_spin_lock": fn("i:p", (mutex) => acquire(mutex, tryLock)),
    pthread_mutex_timedlock: fn("i:pp", (mutex, timespec) => acquire(mutex, tryLock, timespec)),
    "pthread_mutex_trylock pthread_spin_trylock": fn("i:p", (mutex) => {
      const status = tryLock(mutex);
      return status === -Errno.EDEADLK ? -Errno.EBUSY : status;
    }),
    "pthread_mutex_unlock pthread_spin_unlock": fn("i:p", unlock),
    "pthread_spin_init pthread_rwlock_init": fn("i:p", (lock) => set(lock, 0)),

    pthread_cond_init: fn("i:pp", (condition, from) => set(condition, attributes(from))),
    pthread_cond_signal: succeeding("p", (condition) => queues.wake(condition, 1)),
    pthread_cond_broadcast: succeeding("p", (condition) => queues.wake(condition, Infinity)),
    pthread_cond_wait: fn("i:pp", (condition, mutex) => awaitSignal(condition, mutex, Infinity)),
    pthread_cond_timedwait: fn("i:ppp", (condition, mutex, timespec) =>
      awaitUntil(
        condition,
        mutex,
        guest.readInt32(condition) & MONOTONIC ? ClockId.Monotonic : ClockId.Realtime,
        timespec,
      ),
    ),
    pthread_cond_timedwait_monotonic_np: fn("i:ppp", (condition, mutex, timespec) =>
      awaitUntil(condition, mutex, ClockId.Monotonic, timespec),
    ),
    pthread_cond_clockwait: fn("i:ppip", awaitUntil),

    pthread_rwlock_rdlock: fn("i:p", (lock) => acquire(lock, tryRead)),
    pthread_rwlock_wrlock: fn("i:p", (lock) => acquire(lock, tryWrite)),
    pthread_rwlock_timedrdlock: fn("i:pp", (lock, timespec) => acquire(lock, tryRead, timespec)),
    pthread_rwlock_timedwrlock: fn("i:pp", (lock, timespec) => acquire(lock, tryWrite, timespec)),
    pthread_rwlock_tryrdlock: fn("i:p", tryRead),
    pthread_rwlock_trywrlock: fn("i:p", tryWrite),
    pthread_rwlock_unlock: fn("i:p", (lock) => setAndWake(lock, Math.max(0, guest.readInt32(lock) - 1), Infinity)),

    pthread_barrier_init: fn("i:ppi", (to, _, count) =>
      count > 0 ? (memory.writeStruct("ii", to, [count]), 0) : -Errno.EINVAL,
    ),
    pthread_barrier_wait: fn("i:p", function* (barrier) {
      const [count, arrived] = memory.readStruct("ii", barrier);
      set(barrier + 4, (arrived + 1) % count);
      if (arrived + 1 < count) return (yield* queues.wait(barrier), 0);
      queues.wake(barrier, Infinity);
      return -1;
    }),

    sem_init: fn("i:pii", (semaphore, _shared, value) => set(semaphore, value)),
    sem_wait: fn("i:p", (semaphore) => take(semaphore, 0)),
    sem_timedwait: fn("i:pp", take),
    sem_trywait: fn("i:p", (semaphore) => tryTake(semaphore) && process.checked(Errno.EAGAIN)),
    sem_post: fn("i:p", (semaphore) => setAndWake(semaphore, guest.readInt32(semaphore) + 1, 1)),
    sem_getvalue: fn("i:pp", (semaphore, to) => set(to, guest.readInt32(semaphore))),

    pthread_once: fn("i:pp", (control, initialize) =>
      guest.readInt32(control) === Once.Done ? 0 : once(control, initialize),
    ),
    __cxa_guard_acquire: fn("i:p", claim),
    __cxa_guard_release: fn("v:p", (guard) => setAndWake(guard, Once.Done, Infinity)),
    __cxa_guard_abort: fn("v:p", (guard) => setAndWake(guard, Once.NotStarted, Infinity)),
    __futex: fn("l:piip", futex),
  };
}
