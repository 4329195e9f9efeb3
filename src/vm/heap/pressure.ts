// Decides when marking is worth its cost. It has two cheap signals: ticks, which are at least the bytes allocated, and
// the size of the engine's heap, which is at least the size of Java's but includes garbage and other VMs.
import type { Host } from "../host/host.js";

const MEGABYTE = 1 << 20;
/** The share of the engine's limit that live objects may take. The rest is for garbage, code and marking itself. */
const ENGINE_SHARE = 0.6;
/** While the heap grows, time slices are no longer than this. Each look that finds it steady doubles that. */
const LOOK_TICKS = 128 * MEGABYTE;
/** Until the first look, the engine's limit is unknown and may be low. */
const FIRST_LOOK_TICKS = 32 * MEGABYTE;
/** Marking takes about a tick for each byte of the engine's; these multiples bound its share of the time. */
const URGENT_PATIENCE = 2;
const PATIENCE = 30;
const IDLE_PATIENCE = 50;
/** With this many new references and finalizers, growth is likely to be garbage that only marking can release. */
const MANY_REFERENCES = 256;
const REFERENCE_GROWTH = 64 * MEGABYTE;
/** Growth that may be slabs with few survivors. */
const SLAB_GROWTH = 384 * MEGABYTE;
/** The engine's heap grows by less than this between a census and the allocation that asked for it. */
const NOISE_BYTES = 4 * MEGABYTE;

/** What a marking pass has found alive. */
export interface Census {
  readonly count: number;
  readonly javaBytes: number;
  readonly engineBytes: number;
  /** References that still have a referent, and objects with finalizers. */
  readonly referenceCount: number;
  /** Those that the pass has cleared or queued. What they held may go once the program has noticed. */
  readonly releasedCount: number;
  /** Whether clearing soft references would release more. */
  readonly keptSoftly: boolean;
}

export class Pressure {
  census: Census = { count: 0, javaBytes: 0, engineBytes: 0, referenceCount: 0, releasedCount: 0, keptSoftly: false };
  /** What has happened since the census. */
  newReferences: number = 0;
  largeArrayBytes: number = 0;
  private ticks: number = 0;
  private ticksAtLook: number = 0;
  private longestLook: number = FIRST_LOOK_TICKS;
  private usedAtLook: number = 0;
  /** The engine's heap at the census. */
  private usedAtCensus: number = 0;
  /** How much the engine's heap can grow before Java's may be over its limit. */
  private room: number;
  private engineLimitBytes: number | undefined = undefined;

  constructor(
    private readonly host: Host,
    private readonly limit: number,
  ) {
    this.room = limit;
  }

  private get engineLimit(): number {
    return (this.engineLimitBytes ??= ENGINE_SHARE * this.host.heapLimit());
  }

  /** The ticks between looks at the engine's heap. */
  get lookTicks(): number {
    return Math.min(Math.max(this.room / 2, MEGABYTE), this.longestLook);
  }

  /** How full the heap is, by the census and with this much more: above 1 is over the limit. */
  fullness(javaBytes: number = 0, engineBytes: number = 0): number {
    const { census } = this;
    return Math.max((census.javaBytes + javaBytes) / this.limit, (census.engineBytes + engineBytes) / this.engineLimit);
  }

  /** Java's bytes in use, garbage included: a guess that needs no marking. */
  get estimate(): number {
    const growth = Math.max(0, this.host.heapUsed() - this.usedAtCensus - this.largeArrayBytes);
    return Math.min(this.limit, this.census.javaBytes + this.largeArrayBytes + Math.floor(growth / 4));
  }

  /** Whether an array can be allowed without marking. */
  admits(javaBytes: number, engineBytes: number): boolean {
    const { largeArrayBytes } = this;
    const used = this.host.heapUsed();
    // Only arrays of references fill the engine's heap, at twice Java's size; the earlier ones may have been such.
    const earlier = engineBytes > javaBytes ? Math.max(2 * largeArrayBytes, used - this.usedAtCensus - NOISE_BYTES) : 0;
    if (this.fullness(largeArrayBytes + javaBytes, earlier + engineBytes) <= 1) return true;
    return used + javaBytes <= this.limit && used + engineBytes <= this.engineLimit;
  }

  record(census: Census): void {
    this.census = census;
    this.newReferences = this.largeArrayBytes = this.ticks = this.ticksAtLook = 0;
    this.usedAtCensus = this.host.heapUsed();
    const left = Math.min(this.limit - census.javaBytes, this.engineLimit - census.engineBytes);
    this.room = Math.max(left, census.engineBytes / (left < 0 ? 32 : 8), MEGABYTE);
  }

  /** Counts the ticks of a time slice, and tells whether to mark now. */
  isDueAfter(ticks: number): boolean {
    if ((this.ticks += ticks) - this.ticksAtLook < this.lookTicks) return false;
    const used = this.host.heapUsed();
    const isSteady = used - this.usedAtLook < REFERENCE_GROWTH;
    const safeTicks = Math.max(this.engineLimit - used, this.engineLimit / 8);
    this.longestLook = Math.min(isSteady ? Math.max(2 * this.longestLook, LOOK_TICKS) : LOOK_TICKS, safeTicks);
    this.ticksAtLook = this.ticks;
    this.usedAtLook = used;
    return this.isDue(used);
  }

  private isDue(used: number): boolean {
    const { census, ticks, engineLimit, usedAtCensus } = this;
    const isChurning = this.newReferences >= MANY_REFERENCES;
    const room = isChurning ? Math.min(Math.max(REFERENCE_GROWTH, census.javaBytes), this.room / 2) : this.room;
    if (used - usedAtCensus > Math.min(room, engineLimit, Math.max(SLAB_GROWTH, 2 * usedAtCensus))) return true;
    // Garbage that the engine has freed since the census can hide as much growth.
    if (ticks > room && used > Math.min(this.limit, engineLimit)) {
      const patience = isChurning || this.fullness() > 1 ? URGENT_PATIENCE : PATIENCE;
      if (used > engineLimit || ticks > patience * (census.engineBytes + MEGABYTE)) return true;
    }
    // A program may be waiting for a reference to be cleared.
    const toMark = Math.min(used, census.engineBytes + Math.max(ticks - this.largeArrayBytes, MEGABYTE));
    return census.referenceCount + this.newReferences > 0 && ticks > IDLE_PATIENCE * toMark;
  }
}
