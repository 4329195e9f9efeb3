/** One guest process: an address space, its translated code and its host-call stubs. */
import { translateAArch32 } from "./a32/index.js";
import { translateA64 } from "./a64/index.js";
import { Control, GUEST_START, PAGE_SIZE, State, STUB_SIZE, STUBS } from "./layout.js";
import { type Access, GuestMemory, MemoryFault } from "./memory.js";
import { Stop, UNWIND } from "./stop.js";
import { type Abi, GuestThread } from "./thread.js";
import { CodeCache } from "./translate/code-cache.js";
import { ENTRY_COST } from "./translate/dispatcher.js";
import { Refusal } from "./translate/steps.js";

/**
 * The most fuel that is handed out at once. V8 cannot move a running loop to optimised code, so a long one has to
 * leave its function now and then.
 */
const SLICE = 100_000;
const GOLDEN_RATIO = 0x9e3779b9;
/** The accesses by `Refusal`. Only exclusive and atomic ones are checked for alignment. */
const ACCESSES: readonly Access[] = ["read", "write", "execute", "write"];

/**
 * A host function that is called from within `run`, which spares the guest's stack being unwound. It takes its
 * arguments from the thread and leaves its result there; the guest then goes on at the link register. To decline (say,
 * because it must block) it returns `false`, and `run` stops with `Stop.HostCall`. A `MemoryFault` that it throws
 * becomes `Stop.Fault` at the stub; any other exception leaves `run`, with `pc` at the stub. It may call `run` itself.
 */
export type HostFunction = (thread: GuestThread) => unknown;

export interface MachineOptions {
  /** The size of the address space in bytes; 2 GiB by default, which is also the most. */
  readonly memorySize?: number;
}

export class Machine {
  readonly memory: GuestMemory;
  /** After `Stop.HostCall`: the stub's number. */
  stub = 0;
  /** After `Stop.SupervisorCall` or `Stop.Breakpoint`: the instruction's operand. */
  immediate = 0;
  /** About how much fuel the last `run` used. */
  spent = 0;
  /** After `Stop.Fault`. */
  fault: MemoryFault | undefined;
  private readonly hostFunctions: (HostFunction | undefined)[] = [];
  private readonly code: CodeCache;
  /** The words of `State` and `Control`. */
  private readonly words: Int32Array;
  /** The thread whose registers are in `State`. */
  private current: GuestThread;
  /** Slices run on from one call to the next, so that short calls are sampled too. */
  private sliceLeft = SLICE;
  private slices = 0;

  constructor(
    readonly abi: Abi,
    options: MachineOptions = {},
  ) {
    this.memory = new GuestMemory(options.memorySize, (address, length) => this.invalidate(address, length));
    this.words = new Int32Array(this.memory.wasm.buffer, 0, PAGE_SIZE / 4);
    const is64 = abi === "arm64-v8a";
    this.code = new CodeCache(this.memory, is64, is64 ? translateA64 : translateAArch32, {
      host: (address) => this.callHost(address),
      resolve: (address) => this.resolve(address >>> 0),
    });
    this.current = this.createThread();
    this.current.moveTo(this.memory.data);
  }

  /** A thread with all registers zero. It needs no disposal; its stack is the caller's to map. */
  createThread(): GuestThread {
    return new GuestThread(this.abi);
  }

  /**
   * Returns a new address that guest code can call. Stubs are numbered from 0 in order of creation. Without a function,
   * reaching the stub stops `run` with `Stop.HostCall`; such a stub also serves as the return address of a call from
   * the host.
   */
  createStub(hostFunction?: HostFunction): number {
    const address = STUBS + this.hostFunctions.length * STUB_SIZE;
    if (address >= GUEST_START) throw new RangeError("too many host-call stubs");
    this.hostFunctions.push(hostFunction);
    return address;
  }

  /** Changes what a stub does. */
  setStub(address: number, hostFunction: HostFunction | undefined): void {
    this.hostFunctions[this.stubAt(address)] = hostFunction;
  }

  /** The number of the stub at an address, or -1. */
  stubAt(address: number): number {
    const stub = (address - STUBS) / STUB_SIZE;
    return Number.isInteger(stub) && stub >= 0 && stub < this.hostFunctions.length ? stub : -1;
  }

