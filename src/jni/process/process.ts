// The Android process that a VM's native code believes it lives in: one machine, with its heap, threads and libraries.
import { type Abi, Machine } from "../../arm/index.js";
import type { Library } from "../../natives/library.js";
import type { Errno, Result } from "../../vm/host/errno.js";
import { NewException, Pause, type Routine, ThreadState, type Vm, type VmThread } from "../../vm/index.js";
import { CMemory } from "../abi/c-memory.js";
import { Linker, type SystemLibraries } from "../elf/linker.js";
import type { SharedObject } from "../elf/shared-object.js";
import { NativeCrash } from "./crash.js";
import { Execution } from "./execution.js";
import { NativeHeap } from "./heap.js";
import { type HostFunction, createStub } from "./host-function.js";
import { NativeThread } from "./native-thread.js";

/** What stands in for Android's system libraries and its kernel. */
export interface System extends SystemLibraries {
  /** Serves an `svc` instruction. */
  supervisorCall(thread: NativeThread): Routine<void>;
}

/** A host function, and what backtraces and `dladdr` call it. */
export interface Exposed {
  readonly library: string;
  readonly symbol: string;
  readonly definition: HostFunction;
}

/** As on Android. */
const FIRST_STACK_BYTES = 8 << 20;
export const DEFAULT_STACK_BYTES = 1 << 20;
/** Bionic's TLS_SLOT_STACK_GUARD, which compiled code reads by itself. */
const STACK_GUARD_SLOT = 5;

export class GuestProcess {
  readonly vm: Vm;
  readonly machine: Machine;
  readonly memory: CMemory;
  readonly heap: NativeHeap;
  readonly execution: Execution;
  readonly system: System;
  readonly linker: Linker;
  readonly threads = new Map<VmThread, NativeThread>();
  /** By address. */
  readonly stubs = new Map<number, Exposed>();
  /** What -fstack-protector puts between a function's arrays and its return address. */
  readonly stackGuard: bigint;
  private running: NativeThread | undefined = undefined;
  private readonly constants = new Map<string, number>();
  private readonly parts = new Map<unknown, unknown>();
  /** Libraries whose constructors have started. */
  private readonly initialized = new Set<SharedObject>();

  constructor(
    readonly library: Library,
    readonly abi: Abi,
    createSystem: (process: GuestProcess) => System,
  ) {
    this.vm = library.vm;
    this.machine = new Machine(abi);
    this.memory = new CMemory(this.machine.memory, abi);
    this.heap = new NativeHeap(this.machine.memory);
    this.execution = new Execution(this);
    const guard = new BigInt64Array(1);
    this.vm.host.random(new Uint8Array(guard.buffer, 1));
    this.stackGuard = guard[0];
    this.system = createSystem(this);
    this.linker = new Linker(this.memory, abi, this.system);
    this.linker.observers.add((loaded) => this.threads.forEach((thread) => this.copyTls(loaded, thread)));
  }

  /** This process's one instance of a class that holds state for several tables of functions. */
  part<Part>(type: new (process: GuestProcess) => Part): Part {
    if (!this.parts.has(type)) this.parts.set(type, new type(this));
    return this.parts.get(type) as Part;
  }

  /** The native half of the running thread. */
  get thread(): NativeThread {
    const { running } = this;
    const { thread } = this.vm.state;
    if (running !== undefined && running.owner === thread) return running;
    const stackBytes = Math.max(
      this.threads.size === 0 ? FIRST_STACK_BYTES : DEFAULT_STACK_BYTES,
      2 * thread.stackLimit,
    );
    const native = this.threads.get(thread) ?? this.createThread(thread, stackBytes);
    if (native === undefined) throw new NewException("java.lang.OutOfMemoryError", "no room for a native stack");
    return (this.running = native);
  }

  /** Undefined if the guest's memory is full. */
  createThread(owner: VmThread, stackBytes: number): NativeThread | undefined {
    for (const [other, thread] of this.threads) {
      if (other.state !== ThreadState.Terminated || thread.isJoinable) continue;
      thread.dispose();
      this.threads.delete(other);
    }
    const thread = NativeThread.create(this.machine, owner, stackBytes);
    if (thread === undefined) return undefined;
    this.memory.write("L", thread.cpu.tls + STACK_GUARD_SLOT * this.memory.wordSize, this.stackGuard);
    for (const loaded of this.linker.libraries) this.copyTls(loaded, thread);
    this.threads.set(owner, thread);
    return thread;
  }

  private copyTls(loaded: SharedObject, thread: NativeThread): void {
    this.memory.guest.writeBytes(thread.cpu.tls + loaded.tlsOffset, loaded.tlsImage());
  }

  /** An address at which the guest can call a host function. Its code is made at the first call. */
  expose(exposed: Exposed, address: number = this.machine.createStub()): number {
    const { machine } = this;
    this.stubs.set(address, exposed);
    machine.setStub(address, (cpu) => {
      const stub = createStub(this, exposed.definition, address);
      machine.setStub(address, stub);
      return stub(cpu);
    });
    return address;
  }

  /** Runs the constructors of a library, after those of the libraries that it needs. */
  *initialize(loaded: SharedObject): Routine<void> {
    if (this.initialized.has(loaded)) return;
    this.initialized.add(loaded);
    const { execution, memory } = this;
    for (const dependency of loaded.dependencies) yield* this.initialize(dependency);
    for (const { place, resolver } of loaded.indirect)
      this.patchPointer(place, yield* execution.call(resolver, "p:p", 0));
    const noArguments = this.constant("\0".repeat(memory.wordSize));
    for (const constructor of loaded.initializers())
      yield* execution.call(constructor, "v:ipp", 0, noArguments, noArguments);
  }

  /** Stores a pointer whatever the page's permissions. */
  patchPointer(address: number, pointer: number): void {
    this.memory.guest.patch(address, new Uint8Array(Uint32Array.of(pointer, 0).buffer, 0, this.memory.wordSize));
  }

  get errno(): Errno {
    return -this.memory.read("i", this.thread.errnoAddress);
  }

  set errno(errno: Errno) {
    this.memory.write("i", this.thread.errnoAddress, -errno);
  }

  /** What libc returns for one of the host's results: the value, or else `failure` with errno set. */
  checked(result: Result<number>, failure: number = -1): number {
    if (result >= 0) return result;
    this.errno = result;
    return failure;
  }

  /** Zeroed memory that libc or JNI cannot do without. */
  allocate(size: number): number {
    const address = this.heap.allocateZeroed(size);
    if (address === 0) throw NativeCrash.ofAbort(`out of native memory, allocating ${size} bytes`);
    return address;
  }

  /** A C string from `malloc`. */
  duplicate(byteString: string): number {
    const address = this.allocate(byteString.length + 1);
    this.memory.writeString(address, byteString);
    return address;
  }

  /** A C string that is never freed. */
  constant(byteString: string): number {
    let address = this.constants.get(byteString);
    if (address === undefined) this.constants.set(byteString, (address = this.duplicate(byteString)));
    return address;
  }

  /** Ends the VM at once, as `_exit` ends a process. */
  *exit(status: number): Routine<never> {
    this.library.exitCode = status;
    this.vm.scheduler.halt();
    for (;;) yield Pause.Reschedule;
  }
}
