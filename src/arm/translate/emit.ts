/**
 * Writes a region as one WebAssembly function, from an entry number to the next guest address. To reach a block in the
 * middle of a loop (a landing, or the target of irreducible flow) code puts the block's number in `label` and enters at
 * the top, where a `br_table` sends it on. Loops with no such block, which the hottest are, pay nothing for this.
 */
import { Control, State } from "../layout.js";
import { Stop } from "../stop.js";
import { call, type Expr, i32, type Local, store, tailCall } from "../wasm/expr.js";
import type { FunctionBody } from "../wasm/module.js";
import { Op } from "../wasm/opcodes.js";
import { type Builder, limitAt } from "./builder.js";
import { analyse } from "./dataflow.js";
import { payForEntry, RegionFunction, STOPPED } from "./dispatcher.js";
import { Loop } from "./loops.js";
import { RegisterCache } from "./registers.js";
import { type Block, Refusal, REFUSAL_BITS, type Step } from "./steps.js";

const FAULT = Symbol("fault");
const UNWIND = Symbol("unwind");
const LAST_PASS = Symbol("last pass");
/** The entry number of the region's start. */
const START = 1;

/**
 * Returns the entry number of each guest address at which the function can be entered.
 *
 * @param mayRecurse whether a call to the region's start can do without the dispatcher
 */
export function emitRegion(builder: Builder, root: Loop, mayRecurse: boolean): Map<number, number> {
  analyse(root, builder.fuel);
  return new Emitter(builder, root, mayRecurse).emit();
}

/** The outermost loop that holds `to` but not `from`, if any. */
function entered(from: Block, to: Block): Loop | undefined {
  let outermost;
  for (let source = from.loop, target = to.loop; source && target && source !== target;) {
    if (source.depth > target.depth) source = source.parent;
    else {
      outermost = target;
      target = target.parent;
    }
  }
  return outermost;
}

function needsLabel(from: Block, to: Block): boolean {
  const loop = entered(from, to);
  return loop !== undefined && loop.header !== to;
}

/** A forward branch names the item that it reaches, and a backward one the items of the loop that it repeats. */
function labelOf(from: Block, to: Block): unknown {
  return entered(from, to) ?? (to.loop?.header === to ? to.loop.items : to);
}

/** A pass of a loop pays for fuel and for V8's stack check, which in a short one is a quarter of its time. */
const UNROLLED_PASSES = 4;
const MAX_UNROLLED_STEPS = 40;

/**
 * If a block is a short loop all by itself, the index of the conditional jump to its top; otherwise -1. Copies of a side
 * path, such as the one for a NaN, would cost V8 more registers than it has.
 */
function repeatingStep(block: Block): number {
  if (!block.residents || block.loop?.items.length !== 1) return -1;
  const index = block.steps.findIndex(({ body }) => body && (body[0].kind !== "jump" || body[0].block === block));
  return index >= 0 && index <= MAX_UNROLLED_STEPS && block.steps[index].body?.[0].block === block ? index : -1;
}

class Emitter {
  private readonly body: FunctionBody;
  private readonly registers: RegisterCache;
  private readonly label: Local;
  /** How many more calls may nest. */
  private readonly depth: Local;
  /** The address to which the latest call has returned. */
  private readonly returned: Local;
  /** Which guard failed: its distance from the region's start, and its `Refusal`. */
  private readonly site: Local;
  /** In layout order. */
  private readonly blocks: Block[] = [];
  /** The blocks that have a number, which counts from 1. */
  private numbered: Block[] = [];

  constructor(
    private readonly builder: Builder,
    private readonly root: Loop,
    private readonly mayRecurse: boolean,
  ) {
    this.body = builder.body;
    this.registers = new RegisterCache(builder);
    this.label = this.body.parameter(0);
    this.depth = this.body.parameter(1);
    this.returned = this.body.local("i32");
    this.site = this.body.local("i32");
  }

  emit(): Map<number, number> {
    const { body, blocks, root, site } = this;
    this.survey(root);
    this.numbered = blocks.filter((block) => block.isLanding || block.number !== 0);
    const entries = new Map<number, number>();
    this.numbered.forEach((block, i) => {
      block.number = i + 1;
      if (block.isLanding) entries.set(block.address, block.number);
    });

    body.open(Op.block, UNWIND);
    body.open(Op.block, FAULT);
    this.items(root);
    body.close();
    body.emit(store(this.builder.address.to("i64"), "store", Control.faultAddress));
    this.stop(Stop.Fault, site.asr(REFUSAL_BITS).add(root.header.address), site.extend(REFUSAL_BITS, false));
    body.close();
    body.emit(this.returned);
    return entries;
  }

  private survey({ items }: Loop): void {
    for (const item of items) {
      if (item instanceof Loop) this.survey(item);
      else {
        this.blocks.push(item);
        for (const target of item.successors) if (needsLabel(item, target)) target.number = 1;
      }
    }
  }

  private items(loop: Loop): void {
    const { body, label } = this;
    const { items } = loop;
    for (let i = items.length - 1; i >= 0; i--) body.open(Op.block, items[i]);
    const inside = this.numbered.filter((block) => !entered(block, loop.header));
    if (inside.some((block) => block !== loop.header)) {
      const targets = inside.map((block) => entered(loop.header, block) ?? block);
      body.branch(loop.header, label.eq(loop === this.root ? START : 0));
      body.branchTable(label.sub(inside[0].number), targets, loop.header);
    }
    for (const item of items) {
      body.close();
      if (item instanceof Loop) {
        body.open(Op.loop, item.items);
        this.items(item);
        body.close();
      } else this.block(item);
    }
  }

