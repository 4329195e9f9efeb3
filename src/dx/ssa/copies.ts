// Copy propagation, as far as it keeps SSA form conventional: no version that shares a register with others gains or
// loses a use. Leaving SSA then needs no copies, which matters because an exception edge has no room for them.
// The moves that stay are left to coalescing, which knows the live ranges.
import type { Block, Register } from "../rop/ir.js";
import { MOVE } from "../rop/rops.js";

export function propagateCopies(order: readonly Block[]): void {
  for (const { instructions } of order) {
    let kept = 0;
    for (const instruction of instructions) {
      const { sources } = instruction;
      for (let i = 0; i < sources.length; i++) sources[i] = sources[i].replacement ?? sources[i];
      const copy = instruction.result as Register;
      if (instruction.op === MOVE && !copy.shared && !copy.named && !sources[0].shared) copy.replacement = sources[0];
      else instructions[kept++] = instruction;
    }
    if (kept < instructions.length) instructions.length = kept;
  }
}
