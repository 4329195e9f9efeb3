// Threads that wait on an address, as with a futex. Green threads need no atomics: nothing runs between a look at
// guest memory and the wait that follows it.
import { type Routine, ThreadState, type Vm, type VmThread } from "../../vm/index.js";
import type { GuestProcess } from "../process/process.js";

export class WaitQueues {
  private readonly vm: Vm;
  private readonly queues = new Map<number, Set<VmThread>>();

  constructor(process: GuestProcess) {
    this.vm = process.vm;
  }

  /** Returns false if the deadline, by the monotonic clock, came before a `wake`. */
  *wait(address: number, deadline: number = Infinity): Routine<boolean> {
    const { state, scheduler, host } = this.vm;
    const { thread } = state;
    const queue = (this.queues.get(address) ?? new Set()).add(thread);
    this.queues.set(address, queue);
    try {
      // Thread.interrupt wakes a thread too, and means nothing here.
      while (queue.has(thread)) {
        const left = deadline - host.clock.monotonic();
        if (!(left > 0)) return false;
        yield* scheduler.block(ThreadState.InHost, left);
      }
      return true;
    } finally {
      if (queue.delete(thread) && queue.size === 0) this.queues.delete(address);
    }
  }

  /** Returns how many it woke. */
  wake(address: number, count: number): number {
    const queue = this.queues.size === 0 ? undefined : this.queues.get(address);
    if (queue === undefined) return 0;
    let woken = 0;
    for (const thread of queue) {
      if (woken === count) break;
      queue.delete(thread);
      this.vm.scheduler.wake(thread);
      woken++;
    }
    if (queue.size === 0) this.queues.delete(address);
    return woken;
  }
}
