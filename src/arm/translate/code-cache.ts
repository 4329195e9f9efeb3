/**
 * A machine's translations, and when they go stale. Code in read-only pages changes only through `GuestMemory`, which
 * tells us. Code in writable pages stays out of the entry cache and is compared with its source at every entry, so
 * stores need no check for it and a guest need not flush.
 */
import { Control, ENTRY_CACHE, PAGE_BITS } from "../layout.js";
import type { GuestMemory } from "../memory.js";
import { hasNativeFusion } from "../simd/fused.js";
import type { Builder, Computation, Switch } from "./builder.js";
import { CallProfile } from "./calls.js";
import { createDispatcher, type Dispatcher, type DispatcherImports, Line, lineOf } from "./dispatcher.js";
import { type RegionEnvironment, type Translation, translateRegion } from "./region.js";
import { SwitchProfile } from "./switches.js";

interface Region extends Omit<Translation, "module"> {
  readonly start: number;
  readonly hotSwitch: Switch | undefined;
  readonly slot: number;
  /** The map of `byFloatControl` that lists it. */
  readonly owner: Map<number, Region>;
}

export class CodeCache implements RegionEnvironment {
  readonly dispatcher: Dispatcher;
  readonly hasNativeFusion: boolean;
  readonly hooks = new Set<number>();
  floatControl = 0;
  /** Counts the changes to code, which make any translation that is on the WebAssembly stack suspect. */
  generation = 0;
  /** Regions by entry address, for the current rounding mode and the like. */
  private regions = new Map<number, Region>();
  private readonly byFloatControl = new Map([[0, this.regions]]);
  private readonly byPage = new Map<number, Set<Region>>();
  /** By page, the blocks whose `StackSpan` has been refused. */
  private readonly refusedSpans = new Map<number, Set<number>>();
  private readonly switches = new SwitchProfile();
  private readonly calls = new CallProfile();
  private readonly freeSlots: number[] = [];
  /** The addresses in the entry cache, by line. */
  private readonly cached = new Map<number, number>();
  private readonly computations: Computation[] = [];
  private readonly computationNumbers = new Map<string, number>();

  constructor(
    readonly memory: GuestMemory,
    readonly is64: boolean,
    readonly translateInstruction: (b: Builder) => void,
    imports: Omit<DispatcherImports, "compute">,
  ) {
    const operands = new DataView(memory.wasm.buffer, Control.operands, 64);
    const compute = (computation: number): void => this.computations[computation](operands);
    this.dispatcher = createDispatcher(memory.wasm, { ...imports, compute });
    this.hasNativeFusion = hasNativeFusion(memory.wasm);
    // An empty line reads as address 0, which belongs in the first.
    memory.data.setInt32(ENTRY_CACHE + Line.address, -1, true);
  }

  register(name: string, computation: Computation): number {
    let number = this.computationNumbers.get(name);
    if (number === undefined) this.computationNumbers.set(name, (number = this.computations.push(computation) - 1));
    return number;
  }

  isHooked(address: number): boolean {
    return this.hooks.size > 0 && this.hooks.has(address & ~1);
  }

  /** A hook would be reported twice if its block were begun again. */
  maySpanStack(address: number): boolean {
    return !this.isHooked(address) && !this.refusedSpans.get(address >>> PAGE_BITS)?.has(address);
  }

  /** Has the block at an address translated again, with a guard at each stack access. */
  refuseSpan(address: number): void {
    const page = address >>> PAGE_BITS;
    this.refusedSpans.set(page, (this.refusedSpans.get(page) ?? new Set<number>()).add(address));
    this.discardPage(page);
  }

  leafFor(returnAddress: number, target: number | undefined): number | undefined {
    const sampled = this.calls.callees.get(returnAddress);
    return sampled !== undefined && this.isLeaf(target ?? sampled) ? (target ?? sampled) : undefined;
  }

  isTranslated(address: number): boolean {
    return this.regions.has(address);
  }

