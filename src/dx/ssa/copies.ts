// Copy propagation, as far as it keeps SSA form conventional: no version that shares a register with others gains or
// loses a use. Leaving SSA then needs no copies, which matters because an exception edge has no room for them.
// The moves that stay are left to coalescing, which knows the live ranges.
import { Trait, type RopMethod } from "../rop/ir.js";
import { MOVE } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import { applyReplacements } from "./replacements.js";

export function propagateCopies(method: RopMethod): void {
  const { blocks, instructions, registers } = method;
  let changed = false;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      if (instructions.op(at) !== MOVE) continue;
      const copy = instructions.result[at];
      const original = instructions.sources.at(at, 0);
      if (registers.is(copy, Trait.Shared | Trait.Named) || registers.is(original, Trait.Shared)) continue;
      registers.replacement[copy] = original;
      changed = true;
    }
  }
  if (changed) applyReplacements(method);
}
