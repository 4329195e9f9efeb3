// Finds where each register is live, by walking back from its uses to its assignments. The cost is the size of the
// answer: no sets of all registers are kept for each block, and nothing is iterated. Where even that would be the
// product of thousands of registers and thousands of blocks, the rest get one stretch each that is sure to be enough.
import type { Block, RopMethod } from "../rop/ir.js";
import { MOVE_PARAM } from "../rop/rops.js";
import { NONE, type Column } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Lists } from "../tables/lists.js";
import { Webs, type Web } from "./webs.js";

/** How many edges may be walked for each position. */
const STEPS_PER_POSITION = 8;

/** A web for each register that the method uses, with its live range. */
export function findWebs(method: RopMethod): Webs {
  const webs = new Webs(method);
  new Liveness(method, webs).find();
  return webs;
}

class Liveness {
  /** The first position of each block, then the end of the method. */
  private readonly starts: List;
  /** The blocks that read a web before they assign it. */
  private readonly exposedIn: Lists<Web, Block>;
  /** The last web that was found to be live at the end of a block. */
  private readonly liveOut: Column<Block, Web>;
  /** While a web is spread: the blocks that it is live into, and the stretches found. */
  private readonly pending: List<Block>;
  private readonly bounds: List;

  constructor(
    private readonly method: RopMethod,
    private readonly webs: Webs,
  ) {
    const { arena, blocks, registers } = method;
    this.starts = arena.list();
    this.exposedIn = arena.lists(registers.count);
    this.liveOut = arena.filled(blocks.count, NONE);
    this.pending = arena.list();
    this.bounds = arena.list();
  }

  find(): void {
    const { method, webs, exposedIn } = this;
    const end = this.scan();
    let steps = STEPS_PER_POSITION * end;
    let loops: Loops | undefined;
    for (let web = 0; web < webs.count; web++) {
      if (exposedIn.length(web) === 0) continue;
      if (steps >= 0) steps -= this.spread(web);
      else this.enclose(web, (loops ??= findLoops(method)));
    }
    if (method.localRegisters !== undefined) this.coverScopes();
    // Debuggers find `this` where it arrived, even without a table of locals.
    if (method.hasReceiver) webs.ranges.add(webs.range[0], 0, end);
  }

  /** Finds what each block tells by itself. Returns the position after the last. */
  private scan(): number {
    const { webs, starts, exposedIn } = this;
    const { blocks, instructions } = this.method;
    const { next, result, sources } = instructions;
    const { ranges, range, writes } = webs;
    let position = 0;
    for (let block = 0; block < blocks.count; block++) {
      const start = position;
      starts.push(start);
      for (let at = blocks.first[block]; at !== NONE; at = next[at], position += 2) {
        for (let i = 0; i < sources.length(at); i++) {
          const web = webs.of(sources.at(at, i));
          const written = writes.length(web) > 0 ? writes.last(web) : -1;
          ranges.add(range[web], Math.max(written, start), position + 1);
          if (written < start) exposedIn.endWith(web, block);
        }
        if (result[at] === NONE) continue;
        const web = webs.of(result[at]);
        writes.push(web, position + 1);
        ranges.add(range[web], position + 1, position + 2);
        if (instructions.op(at) === MOVE_PARAM) webs.parameter[web] = instructions.literal[at];
      }
    }
    starts.push(position);
    return position;
  }

  /** Returns how many edges it walked. */
  private spread(web: Web): number {
    const { starts, exposedIn, liveOut, pending, bounds } = this;
    const { predecessors } = this.method.blocks;
    const { ranges, range, writes } = this.webs;
    let steps = 0;
    bounds.length = 0;
    for (let i = 0; i < exposedIn.length(web); i++) pending.push(exposedIn.at(web, i));
    while (pending.length > 0) {
      const block = pending.pop();
      steps += predecessors.length(block);
      // Taking the last first goes down the layout, so that most blocks only lengthen the stretch before.
      for (let i = predecessors.length(block) - 1; i >= 0; i--) {
        const predecessor = predecessors.at(block, i);
        if (liveOut[predecessor] === web) continue;
        liveOut[predecessor] = web;
        const start = starts.at(predecessor);
        const end = starts.at(predecessor + 1);
        const before = writes.countBelow(web, end);
        const written = before > 0 ? writes.at(web, before - 1) : -1;
        if (bounds.endsWith(end)) bounds.pop();
        else bounds.push(end);
        bounds.push(Math.max(written, start));
        if (written < start) pending.push(predecessor);
      }
    }
    ranges.addDisjoint(range[web], bounds);
    return steps;
  }

  /** Gives a web one stretch that is sure to be enough. */
  private enclose(web: Web, { firsts, lasts }: Loops): void {
    const { starts, exposedIn } = this;
    const { ranges, range, writes } = this.webs;
    const first = firsts[Math.min(exposedIn.at(web, 0), this.blockAt(writes.at(web, 0)))];
    const last = lasts[Math.max(exposedIn.last(web), this.blockAt(writes.last(web)))];
    ranges.add(range[web], starts.at(first), starts.at(last + 1));
  }

  private blockAt(position: number): Block {
    return this.starts.countBelow(position + 1) - 1;
  }

  /** A variable keeps its register throughout its scope, which is one stretch since the layout follows the bytecode. */
  private coverScopes(): void {
    const { webs } = this;
    const { arena, blocks, instructions, locals, localRegisters } = this.method;
    const origins = arena.list();
    for (let block = 0; block < blocks.count; block++) {
      for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) origins.push(instructions.origin[at]);
    }
    localRegisters?.forEach((register, local) => {
      const { start, end } = locals[local];
      webs.ranges.add(webs.range[webs.of(register)], 2 * origins.countBelow(start), 2 * origins.countBelow(end));
    });
  }
}

/** For each block, the first and last of the run of blocks around it that backward branches tie together. */
interface Loops {
  readonly firsts: Column<Block, Block>;
  readonly lasts: Column<Block, Block>;
}

/** A path between two blocks never leaves the stretch from the first of one's run to the last of the other's. */
function findLoops({ arena, blocks: { count, predecessors } }: RopMethod): Loops {
  const firsts = arena.column<Block, Block>(count);
  const lasts = arena.column<Block, Block>(count);
  for (let block = 0, first = 0, reach = 0; block < count; block++) {
    for (let i = 0; i < predecessors.length(block); i++) reach = Math.max(reach, predecessors.at(block, i));
    if (reach > block) continue;
    for (let member = first; member <= block; member++) {
      firsts[member] = first;
      lasts[member] = block;
    }
    first = block + 1;
  }
  return { firsts, lasts };
}
