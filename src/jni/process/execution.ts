// Runs guest code as part of a green thread. Whenever the machine stops, the guest's whole state is in its registers
// and memory, so a routine can call Java, wait or give way, and then run it on; no JavaScript stack is held meanwhile.
import { MemoryFault, Stop } from "../../arm/index.js";
import { Pause, type Routine } from "../../vm/index.js";
import type { CValue, CValues } from "../abi/c-types.js";
import { CallLayout } from "../abi/call-layout.js";
import { backtrace, frameRegisters } from "./backtrace.js";
import { NativeCrash, Signal } from "./crash.js";
import { CALL_TICKS, LEAVE_RUN, type Spell } from "./host-function.js";
import type { NativeThread } from "./native-thread.js";
import type { GuestProcess } from "./process.js";

/** Instructions between looks at the time slice. */
const FUEL = 1_000_000;
/** Callbacks within callbacks of libc, as of a comparison that sorts. Each takes some of the JavaScript stack. */
const MAX_CALLBACK_DEPTH = 256;

/** Thrown by `longjmp`. It passes out of any host functions that lie between it and its `setjmp`. */
export class LongJump {
  constructor(
    readonly sp: number,
    readonly restoreRegisters: () => void,
  ) {}
}

// eslint-disable-next-line require-yield
function* failing(error: unknown): Routine<never> {
  throw error;
}

export class Execution {
  /** Where every call from the host returns to. */
  readonly returnAddress: number;
  /** What to do on reaching a hooked address, a stub that has no host function, or an address that has no code. */
  readonly handlers = new Map<number, (thread: NativeThread) => Routine<void>>();
  private readonly layouts = new Map<string, CallLayout>();
  private isRunning: boolean = false;

  constructor(private readonly process: GuestProcess) {
    this.returnAddress = process.machine.createStub();
  }

  layoutOf(signature: string): CallLayout {
    let layout = this.layouts.get(signature);
    if (layout === undefined) this.layouts.set(signature, (layout = new CallLayout(this.process.memory, signature)));
    return layout;
  }

  /** Starts a function whose arguments are in place, and runs it up to its first stop. */
  start(thread: NativeThread, target: number): Stop {
    thread.cpu.lr = this.returnAddress;
    thread.cpu.pc = target;
    return this.run(thread);
  }

  hasReturned(thread: NativeThread, stop: Stop): boolean {
    return stop === Stop.HostCall && thread.cpu.pc === this.returnAddress;
  }

  /** Goes on from a stop until the function that was started with its stack at `sp` returns. May throw a NativeCrash. */
  *finish(thread: NativeThread, firstStop: Stop, sp: number): Routine<void> {
    const { state } = this.process.vm;
    for (let stop = firstStop; !this.hasReturned(thread, stop); stop = this.run(thread)) {
      try {
        const { deferred } = thread;
        thread.deferred = undefined;
        yield* deferred ?? this.serve(thread, stop);
      } catch (error) {
        if (!(error instanceof LongJump && error.sp < sp)) throw this.withFrames(thread, error);
        error.restoreRegisters();
      }
      if (state.ticks < 0) yield Pause.Reschedule;
    }
  }

  /** Calls a function of the guest on the running thread. */
  *call<Returns extends string, Letters extends string>(
    target: number,
    signature: `${Returns}:${Letters}`,
    ...args: Spell<Letters, CValues>
  ): Routine<CValues[Returns & keyof CValues]> {
    const { thread, memory, vm } = this.process;
    if (this.isRunning) yield LEAVE_RUN;
    if ((vm.state.ticks -= CALL_TICKS) < 0) yield Pause.Reschedule;
    if (thread.callbacks === MAX_CALLBACK_DEPTH) throw NativeCrash.ofAbort("callbacks are nested too deeply");
    const { cpu } = thread;
    const { sp, lr, pc } = cpu;
    const [first, second] = frameRegisters(memory.is64);
    const [firstValue, secondValue] = [cpu.getInt(first), cpu.getInt(second)];
    const layout = this.layoutOf(signature);
    thread.callbacks++;
    try {
      const base = layout.reserve(cpu);
      for (let i = 0; i < args.length; i++) layout.setArgument(cpu, i, args[i] as CValue);
      const stop = this.start(thread, target);
      if (!this.hasReturned(thread, stop)) yield* this.finish(thread, stop, base);
      return layout.getResult(cpu) as CValues[Returns & keyof CValues];
    } catch (error) {
      // So that the backtrace can go on through the caller.
      cpu.setInt(first, firstValue);
      cpu.setInt(second, secondValue);
      throw error;
    } finally {
      thread.callbacks--;
      cpu.sp = sp;
      cpu.lr = lr;
      cpu.pc = pc;
    }
  }

  /** The crash that a caught value stands for at the edge of native code, if any. */
  crashOf(thread: NativeThread, error: unknown): NativeCrash | undefined {
    if (error instanceof NativeCrash) return error;
    if (error instanceof LongJump) return NativeCrash.ofAbort("longjmp to a function that has returned, or past Java");
    // The guest has asked libc for a string or an array larger than the engine makes.
    if (error instanceof RangeError) return NativeCrash.ofAbort(error.message);
    if (!(error instanceof MemoryFault)) return undefined;
    const missing = this.process.linker.describeTrap(error.address);
    if (missing !== undefined) return NativeCrash.ofMissing(missing);
    return NativeCrash.ofFault(error, thread.isInGuard(error.address) ? "native stack overflow" : undefined);
  }

  private withFrames(thread: NativeThread, error: unknown): unknown {
    const crash = error instanceof LongJump ? undefined : this.crashOf(thread, error);
    crash?.frames.push(...backtrace(this.process, thread.cpu));
    return crash ?? error;
  }

  private run(thread: NativeThread): Stop {
    const { machine, vm } = this.process;
    this.isRunning = true;
    try {
      return machine.run(thread.cpu, FUEL);
    } catch (error) {
      thread.deferred = failing(error);
      return Stop.HostCall;
    } finally {
      this.isRunning = false;
      vm.state.spend(machine.spent);
    }
  }

  private *serve(thread: NativeThread, stop: Stop): Routine<void> {
    const { machine, system } = this.process;
    const pc = thread.cpu.pc & ~1;
    switch (stop) {
      case Stop.HostCall:
      case Stop.Hook:
        // With no handler, a host function has found the time slice over.
        return yield* this.handlers.get(pc)?.(thread) ?? [];
      case Stop.SupervisorCall:
        return yield* system.supervisorCall(thread);
      case Stop.Fault:
        if (machine.fault?.access !== "execute" || !this.handlers.has(pc)) throw machine.fault;
        return yield* this.handlers.get(pc)?.(thread) ?? [];
      case Stop.IllegalInstruction:
        throw NativeCrash.ofSignal(Signal.Illegal, "Illegal opcode", pc);
      case Stop.Breakpoint:
        throw NativeCrash.ofSignal(Signal.Trap, "Process breakpoint", pc);
      case Stop.FuelSpent:
    }
  }
}
