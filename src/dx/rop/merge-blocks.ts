// Joins each block to the one laid out before it, where a goto is the only way from that one and the only way in.
import { linkBlocks } from "./flow.js";
import type { Block, RopMethod } from "./ir.js";
import { GOTO } from "./rops.js";

/** For Rop form, where no phi has to follow the edges. */
export function mergeBlocks(method: RopMethod): void {
  let head: Block = method.blocks[0];
  let merged = false;
  for (const block of method.blocks) {
    if (block.predecessors.length === 1 && head.last.op === GOTO && head.successors[0] === block) {
      head.instructions.pop();
      for (const instruction of block.instructions) head.instructions.push(instruction);
      head.successors = block.successors;
      head.catchTypes = block.catchTypes;
      merged = true;
    } else {
      head = block;
    }
  }
  if (merged) linkBlocks(method);
}
