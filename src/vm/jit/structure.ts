// Turns a graph of translated blocks into nested JavaScript statements, following the dominator tree: a loop becomes
// `for(;;)`, and a block that several others reach follows a labelled statement that they break out of.
import { FlowGraph } from "./flow-graph.js";
import { loopStatement, type Poll } from "./loops.js";

export interface Edge {
  readonly to: number;
  /** Statements that run on the way. */
  code: string;
}

export interface Node {
  code: string;
  /** No edge if `code` ends by leaving; one; two for a `test`, the edge for true first; or the default and the cases. */
  readonly edges: Edge[];
  test?: string;
  /** For the head of a loop. */
  poll?: Poll;
  /** For the head of a loop: statements that need run only before the first turn. */
  prelude?: string;
  /** A switch's operand, and the keys of each edge after the first. */
  cases?: { readonly operand: string; readonly keys: readonly (readonly number[])[] };
}

/** V8's parser recurses for each labelled statement. A graph that needs more in a row gets a dispatch loop. */
const MAX_FOLLOWERS = 300;

function branch(node: Node, jump: (edge: Edge, isLast: boolean) => string): string {
  const { edges, test, cases } = node;
  if (cases !== undefined) {
    const clause = (keys: readonly number[], i: number): string =>
      keys.map((key) => `case ${key}:`).join("") + jump(edges[i + 1], false);
    return `switch(${cases.operand}){${cases.keys.map(clause).join("")}}${jump(edges[0], true)}`;
  }
  if (test === undefined) return edges.length === 0 ? "" : jump(edges[0], true);
  return `if(${test}){${jump(edges[0], false)}}${jump(edges[1], true)}`;
}

function dispatchLoop(nodes: readonly Node[], graph: FlowGraph, label: string): string {
  const jump = (edge: Edge): string => `${edge.code}${label}=${edge.to};continue ${label};`;
  const clauses = graph.order.map((index) => {
    const node = nodes[index];
    return `case ${index}:${node.poll?.statement(1) ?? ""}${node.prelude ?? ""}${node.code}${branch(node, jump)}`;
  });
  return `${label}:for(let ${label}=${graph.order[0]};;)switch(${label}){${clauses.join("\n")}}`;
}

/** `nodes` has holes for blocks that were not translated. `label` is a prefix that no enclosing statement uses. */
export function structure(nodes: readonly Node[], entry: number, label: string): string {
  if (nodes[entry].edges.length === 0) return (nodes[entry].prelude ?? "") + nodes[entry].code;
  const graph = new FlowGraph(
    Array.from(nodes, (node) => node?.edges.map(({ to }) => to) ?? []),
    entry,
  );
  if (!graph.reducible) return dispatchLoop(nodes, graph, label);
  const { rank, loopOf, predecessors } = graph;

  // A node is written at its only branch, or else after the code of its dominator, or after the loops that it is not in.
  const afterCode = Array.from(nodes, (): number[] => []);
  const afterLoop = Array.from(nodes, (): number[] => []);
  const isFollower = new Uint8Array(nodes.length);
  const dominators = graph.dominators();
  for (const node of graph.order.slice(1)) {
    const dominator = dominators[node];
    let followers = afterCode[dominator];
    for (let loop = loopOf[dominator]; loop !== undefined && !loop.nodes.has(node); loop = loop.parent) {
      followers = afterLoop[loop.header];
    }
    const ways = predecessors[node].filter((predecessor) => rank[predecessor] < rank[node]).length;
    if (ways === 1 && followers === afterCode[dominator]) continue;
    if (followers.push(node) > MAX_FOLLOWERS) return dispatchLoop(nodes, graph, label);
    isFollower[node] = 1;
  }

  /** `next` is the node that control reaches by falling off the end, or -1. */
  const withFollowers = (followers: number[], next: number, first: (next: number) => string): string => {
    let code = first(followers.length > 0 ? followers[0] : next);
    followers.forEach((follower, i) => {
      code = `${label}b${follower}:{${code}}\n${tree(follower, i + 1 < followers.length ? followers[i + 1] : next)}`;
    });
    return code;
  };
  const block = (index: number, next: number): string =>
    withFollowers(afterCode[index], next, (fallsTo) => {
      const jump = ({ to, code }: Edge, isLast: boolean): string => {
        const isBack = rank[to] <= rank[index];
        if (!isBack && isFollower[to] === 0) return code + tree(to, isLast ? fallsTo : -1);
        if (isLast && to === fallsTo) return code;
        return `${code}break ${label}${isBack ? "l" : "b"}${to};`;
      };
      return nodes[index].code + branch(nodes[index], jump);
    });
  const tree = (index: number, next: number): string => {
    const { prelude = "", poll } = nodes[index];
    if (!graph.isHeader(index)) return prelude + block(index, next);
    const loop = (): string => prelude + loopStatement(`${label}l${index}:{${block(index, index)}}\n`, poll);
    return withFollowers(afterLoop[index], next, loop);
  };
  return tree(entry, -1);
}
