/**
 * Arranges blocks as WebAssembly wants them: nested loops, within which every other branch goes forward. A loop is a
 * strongly connected component; taking away the edges to its header exposes the loops inside. Irreducible flow needs no
 * special case here, as the emitter can enter any loop in the middle.
 */
import { type Block, landingAt } from "./steps.js";

export class Loop {
  /** The header comes first. */
  readonly items: (Block | Loop)[] = [];
  readonly depth: number;

  constructor(
    readonly header: Block,
    readonly parent?: Loop,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
  }
}

const UNVISITED = -1;
const PLACED = 2 ** 30;

/**
 * Orders the blocks that `entry` reaches. Each loop's header is given a cost, and a landing by which to resume after
 * its fuel has run out.
 */
export function arrange(entry: Block): Loop {
  const root = new Loop(entry);
  fill(root);
  return root;
}

function fill(loop: Loop): void {
  const { header } = loop;
  for (const component of components(header)) {
    const first = component[0];
    if (component.length === 1 && (first === header || !first.successors.includes(first))) {
      add(loop, first);
      continue;
    }
    const inner = new Loop(first, loop);
    add(loop, landingAt(first));
    loop.items.push(inner);
    for (const block of component) block.place = UNVISITED;
    fill(inner);
  }
}

function add(loop: Loop, block: Block): void {
  block.loop = loop;
  loop.items.push(block);

  if (loop.parent) loop.header.cost += block.instructions;
}

/**
 * Tarjan's algorithm on the unvisited blocks, ignoring edges back to the header. Components come in topological order,
 * each led by the block through which it was first reached. It keeps its own stack, as JavaScript's may be nearly full.
 */
function components(header: Block): Block[][] {
  const found: Block[][] = [];
  const open: Block[] = [header];
  const path = [{ block: header, place: 0, low: 0, next: 0 }];
  header.place = PLACED;
  while (path.length > 0) {
    const frame = path[path.length - 1];
    if (frame.next < frame.block.successors.length) {
      const block = frame.block.successors[frame.next++];
      if (block.place === UNVISITED) {
        block.place = open.push(block) - 1;
        path.push({ block, place: block.place, low: block.place, next: 0 });
      } else frame.low = Math.min(frame.low, block.place);
      continue;
    }
    path.pop();
    if (frame.low < frame.place) path[path.length - 1].low = Math.min(path[path.length - 1].low, frame.low);
    else {
      const component = open.splice(frame.place);
      for (const block of component) block.place = PLACED;
      found.push(component);
    }
  }
  return found.reverse();
}
