// Leaving the ordinary flow: setjmp, signals, abort and exit.
import { Errno } from "../../vm/host/errno.js";
import type { Routine } from "../../vm/index.js";
import { NativeCrash, Signal } from "../process/crash.js";
import { LongJump } from "../process/execution.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, succeeding } from "./exports.js";

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);
/** The callee-saved registers, with sp first. */
const ARM_SAVED = [13, 14, ...range(4, 11)];
const A64_SAVED = [31, ...range(19, 30)];
const SAVED_DOUBLES = range(8, 15);

const SIGNAL_COUNT = 64;
const DEFAULT_ACTION = 0;
const IGNORE = 1;
/** SIGCHLD, SIGCONT, SIGURG and SIGWINCH do nothing by default. */
const HARMLESS = new Set([0, 17, 18, 23, 28]);
const SIGINFO_SIZE = 128;

export function controlExports(process: GuestProcess): Exports {
  const { memory, execution } = process;
  const saved = memory.is64 ? A64_SAVED : ARM_SAVED;
  const doublesAt = (buffer: number): number => buffer + 8 * saved.length;

  function setjmp(buffer: number): number {
    const { cpu } = process.thread;
    saved.forEach((register, i) => memory.write("Q", buffer + 8 * i, cpu.getBigInt(register)));
    SAVED_DOUBLES.forEach((register, i) => memory.write("Q", doublesAt(buffer) + 8 * i, doubleBits(register)));
    return 0;
  }

  // Compilers keep integers in these registers too, so they are moved as bits.
  const laneOf = (d: number): [number, number] => (memory.is64 ? [d, 0] : [d >> 1, 2 * (d & 1)]);
  function doubleBits(d: number): bigint {
    const [q, lane] = laneOf(d);
    const { cpu } = process.thread;
    return BigInt(cpu.getLane(q, lane) >>> 0) | (BigInt(cpu.getLane(q, lane + 1)) << 32n);
  }

  function longjmp(buffer: number, value: number): never {
    const { cpu } = process.thread;
    memory.guest.check(buffer, 8 * (saved.length + SAVED_DOUBLES.length), "read");
    throw new LongJump(memory.read("p", buffer), () => {
      saved.forEach((register, i) => cpu.setBigInt(register, memory.read("Q", buffer + 8 * i)));
      SAVED_DOUBLES.forEach((register, i) => {
        const [q, lane] = laneOf(register);
        memory.readStruct("ii", doublesAt(buffer) + 8 * i).forEach((word, half) => cpu.setLane(q, lane + half, word));
      });
      cpu.setInt(0, value || 1);
      cpu.returnToCaller();
    });
  }

  /** `struct sigaction`, as four words. The handler is the first on one ABI and the second on the other. */
  const actions = new Map<number, number[]>();
  const handlerIndex = memory.is64 ? 1 : 0;
  const actionLetters = memory.is64 ? "ippp" : "pppp";
  const isSignal = (signal: number): boolean => signal > 0 && signal <= SIGNAL_COUNT;
  let abortMessage: string | undefined;

  function* raise(signal: number): Routine<number> {
    if (signal !== 0 && !isSignal(signal)) return process.checked(Errno.EINVAL);
    const handler = actions.get(signal)?.[handlerIndex] ?? DEFAULT_ACTION;
    if (handler > IGNORE) {
      const info = process.allocate(SIGINFO_SIZE);
      memory.write("i", info, signal);
      yield* execution.call(handler, "v:ipp", signal, info, 0);
      process.heap.release(info);
    } else if (handler === DEFAULT_ACTION && !HARMLESS.has(signal)) {
      throw signal === Signal.Abort ? abort() : NativeCrash.ofSignal(signal, "Raised by the program");
    }
    return 0;
  }

  function abort(detail: string | undefined = abortMessage): NativeCrash {
    abortMessage = undefined;
    return NativeCrash.ofAbort(detail);
  }

  const aborting =
    <Args extends unknown[]>(describe: (...args: Args) => string | undefined) =>
    (...args: Args): never => {
      throw abort(describe(...args));
    };

  /** Signal sets are only ever passed back to libc, so the first word is enough. */
  const changeSet = (change: (set: bigint, bit: bigint) => bigint) =>
    succeeding("pi", (set, signal) =>
      memory.write("L", set, change(memory.read("L", set), 1n << BigInt((signal - 1) & 63))),
    );

  const exitHandlers: [handler: number, argument: bigint][] = [];
  const atExit = (handler: number, argument: bigint = 0n): number => (exitHandlers.push([handler, argument]), 0);

  return {
    "setjmp _setjmp sigsetjmp": fn("i:p", setjmp),
    "longjmp _longjmp siglongjmp": fn("v:pi", longjmp),

    sigaction: fn("i:ipp", (signal, action, old) => {
      if (!isSignal(signal)) return process.checked(Errno.EINVAL);
      const previous = actions.get(signal) ?? [];
      if (action !== 0) actions.set(signal, memory.readStruct(actionLetters, action));
      if (old !== 0) memory.writeStruct(actionLetters, old, previous);
      return 0;
    }),
    "signal bsd_signal": fn("l:ip", (signal, handler) => {
      if (!isSignal(signal)) return process.checked(Errno.EINVAL);
      const previous = actions.get(signal)?.[handlerIndex] ?? DEFAULT_ACTION;
      actions.set(signal, [0, 0].with(handlerIndex, handler));
      return previous;
    }),
    raise: fn("i:i", raise),
    kill: fn("i:ii", (pid, signal) =>
      pid === process.vm.host.system.pid ? raise(signal) : process.checked(Errno.EPERM),
    ),
    tgkill: fn("i:iii", (pid, _, signal) =>
      pid === process.vm.host.system.pid ? raise(signal) : process.checked(Errno.EPERM),
    ),
    sigemptyset: changeSet(() => 0n),
    sigfillset: changeSet(() => -1n),
    sigaddset: changeSet((set, bit) => set | bit),
    sigdelset: changeSet((set, bit) => set & ~bit),
    sigismember: fn("i:pi", (set, signal) => Number((memory.read("L", set) >> BigInt((signal - 1) & 63)) & 1n)),
    // No signal arrives unasked, so there is nothing to block and no need of another stack.
    "sigprocmask pthread_sigmask": succeeding("ipp", (_how, _set, old) => memory.writeOptional("L", old, 0n)),
    sigaltstack: succeeding("pp", (_stack, old) => old !== 0 && memory.writeStruct("pip", old, [])),

    android_set_abort_message: fn("v:t", (message) => void (abortMessage = message)),
    abort: fn(
      "v:",
      aborting(() => undefined),
    ),
    __assert: fn(
      "v:tit",
      aborting((file, line, test) => `${file}:${line}: assertion "${test}" failed`),
    ),
    __assert2: fn(
      "v:titt",
      aborting((file, line, name, test) => `${file}:${line}: ${name}: assertion "${test}" failed`),
    ),
    __stack_chk_fail: fn(
      "v:",
      aborting(() => "stack corruption detected (-fstack-protector)"),
    ),
    __stack_chk_guard() {
      const address = process.allocate(memory.wordSize);
      memory.write("L", address, process.stackGuard);
      return address;
    },

    atexit: fn("i:p", (handler) => atExit(handler)),
    __cxa_atexit: fn("i:pL", atExit),
    __aeabi_atexit: fn("i:Lp", (argument, handler) => atExit(handler, argument)),
    // No library is ever unloaded, and nothing forks.
    "__cxa_finalize __register_atfork pthread_atfork": fn("i:", () => 0),
    exit: fn("v:i", function* (status) {
      for (let next; (next = exitHandlers.pop());) yield* execution.call(next[0], "v:L", next[1]);
      yield* process.exit(status & 0xff);
    }),
    "_exit _Exit": fn("v:i", (status) => process.exit(status & 0xff)),
  };
}
