// The shape of a method's control flow: reachability, predecessors and dominators. Nothing here recurses, since one
// method can chain tens of thousands of blocks.
import { endingWith } from "../short-list.js";
import { NO_BLOCKS, type Block, type RopMethod } from "./ir.js";

/** The reachable blocks, each before its successors except along back edges. Needs `index`. */
export function reversePostorder({ blocks }: RopMethod): Block[] {
  if (blocks.length === 1) return blocks;
  const visited = new Array<number>(blocks.length).fill(-1);
  visited[0] = 0;
  // The path from the entry grows from the front, and the finished blocks from the back.
  const order = blocks.slice();
  let finished = order.length;
  for (let depth = 0; depth >= 0;) {
    const block = order[depth];
    if (visited[block.index] === block.successors.length) {
      order[--finished] = block;
      depth--;
      continue;
    }
    const successor = block.successors[visited[block.index]++];
    if (visited[successor.index] < 0) {
      visited[successor.index] = 0;
      order[++depth] = successor;
    }
  }
  return finished === 0 ? order : order.slice(finished);
}

export function numberBlocks({ blocks }: RopMethod): void {
  for (let i = 0; i < blocks.length; i++) blocks[i].index = i;
}

/**
 * Drops unreachable blocks, and brings indices, predecessors and phis up to date. Phis can lose edges but not gain
 * them. Returns the blocks in reverse postorder, and leaves each block's predecessors in that order.
 */
export function linkBlocks(method: RopMethod): Block[] {
  numberBlocks(method);
  // Nothing leads to the entry, so a method of one block has no edges.
  if (method.blocks.length === 1) return method.blocks;
  const order = reversePostorder(method);
  if (order.length < method.blocks.length) {
    const reachable = new Set(order);
    method.blocks = method.blocks.filter((block) => reachable.has(block));
    numberBlocks(method);
  }
  const before = order.map((block) => block.predecessors);
  for (const block of order) block.predecessors = NO_BLOCKS;
  for (const block of order) {
    for (const successor of block.successors) successor.predecessors = endingWith(successor.predecessors, block);
  }
  for (let i = 0; i < order.length; i++) {
    const { phis, predecessors } = order[i];
    if (phis.length === 0) continue;
    const places = new Map(before[i].map((block, place) => [block, place]));
    for (const phi of phis) phi.sources = predecessors.map((block) => phi.sources[places.get(block) as number]);
  }
  return order;
}

/** The index of each block's immediate dominator, after Cooper, Harvey and Kennedy. The entry's is itself. */
export function immediateDominators(order: readonly Block[]): number[] {
  const rank = new Array<number>(order.length).fill(0);
  for (let i = 0; i < order.length; i++) rank[order[i].index] = i;
  const dominators = new Array<number>(order.length).fill(-1);
  dominators[0] = 0;
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 1; i < order.length; i++) {
      const { predecessors, index } = order[i];
      let common = -1;
      // Deepest first: a handler's predecessors form a chain, which is then climbed once rather than once for each.
      for (let p = predecessors.length - 1; p >= 0; p--) {
        let other = predecessors[p].index;
        if (dominators[other] < 0) continue;
        if (common < 0) common = other;
        while (common !== other) {
          if (rank[common] > rank[other]) common = dominators[common];
          else other = dominators[other];
        }
      }
      changed ||= dominators[index] !== common;
      dominators[index] = common;
    }
  }
  return dominators;
}

/** Visits the dominator tree depth first. `leave` gets back what `enter` returned for the same block. */
export function walkDominatorTree(
  { blocks }: RopMethod,
  dominators: readonly number[],
  enter: (block: Block) => number,
  leave: (state: number) => void,
): void {
  const firstChild = new Array<number>(blocks.length).fill(-1);
  const sibling = firstChild.slice();
  for (let i = blocks.length - 1; i > 0; i--) {
    sibling[i] = firstChild[dominators[i]];
    firstChild[dominators[i]] = i;
  }
  const states = firstChild.slice();
  states[0] = enter(blocks[0]);
  for (let at = 0, clock = 0; ;) {
    const child = firstChild[at];
    if (child < 0) {
      leave(states[at]);
      blocks[at].left = ++clock;
      if (at === 0) return;
      at = dominators[at];
    } else {
      blocks[child].entered = ++clock;
      firstChild[at] = sibling[child];
      states[child] = enter(blocks[child]);
      at = child;
    }
  }
}