  private block(block: Block): void {
    const { body, registers } = this;
    if (block.number !== 0) body.set(this.label, i32(0));
    registers.enter(block);
    const repeat = repeatingStep(block);
    if (block.cost > 0) {
      const { fuel } = this.builder;
      registers.require(fuel);
      this.when(fuel.isNegative(), false, () => {
        registers.flush();
        this.stop(Stop.FuelSpent, i32(block.address));
      });
      body.set(fuel, fuel.sub(repeat < 0 ? block.cost : block.cost * UNROLLED_PASSES));
      registers.assigned(fuel);
    }
    if (repeat >= 0) this.unroll(block, repeat);
    else this.guardStack(block);
    this.steps(block, block.steps.slice(repeat + 1));
  }

  /** The guest goes on from the block's top if this fails, so it needs the registers. Only residents are not at home. */
  private guardStack({ stack, address: pc, residents }: Block): void {
    if (!stack || stack.isEmpty) return;
    const { body, registers } = this;
    const { address } = this.builder;
    registers.require(stack.pointer);
    body.set(address, stack.pointer.add(stack.start));
    const isRefused = address.add(stack.end - stack.start - 1).op("ge_u", limitAt(address, true));
    if (!residents) return this.refuse(pc, Refusal.StackSpan, isRefused);
    this.when(isRefused, false, () => {
      registers.flush();
      this.refuse(pc, Refusal.StackSpan);
    });
  }

  private refuse(pc: number, refusal: number, condition?: Expr): void {
    this.body.set(this.site, i32(((pc - this.root.header.address) << REFUSAL_BITS) | refusal));
    this.body.branch(FAULT, condition);
  }

  /** Emits a block up to the step that repeats it, several times over. Each pass finds the registers as the first did. */
  private unroll(block: Block, repeat: number): void {
    const { body, registers } = this;
    const { value: condition = i32(0) } = block.steps[repeat];
    body.open(Op.block, LAST_PASS);
    for (let pass = 1; pass <= UNROLLED_PASSES; pass++) {
      registers.enter(block);
      this.guardStack(block);
      this.steps(block, block.steps.slice(0, repeat));
      registers.require(condition);
      registers.prepareFor(block);
      if (pass < UNROLLED_PASSES) body.branch(LAST_PASS, condition.isZero());
      else body.branch(labelOf(block, block), condition);
    }
    body.close();
  }

  private steps(block: Block, steps: readonly Step[]): void {
    const { body, registers } = this;
    for (const step of steps) {
      const { value, variable } = step;
      if (variable && !(value && step.isLive)) registers.forgotten(variable);
      else if (!value) this.jump(block, step);
      else {
        registers.require(value);
        if (variable) {
          body.set(variable, value);
          registers.assigned(variable);
        } else if (step.body) this.conditional(block, value, step.body);
        else if (step.kind === "effect") body.emit(value);
        else if (step.kind === "guard") this.refuse(step.address, step.detail, value);
        else this.exit(block, step, value);
      }
    }
  }

  private conditional(block: Block, condition: Expr, steps: readonly Step[]): void {
    const target = steps[0].kind === "jump" ? steps[0].block : undefined;
    // Stores made before the branch serve both paths; but in a loop with residents, only the path that leaves needs
    // them.
    if (target && (!block.residents || block.residents === target.residents) && !needsLabel(block, target)) {
      this.registers.prepareFor(target);
      this.body.branch(labelOf(block, target), condition);
    } else this.when(condition, !steps[steps.length - 1].isTransfer, () => this.steps(block, steps));
  }

  private when(condition: Expr, goesOn: boolean, emit: () => void): void {
    this.body.when(condition, () => this.registers.conditionally(emit, goesOn));
  }

  private jump(from: Block, { block: to, address }: Step): void {
    if (to) {
      this.registers.prepareFor(to);
      if (needsLabel(from, to)) this.body.set(this.label, i32(to.number));
      this.body.branch(labelOf(from, to));
    } else {
      this.registers.flush();
      this.leave(i32(address));
    }
  }

  private exit(block: Block, step: Step, value: Expr): void {
    this.registers.flush();
    if (step.kind === "stop") this.stop(step.detail, i32(step.address), value);
    else if (step.kind === "return") this.body.return(value);
    else if (step.kind === "leave") this.leave(value);
    else {
      this.body.branch(UNWIND, this.returned.tee(this.call(value)).ne(step.address));
      this.jump(block, step);
    }
  }

  private leave(target: Expr): void {
    this.body.emit(tailCall(RegionFunction.enter, target, this.depth));
  }

  private call(target: Expr): Expr {
    const depth = this.depth.sub(1);
    if (!this.mayRecurse || target.value !== this.root.header.address) return call(RegionFunction.enter, target, depth);
    payForEntry(this.body, target, depth);
    return call(RegionFunction.self, i32(START), depth);
  }

  private stop(stop: number, pc: Expr, detail?: Expr): void {
    this.body.emit(store(i32(stop), "store", Control.stop));
    this.body.emit(store(pc, "store", State.pc));
    if (detail) this.body.emit(store(detail, "store", Control.detail));
    this.body.return(STOPPED);
  }
}
