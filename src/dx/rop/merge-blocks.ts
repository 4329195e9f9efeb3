// Joins each block to the one laid out before it, where a goto is the only way from that one and the only way in.
import { NONE } from "../tables/column.js";
import type { Block, Instruction, RopMethod } from "./ir.js";
import { GOTO } from "./rops.js";

/** For Rop form, where no phi has to follow the edges. */
export function mergeBlocks(method: RopMethod): void {
  const { arena, blocks, instructions } = method;
  const { first, last, successors, predecessors } = blocks;
  if (blocks.count === 1) return;
  const continues = (block: Block): boolean =>
    predecessors.length(block) === 1 && method.lastOp(block - 1) === GOTO && successors.at(block - 1, 0) === block;
  const heads = arena.list<Block>();
  const headOf = arena.column<Block, Block>(blocks.count);
  for (let block = 0; block < blocks.count; block++) {
    if (block === 0 || !continues(block)) heads.push(block);
    headOf[block] = heads.last;
  }
  if (heads.length === blocks.count) return;
  for (let block = 0; block < blocks.count; block++) {
    const head = headOf[block];
    if (head === block) {
      predecessors.translate(head, headOf);
      continue;
    }
    instructions.next[last[head]] = first[block];
    last[head] = last[block];
    successors.swap(head, block);
    blocks.setCatchTypes(head, blocks.catchTypes(block));
  }
  blocks.keep(heads);
  const isPassed = (instruction: Instruction): boolean =>
    instructions.op(instruction) === GOTO && instructions.next[instruction] !== NONE;
  for (let block = 0; block < blocks.count; block++) first[block] = instructions.without(first[block], isPassed);
}
