// Dead code removal. It marks what has an effect and all that feeds it, so that dead cycles through phis go too.
import type { Instruction, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";
import { NONE } from "../tables/column.js";

export function removeDeadCode(method: RopMethod): void {
  const { blocks, instructions } = method;
  const { next, result } = instructions;
  const { uses } = method.registers;
  countUses(method);
  const isDead = (at: Instruction): boolean => instructions.op(at).pure && uses[result[at]] === 0;
  for (let block = 0; block < blocks.count; block++) {
    blocks.firstPhi[block] = instructions.without(blocks.firstPhi[block], isDead);
    blocks.first[block] = instructions.without(blocks.first[block], isDead);
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      if (result[at] !== NONE && uses[result[at]] === 0 && instructions.op(at).form === Form.Call) result[at] = NONE;
    }
  }
}

/** Counts only the reads by instructions that are needed. */
function countUses({ arena, blocks, instructions, registers }: RopMethod): void {
  const { next, sources } = instructions;
  const { uses, definition } = registers;
  for (let register = 0; register < registers.count; register++) uses[register] = 0;
  const needed = arena.list<Instruction>();
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      if (!instructions.op(at).pure) needed.push(at);
      while (needed.length > 0) {
        const reader = needed.pop();
        for (let i = 0; i < sources.length(reader); i++) {
          const source = sources.at(reader, i);
          if (uses[source]++ === 0 && instructions.op(definition[source]).pure) needed.push(definition[source]);
        }
      }
    }
  }
}
