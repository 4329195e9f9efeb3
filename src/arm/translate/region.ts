/**
 * Translates the code that direct branches reach from an address: as a rule, one function. Blocks are taken in address
 * order, so that forward branches are known before their targets are reached; when a backward branch splits a block,
 * the tail is translated again, since what the builder knew there no longer holds.
 */
import { UndefinedInstruction } from "../decode-table.js";
import { PAGE_SIZE } from "../layout.js";
import { MemoryFault, Protection } from "../memory.js";
import { Stop } from "../stop.js";
import { i32 } from "../wasm/expr.js";
import { Builder, type Environment, type Switch } from "./builder.js";
import { encodeRegion } from "./dispatcher.js";
import { emitRegion } from "./emit.js";
import { arrange } from "./loops.js";
import { Block, landingAt, Step } from "./steps.js";

export interface RegionEnvironment extends Environment {
  /** Fetches one instruction and writes its steps. */
  translateInstruction(b: Builder): void;
  isHooked(address: number): boolean;
  /** Whether one guard may stand for all the stack accesses of the block at an address. */
  maySpanStack(address: number): boolean;
  /** The address of a leaf to copy in place of the call that returns to an address. `target` is known if it is direct. */
  leafFor(returnAddress: number, target: number | undefined): number | undefined;
  /** Whether another region can be entered there, which a jump had better do than copy it. */
  isTranslated(address: number): boolean;
}

export interface Translation {
  /** A module that exports the region as "run". */
  readonly module: Uint8Array;
  readonly entries: ReadonlyMap<number, number>;
  readonly pages: ReadonlySet<number>;
  readonly instructions: number;
  /** Whether it starts with a short run of read-only code that calls nothing, and ends in a return or computed jump. */
  readonly isLeaf: boolean;
  /** Set if the code is writable: the address and value of each halfword, to be compared at every entry. */
  readonly source?: readonly (readonly [number, number])[];
}

/**
 * Much of a larger function never runs. V8 would optimise it all the same, after a few calls, and with a register
 * allocator that spills at every guard.
 */
const MAX_INSTRUCTIONS = 800;
/** The cases of a hot switch are known to run, and each that is left out costs two trips through the dispatcher. */
const MAX_SWITCH_INSTRUCTIONS = 4000;
const MAX_WRITABLE_INSTRUCTIONS = 100;
const MAX_LEAF_INSTRUCTIONS = 32;
/** A guard's distance from the start must fit in `site`. */
const MAX_DISTANCE = 1 << 24;

/** Throws a `MemoryFault` if the first instruction cannot be fetched. */
export function translateRegion(environment: RegionEnvironment, start: number, hotSwitch?: Switch): Translation {
  return new Region(environment, start, hotSwitch).translate();
}

class Region {
  private readonly builder: Builder;
  private readonly isWritable: boolean;
  private budget: number;
  private readonly blocks = new Map<number, Block>();
  /** Branch targets that await translation, highest first. */
  private readonly pending: number[] = [];
  private readonly targets = new Set<number>();
  /** Where each translated instruction begins. */
  private readonly places = new Map<number, { block: Block; step: number; instructions: number; end: number }>();

  constructor(
    private readonly environment: RegionEnvironment,
    private readonly start: number,
    hotSwitch: Switch | undefined,
  ) {
    this.builder = new Builder(environment, hotSwitch);
    // A Thumb instruction can straddle two pages.
    this.isWritable = this.isWritableAt(start) || this.isWritableAt(start + 2);
    this.budget = this.isWritable ? MAX_WRITABLE_INSTRUCTIONS : hotSwitch ? MAX_SWITCH_INSTRUCTIONS : MAX_INSTRUCTIONS;
  }

