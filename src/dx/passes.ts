// The order of the passes between the simulator's Rop and a DEX code item.
import type { Code } from "../dex/model.js";
import { emitCode } from "./emit/emitter.js";
import type { ConvertOptions } from "./options.js";
import { allocateRegisters } from "./registers/allocator.js";
import type { RopMethod } from "./rop/ir.js";
import { mergeBlocks } from "./rop/merge-blocks.js";
import { distinguishBooleanArrays } from "./ssa/byte-arrays.js";
import { propagateConstants } from "./ssa/constants.js";
import { propagateCopies } from "./ssa/copies.js";
import { removeDeadCode } from "./ssa/dead-code.js";
import { fromSsa } from "./ssa/from-ssa.js";
import { useLiterals } from "./ssa/literals.js";
import { shareValues } from "./ssa/sharing.js";
import { toSsa } from "./ssa/to-ssa.js";
import { Arena } from "./tables/arena.js";

/** `build` makes the method in the arena that it is given. Nothing of it lasts but the code. */
export function compileMethod(build: (arena: Arena) => RopMethod, optimizes: boolean, options: ConvertOptions): Code {
  const { arena = new Arena(), observe, positions = "lines", forceJumbo = false } = options;
  return arena.lendTo(() => {
    const method = build(arena);
    observe?.(method, "simulate");
    // Each stage works in the memory that the one before is done with.
    arena.lendTo(() => passThroughSsa(method, optimizes, options));
    const frame = arena.lendTo(() => allocateRegisters(method, optimizes));
    observe?.(method, "allocate");
    return emitCode(method, frame, { positions, forceJumbo });
  });
}

/** Even unoptimised code goes through SSA form, which checks its locals and gives the allocator short ranges. */
function passThroughSsa(method: RopMethod, optimizes: boolean, { observe }: ConvertOptions): void {
  const order = toSsa(method);
  distinguishBooleanArrays(method);
  observe?.(method, "to-ssa");
  if (optimizes) {
    propagateCopies(method);
    observe?.(method, "copies");
    propagateConstants(method, order);
    observe?.(method, "constants");
    useLiterals(method);
    observe?.(method, "literals");
    removeDeadCode(method);
    observe?.(method, "dead-code");
    shareValues(method);
    observe?.(method, "sharing");
  }
  fromSsa(method);
  observe?.(method, "from-ssa");
  if (optimizes) {
    mergeBlocks(method);
    observe?.(method, "merge-blocks");
  }
}
