// A call with more than five words of arguments needs them side by side. Each such argument gets a register of its own
// here, so that the allocator can always place them; coalescing then takes back the copies that were not needed.
import { wordsOf } from "../rop/builder.js";
import { Instruction, type Register, type RopMethod } from "../rop/ir.js";
import { Form, MOVE, MOVE_PARAM } from "../rop/rops.js";

export const MAX_LISTED_WORDS = 5;

function needsRange({ op, sources }: Instruction): boolean {
  return op.form === Form.Call && 2 * sources.length > MAX_LISTED_WORDS && wordsOf(sources) > MAX_LISTED_WORDS;
}

/** Returns the arguments of every range call. */
export function isolateRangeArguments(method: RopMethod): Register[][] {
  const groups: Register[][] = [];
  for (const block of method.blocks) {
    if (!block.instructions.some(needsRange)) continue;
    const instructions: Instruction[] = [];
    for (const instruction of block.instructions) {
      if (needsRange(instruction)) {
        if (!areParametersInOrder(method, instruction.sources)) {
          instruction.sources = instruction.sources.map((source) => {
            const copy = method.newRegister(source.kind);
            instructions.push(new Instruction(MOVE, copy, [source], undefined, instruction.origin));
            return copy;
          });
        }
        groups.push(instruction.sources);
      }
      instructions.push(instruction);
    }
    block.instructions = instructions;
  }
  return groups;
}

function areParametersInOrder({ blocks, parameters }: RopMethod, sources: readonly Register[]): boolean {
  const prologue = blocks[0].instructions;
  for (let first = 0; first + sources.length <= parameters.length; first++) {
    const arrives = (source: Register, i: number): boolean =>
      prologue[first + i].op === MOVE_PARAM && prologue[first + i].result === source;
    if (sources.every(arrives)) return true;
  }
  return false;
}
