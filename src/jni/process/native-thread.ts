// The native half of a green thread, made when it first runs guest code. One mapping holds all of it, from the bottom:
// a guard, the stack, a page that stands for Bionic's pthread record, and the thread-local storage.
import { type GuestThread, type Machine, PAGE_SIZE, Protection } from "../../arm/index.js";
import type { Routine, VmThread } from "../../vm/index.js";
import { alignUp } from "../abi/c-memory.js";
import { TLS_SIZE } from "../elf/linker.js";

/** Wide enough that a function with large arrays cannot step over it. */
const GUARD_SIZE = 0x4_0000;
const RESERVE_SIZE = 0x8000;

export class NativeThread {
  readonly cpu: GuestThread;
  /** The lowest address of the stack. */
  readonly stackBase: number;
  /** Its `pthread_t`, which is also the top of the stack. */
  readonly handle: number;
  readonly errnoAddress: number;
  /** How many calls of `Execution.call` are in progress. */
  callbacks: number = 0;
  /** How many JNI methods are in progress. */
  nativeMethods: number = 0;
  /** The rest of a host function that could not finish inside the machine's `run`. */
  deferred: Routine<void> | undefined = undefined;
  /** The values of pthread keys. */
  readonly specifics = new Map<number, bigint>();
  /** Destructors of `thread_local` objects, with their arguments. */
  readonly exitHandlers: [destructor: number, object: bigint][] = [];
  name: string = "";
  /** False in a pthread, until it attaches itself to the VM. */
  isAttached: boolean = true;
  /** Whether it must be kept after its end, for `pthread_join`. */
  isJoinable: boolean = false;

  private constructor(
    private readonly machine: Machine,
    readonly owner: VmThread,
    private readonly mapping: number,
    readonly stackSize: number,
  ) {
    machine.memory.protect(mapping, GUARD_SIZE, Protection.None);
    this.stackBase = mapping + GUARD_SIZE;
    this.handle = this.stackBase + stackSize;
    this.errnoAddress = this.handle + 64;
    this.cpu = machine.createThread();
    this.cpu.sp = this.handle;
    this.cpu.tls = this.handle + PAGE_SIZE;
  }

  /** Undefined if the guest's memory is full. */
  static create(machine: Machine, owner: VmThread, stackBytes: number): NativeThread | undefined {
    const stackSize = alignUp(stackBytes, PAGE_SIZE);
    const mapping = machine.memory.allocate(GUARD_SIZE + stackSize + PAGE_SIZE + TLS_SIZE);
    return mapping === 0 ? undefined : new NativeThread(machine, owner, mapping, stackSize);
  }

  /** Whether a call from Java had better not begin. Code that has switched to a stack of its own is on its own. */
  get isNearlyFull(): boolean {
    const { sp } = this.cpu;
    return sp >= this.mapping && sp < this.stackBase + RESERVE_SIZE;
  }

  isInGuard(address: number): boolean {
    return address >= this.mapping && address < this.stackBase;
  }

  dispose(): void {
    this.machine.memory.unmap(this.mapping, this.handle + PAGE_SIZE + TLS_SIZE - this.mapping);
  }
}