  /** Points the address's line of the entry cache at its translation. Throws a `MemoryFault` if there can be none. */
  resolve(address: number): void {
    const { data } = this.memory;
    let region = this.regions.get(address);
    if (region?.source?.some(([at, halfword]) => data.getUint16(at, true) !== halfword)) {
      this.discard(region);
      region = undefined;
    }
    region ??= this.translate(address);
    const line = lineOf(address);
    data.setInt32(line + Line.address, region.source || this.isHooked(address) ? ~address : address, true);
    data.setInt32(line + Line.slot, region.slot, true);
    data.setInt32(line + Line.entry, region.entries.get(address) ?? 0, true);
    this.cached.set(line, address);
  }

  /** Called when a time slice has ended at an address, with the link register's value. */
  sample(address: number, returnAddress: number): void {
    if (this.memory.data.getUint32(Control.jumpTarget, true) === address) this.sampleJump(address);
    else if (this.isLeaf(address)) this.sampleCall(address, returnAddress);
  }

  /** Discards whatever was translated from a range. */
  invalidate(address: number, length: number): void {
    for (let page = address >>> PAGE_BITS; page <= (address + length - 1) >>> PAGE_BITS; page++) {
      this.refusedSpans.delete(page);
      this.discardPage(page);
    }
  }

  /** Switches to the translations that were made for another value of the floating-point control register. */
  useFloatControl(floatControl: number): void {
    this.floatControl = floatControl;
    this.regions = this.byFloatControl.get(floatControl) ?? new Map<number, Region>();
    this.byFloatControl.set(floatControl, this.regions);
    for (const address of this.cached.values()) this.uncache(address);
    this.cached.clear();
  }

  private isLeaf(address: number): boolean {
    const region = this.regions.get(address);
    return region?.start === address && region.isLeaf && !this.isHooked(address);
  }

  private sampleCall(callee: number, returnAddress: number): void {
    const caller = this.regions.get(returnAddress);
    if (!caller || caller.source || !this.calls.sample(caller, returnAddress, callee)) return;
    this.discard(caller);
    this.translate(caller.start, caller.hotSwitch);
  }

  private sampleJump(address: number): void {
    const { data } = this.memory;
    data.setUint32(Control.jumpTarget, ~address, true);
    const hotSwitch = this.switches.sample(data.getUint32(Control.jumpSite, true), address);
    // A target that cannot be executed is left to fault in the usual way.
    if (hotSwitch && this.regions.has(address) && !this.regions.get(address)?.source)
      this.translate(address, hotSwitch, true);
  }

  /** @param supersedes whether it is to take over the entries that other regions have */
  private translate(start: number, hotSwitch?: Switch, supersedes = false): Region {
    const { module, ...translation } = translateRegion(this, start, hotSwitch);
    const { enter, compute, table } = this.dispatcher;
    const env = { enter, compute, memory: this.memory.wasm };
    const { run } = new WebAssembly.Instance(new WebAssembly.Module(module), { env }).exports;
    const region = { ...translation, start, hotSwitch, slot: this.freeSlot(), owner: this.regions };
    table.set(region.slot, run);
    for (const address of region.entries.keys()) {
      if (supersedes) this.uncache(address);
      if (supersedes || !this.regions.has(address)) this.regions.set(address, region);
    }
    for (const page of region.pages) this.byPage.set(page, (this.byPage.get(page) ?? new Set<Region>()).add(region));
    return region;
  }

  private freeSlot(): number {
    const slot = this.freeSlots.pop();
    if (slot !== undefined) return slot;
    const { table } = this.dispatcher;
    const first = table.grow(table.length + 64);
    for (let other = table.length - 1; other > first; other--) this.freeSlots.push(other);
    return first;
  }

  private discardPage(page: number): void {
    for (const region of this.byPage.get(page) ?? []) {
      this.discard(region);
      this.generation++;
    }
  }

  private discard(region: Region): void {
    for (const address of region.entries.keys()) {
      if (region.owner.get(address) !== region) continue;
      region.owner.delete(address);
      this.uncache(address);
    }
    for (const page of region.pages) this.byPage.get(page)?.delete(region);
    // The function stays in the table until the slot is reused, as it may still be on the stack.
    this.freeSlots.push(region.slot);
  }

  /** The complement belongs in another line, so no address matches it. */
  private uncache(address: number): void {
    this.memory.data.setInt32(lineOf(address) + Line.address, ~address, true);
  }
}
