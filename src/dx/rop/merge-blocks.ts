// Joins each block to the one laid out before it, where a goto is the only way from that one and the only way in.
import { numberBlocks } from "./flow.js";
import type { Block, Instruction, RopMethod } from "./ir.js";
import { GOTO } from "./rops.js";

function continues(block: Block, { last, successors }: Block): boolean {
  return block.predecessors.length === 1 && last.op === GOTO && successors[0] === block;
}

/** For Rop form, where no phi has to follow the edges. */
export function mergeBlocks(method: RopMethod): void {
  const { blocks } = method;
  if (blocks.length === 1) return;
  let head = blocks[0];
  const heads = blocks.map((block, i) => (i > 0 && continues(block, blocks[i - 1]) ? head : (head = block)));
  let kept = 0;
  for (let first = 0, end = 0; first < blocks.length; first = end) {
    while (end < blocks.length && heads[end] === heads[first]) end++;
    if (end > first + 1) join(blocks, first, end);
    const { predecessors } = (blocks[kept++] = heads[first]);
    for (let i = 0; i < predecessors.length; i++) predecessors[i] = heads[predecessors[i].index];
  }
  if (kept === blocks.length) return;
  blocks.length = kept;
  numberBlocks(method);
}

function join(blocks: readonly Block[], first: number, end: number): void {
  const head = blocks[first];
  const tail = blocks[end - 1];
  let size = 1;
  for (let i = first; i < end; i++) size += blocks[i].instructions.length - 1;
  const joined = new Array<Instruction>(size);
  for (let i = first, at = 0; i < end; i++, at--) {
    // Each block starts on the goto of the one before.
    for (const instruction of blocks[i].instructions) joined[at++] = instruction;
  }
  head.instructions = joined;
  head.successors = tail.successors;
  head.catchTypes = tail.catchTypes;
}
