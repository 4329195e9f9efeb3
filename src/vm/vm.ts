// One virtual machine: the parts, wired together. All of a VM's state hangs from this object.
import { PRIMITIVE_NAMES } from "../java/descriptors.js";
import type { ClassLibrary } from "./class-library.js";
import type { Host } from "./host/host.js";
import { Executor } from "./interpreter/executor.js";
import type { Watcher } from "./interpreter/watcher.js";
import { Jit } from "./jit/jit.js";
import { DEFAULT_OPTIONS, type VmOptions } from "./options.js";
import { Arrays } from "./runtime/arrays.js";
import { throwableOf } from "./runtime/calls.js";
import { Heap } from "./runtime/heap.js";
import type { JavaClass } from "./runtime/java-class.js";
import { setPeer } from "./runtime/layout.js";
import { Loader, definePrimitiveClass, type ClassSource } from "./runtime/loader.js";
import type { Method } from "./runtime/method.js";
import { Monitors } from "./runtime/monitors.js";
import { Native, type NativeDefinition } from "./runtime/native.js";
import type { Routine } from "./runtime/routine.js";
import { Scheduler } from "./runtime/scheduler.js";
import { ExecutionState } from "./runtime/state.js";
import { Strings } from "./runtime/strings.js";
import type { JavaObject } from "./runtime/values.js";
import { Verification } from "./verification/verification.js";

export class Vm {
  readonly options: VmOptions;
  readonly state = new ExecutionState();
  readonly loaders: Loader[] = [];
  /** Told of each class as it is defined. */
  readonly classObservers = new Set<(cls: JavaClass) => void>();
  /** While there are any, all code is interpreted. See interpreter/watcher.ts. */
  watchers: readonly Watcher[] = [];
  readonly boot: Loader;
  readonly scheduler: Scheduler;
  /** May be replaced until the first class is loaded. */
  monitors: Monitors;
  readonly verification: Verification;
  readonly arrays: Arrays;
  readonly heap: Heap;
  readonly executor: Executor;
  readonly jit: Jit | undefined;
  readonly library: ClassLibrary;
  private stringTable: Strings | undefined = undefined;

  /** No class is loaded yet when `createLibrary` runs, and it may load none. */
  constructor(
    readonly host: Host,
    bootClassPath: ClassSource[],
    createLibrary: (vm: Vm) => ClassLibrary,
    options: Partial<VmOptions> = {},
  ) {
    this.options = { ...DEFAULT_OPTIONS, ...options };
    this.boot = new Loader(this, undefined, bootClassPath);
    for (const descriptor of PRIMITIVE_NAMES.keys()) definePrimitiveClass(this.boot, descriptor);
    this.scheduler = new Scheduler(this);
    this.monitors = new Monitors(this);
    this.verification = new Verification(this.options);
    this.arrays = new Arrays(this);
    this.heap = new Heap(this);
    this.executor = new Executor(this);
    this.jit = this.options.executionMode === "jit" ? new Jit(this) : undefined;
    this.library = createLibrary(this);
  }

  get strings(): Strings {
    return (this.stringTable ??= new Strings(this));
  }

  /** The java.lang.Class of `cls`, which is its peer. No constructor runs, so its fields start as zero. */
  mirrorOf(cls: JavaClass): JavaObject {
    if (cls.mirror === undefined) {
      cls.mirror = this.boot.load("Ljava/lang/Class;").allocate();
      setPeer(cls.mirror, cls);
    }
    return cls.mirror;
  }

  /** The Throwable that a JavaScript value caught in a routine stands for. Anything else is thrown again. */
  throwableOf(error: unknown): Routine<JavaObject> {
    return throwableOf(this, error);
  }

  /**
   * Makes `native` run in place of a method from now on, or with undefined brings its own code back. Compiled frames
   * that are running keep the old behaviour until their thread unwinds.
   */
  setNative(method: Method, native: NativeDefinition | Native | undefined): void {
    method.native = native === undefined || native instanceof Native ? native : new Native(native);
    this.jit?.forget(method);
  }
}
