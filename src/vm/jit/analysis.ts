import { isWideOperand } from "../../dex/opcodes.js";
import type { Body, Step } from "../interpreter/body.js";
import { Blocks } from "./blocks.js";
import { FlowGraph, type Loop } from "./flow-graph.js";
import { findKinds, type Kinds } from "./kinds.js";
import { Liveness } from "./liveness.js";

/** In turns. */
const LONG_RUN = 6;

/** What the JIT works out about a method from its code alone. */
export class Analysis {
  readonly blocks: Blocks;
  readonly graph: FlowGraph;
  readonly kinds: Kinds;
  readonly liveness: Liveness;

  constructor(readonly body: Body) {
    this.blocks = new Blocks(body);
    this.graph = new FlowGraph(this.blocks.successors, 0);
    this.kinds = findKinds(body, this.blocks);
    this.liveness = new Liveness(this.blocks, this.kinds, body.code.registers);
  }

  /** The registers that these blocks write. */
  writtenIn(blocks: Iterable<number>): Set<number> {
    const { instructions, starts } = this.blocks;
    const written = new Set<number>();
    for (const block of blocks) {
      for (let at = starts[block]; at < starts[block + 1]; at++) {
        const { dest, opcode } = instructions[at];
        written.add(dest);
        if (isWideOperand(opcode.writes)) written.add(dest + 1);
      }
    }
    return written;
  }

  /** Whether the interpreter has seen the loop make many turns each time that it was entered. */
  runsLong(loop: Loop): boolean {
    const header = this.headerOf(loop);
    const entries = loop.parent === undefined ? this.body.calls : this.headerOf(loop.parent).turns;
    // Turns are not counted once the loop is compiled, so the first answer stands.
    return (header.runsLong ??= header.turns >= LONG_RUN * Math.max(1, entries));
  }

  private headerOf({ header }: Loop): Step {
    return this.body.stepAt(this.blocks.instructions[this.blocks.starts[header]].pc);
  }
}