  /**
   * Makes `run` stop with `Stop.Hook` before the instruction at an address. Bit 0 is ignored, and so is a hook inside
   * an IT block.
   */
  hook(address: number): void {
    this.code.hooks.add(address & ~1);
    this.invalidate(address, 1);
  }

  unhook(address: number): void {
    this.code.hooks.delete(address & ~1);
    this.invalidate(address, 1);
  }

  /**
   * Runs a thread from its `pc` until it stops. All of its state is then in the thread, so the host may run another,
   * or make a nested call on this one, before it goes on. Changes to code need no notice, not even `cacheflush`.
   *
   * @param fuel roughly how many instructions to run at most; may be `Infinity`
   */
  run(thread: GuestThread, fuel: number): Stop {
    const { words, code } = this;
    this.switchTo(thread);
    for (this.spent = 0; ;) {
      if (words[State.floatControl / 4] !== code.floatControl) code.useFloatControl(words[State.floatControl / 4]);
      // With less, the guest would get nowhere.
      const slice = Math.max(ENTRY_COST, Math.min(fuel - this.spent, this.sliceLeft));
      words[Control.fuel / 4] = slice;
      words[Control.stop / 4] = 0;
      try {
        code.dispatcher.run(words[State.pc / 4]);
      } catch (error) {
        if (!(error instanceof MemoryFault)) throw error;
        this.switchTo(thread);
        this.fault = error;
        return Stop.Fault;
      }
      const stop = words[Control.stop / 4];
      const used = slice - words[Control.fuel / 4];
      this.spent += used;
      this.sliceLeft = used > this.sliceLeft ? this.nextSlice() : this.sliceLeft - used;
      if (stop === Stop.HostCall) return stop;
      if (stop === Stop.FuelSpent) code.sample(thread.pc, thread.lr);
      else if (stop === Stop.Fault && words[Control.detail / 4] === Refusal.StackSpan) code.refuseSpan(thread.pc);
      else if (stop !== UNWIND) return this.describe(stop as Stop);
      if (this.spent > fuel) return Stop.FuelSpent;
    }
  }

  /** Slices of one length could keep step with a loop, and sample the same place every time. */
  private nextSlice(): number {
    return SLICE - (Math.imul(++this.slices, GOLDEN_RATIO) >>> 20);
  }

  private switchTo(thread: GuestThread): void {
    if (thread === this.current) return;
    this.current.moveTo();
    thread.moveTo(this.memory.data);
    this.current = thread;
  }

  private describe(stop: Stop): Stop {
    const detail = this.words[Control.detail / 4];
    if (stop === Stop.Fault) {
      const address = Number(this.memory.data.getBigUint64(Control.faultAddress, true));
      const access = ACCESSES[detail];
      // No instruction touches more than a page, and some byte was refused.
      const refused = detail === Refusal.Misaligned ? undefined : this.memory.probe(address, PAGE_SIZE, access);
      this.fault = refused ?? new MemoryFault(address, access, "misaligned");
    } else this.immediate = detail;
    return stop;
  }

  private callHost(address: number): number {
    const { words, current, code, spent } = this;
    const { floatControl, generation } = code;
    const stub = (address - STUBS) >> 2;
    if (stub >= this.hostFunctions.length || address % STUB_SIZE !== 0) {
      throw new MemoryFault(address, "execute", "unmapped");
    }
    const hostFunction = this.hostFunctions[stub];
    let stop: number = Stop.HostCall;
    if (hostFunction) {
      // The function may run guest code, on this thread or another.
      const fuel = words[Control.fuel / 4];
      const declined = hostFunction(current) === false;
      this.switchTo(current);
      words[Control.fuel / 4] = fuel;
      this.spent = spent;
      if (declined) current.pc = address;
      else {
        current.returnToCaller();
        const sameMode = floatControl === code.floatControl && floatControl === words[State.floatControl / 4];
        stop = sameMode && generation === code.generation ? 0 : UNWIND;
      }
    }
    this.stub = stub;
    words[Control.stop / 4] = stop;
    return words[State.pc / 4];
  }

  private resolve(address: number): void {
    const { words } = this;
    if (this.code.isHooked(address) && words[State.atHook / 4] === 0) {
      words[State.atHook / 4] = 1;
      words[Control.stop / 4] = Stop.Hook;
    } else {
      words[State.atHook / 4] = 0;
      this.code.resolve(address);
    }
  }

  private invalidate(address: number, length: number): void {
    if (length > 0) this.code.invalidate(address, length);
  }
}
