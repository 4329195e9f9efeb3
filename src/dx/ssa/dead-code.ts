// Dead code removal. It marks what has an effect and all that feeds it, so that dead cycles through phis go too.
import type { Instruction, Register, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";

function isDead({ op, result }: Instruction): boolean {
  return op.pure && (result as Register).uses === 0;
}

export function removeDeadCode({ blocks }: RopMethod): void {
  const needed: Instruction[] = [];
  for (const { phis, instructions } of blocks) {
    for (const phi of phis) (phi.result as Register).uses = 0;
    for (const { result } of instructions) if (result !== undefined) result.uses = 0;
  }
  for (const { instructions } of blocks) {
    for (const effect of instructions) {
      for (let next = effect.op.pure ? undefined : effect; next !== undefined; next = needed.pop()) {
        for (const source of next.sources) {
          const definition = source.definition as Instruction;
          if (source.uses++ === 0 && definition.op.pure) needed.push(definition);
        }
      }
    }
  }
  for (const block of blocks) {
    if (block.phis.some(isDead)) block.phis = block.phis.filter((phi) => !isDead(phi));
    const { instructions } = block;
    let kept = 0;
    for (const instruction of instructions) {
      if (isDead(instruction)) continue;
      if (instruction.op.form === Form.Call && instruction.result?.uses === 0) instruction.result = undefined;
      instructions[kept++] = instruction;
    }
    if (kept < instructions.length) instructions.length = kept;
  }
}
