// A call with more than five words of arguments needs them side by side. Each such argument gets a register of its own
// here, so that the allocator can always place them; coalescing then takes back the copies that were not needed.
import type { Instruction, Register, RopMethod } from "../rop/ir.js";
import { Form, MOVE, MOVE_PARAM } from "../rop/rops.js";
import { NONE } from "../tables/column.js";

export const MAX_LISTED_WORDS = 5;

function needsRange(method: RopMethod, instruction: Instruction): boolean {
  const { instructions } = method;
  if (2 * instructions.sources.length(instruction) <= MAX_LISTED_WORDS) return false;
  return instructions.op(instruction).form === Form.Call && method.wordsRead(instruction) > MAX_LISTED_WORDS;
}

/** Returns the arguments of every range call. */
export function isolateRangeArguments(method: RopMethod): Register[][] {
  const { blocks, instructions, registers } = method;
  const groups: Register[][] = [];
  for (let block = 0; block < blocks.count; block++) {
    let previous: Instruction = NONE;
    for (let at = blocks.first[block]; at !== NONE; previous = at, at = instructions.next[at]) {
      if (!needsRange(method, at)) continue;
      const group = instructions.sources.toArray(at);
      groups.push(group);
      if (areParametersInOrder(method, group)) continue;
      for (let i = 0; i < group.length; i++) {
        const move = instructions.add(MOVE, [group[i]], 0, instructions.origin[at]);
        group[i] = registers.add(registers.kind[group[i]]);
        method.define(group[i], move);
        method.insert(block, previous, move);
        instructions.sources.set(at, i, group[i]);
        previous = move;
      }
    }
  }
  return groups;
}

function areParametersInOrder({ blocks, instructions }: RopMethod, sources: readonly Register[]): boolean {
  let matched = 0;
  for (let at = blocks.first[0]; instructions.op(at) === MOVE_PARAM; at = instructions.next[at]) {
    matched = instructions.result[at] === sources[matched] ? matched + 1 : 0;
    if (matched === sources.length) return true;
  }
  return false;
}
