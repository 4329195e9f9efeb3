// Finds where each register is live, by walking back from its uses to its assignments. The cost is the size of the
// answer: no sets of all registers are kept for each block, and nothing is iterated. Where even that would be the
// product of thousands of registers and thousands of blocks, the rest get one stretch each that is sure to be enough.
import { countBelow } from "../bisect.js";
import { NO_BLOCKS, type Block, type Register, type RopMethod } from "../rop/ir.js";
import { MOVE_PARAM } from "../rop/rops.js";
import { endingWith, endsWith } from "../short-list.js";
import { LiveRange } from "./live-range.js";

/** How many edges may be walked for each position. */
const STEPS_PER_POSITION = 8;

export const NO_WRITES: number[] = [];
const NO_WEBS: Web[] = [];

/** Registers that will have one place in the frame. */
export class Web {
  readonly range = new LiveRange();
  /** The positions that assign it. */
  writes = NO_WRITES;
  /** The web that it was coalesced into. */
  mergedInto: Web | undefined = undefined;
  /** Which word of the arguments it arrives in, or -1. */
  parameter = -1;
  named: boolean;
  /** What is saved if its number fits in four bits. */
  weight = 0;
  /** The webs whose place it would be best in. */
  hints = NO_WEBS;
  /** The arguments of the range call that it is one of. */
  group: readonly Web[] | undefined = undefined;
  number = -1;
  /** While scanning: the blocks that read it before they assign it. */
  exposedIn = NO_BLOCKS;

  constructor(readonly register: Register) {
    this.named = register.named;
  }

  addWrite(position: number): void {
    if (this.writes.length === 0) this.writes = [position];
    else this.writes.push(position);
  }
}

export class Liveness {
  /** In order of first appearance. */
  readonly webs: Web[] = [];
  private readonly byId: (Web | undefined)[];
  /** The first position of each block, then the end of the method. */
  private readonly starts: number[] = [];

  constructor(private readonly method: RopMethod) {
    this.byId = new Array<undefined>(method.registerCount);
    this.scan();
    if (method.blocks.length > 1) this.spread();
    if (method.localRegisters !== undefined) this.coverScopes();
    // Debuggers find `this` where it arrived, even without a table of locals.
    if (method.hasReceiver) this.webs[0].range.add(0, this.starts[method.blocks.length]);
  }

  webOf(register: Register): Web {
    let web = this.byId[register.id];
    if (web === undefined) this.webs.push((web = this.byId[register.id] = new Web(register)));
    if (web.mergedInto === undefined) return web;
    let root = web.mergedInto;
    while (root.mergedInto !== undefined) root = root.mergedInto;
    return (web.mergedInto = root);
  }

  private scan(): void {
    let position = 0;
    for (const block of this.method.blocks) {
      const start = position;
      this.starts.push(start);
      for (const { op, sources, result, constant } of block.instructions) {
        for (const source of sources) {
          const web = this.webOf(source);
          const written = web.writes.length > 0 ? web.writes[web.writes.length - 1] : -1;
          web.range.add(Math.max(written, start), position + 1);
          if (written < start) web.exposedIn = endingWith(web.exposedIn, block);
        }
        if (result !== undefined) {
          const web = this.webOf(result);
          web.addWrite(position + 1);
          web.range.add(position + 1, position + 2);
          if (op === MOVE_PARAM) web.parameter = constant as number;
        }
        position += 2;
      }
    }
    this.starts.push(position);
  }

  private spread(): void {
    const { starts, webs } = this;
    const liveOut = new Array<number>(starts.length).fill(-1);
    let steps = STEPS_PER_POSITION * starts[starts.length - 1];
    let loops: Loops | undefined;
    for (let id = 0; id < webs.length; id++) {
      const { exposedIn: pending, writes, range } = webs[id];
      if (pending.length === 0) continue;
      if (steps < 0) {
        loops ??= findLoops(this.method.blocks);
        const blockAt = (position: number): number => countBelow(starts, position + 1) - 1;
        const first = loops.firsts[Math.min(pending[0].index, blockAt(writes[0]))];
        const last = loops.lasts[Math.max(pending[pending.length - 1].index, blockAt(writes[writes.length - 1]))];
        range.add(starts[first], starts[last + 1]);
        continue;
      }
      const bounds: number[] = [];
      for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
        const { predecessors } = block;
        steps -= predecessors.length;
        // Taking the last first goes down the layout, so that most blocks only lengthen the stretch before.
        for (let i = predecessors.length - 1; i >= 0; i--) {
          const predecessor = predecessors[i];
          const { index } = predecessor;
          if (liveOut[index] === id) continue;
          liveOut[index] = id;
          const before = countBelow(writes, starts[index + 1]);
          const written = before > 0 ? writes[before - 1] : -1;
          const start = Math.max(written, starts[index]);
          if (endsWith(bounds, starts[index + 1])) bounds[bounds.length - 1] = start;
          else bounds.push(starts[index + 1], start);
          if (written < starts[index]) pending.push(predecessor);
        }
      }
      range.addDisjoint(bounds);
    }
  }

  /** A variable keeps its register throughout its scope, which is one stretch since the layout follows the bytecode. */
  private coverScopes(): void {
    const origins: number[] = [];
    for (const { instructions } of this.method.blocks) for (const { origin } of instructions) origins.push(origin);
    this.method.localRegisters?.forEach((register, { start, end }) => {
      this.webOf(register).range.add(2 * countBelow(origins, start), 2 * countBelow(origins, end));
    });
  }
}

/** For each block, the first and last of the run of blocks around it that backward branches tie together. */
interface Loops {
  readonly firsts: number[];
  readonly lasts: number[];
}

/** A path between two blocks never leaves the stretch from the first of one's run to the last of the other's. */
function findLoops(blocks: readonly Block[]): Loops {
  const firsts: number[] = [];
  const lasts: number[] = [];
  let reach = 0;
  for (const { index, predecessors } of blocks) {
    for (const predecessor of predecessors) reach = Math.max(reach, predecessor.index);
    if (reach > index) continue;
    for (const first = firsts.length; firsts.length <= index; lasts.push(index)) firsts.push(first);
  }
  return { firsts, lasts };
}
