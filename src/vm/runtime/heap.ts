// Java's view of memory. V8 frees it; this enforces the limit, and drives references and finalizers, by a marking pass
// (../heap) that runs only on request or under pressure. docs/memory.md has the whole picture.
import { opcodeNamed } from "../../dex/opcodes.js";
import { InputError } from "../../java/input-error.js";
import { loadCollector } from "../heap/on-demand.js";
import { Pressure } from "../heap/pressure.js";
import { arrayBytes, engineArrayBytes } from "../heap/sizes.js";
import type { Vm } from "../vm.js";
import { LARGE_ARRAY_BYTES } from "./arrays.js";
import { raise } from "./calls.js";
import { Frame } from "./frame.js";
import { Tracking, type JavaClass } from "./java-class.js";
import { NewException, Pause, Retry, type Routine } from "./routine.js";
import { ThreadState, type VmThread } from "./thread.js";
import type { JavaObject, Ref } from "./values.js";

export type RootKind = "class" | "static" | "string" | "thread" | "monitor" | "frame" | "native" | "handle" | "vm";
export type RootVisitor = (object: JavaObject, kind: RootKind, thread?: VmThread) => void;

/** References that are held outside Java, such as JNI's. */
export interface RootSet {
  /** Calls `keep` for each strong one. */
  visit?(keep: (object: Ref) => void): void;
  /** Drops the weak ones whose objects are gone. `isLive` is valid only during the call. */
  sweep?(isLive: (object: JavaObject) => boolean): void;
}

/** As Dalvik's log names them. */
type Cause = "GC_EXPLICIT" | "GC_CONCURRENT" | "GC_FOR_ALLOC" | "GC_BEFORE_OOM";

/** How long a thread that is over the limit is watched for an allocation to fail. */
const EXHAUSTED_TICKS = 8_000_000;
/** How long an allocation waits for finalizers and queues to release memory. */
const GRACE_MILLISECONDS = 10;
/** Collections in a row that may end over the limit, while finalizers and queues may yet release memory. */
const MAX_REPRIEVES = 3;
/** Over the limit by this factor and this many bytes, a program is past recovering. */
const HOPELESS_FULLNESS = 1.3;
const HOPELESS_BYTES = 64 << 20;
const MIN_TOTAL_BYTES = 16 << 20;

function trackingOf(cls: JavaClass): Tracking {
  if (cls.tracking === Tracking.Unknown) {
    const finalizer = cls.declaredMethod("finalize", "()V");
    const inherited = cls.superclass === undefined ? Tracking.None : trackingOf(cls.superclass);
    if (cls.descriptor === "Ljava/lang/ref/Reference;") cls.tracking = Tracking.Reference;
    else if (finalizer === undefined || finalizer.isStatic) cls.tracking = inherited;
    else
      cls.tracking =
        finalizer.code?.units[0] === opcodeNamed("return-void").value ? Tracking.None : Tracking.Finalizable;
  }
  return cls.tracking;
}

const heapSpace = (): NewException => new NewException("java.lang.OutOfMemoryError", "Java heap space");

export class Heap {
  readonly rootSets = new Set<RootSet>();
  /** Objects that the VM itself keeps for good, such as those that a call site has linked to. */
  readonly pinned = new Set<JavaObject>();
  /** Told each time that the limit is passed, before the OutOfMemoryError. */
  readonly exhaustionObservers = new Set<() => void>();
  /** Objects with a finalizer that has not run. */
  finalizable: JavaObject[] = [];
  /** Work for the class library's daemons. */
  readonly awaitingFinalization: JavaObject[] = [];
  readonly clearedReferences: JavaObject[] = [];

  private readonly pressure: Pressure;
  /** The thread that has passed the limit, and is yet to be told. */
  private culprit: VmThread | undefined = undefined;
  private culpritTicks: number = 0;
  private reprieves: number = 0;
  private wasOverLimit: boolean = false;

  constructor(private readonly vm: Vm) {
    this.pressure = new Pressure(vm.host, vm.options.heapBytes);
  }

  /** The most ticks, and so bytes, that the next time slice may spend. */
  get allowance(): number {
    return Math.min(this.pressure.lookTicks, this.culprit === undefined ? Infinity : EXHAUSTED_TICKS);
  }

  /** As Runtime's totalMemory and freeMemory. */
  get usage(): { total: number; free: number } {
    const used = this.pressure.estimate;
    const total = Math.min(
      this.vm.options.heapBytes,
      Math.max(this.vm.options.initialHeapBytes || MIN_TOTAL_BYTES, 2 ** Math.ceil(Math.log2(1.25 * used))),
    );
    return { total, free: total - used };
  }

  /** Runs new-instance. It never throws. */
  allocate(cls: JavaClass): JavaObject {
    const object = cls.allocate();
    if (cls.tracking !== Tracking.None && this.tracks(cls)) {
      this.pressure.newReferences++;
      if (cls.tracking === Tracking.Finalizable) this.finalizable.push(object);
    }
    return object;
  }

  /** Whether `allocate` must see each new instance of the class. If not, compiled code allocates in line. */
  tracks(cls: JavaClass): boolean {
    return trackingOf(cls) !== Tracking.None;
  }

