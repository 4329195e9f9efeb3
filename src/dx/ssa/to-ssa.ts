// Rop to pruned SSA form. Only variables need renaming; the simulator's other registers are
// assigned once already. This is also where a read of a local that holds nothing, or another kind, comes to light.
import type { LocalVariable } from "../../classfile/code.js";
import { InputError, hex } from "../../java/input-error.js";
import { immediateDominators, linkBlocks, walkDominatorTree } from "../rop/flow.js";
import type { Block, Instruction, Register, RopMethod } from "../rop/ir.js";
import { KIND_NAMES } from "../rop/kind.js";
import { MARK_LOCAL } from "../rop/rops.js";
import { placePhis } from "./phis.js";

/** Returns the blocks in reverse postorder. */
export function toSsa(method: RopMethod): Block[] {
  const order = linkBlocks(method);
  const dominators = immediateDominators(order);
  if (order.some((block) => block.predecessors.length > 1)) placePhis(method, dominators);
  rename(method, dominators);
  return order;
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
