/** One guest process: an address space, its translated code and its host-call stubs. */
import { GUEST_START, STUB_SIZE, STUBS } from "./layout.js";
import { GuestMemory, type MemoryFault } from "./memory.js";
import type { Stop } from "./stop.js";
import { type Abi, GuestThread } from "./thread.js";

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
  /** After `Stop.Fault`. */
  fault: MemoryFault | undefined;
  private readonly hostFunctions: (HostFunction | undefined)[] = [];
  private readonly hooks = new Set<number>();

  constructor(
    readonly abi: Abi,
    options: MachineOptions = {},
  ) {
    this.memory = new GuestMemory(options.memorySize);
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

  /** The number of the stub at an address, or -1. */
  stubAt(address: number): number {
    const stub = (address - STUBS) / STUB_SIZE;
    return Number.isInteger(stub) && stub >= 0 && stub < this.hostFunctions.length ? stub : -1;
  }

  /** Makes `run` stop with `Stop.Hook` before the instruction at an address. Bit 0 is ignored. */
  hook(address: number): void {
    this.hooks.add(address & ~1);
  }

  unhook(address: number): void {
    this.hooks.delete(address & ~1);
  }

  /**
   * Runs a thread from its `pc` until it stops. All of its state is then in the thread, so the host may run another,
   * or make a nested call on this one, before it goes on. Changes to code need no notice, not even `cacheflush`.
   *
   * @param fuel roughly how many instructions to run at most; may be `Infinity`
   */
  run(thread: GuestThread, fuel: number): Stop {
    throw new Error(`no translator for ${thread.abi} to spend ${fuel} on`);
  }
}
