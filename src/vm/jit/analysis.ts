import type { Body } from "../interpreter/body.js";
import { Blocks } from "./blocks.js";
import { FlowGraph } from "./flow-graph.js";
import { findKinds, type Kinds } from "./kinds.js";
import { Liveness } from "./liveness.js";

/** What the JIT works out about a method from its code alone. */
export class Analysis {
  readonly blocks: Blocks;
  readonly graph: FlowGraph;
  readonly kinds: Kinds;
  readonly liveness: Liveness;

  constructor(readonly body: Body) {
    this.blocks = new Blocks(body.code);
    this.graph = new FlowGraph(this.blocks.successors, 0);
    this.kinds = findKinds(body, this.blocks);
    this.liveness = new Liveness(this.blocks, this.kinds, body.code.registers);
  }
}
