// Orders a control-flow graph and finds its loops. The JIT uses it twice: on a method's blocks, and on the part of
// them that it has translated.

export interface Loop {
  readonly header: number;
  /** Nested loops' nodes included. */
  readonly nodes: ReadonlySet<number>;
  readonly parent: Loop | undefined;
}

export class FlowGraph {
  /** The reachable nodes in reverse postorder: but for loops, a node comes after all that lead to it. */
  readonly order: number[] = [];
  /** Each node's place in `order`, or -1. */
  readonly rank: Int32Array;
  readonly predecessors: number[][];
  /** The innermost loop around each node. */
  readonly loopOf: (Loop | undefined)[];
  /** Whether every cycle has just one way in. If not, the loops only tell which nodes are jumped back to. */
  reducible: boolean = true;

  constructor(successors: readonly (readonly number[])[], entry: number) {
    this.rank = new Int32Array(successors.length).fill(-1);
    this.predecessors = successors.map(() => []);
    this.loopOf = successors.map(() => undefined);

    const path = [entry];
    const unvisited = successors.map((list) => list.length);
    this.rank[entry] = 0;
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (unvisited[node] === 0) {
        this.order.push(path.pop() as number);
        continue;
      }
      const successor = successors[node][--unvisited[node]];
      this.predecessors[successor].push(node);
      if (this.rank[successor] < 0) {
        this.rank[successor] = 0;
        path.push(successor);
      }
    }
    this.order.reverse().forEach((node, rank) => (this.rank[node] = rank));
    // Outer loops come first, so inner ones overwrite them.
    for (const node of this.order) this.findLoop(node);
  }

  private findLoop(header: number): void {
    const { rank, predecessors } = this;
    const work = predecessors[header].filter((node) => rank[node] >= rank[header]);
    if (work.length === 0) return;
    const nodes = new Set([header]);
    for (let node = work.pop(); node !== undefined; node = work.pop()) {
      if (rank[node] < rank[header]) this.reducible = false;
      if (rank[node] < rank[header] || nodes.has(node)) continue;
      nodes.add(node);
      for (const predecessor of predecessors[node]) work.push(predecessor);
    }
    const loop = { header, nodes, parent: this.loopOf[header] };
    for (const node of nodes) this.loopOf[node] = loop;
  }

  isHeader(node: number): boolean {
    return this.loopOf[node]?.header === node;
  }

  /** Each node's immediate dominator. The graph must be reducible, which makes one pass enough. */
  dominators(): Int32Array {
    const { rank } = this;
    const dominator = new Int32Array(rank.length).fill(-1);
    for (const node of this.order) {
      let common = -1;
      for (let other of this.predecessors[node]) {
        if (rank[other] >= rank[node]) continue;
        while (common >= 0 && common !== other) {
          if (rank[common] > rank[other]) common = dominator[common];
          else other = dominator[other];
        }
        common = other;
      }
      dominator[node] = common;
    }
    return dominator;
  }
}
