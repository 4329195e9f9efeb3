// Clocks and sleeping, on the host's clock so that a sandbox can fix it.
import { Errno } from "../../vm/host/errno.js";
import { type Routine, ThreadState } from "../../vm/index.js";
import type { CMemory } from "../abi/c-memory.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, succeeding } from "./exports.js";

export const enum ClockId {
  Realtime = 0,
  Monotonic = 1,
  ProcessTime = 2,
  ThreadTime = 3,
  RealtimeCoarse = 5,
  Last = 7,
}

const ABSOLUTE = 1;

/** Milliseconds as seconds and a count of their parts, of which a second has `parts`. */
export function splitTime(milliseconds: number, parts: number): [number, number] {
  const seconds = Math.floor(milliseconds / 1000);
  return [seconds, Math.min(parts - 1, Math.floor(((milliseconds - seconds * 1000) * parts) / 1000))];
}

/** A `timespec` in milliseconds; NaN if it is malformed. */
export function readTimespec(memory: CMemory, address: number): number {
  const [seconds, nanoseconds] = memory.readStruct("ll", address);
  return nanoseconds < 0 || nanoseconds >= 1e9 ? NaN : seconds * 1000 + nanoseconds / 1e6;
}

const isRealtime = (id: number): boolean => id === ClockId.Realtime || id === ClockId.RealtimeCoarse;

/** The monotonic time at which a clock will show a `timespec`. Infinity for NULL. */
export function deadlineOf({ memory, vm }: GuestProcess, id: number, timespec: number): number {
  const { clock } = vm.host;
  return timespec === 0
    ? Infinity
    : readTimespec(memory, timespec) + (isRealtime(id) ? clock.monotonic() - clock.now() : 0);
}

export function timeExports(process: GuestProcess): Exports {
  const { memory, vm } = process;
  const { clock } = vm.host;
  const started = clock.monotonic();
  // The host tells no processor time, and green threads share one processor.
  const running = (): number => clock.monotonic() - started;
  const read = (id: number): number =>
    isRealtime(id)
      ? clock.now()
      : id === ClockId.ProcessTime || id === ClockId.ThreadTime
        ? running()
        : clock.monotonic();

  function* sleepUntil(deadline: number): Routine<number> {
    if (Number.isNaN(deadline)) return process.checked(Errno.EINVAL);
    do yield* vm.scheduler.block(ThreadState.InHost, deadline - clock.monotonic());
    while (clock.monotonic() < deadline);
    return 0;
  }
  const sleep = (milliseconds: number): Routine<number> =>
    sleepUntil(milliseconds < 0 ? NaN : clock.monotonic() + milliseconds);

  function writeTimespec(id: number, to: number, milliseconds: number): number {
    if (id >>> 0 > ClockId.Last) return process.checked(Errno.EINVAL);
    if (to !== 0) memory.writeStruct("ll", to, splitTime(milliseconds, 1e9));
    return 0;
  }

  return {
    time: fn("l:p", (to) => {
      const [seconds] = splitTime(clock.now(), 1);
      memory.writeOptional("l", to, seconds);
      return seconds;
    }),
    gettimeofday: fn("i:pp", (to, zone) => {
      if (to !== 0) memory.writeStruct("ll", to, splitTime(clock.now(), 1e6));
      if (zone !== 0) memory.writeStruct("ii", zone, []);
      return 0;
    }),
    clock_gettime: fn("i:ip", (id, to) => writeTimespec(id, to, read(id))),
    clock_getres: fn("i:ip", (id, to) => writeTimespec(id, to, isRealtime(id) ? 1 : 0.001)),
    clock: fn("l:", () => Math.floor(running() * 1000)),
    getrusage: succeeding("ip", (_who, to) => memory.writeStruct("l".repeat(18), to, splitTime(running(), 1e6))),
    difftime: fn("d:ll", (end, start) => end - start),
    sleep: fn("i:u", (seconds) => sleep(seconds * 1000)),
    usleep: fn("i:u", (microseconds) => sleep(microseconds / 1000)),
    nanosleep: fn("i:p", (duration) => sleep(readTimespec(memory, duration))),
    clock_nanosleep: fn("i:iip", function* (id, flags, time) {
      const status = yield* flags & ABSOLUTE
        ? sleepUntil(deadlineOf(process, id, time))
        : sleep(readTimespec(memory, time));
      return status && -Errno.EINVAL;
    }),
  };
}
