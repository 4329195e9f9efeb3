// Ends a guest that runs too long or takes too much. Halting runs no Java, so there is nothing for the guest to catch.
import type { Host } from "../host/host.js";
import type { Cancel } from "../host/stream.js";
import type { Vm } from "../vm.js";

/**
 * Halts the VM after `milliseconds`, and calls `onExpiry`, unless cancelled first. `realHost` tells the time, since a
 * sandbox's clock may be fixed. A timer serves while all threads wait, and a look between time slices while any runs.
 */
export function limitTime({ scheduler }: Vm, realHost: Host, milliseconds: number, onExpiry: () => void): Cancel {
  const deadline = realHost.clock.monotonic() + milliseconds;
  const check = (): void => void (realHost.clock.monotonic() >= deadline && expire());
  const cancels = [
    realHost.setTimer(expire, milliseconds),
    scheduler.expectHostEvents(),
    () => scheduler.safepointActions.delete(check),
  ];
  scheduler.safepointActions.add(check);

  function cancel(): void {
    for (const each of cancels.splice(0)) each();
  }

  function expire(): void {
    cancel();
    scheduler.halt();
    onExpiry();
  }

  return cancel;
}

/** Makes passing the heap limit halt the VM, where it would otherwise only throw an OutOfMemoryError. */
export function limitHeap({ heap, scheduler }: Vm, onExhaustion: () => void): void {
  heap.exhaustionObservers.add(() => {
    if (scheduler.halted) return;
    scheduler.halt();
    onExhaustion();
  });
}