  /** The error for the allocation that ends `state.exhausted`. */
  outOfMemory(): NewException {
    this.vm.state.exhausted = false;
    this.culprit = undefined;
    return heapSpace();
  }

  /** Comes before allocating an array, for a caller that can start again: it may throw a Retry to have room made. */
  admitArray(cls: JavaClass, length: number): void {
    if (this.vm.state.exhausted) throw this.outOfMemory();
    if (length >= LARGE_ARRAY_BYTES / 8) this.admit(arrayBytes(cls, length), engineArrayBytes(cls, length));
  }

  admit(javaBytes: number, engineBytes: number): void {
    if (javaBytes < LARGE_ARRAY_BYTES || this.pressure.admits(javaBytes, engineBytes)) return;
    throw new Retry(this.makeRoom(javaBytes, engineBytes));
  }

  /** Comes before every large array. It refuses only one that could never fit; the next collection sees the rest. */
  reserve(cls: JavaClass, length: number): void {
    const bytes = arrayBytes(cls, length);
    if (bytes > this.vm.options.heapBytes) throw this.exhaust();
    this.pressure.largeArrayBytes += bytes;
  }

  private exhaust(): NewException {
    for (const observer of this.exhaustionObservers) observer();
    return heapSpace();
  }

  private *makeRoom(javaBytes: number, engineBytes: number): Routine<void> {
    yield Pause.Unwind;
    if (this.collectToFit("GC_FOR_ALLOC", javaBytes, engineBytes)) return;
    if (this.hasPendingWork) {
      yield* this.vm.scheduler.block(ThreadState.InHost, GRACE_MILLISECONDS);
      if (this.collectToFit("GC_FOR_ALLOC", javaBytes, engineBytes)) return;
    }
    throw this.exhaust();
  }

  private get hasPendingWork(): boolean {
    return this.awaitingFinalization.length + this.clearedReferences.length > 0;
  }

  /** Soft references go only if nothing else makes room. */
  private collectToFit(cause: Cause, javaBytes: number, engineBytes: number): boolean {
    const fits = (): boolean => this.pressure.fullness(javaBytes, engineBytes) <= 1;
    this.collect(cause);
    if (!fits() && this.pressure.census.keptSoftly) this.collect("GC_BEFORE_OOM");
    return fits();
  }

  /** Runs a collection. Every thread's frames must be on the heap, as they are after `yield Pause.Unwind`. */
  collect(cause: Cause = "GC_EXPLICIT"): void {
    const { vm, pressure } = this;
    const { host, options } = vm;
    const start = options.logsCollections ? { time: host.clock.monotonic(), used: pressure.estimate } : undefined;
    pressure.record(loadCollector().collect(vm, cause === "GC_BEFORE_OOM"));
    if (this.hasPendingWork) vm.library.wakeDaemons();
    if (start === undefined) return;
    const { javaBytes, count } = pressure.census;
    const { total, free } = this.usage;
    const kilobytes = (bytes: number): string => `${Math.max(0, Math.round(bytes / 1024))}K`;
    host.log(
      `${cause} freed ${kilobytes(start.used - javaBytes)}, ${Math.round((100 * free) / total)}% free ` +
        `${kilobytes(javaBytes)}/${kilobytes(total)}, ${count} objects, paused ${Math.round(host.clock.monotonic() - start.time)}ms`,
    );
  }

  /** For a heap dump. Every thread's frames must be on the heap. */
  snapshot(visitRoot: RootVisitor): JavaObject[] {
    const { visitRoots, reachableObjects } = loadCollector();
    visitRoots(this.vm, visitRoot);
    return reachableObjects(this.vm);
  }

  beforeSlice(thread: VmThread): void {
    this.vm.state.exhausted = thread === this.culprit;
  }

  /** Called when `thread` has run for `ticks`, and all its frames are on the heap. */
  afterSlice(thread: VmThread, ticks: number): void {
    if (thread === this.culprit) {
      this.culpritTicks += ticks;
      if (this.culpritTicks >= EXHAUSTED_TICKS || thread.top === undefined) this.giveUpOn(thread);
    }
    if (!this.pressure.isDueAfter(ticks)) return;
    if (this.collectToFit("GC_CONCURRENT", 0, 0)) {
      this.reprieves = 0;
      this.wasOverLimit = false;
      return;
    }
    if ((this.hasPendingWork || this.pressure.census.releasedCount > 0) && this.reprieves++ < MAX_REPRIEVES) return;
    this.exhaust();
    // The first time, the program has had no chance yet.
    const isHopeless = this.pressure.fullness(-HOPELESS_BYTES - this.vm.options.heapBytes) > HOPELESS_FULLNESS;
    if (isHopeless && this.wasOverLimit) {
      throw new InputError("out of memory: the program goes on allocating after OutOfMemoryError; raise -Xmx");
    }
    this.wasOverLimit = true;
    this.culprit = thread;
    this.culpritTicks = 0;
  }

  /** The thread has made no object by an instruction. If natives are what fills the heap, it fails where it stands. */
  private giveUpOn(thread: VmThread): void {
    const error = this.outOfMemory();
    if (thread.top?.body !== undefined && this.pressure.fullness() > (1 + HOPELESS_FULLNESS) / 2) {
      thread.top = Frame.ofRoutine(raise(this.vm, error)).above(thread.top);
    }
  }
}
