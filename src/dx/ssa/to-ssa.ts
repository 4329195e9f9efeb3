// Rop to pruned SSA form, after Cytron and others. Only variables need renaming; the simulator's other registers are
// assigned once already. This is also where a read of a local that holds nothing, or another kind, comes to light.
import type { LocalVariable } from "../../classfile/code.js";
import { InputError, hex } from "../../java/input-error.js";
import { immediateDominators, linkBlocks, walkDominatorTree } from "../rop/flow.js";
import { Instruction, type Block, type Register, type RopMethod } from "../rop/ir.js";
import { KIND_NAMES } from "../rop/kind.js";
import { MARK_LOCAL, PHI } from "../rop/rops.js";

/** Returns the blocks in reverse postorder. */
export function toSsa(method: RopMethod): Block[] {
  const order = linkBlocks(method);
  const dominators = immediateDominators(order);
  if (order.some((block) => block.predecessors.length > 1)) placePhis(method, dominators);
  rename(method, dominators);
  return order;
}

interface Occurrences {
  readonly variable: Register;
  readonly assigning: Block[];
  /** The blocks that read it before they assign it. */
  readonly reading: Block[];
}

function findOccurrences(method: RopMethod): Occurrences[] {
  const all: Occurrences[] = [];
  const byId = new Array<Occurrences | undefined>(method.registerCount);
  const of = (variable: Register): Occurrences => {
    let found = byId[variable.id];
    if (found === undefined) all.push((found = byId[variable.id] = { variable, assigning: [], reading: [] }));
    return found;
  };
  const endsWith = (list: Block[], block: Block): boolean => list.length > 0 && list[list.length - 1] === block;
  for (const block of method.blocks) {
    for (const { sources, result } of block.instructions) {
      for (const source of sources) {
        if (!source.isVariable) continue;
        const { assigning, reading } = of(source);
        if (!endsWith(assigning, block) && !endsWith(reading, block)) reading.push(block);
      }
      if (result === undefined || !result.isVariable) continue;
      const { assigning } = of(result);
      if (!endsWith(assigning, block)) assigning.push(block);
    }
  }
  return all;
}

function dominanceFrontiers({ blocks }: RopMethod, dominators: readonly number[]): (Block[] | undefined)[] {
  const frontiers = new Array<Block[] | undefined>(blocks.length);
  for (const block of blocks) {
    for (const predecessor of block.predecessors) {
      for (let at = predecessor.index; at !== dominators[block.index]; at = dominators[at]) {
        const frontier = frontiers[at];
        if (frontier === undefined) frontiers[at] = [block];
        else if (frontier[frontier.length - 1] !== block) frontier.push(block);
        else break;
      }
    }
  }
  return frontiers;
}

function placePhis(method: RopMethod, dominators: readonly number[]): void {
  let frontiers: (Block[] | undefined)[] | undefined;
  // Each holds the id of the last variable that it was true of, which saves clearing it for the next.
  const assigns = new Array<number>(method.blocks.length).fill(-1);
  const needsValue = assigns.slice();
  for (const { variable, assigning, reading } of findOccurrences(method)) {
    if (assigning.length < 2 || reading.length === 0) continue;
    const { id } = variable;
    for (const block of assigning) assigns[block.index] = id;
    for (const block of reading) needsValue[block.index] = id;
    for (let block = reading.pop(); block !== undefined; block = reading.pop()) {
      for (const predecessor of block.predecessors) {
        if (assigns[predecessor.index] === id || needsValue[predecessor.index] === id) continue;
        needsValue[predecessor.index] = id;
        reading.push(predecessor);
      }
    }
    frontiers ??= dominanceFrontiers(method, dominators);
    for (let block = assigning.pop(); block !== undefined; block = assigning.pop()) {
      const frontier = frontiers[block.index];
      if (frontier === undefined) continue;
      for (const join of frontier) {
        if (needsValue[join.index] !== id) continue;
        needsValue[join.index] = -1;
        const sources = new Array<Register>(join.predecessors.length).fill(variable);
        const phi = new Instruction(PHI, variable, sources, undefined, join.instructions[0].origin);
        if (join.phis.length === 0) join.phis = [phi];
        else join.phis.push(phi);
        if (assigns[join.index] !== id) assigning.push(join);
      }
    }
  }
}

function rename(method: RopMethod, dominators: readonly number[]): void {
  const current = new Array<Register | undefined>(method.registerCount);
  const undoIds: number[] = [];
  const undoVersions: (Register | undefined)[] = [];
  const arrivals = new Array<number>(method.blocks.length).fill(0);
  const marked = method.locals.length > 0 ? new Map<LocalVariable, Register>() : undefined;

  const read = (variable: Register, { origin }: Instruction): Register => {
    const version = current[variable.id];
    if (version !== undefined) return version;
    const expected = KIND_NAMES[variable.kind];
    throw new InputError(`at offset ${hex(origin & 0xffff)}: a local is read that need not hold ${expected}`);
  };
  const write = (instruction: Instruction, variable: Register): Register => {
    const version = method.newRegister(variable.kind);
    version.definition = instruction;
    undoIds.push(variable.id);
    undoVersions.push(current[variable.id]);
    return (instruction.result = current[variable.id] = version);
  };
  const name = (version: Register, local: LocalVariable): void => {
    const other = marked?.get(local) ?? version;
    marked?.set(local, version);
    version.named = true;
    if (other !== version) other.shared = version.shared = true;
  };

  const enter = (block: Block): number => {
    const undoLength = undoIds.length;
    for (const phi of block.phis) write(phi, phi.result as Register).shared = true;
    for (const instruction of block.instructions) {
      const { sources, result } = instruction;
      for (let i = 0; i < sources.length; i++) if (sources[i].isVariable) sources[i] = read(sources[i], instruction);
      if (result !== undefined && result.isVariable) write(instruction, result);
      if (instruction.op === MARK_LOCAL) name(sources[0], instruction.constant as LocalVariable);
    }
    for (const { phis, predecessors, index } of block.successors) {
      // Putting the predecessors in the order they arrive saves searching for this one among a handler's thousands.
      const place = arrivals[index];
      if (phis.length === 0 || (place > 0 && predecessors[place - 1] === block)) continue;
      predecessors[arrivals[index]++] = block;
      for (const phi of phis) (phi.sources[place] = read(phi.sources[place], phi)).shared = true;
    }
    return undoLength;
  };
  walkDominatorTree(method, dominators, enter, (undoLength) => {
    while (undoIds.length > undoLength) current[undoIds.pop() as number] = undoVersions.pop();
  });
}
