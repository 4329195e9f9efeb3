// Blocking I/O, made out of the host's non-blocking calls. Only the calling green thread waits.
import { Errno, failed, type Result } from "../../vm/host/errno.js";
import { Ready, type Watched } from "../../vm/host/stream.js";
import { ThreadState, type Routine, type Vm, type VmThread } from "../../vm/index.js";
import type { Descriptor } from "./descriptors.js";

const SYSTEM_CALL_TICKS = 2000;

/** The threads that are in `waitUntil`, and whether each has been signalled. */
const waiting = new WeakMap<VmThread, boolean>();

/** Ends a thread's wait as a signal ends a system call. */
export function signalThread(vm: Vm, thread: VmThread): void {
  if (!waiting.has(thread)) return;
  waiting.set(thread, true);
  vm.scheduler.wake(thread);
}

/** Waits until `isReady`, which is asked whenever `source` changes. A negative `timeout` means none. */
export function* waitUntil(
  vm: Vm,
  source: Pick<Watched, "watch">,
  isReady: () => boolean,
  timeout: number = -1,
): Routine<0 | Errno.EINTR | Errno.ETIMEDOUT> {
  if (isReady()) return 0;
  const { clock } = vm.host;
  const { thread } = vm.state;
  const deadline = timeout < 0 ? Infinity : clock.monotonic() + timeout;
  const unwatch = source.watch(() => isReady() && vm.scheduler.wake(thread));
  waiting.set(thread, false);
  try {
    // Even a timeout of 0 ends the time slice, so that a thread that polls lets the host have its turns.
    do {
      yield* vm.scheduler.block(ThreadState.InHost, Math.max(0, deadline - clock.monotonic()));
      if (isReady()) return 0;
      if (waiting.get(thread)) return Errno.EINTR;
    } while (clock.monotonic() < deadline);
    return Errno.ETIMEDOUT;
  } finally {
    waiting.delete(thread);
    unwatch();
  }
}

export const readiness = (descriptor: Descriptor): number =>
  descriptor.closed ? Ready.Read | Ready.Write : descriptor.resource.poll();

/** For after EAGAIN. It waits for a change, as not every stream can tell whether it is ready. */
function* waitForChange(vm: Vm, descriptor: Descriptor): Routine<Result<0>> {
  let asked = 0;
  return yield* waitUntil(vm, descriptor, () => asked++ > 0);
}

/** A thread that does little but I/O must still use up its time slice. */
const charge = (vm: Vm, count: Result<number>): void => vm.state.spend(SYSTEM_CALL_TICKS + Math.max(count, 0));

/** Reads what there is, waiting for the first byte unless the descriptor is non-blocking. */
export function* read(vm: Vm, descriptor: Descriptor, into: Uint8Array, position?: number): Routine<Result<number>> {
  for (;;) {
    const count = descriptor.transfer(into, false, position);
    charge(vm, count);
    if (count !== Errno.EAGAIN || !descriptor.blocking) return count;
    if ((yield* waitForChange(vm, descriptor)) !== 0) return Errno.EINTR;
  }
}

/** Writes everything, unless the descriptor is non-blocking or the thread is signalled. */
export function* write(vm: Vm, descriptor: Descriptor, from: Uint8Array, position?: number): Routine<Result<number>> {
  let done = 0;
  do {
    const count = descriptor.transfer(from.subarray(done), true, position === undefined ? undefined : position + done);
    charge(vm, count);
    if (count >= 0) done += count;
    else if (count !== Errno.EAGAIN) return count;
    else if (!descriptor.blocking) return done || count;
    else if ((yield* waitForChange(vm, descriptor)) !== 0) return done || Errno.EINTR;
  } while (done < from.length);
  const isSent = (): boolean => failed(descriptor.stream) || !descriptor.stream.unsent;
  if (descriptor.blocking && !isSent()) yield* waitUntil(vm, descriptor, isSent);
  return done;
}

/** Waits for an answer that the host could not give at once. One given at once needs no event loop. */
export function* settled<T>(vm: Vm, answer: T | Promise<T>): Routine<T> {
  return answer instanceof Promise ? yield* vm.scheduler.await(answer) : answer;
}
