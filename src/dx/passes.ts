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
  const { arena = new Arena() } = options;
  return arena.lendTo(() => runPasses(build(arena), optimizes, options));
}

/** Even unoptimised code goes through SSA form, which checks its locals and gives the allocator short ranges. */
function runPasses(method: RopMethod, optimizes: boolean, options: ConvertOptions): Code {
  const { observe } = options;
  observe?.(method, "simulate");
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
  const frame = allocateRegisters(method, optimizes);
  observe?.(method, "allocate");
  return emitCode(method, frame, { positions: options.positions ?? "lines", forceJumbo: options.forceJumbo === true });
}
