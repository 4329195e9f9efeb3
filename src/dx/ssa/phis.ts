// Decides where SSA form needs phis: at the joins that two assignments of a variable reach (Cytron and others), and of
// those only where something reads the result. Reads find their assignment in the dominator tree, not by walking back
// through the blocks between, so a variable costs no more for being live a long way.
import { walkDominatorTree } from "../rop/flow.js";
import { NO_SOURCES, Trait, type Block, type Register, type RopMethod } from "../rop/ir.js";
import { PHI } from "../rop/rops.js";
import { NONE, type Column } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Lists } from "../tables/lists.js";

/** Where each variable occurs. */
class Occurrences {
  /** In order of first appearance. */
  readonly variables: List<Register>;
  readonly assigning: Lists<Register, Block>;
  /** The blocks that read it before they assign it. */
  readonly reading: Lists<Register, Block>;

  constructor({ arena, blocks, instructions, registers }: RopMethod) {
    const { next, result, sources } = instructions;
    const variables = (this.variables = arena.list());
    const assigning = (this.assigning = arena.lists(registers.count));
    const reading = (this.reading = arena.lists(registers.count));
    const note = (lists: Lists<Register, Block>, register: Register, block: Block): void => {
      if (!registers.is(register, Trait.Variable) || assigning.endsWith(register, block)) return;
      if (assigning.length(register) + reading.length(register) === 0) variables.push(register);
      lists.endWith(register, block);
    };
    for (let block = 0; block < blocks.count; block++) {
      for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
        for (let i = 0; i < sources.length(at); i++) note(reading, sources.at(at, i), block);
        if (result[at] !== NONE) note(assigning, result[at], block);
      }
    }
  }
}

function dominanceFrontiers({ arena, blocks }: RopMethod, dominators: Column<Block, Block>): Lists<Block, Block> {
  const { predecessors } = blocks;
  const frontiers = arena.lists<Block, Block>(blocks.count);
  for (let block = 0; block < blocks.count; block++) {
    for (let i = 0; i < predecessors.length(block); i++) {
      for (let at = predecessors.at(block, i); at !== dominators[block]; at = dominators[at]) {
        if (frontiers.endsWith(at, block)) break;
        frontiers.push(at, block);
      }
    }
  }
  return frontiers;
}

/** Finds the nearest of some blocks, the sites, that dominates a given one. */
class NearestSites {
  /** When the walk of the dominator tree entered and left the sites, and the nearest site from each time on. */
  private readonly times: List;
  private readonly nearest: List<Block>;
  /** The sites that the walk is inside. */
  private readonly open: List<Block>;

  constructor(
    private readonly method: RopMethod,
    dominators: Column<Block, Block>,
  ) {
    const { arena } = method;
    walkDominatorTree(
      method,
      dominators,
      () => 0,
      () => undefined,
    );
    this.times = arena.list();
    this.nearest = arena.list();
    this.open = arena.list();
  }

  choose(sites: List<Block>): void {
    const { entered } = this.method.blocks;
    this.times.length = this.nearest.length = 0;
    sites.sortBy(entered);
    for (let i = 0; i < sites.length; i++) {
      const site = sites.at(i);
      this.closeUntil(entered[site]);
      this.open.push(site);
      this.times.push(entered[site]);
      this.nearest.push(site);
    }
    this.closeUntil(2 * this.method.blocks.count);
  }

  private closeUntil(time: number): void {
    const { open } = this;
    const { left } = this.method.blocks;
    while (open.length > 0 && left[open.last] < time) {
      this.times.push(left[open.pop()]);
      this.nearest.push(open.length > 0 ? open.last : NONE);
    }
  }

  /** It may be the block itself, or `NONE`. */
  dominating(block: Block): Block {
    const count = this.times.countBelow(this.method.blocks.entered[block] + 1);
    return count === 0 ? NONE : this.nearest.at(count - 1);
  }
}

class PhiPlacer {
  private readonly frontiers: Lists<Block, Block>;
  private readonly nearest: NearestSites;
  // Each holds the last variable that it was true of, which saves clearing it for the next.
  private readonly assigns: Column<Block, Register>;
  private readonly merges: Column<Block, Register>;
  private readonly hasPhi: Column<Block, Register>;
  /** The blocks that assign the variable or merge its values. */
  private readonly sites: List<Block>;
  /** The blocks that need its value at their start. */
  private readonly pending: List<Block>;

  constructor(
    private readonly method: RopMethod,
    private readonly dominators: Column<Block, Block>,
    private readonly occurrences: Occurrences,
  ) {
    const { arena, blocks } = method;
    this.frontiers = dominanceFrontiers(method, dominators);
    this.nearest = new NearestSites(method, dominators);
    this.assigns = arena.filled(blocks.count, NONE);
    this.merges = arena.filled(blocks.count, NONE);
    this.hasPhi = arena.filled(blocks.count, NONE);
    this.sites = arena.list();
    this.pending = arena.list();
  }

  place(variable: Register): void {
    const { merges, hasPhi, pending } = this;
    const { reading } = this.occurrences;
    const { predecessors } = this.method.blocks;
    this.findSites(variable);
    for (let i = 0; i < reading.length(variable); i++) pending.push(reading.at(variable, i));
    while (pending.length > 0) {
      const block = pending.pop();
      if (merges[block] !== variable) {
        this.needValueAfter(this.dominators[block], variable);
      } else if (hasPhi[block] !== variable) {
        hasPhi[block] = variable;
        addPhi(this.method, block, variable);
        for (let i = 0; i < predecessors.length(block); i++) this.needValueAfter(predecessors.at(block, i), variable);
      }
    }
  }

  private findSites(variable: Register): void {
    const { frontiers, assigns, merges, sites } = this;
    const { assigning } = this.occurrences;
    sites.length = 0;
    for (let i = 0; i < assigning.length(variable); i++) {
      sites.push(assigning.at(variable, i));
      assigns[sites.at(i)] = variable;
    }
    for (let place = 0; place < sites.length; place++) {
      const site = sites.at(place);
      for (let i = 0; i < frontiers.length(site); i++) {
        const join = frontiers.at(site, i);
        if (merges[join] !== variable && assigns[join] !== variable) sites.push(join);
        merges[join] = variable;
      }
    }
    this.nearest.choose(sites);
  }

  private needValueAfter(block: Block, variable: Register): void {
    const site = this.nearest.dominating(block);
    if (site !== NONE && this.assigns[site] !== variable) this.pending.push(site);
  }
}

/** Each phi's result and sources are the variable itself, until renaming. */
export function placePhis(method: RopMethod, dominators: Column<Block, Block>): void {
  const occurrences = new Occurrences(method);
  const { variables, assigning, reading } = occurrences;
  let placer: PhiPlacer | undefined;
  // A phi goes in front of its block's others, so this leaves them in the order of their variables.
  while (variables.length > 0) {
    const variable = variables.pop();
    if (assigning.length(variable) < 2 || reading.length(variable) === 0) continue;
    (placer ??= new PhiPlacer(method, dominators, occurrences)).place(variable);
  }
}

function addPhi({ blocks, instructions }: RopMethod, join: Block, variable: Register): void {
  const phi = instructions.add(PHI, NO_SOURCES, 0, instructions.origin[blocks.first[join]]);
  const count = blocks.predecessors.length(join);
  instructions.sources.resize(phi, count);
  for (let i = 0; i < count; i++) instructions.sources.set(phi, i, variable);
  instructions.result[phi] = variable;
  instructions.next[phi] = blocks.firstPhi[join];
  blocks.firstPhi[join] = phi;
}
