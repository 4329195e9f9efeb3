// Decides where SSA form needs phis: at the joins that two assignments of a variable reach (Cytron and others), and of
// those only where something reads the result. Reads find their assignment in the dominator tree, not by walking back
// through the blocks between, so a variable costs no more for being live a long way.
import { countBelow } from "../bisect.js";
import { walkDominatorTree } from "../rop/flow.js";
import { Instruction, NO_BLOCKS, type Block, type Register, type RopMethod } from "../rop/ir.js";
import { PHI } from "../rop/rops.js";
import { appended, endingWith, endsWith } from "../short-list.js";

interface Occurrences {
  readonly variable: Register;
  assigning: Block[];
  /** The blocks that read it before they assign it. */
  reading: Block[];
}

function findOccurrences(method: RopMethod): Occurrences[] {
  const all: Occurrences[] = [];
  const byId = new Array<Occurrences | undefined>(method.registerCount);
  const of = (variable: Register): Occurrences => {
    let found = byId[variable.id];
    if (found === undefined)
      all.push((found = byId[variable.id] = { variable, assigning: NO_BLOCKS, reading: NO_BLOCKS }));
    return found;
  };
  for (const block of method.blocks) {
    for (const { sources, result } of block.instructions) {
      for (const source of sources) {
        if (!source.isVariable) continue;
        const found = of(source);
        if (!endsWith(found.assigning, block)) found.reading = endingWith(found.reading, block);
      }
      if (result === undefined || !result.isVariable) continue;
      const found = of(result);
      found.assigning = endingWith(found.assigning, block);
    }
  }
  return all;
}

function dominanceFrontiers({ blocks }: RopMethod, dominators: readonly number[]): Block[][] {
  const frontiers = new Array<Block[]>(blocks.length).fill(NO_BLOCKS);
  for (const block of blocks) {
    for (const predecessor of block.predecessors) {
      for (let at = predecessor.index; at !== dominators[block.index]; at = dominators[at]) {
        if (endsWith(frontiers[at], block)) break;
        frontiers[at] = appended(frontiers[at], block);
      }
    }
  }
  return frontiers;
}

/** Returns a function that finds the nearest of `sites` that dominates a block, counting the block itself. */
function nearestDominator(sites: Block[]): (block: Block) => Block | undefined {
  const times = [-1];
  const nearest: (Block | undefined)[] = [undefined];
  const open: Block[] = [];
  const closeUntil = (time: number): void => {
    while (open.length > 0 && open[open.length - 1].left < time) {
      times.push((open.pop() as Block).left);
      nearest.push(open.at(-1));
    }
  };
  for (const site of sites.sort((a, b) => a.entered - b.entered)) {
    closeUntil(site.entered);
    open.push(site);
    times.push(site.entered);
    nearest.push(site);
  }
  closeUntil(Infinity);
  return (block) => nearest[countBelow(times, block.entered + 1) - 1];
}

/** Each phi's result and sources are the variable itself, until renaming. */
export function placePhis(method: RopMethod, dominators: readonly number[]): void {
  const contested = findOccurrences(method).filter(
    ({ assigning, reading }) => assigning.length > 1 && reading.length > 0,
  );
  if (contested.length === 0) return;
  const { blocks } = method;
  const frontiers = dominanceFrontiers(method, dominators);
  walkDominatorTree(
    method,
    dominators,
    () => 0,
    () => undefined,
  );
  // Each holds the id of the last variable that it was true of, which saves clearing it for the next.
  const assigns = new Array<number>(blocks.length).fill(-1);
  const merges = assigns.slice();
  const hasPhi = assigns.slice();
  for (const { variable, assigning: sites, reading } of contested) {
    const { id } = variable;
    for (const { index } of sites) assigns[index] = id;
    for (let i = 0; i < sites.length; i++) {
      for (const join of frontiers[sites[i].index]) {
        if (merges[join.index] !== id && assigns[join.index] !== id) sites.push(join);
        merges[join.index] = id;
      }
    }
    const nearest = nearestDominator(sites);
    const needValueAfter = (block: Block): void => {
      const site = nearest(block);
      if (site !== undefined && assigns[site.index] !== id) reading.push(site);
    };
    for (let block = reading.pop(); block !== undefined; block = reading.pop()) {
      if (merges[block.index] !== id) {
        needValueAfter(blocks[dominators[block.index]]);
      } else if (hasPhi[block.index] !== id) {
        hasPhi[block.index] = id;
        addPhi(block, variable);
        block.predecessors.forEach(needValueAfter);
      }
    }
  }
}

function addPhi(join: Block, variable: Register): void {
  const sources = new Array<Register>(join.predecessors.length).fill(variable);
  const phi = new Instruction(PHI, variable, sources, undefined, join.instructions[0].origin);
  join.phis = appended(join.phis, phi);
}
