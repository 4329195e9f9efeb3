// Rop to pruned SSA form. Only variables need renaming; the simulator's other registers are
// assigned once already. This is also where a read of a local that holds nothing, or another kind, comes to light.
import { InputError, hex } from "../../java/input-error.js";
import { immediateDominators, linkBlocks, walkDominatorTree } from "../rop/flow.js";
import { Trait, type Block, type Instruction, type Local, type Register, type RopMethod } from "../rop/ir.js";
import { KIND_NAMES } from "../rop/kind.js";
import { MARK_LOCAL } from "../rop/rops.js";
import { NONE, type Column } from "../tables/column.js";
import type { List } from "../tables/list.js";
import { placePhis } from "./phis.js";

/** Returns the blocks in reverse postorder. */
export function toSsa(method: RopMethod): List<Block> {
  const order = linkBlocks(method);
  const renamer = new Renamer(method);
  if (order.length === 1) {
    renamer.enter(0);
    return order;
  }
  const dominators = immediateDominators(method, order);
  if (hasJoin(method)) method.arena.lendTo(() => placePhis(method, dominators));
  walkDominatorTree(
    method,
    dominators,
    (block) => renamer.enter(block),
    (undoLength) => renamer.leave(undoLength),
  );
  return order;
}

function hasJoin({ blocks }: RopMethod): boolean {
  for (let block = 1; block < blocks.count; block++) if (blocks.predecessors.length(block) > 1) return true;
  return false;
}

class Renamer {
  /** By variable, its version here. */
  private readonly current: Column<Register, Register>;
  /** Pairs of a variable and the version that it had before. */
  private readonly undo: List<Register>;
  /** How many of a block's predecessors have been renamed. */
  private readonly arrivals: Column<Block>;
  /** The version that was last marked as each local variable. */
  private readonly marked: Column<Local, Register>;

  constructor(private readonly method: RopMethod) {
    const { arena } = method;
    this.current = arena.filled(method.registers.count, NONE);
    this.undo = arena.list();
    this.arrivals = arena.filled(method.blocks.count, 0);
    this.marked = arena.filled(method.locals.length, NONE);
  }

  /** Returns what to give `leave`. */
  enter(block: Block): number {
    const { blocks, instructions, registers } = this.method;
    const { next, result, sources } = instructions;
    const undoLength = this.undo.length;
    for (let phi = blocks.firstPhi[block]; phi !== NONE; phi = next[phi]) this.write(phi, Trait.Shared);
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      for (let i = 0; i < sources.length(at); i++)
        if (registers.is(sources.at(at, i), Trait.Variable)) this.read(at, i);
      if (result[at] !== NONE && registers.is(result[at], Trait.Variable)) this.write(at, 0);
      if (instructions.op(at) === MARK_LOCAL) this.name(sources.at(at, 0), instructions.literal[at]);
    }
    for (let i = 0; i < blocks.successors.length(block); i++) this.arrive(block, blocks.successors.at(block, i));
    return undoLength;
  }

  leave(undoLength: number): void {
    const { current, undo } = this;
    while (undo.length > undoLength) {
      const version = undo.pop();
      current[undo.pop()] = version;
    }
  }

  private arrive(from: Block, join: Block): void {
    const { blocks, instructions, registers } = this.method;
    // Putting the predecessors in the order they arrive saves searching for this one among a handler's thousands.
    const place = this.arrivals[join];
    if (blocks.firstPhi[join] === NONE || (place > 0 && blocks.predecessors.at(join, place - 1) === from)) return;
    blocks.predecessors.set(join, this.arrivals[join]++, from);
    for (let phi = blocks.firstPhi[join]; phi !== NONE; phi = instructions.next[phi]) {
      registers.traits[this.read(phi, place)] |= Trait.Shared;
    }
  }

  /** Renames one source. */
  private read(instruction: Instruction, place: number): Register {
    const { instructions, registers } = this.method;
    const variable = instructions.sources.at(instruction, place);
    const version = this.current[variable];
    if (version === NONE) {
      const offset = hex(instructions.origin[instruction] & 0xffff);
      const expected = KIND_NAMES[registers.kind[variable]];
      throw new InputError(`at offset ${offset}: a local is read that need not hold ${expected}`);
    }
    instructions.sources.set(instruction, place, version);
    return version;
  }

  private write(instruction: Instruction, traits: number): void {
    const { method, current, undo } = this;
    const variable = method.instructions.result[instruction];
    undo.push(variable);
    undo.push(current[variable]);
    current[variable] = method.registers.add(method.registers.kind[variable], traits);
    method.define(current[variable], instruction);
  }

  private name(version: Register, local: Local): void {
    const { traits } = this.method.registers;
    const other = this.marked[local];
    this.marked[local] = version;
    traits[version] |= Trait.Named;
    if (other === NONE || other === version) return;
    traits[other] |= Trait.Shared;
    traits[version] |= Trait.Shared;
  }
}