  translate(): Translation {
    const { builder, pending } = this;
    this.targets.add(this.start);
    const entry = landingAt(this.translateBlock(this.start));
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      if (this.split(address) || (this.budget > 0 && this.canInclude(address))) this.translateBlock(address);
    }
    for (const block of this.blocks.values()) this.link(block, block.steps);
    for (const address of builder.hotSwitch?.targets ?? []) {
      const block = this.blocks.get(address);
      if (block && address !== this.start) entry.successors.push(landingAt(block));
    }
    const entries = emitRegion(builder, arrange(entry), !this.isWritable && !this.environment.isHooked(this.start));
    const module = encodeRegion(builder.body);
    const source = this.isWritable ? this.source() : undefined;
    return { module, entries, pages: builder.pages, instructions: this.places.size, isLeaf: this.isLeaf(), source };
  }

  private isLeaf(): boolean {
    const block = this.blocks.get(this.start);
    if (!block || this.isWritable || block.instructions > MAX_LEAF_INSTRUCTIONS) return false;
    const calls = ({ kind, body }: Step): boolean => kind === "call" || (body?.some(calls) ?? false);
    const { kind, value } = block.steps[block.steps.length - 1];
    return (kind === "return" || (kind === "leave" && value?.value === undefined)) && !block.steps.some(calls);
  }

  private translateBlock(address: number): Block {
    const { builder } = this;
    const block = new Block(address);
    this.blocks.set(address, block);
    builder.startBlock(block, this.environment.maySpanStack(address));
    for (let pc = address; !builder.hasEnded; pc = builder.next) {
      const step = block.steps.length;
      // An IT block's conditions are known only while it is translated in one piece.
      const isBoundary = builder.itState === 0;
      if (pc !== address && isBoundary && this.endsBlock(pc)) builder.jump(pc);
      else {
        this.translateInstruction(pc);
        this.places.set(pc, {
          block,
          step: isBoundary ? step : -1,
          instructions: block.instructions++,
          end: builder.next,
        });
        this.budget--;
        if (builder.hasEnded) this.inlineCall(block);
      }
      for (let i = step; i < block.steps.length; i++) this.discover(block.steps[i]);
    }
    return block;
  }

  /** If a block ends in a hot call to a leaf, puts the leaf's code there. A call to any other address is still made. */
  private inlineCall(block: Block): void {
    const { builder } = this;
    const call = block.steps[block.steps.length - 1];
    if (call.kind !== "call" || !call.value || this.isWritable || builder.itState !== 0) return;
    const leaf = this.environment.leafFor(call.address, call.value.value);
    if (leaf === undefined || Math.abs(leaf - this.start) >= MAX_DISTANCE) return;
    block.steps.pop();
    if (call.value.value === undefined) builder.when(call.value.ne(leaf), () => builder.steps.push(call));
    builder.inlinedReturn = call.address;
    for (let pc = leaf; !builder.hasEnded; pc = builder.next) this.translateInstruction(pc);
    builder.inlinedReturn = undefined;
  }

  private translateInstruction(pc: number): void {
    const { builder } = this;
    const count = builder.steps.length;
    builder.startInstruction(pc);
    try {
      this.environment.translateInstruction(builder);
    } catch (error) {
      builder.steps.length = count;
      if (error instanceof UndefinedInstruction) builder.stop(Stop.IllegalInstruction, pc);
      // The fault is raised if and when a region starts there.
      else if (error instanceof MemoryFault && pc !== this.start) builder.leave(i32(pc));
      else throw error;
    }
  }

  private endsBlock(pc: number): boolean {
    const nearsNextPage = pc % PAGE_SIZE < 4 || pc % PAGE_SIZE >= PAGE_SIZE - 2;
    if (this.targets.has(pc) || this.environment.isHooked(pc) || (nearsNextPage && !this.canInclude(pc))) return true;
    return this.budget <= 0 && !this.places.has(pc);
  }

  private canInclude(address: number): boolean {
    return (
      Math.abs(address - this.start) < MAX_DISTANCE &&
      ((address ^ this.start) & 1) === 0 &&
      (this.isWritable || !(this.isWritableAt(address) || this.isWritableAt(address + 2))) &&
      !this.environment.isHooked(address) &&
      (this.builder.hotSwitch !== undefined || !this.environment.isTranslated(address))
    );
  }

  private isWritableAt(address: number): boolean {
    return this.environment.memory.protectionAt(address) === Protection.All;
  }

  private discover(step: Step): void {
    if (step.body) for (const inner of step.body) this.discover(inner);
    // A callee may rewrite writable code, so its return must pass through the dispatcher.
    if (step.kind !== "jump" && (step.kind !== "call" || this.isWritable)) return;
    const { address } = step;
    if (this.targets.has(address)) return;
    this.targets.add(address);
    this.pending.splice(this.pending.findLastIndex((other) => other > address) + 1, 0, address);
  }

  /** Ends the block that holds an address just before it. Returns false if there is none. */
  private split(address: number): boolean {
    const place = this.places.get(address);
    if (!place || place.step < 0 || place.instructions >= place.block.instructions) return false;
    const { block, step, instructions } = place;
    block.steps.length = step;
    block.steps.push(new Step("jump", undefined, address));
    this.budget += block.instructions - instructions;
    block.instructions = instructions;
    return true;
  }

  private link(block: Block, steps: readonly Step[]): void {
    for (const step of steps) {
      if (step.body) this.link(block, step.body);
      if (step.kind !== "jump" && (step.kind !== "call" || this.isWritable)) continue;
      const target = this.blocks.get(step.address);
      if (!target || this.environment.isHooked(step.address)) continue;
      step.block = step.kind === "call" ? landingAt(target) : target;
      block.successors.push(step.block);
    }
  }

  private source(): [number, number][] {
    const source: [number, number][] = [];
    for (const [start, { end }] of this.places) {
      for (let at = start & ~1; at < end - 1; at += 2)
        source.push([at, this.environment.memory.data.getUint16(at, true)]);
    }
    return source;
  }
}
