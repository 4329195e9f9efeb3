// Carries out the replacements of registers that a pass has decided on.
import type { Instruction, RopMethod } from "../rop/ir.js";
import { NONE } from "../tables/column.js";

export function resolveSources({ instructions: { sources }, registers }: RopMethod, instruction: Instruction): void {
  for (let i = 0; i < sources.length(instruction); i++) {
    sources.set(instruction, i, registers.resolve(sources.at(instruction, i)));
  }
}

/** For SSA form, where a register that is replaced need no longer be assigned. No phi may involve one. */
export function applyReplacements(method: RopMethod): void {
  const { blocks, instructions, registers } = method;
  const { next, result } = instructions;
  const isSpent = (at: Instruction): boolean => result[at] === NONE && instructions.op(at).pure;
  for (let block = 0; block < blocks.count; block++) {
    let lostResult = false;
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      resolveSources(method, at);
      if (result[at] === NONE || registers.replacement[result[at]] === NONE) continue;
      result[at] = NONE;
      lostResult = true;
    }
    if (lostResult) blocks.first[block] = instructions.without(blocks.first[block], isSpent);
  }
}
