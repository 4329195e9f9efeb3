/**
 * Writes a region as one WebAssembly function, from an entry number to the next guest address. To reach a block in the
 * middle of a loop (a landing, or the target of irreducible flow) code puts the block's number in `label` and enters at
 * the top, where a `br_table` sends it on. Loops with no such block, which the hottest are, pay nothing for this.
 */
import { Control, State } from "../layout.js";
import { Stop } from "../stop.js";
import { call, type Expr, i32, load, type Local, store } from "../wasm/expr.js";
import type { FunctionBody } from "../wasm/module.js";
import { Op } from "../wasm/opcodes.js";
import type { Builder } from "./builder.js";
import { analyse } from "./dataflow.js";
import { RegionImport } from "./dispatcher.js";
import { Loop } from "./loops.js";
import { type Block, REFUSAL_BITS, type Step, type Transfer, type Variable, type VariableSet } from "./steps.js";

const FAULT = Symbol("fault");
const STOPPED = Symbol("stopped");

/** Returns the entry number of each guest address at which the function can be entered. */
export function emitRegion(builder: Builder, root: Loop): Map<number, number> {
  return new Emitter(builder, root).emit();
}

class Emitter {
  private readonly body: FunctionBody;
  private readonly label: Local;
  /** Which guard failed: its distance from the region's start, and its `Refusal`. */
  private readonly site: Local;
  private readonly blocks: Block[] = [];
  /** The loops around each block, outermost first. */
  private readonly nests = new Map<Block, readonly Loop[]>();
  /** The numbers, from 1 in layout order, of the blocks that are reached through `label`. */
  private readonly numbers = new Map<Block, number>();
  private readonly moves = new Map<Variable, { load: Expr; store: Expr }>();

  constructor(
    private readonly builder: Builder,
    private readonly root: Loop,
  ) {
    this.body = builder.body;
    this.label = this.body.parameter(0);
    this.site = this.body.local("i32");
  }

  emit(): Map<number, number> {
    const { body, builder, blocks } = this;
    this.survey([this.root]);
    analyse(blocks, builder.fuel);
    for (const variable of builder.registers()) {
      const { type, home } = variable;
      this.moves.set(variable, { load: load(type, "load", home), store: store(variable, "store", home) });
    }

    const labelled = new Set(blocks.filter((block) => block.isLanding));
    for (const block of blocks) {
      for (const target of block.successors) if (this.route(block, target).labelled) labelled.add(target);
    }
    const entries = new Map<number, number>();
    for (const block of blocks) {
      if (labelled.has(block)) this.numbers.set(block, this.numbers.size + 1);
      if (block.isLanding) entries.set(block.address, this.numbers.size);
    }

    body.open(Op.block, STOPPED);
    body.open(Op.block, FAULT);
    this.items(this.root);
    body.close();
    body.emit(store(builder.address.to("i64"), "store", Control.faultAddress));
    this.stop(Stop.Fault, this.site.asr(REFUSAL_BITS).add(blocks[0].address), this.site.extend(REFUSAL_BITS, false));
    body.close();
    body.emit(i32(0));
    return entries;
  }

  private survey(nest: readonly Loop[]): void {
    for (const item of nest[nest.length - 1].items) {
      if (item instanceof Loop) this.survey([...nest, item]);
      else {
        this.blocks.push(item);
        this.nests.set(item, nest);
      }
    }
  }

  /** The label to branch to, and whether the target lies further in. A loop is reached by way of its `items`. */
  private route(from: Block, to: Block): { label: unknown; labelled: boolean } {
    const source = this.nests.get(from) ?? [];
    const target = this.nests.get(to) ?? [];
    let shared = 1;
    while (shared < target.length && source[shared] === target[shared]) shared++;
    const isHeader = target[target.length - 1].items[0] === to;
    if (shared === target.length) return { label: isHeader ? target[shared - 1].items : to, labelled: false };
    return { label: target[shared], labelled: shared < target.length - 1 || !isHeader };
  }

  private items({ items }: Loop): void {
    const { body } = this;
    for (let i = items.length - 1; i >= 0; i--) body.open(Op.block, items[i]);
    const numbers = items.map((item) => this.numbersIn(item));
    const table = items.flatMap((item, i) => numbers[i].map(() => item));
    if (table.some((item) => item !== items[0])) {
      if (items !== this.root.items) body.branch(items[0], this.label.isZero());
      else body.branch(items[0], this.label.eq(1));
      body.branchTable(this.label.sub(numbers.flat()[0]), table, items[0]);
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

  private numbersIn(item: Block | Loop): number[] {
    if (item instanceof Loop) return item.items.flatMap((inner) => this.numbersIn(inner));
    const number = this.numbers.get(item);
    return number === undefined ? [] : [number];
  }

  private block(block: Block): void {
    const { body } = this;
    if (this.numbers.has(block)) body.set(this.label, i32(0));
    if (block.isLanding) {
      for (const [variable, move] of this.moves) if (block.live.has(variable.id)) body.set(variable, move.load);
    }
    if (block.cost > 0) {
      const { fuel } = this.builder;
      body.when(fuel.isNegative(), () => {
        // The same code will resume, so a register that it does not need can stay stale.
        this.storeRegisters(block.dirty, block.live);
        this.stop(Stop.FuelSpent, i32(block.address));
      });
      body.set(fuel, fuel.sub(block.cost));
    }
    this.steps(block, block.steps);
  }

  private steps(block: Block, steps: readonly Step[]): void {
    const { body } = this;
    for (const step of steps) {
      switch (step.kind) {
        case "set":
          if (step.live) body.set(step.variable, step.value);
          if (step.variable.writeThrough) body.emit(store(step.variable, "store", step.variable.home));
          break;
        case "effect":
          body.emit(step.value);
          break;
        case "guard":
          body.set(this.site, i32(((step.pc - this.blocks[0].address) << REFUSAL_BITS) | step.refusal));
          body.branch(FAULT, step.value);
          break;
        case "if": {
          const [first] = step.body;
          const route = first.kind === "jump" && first.block && this.route(block, first.block);
          if (route && !route.labelled) body.branch(route.label, step.value);
          else body.when(step.value, () => this.steps(block, step.body));
          break;
        }
        default:
          this.transfer(block, step);
      }
    }
  }

  private transfer(block: Block, step: Transfer): void {
    const { body } = this;
    if (step.kind === "jump" && step.block) return this.jump(block, step.block);
    this.storeRegisters(step.dirty);
    if (step.kind === "jump") body.return(i32(step.address));
    else if (step.kind === "stop") this.stop(step.stop, i32(step.address), i32(step.detail));
    else if (step.kind === "leave" || !step.block) body.return(step.target);
    else {
      body.branch(STOPPED, call(RegionImport.call, step.target, i32(step.address)));
      this.jump(block, step.block);
    }
  }

  private jump(from: Block, to: Block): void {
    const { label, labelled } = this.route(from, to);
    if (labelled) this.body.set(this.label, i32(this.numbers.get(to) ?? 0));
    this.body.branch(label);
  }

  private storeRegisters(dirty: VariableSet | undefined, live = dirty): void {
    for (const [{ id }, move] of this.moves) if (dirty?.has(id) && live?.has(id)) this.body.emit(move.store);
  }

  private stop(stop: number, pc: Expr, detail?: Expr): void {
    this.body.emit(store(i32(stop), "store", Control.stop));
    this.body.emit(store(pc, "store", State.pc));
    if (detail) this.body.emit(store(detail, "store", Control.detail));
    this.body.branch(STOPPED);
  }
}
