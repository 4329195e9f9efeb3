// The shape of a method's control flow: reachability, predecessors and dominators. Nothing here recurses, since one
// method can chain tens of thousands of blocks.
import { NONE, type Column } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Block, RopMethod } from "./ir.js";

/** The reachable blocks, each before its successors except along back edges. */
export function reversePostorder({ arena, blocks }: RopMethod): List<Block> {
  const { successors } = blocks;
  const edgesFollowed = arena.filled<Block, number>(blocks.count, NONE);
  const order = arena.list<Block>();
  const path = arena.list<Block>();
  edgesFollowed[0] = 0;
  path.push(0);
  while (path.length > 0) {
    const block = path.last;
    if (edgesFollowed[block] === successors.length(block)) {
      order.push(path.pop());
      continue;
    }
    const successor = successors.at(block, edgesFollowed[block]++);
    if (edgesFollowed[successor] === NONE) {
      edgesFollowed[successor] = 0;
      path.push(successor);
    }
  }
  order.reverse();
  return order;
}

/**
 * Drops unreachable blocks, and brings predecessors and phis up to date. Phis can lose edges but not gain them.
 * Returns the blocks in reverse postorder, and leaves each block's predecessors in that order.
 */
export function linkBlocks(method: RopMethod): List<Block> {
  const { blocks } = method;
  const { firstPhi, successors, predecessors } = blocks;
  const order = reversePostorder(method);
  // Nothing leads to the entry, so a method of one block has no edges.
  if (blocks.count === 1) return order;
  if (order.length < blocks.count) dropUnreachable(method, order);
  let joins: [join: Block, before: Block[]][] | undefined;
  for (let block = 0; block < blocks.count; block++) {
    if (firstPhi[block] !== NONE) (joins ??= []).push([block, predecessors.toArray(block)]);
    predecessors.resize(block, 0);
  }
  for (let place = 0; place < order.length; place++) {
    const block = order.at(place);
    for (let i = 0; i < successors.length(block); i++) predecessors.endWith(successors.at(block, i), block);
  }
  joins?.forEach(([join, before]) => matchPhis(method, join, before));
  return order;
}

function dropUnreachable({ arena, blocks }: RopMethod, order: List<Block>): void {
  const reachable = arena.list<Block>();
  for (let i = 0; i < order.length; i++) reachable.push(order.at(i));
  reachable.sort();
  const numbers = blocks.keep(reachable);
  for (let i = 0; i < order.length; i++) order.set(i, numbers[order.at(i)]);
}

/** Fits the phis of `join`, which were made for the predecessors `before`, to those that it has now. */
function matchPhis({ blocks, instructions }: RopMethod, join: Block, before: readonly Block[]): void {
  const { next, sources } = instructions;
  const places = new Map(before.map((block, place) => [block, place]));
  const kept = blocks.predecessors.toArray(join).map((block) => places.get(block) as number);
  for (let phi = blocks.firstPhi[join]; phi !== NONE; phi = next[phi]) {
    const matched = kept.map((place) => sources.at(phi, place));
    sources.assign(phi, matched);
  }
}

/** Each block's immediate dominator, after Cooper, Harvey and Kennedy. The entry's is itself. */
export function immediateDominators({ arena, blocks }: RopMethod, order: List<Block>): Column<Block, Block> {
  const { predecessors } = blocks;
  const rank = arena.column<Block, number>(order.length);
  for (let i = 0; i < order.length; i++) rank[order.at(i)] = i;
  const dominators = arena.filled<Block, Block>(order.length, NONE);
  dominators[0] = 0;
  for (let changed = true; changed;) {
    changed = false;
    for (let i = 1; i < order.length; i++) {
      const block = order.at(i);
      let common: Block = NONE;
      // Deepest first: a handler's predecessors form a chain, which is then climbed once rather than once for each.
      for (let p = predecessors.length(block) - 1; p >= 0; p--) {
        let other = predecessors.at(block, p);
        if (dominators[other] === NONE) continue;
        if (common === NONE) common = other;
        while (common !== other) {
          if (rank[common] > rank[other]) common = dominators[common];
          else other = dominators[other];
        }
      }
      changed ||= dominators[block] !== common;
      dominators[block] = common;
    }
  }
  return dominators;
}

/** Visits the dominator tree depth first. `leave` gets back what `enter` returned for the same block. */
export function walkDominatorTree(
  { arena, blocks }: RopMethod,
  dominators: Column<Block, Block>,
  enter: (block: Block) => number,
  leave: (state: number) => void,
): void {
  const firstChild = arena.filled<Block, Block>(blocks.count, NONE);
  const sibling = arena.column<Block, Block>(blocks.count);
  for (let block = blocks.count - 1; block > 0; block--) {
    sibling[block] = firstChild[dominators[block]];
    firstChild[dominators[block]] = block;
  }
  const states = arena.column<Block, number>(blocks.count);
  states[0] = enter(0);
  for (let at: Block = 0, clock = 0; ;) {
    const child: Block = firstChild[at];
    if (child === NONE) {
      leave(states[at]);
      blocks.left[at] = ++clock;
      if (at === 0) return;
      at = dominators[at];
    } else {
      blocks.entered[child] = ++clock;
      firstChild[at] = sibling[child];
      states[child] = enter(child);
      at = child;
    }
  }
}
