// Monitors and identity hashes, which share an object's header word:
//
//   0          no hash, unlocked
//   above 0    the identity hash; unlocked
//   below 0    negated, an even number is a thin lock: the owner's id, and how often it has entered
//              and an odd number is the index of a Monitor, which keeps the hash meanwhile
//
// A Monitor exists only while its object is locked or awaited, so the header is always a small integer.
import type { Vm } from "../vm.js";
import { NewException, type Routine } from "./routine.js";
import type { ExecutionState } from "./state.js";
import { ThreadState, type VmThread } from "./thread.js";
import type { JavaObject } from "./values.js";

const OWNER_SHIFT = 8;
/** The bits of a thin lock that count entries after the first, in steps of 2. */
const REENTRY_MASK = 0xfe;
/** Bit 30 is left for the collector's mark. */
const HASH_MASK = 0x3fffffff;

export const thinLockOf = (thread: VmThread): number => -(thread.id << OWNER_SHIFT);

class Monitor {
  /** The owner's id, or 0. */
  owner: number = 0;
  count: number = 0;
  hash: number = 0;
  /** Threads that are entering or waiting, and so will come back to this Monitor. */
  users: number = 0;
  readonly entering: VmThread[] = [];
  readonly waiting: VmThread[] = [];

  constructor(readonly index: number) {}
}

function remove(threads: VmThread[], thread: VmThread): void {
  const position = threads.indexOf(thread);
  if (position >= 0) threads.splice(position, 1);
}

export class Monitors {
  /** If not, compiled code takes and leaves thin locks by itself. */
  readonly seesEveryEntry: boolean = false;
  private readonly state: ExecutionState;
  private readonly table: Monitor[] = [];
  private readonly free: Monitor[] = [];
  private hashSeed: number = 0x2545f491;

  constructor(private readonly vm: Vm) {
    this.state = vm.state;
  }

  identityHash(object: JavaObject): number {
    const { h } = object;
    if (h > 0) return h;
    if (h === 0) return (object.h = this.nextHash());
    return (this.inflate(object).hash ||= this.nextHash());
  }

  private nextHash(): number {
    let seed = this.hashSeed;
    seed ^= seed << 13;
    seed ^= seed >>> 17;
    this.hashSeed = seed ^= seed << 5;
    return seed & HASH_MASK || 1;
  }

  private inflate(object: JavaObject): Monitor {
    const { h } = object;
    if (h < 0 && (h & 1) !== 0) return this.table[-h >> 1];
    let monitor = this.free.pop();
    if (monitor === undefined) this.table.push((monitor = new Monitor(this.table.length)));
    monitor.hash = h > 0 ? h : 0;
    monitor.owner = this.ownerOf(object);
    monitor.count = this.entryCountOf(object);
    object.h = -(2 * monitor.index + 1);
    return monitor;
  }

  /** The id of the thread that holds the monitor, or 0. */
  ownerOf({ h }: JavaObject): number {
    return h >= 0 ? 0 : (h & 1) === 0 ? -h >> OWNER_SHIFT : this.table[-h >> 1].owner;
  }

  /** How many times its owner has entered the monitor. */
  entryCountOf({ h }: JavaObject): number {
    return h >= 0 ? 0 : (h & 1) === 0 ? ((-h & REENTRY_MASK) >> 1) + 1 : this.table[-h >> 1].count;
  }

  /** Enters the monitor, unless another thread holds it. */
  tryEnter(object: JavaObject): boolean {
    const { h } = object;
    const { lock } = this.state;
    if (h === 0) {
      object.h = lock;
      return true;
    }
    if (h <= lock && h > lock - REENTRY_MASK && (h & 1) === 0) {
      object.h = h - 2;
      return true;
    }
    const monitor = this.inflate(object);
    const self = -lock >> OWNER_SHIFT;
    if (monitor.owner !== 0 && monitor.owner !== self) return false;
    monitor.owner = self;
    monitor.count++;
    return true;
  }

  /** Leaves the monitor, unless the running thread does not hold it. */
  tryExit(object: JavaObject): boolean {
    const { h } = object;
    const { lock } = this.state;
    if (this.ownerOf(object) !== -lock >> OWNER_SHIFT) return false;
    if ((h & 1) === 0) {
      object.h = h === lock ? 0 : h + 2;
    } else {
      const monitor = this.table[-h >> 1];
      if (--monitor.count === 0) this.release(object, monitor);
    }
    return true;
  }

  private release(object: JavaObject, monitor: Monitor): void {
    monitor.owner = 0;
    monitor.count = 0;
    if (monitor.users === 0) {
      object.h = monitor.hash;
      this.free.push(monitor);
    } else if (monitor.entering.length > 0) {
      this.vm.scheduler.wake(monitor.entering[0]);
    }
  }

  /** Waits until no other thread holds the monitor. A `tryEnter` straight afterwards succeeds. */
  *awaitEntry(object: JavaObject): Routine<void> {
    const { thread } = this.state;
    const monitor = this.inflate(object);
    monitor.users++;
    monitor.entering.push(thread);
    thread.awaited = object;
    try {
      while (monitor.owner !== 0) yield* this.vm.scheduler.block(ThreadState.Blocked);
    } finally {
      thread.awaited = undefined;
      remove(monitor.entering, thread);
      monitor.users--;
    }
  }

  *enter(object: JavaObject): Routine<void> {
    while (!this.tryEnter(object)) yield* this.awaitEntry(object);
  }

  exit(object: JavaObject): void {
    if (!this.tryExit(object)) throw notOwner();
  }

  checkOwned(object: JavaObject): void {
    if (this.ownerOf(object) !== this.state.thread.id) throw notOwner();
  }

  /**
   * Releases the monitor until the thread is notified, is woken (as by an interrupt) or the time has passed, and then
   * takes it again. Tells whether it was notified.
   */
  *wait(object: JavaObject, milliseconds: number = Infinity): Routine<boolean> {
    this.checkOwned(object);
    const { thread } = this.state;
    const monitor = this.inflate(object);
    const { count } = monitor;
    monitor.users++;
    monitor.waiting.push(thread);
    this.release(object, monitor);
    thread.awaited = object;
    try {
      yield* this.vm.scheduler.block(ThreadState.Waiting, milliseconds);
      return !monitor.waiting.includes(thread);
    } finally {
      remove(monitor.waiting, thread);
      yield* this.enter(object);
      thread.awaited = undefined;
      monitor.count = count;
      monitor.users--;
    }
  }

  notify(object: JavaObject, all: boolean): void {
    this.checkOwned(object);
    if ((object.h & 1) === 0) return;
    const { waiting } = this.inflate(object);
    for (const thread of waiting.splice(0, all ? waiting.length : 1)) this.vm.scheduler.wake(thread);
  }
}

function notOwner(): NewException {
  return new NewException("java.lang.IllegalMonitorStateException", "current thread is not owner");
}
