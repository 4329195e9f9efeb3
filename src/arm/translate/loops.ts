/**
 * Arranges blocks as WebAssembly wants them: nested loops, within which every other branch goes forward. A loop is a
 * strongly connected component; taking away the edges to its header exposes the loops inside. Irreducible flow needs no
 * special case here, as the emitter can enter any loop in the middle.
 */
import { type Block, landingAt } from "./steps.js";

export class Loop {
  /** The header comes first. */
  readonly items: (Block | Loop)[] = [];
}

/**
 * Orders the blocks that `entry` reaches. Each loop's header is given a cost, and a landing by which to resume after
 * its fuel has run out.
 */
export function arrange(entry: Block, blocks: ReadonlySet<Block>): Loop {
  const root = new Loop();
  fill(root, entry, blocks, new Set([...blocks].filter((block) => block.isLanding).map((block) => block.address)));
  return root;
}

/** Returns the number of instructions that lie in the loop but in no inner one. */
function fill(loop: Loop, header: Block, members: ReadonlySet<Block>, landings: Set<number>): number {
  let instructions = 0;
  for (const component of components(header, members)) {
    const [first] = component;
    if (component.length === 1 && (first === header || !first.successors.includes(first))) {
      loop.items.push(first);
      instructions += first.instructions;
      continue;
    }
    if (!landings.has(first.address)) loop.items.push(landingAt(first));
    const inner = new Loop();
    first.cost = Math.max(1, fill(inner, first, new Set(component), landings));
    loop.items.push(inner);
  }
  return instructions;
}

/**
 * Tarjan's algorithm, ignoring edges back to the header. Components come in topological order, each led by the block
 * through which it was first reached. It keeps its own stack because the JavaScript one may be nearly full.
 */
function components(header: Block, members: ReadonlySet<Block>): Block[][] {
  const found: Block[][] = [];
  const open: Block[] = [header];
  // A block's place in `open`, or Infinity once it belongs to a component.
  const places = new Map<Block, number>([[header, 0]]);
  const path = [{ block: header, place: 0, low: 0, next: 0 }];
  while (path.length > 0) {
    const frame = path[path.length - 1];
    if (frame.next < frame.block.successors.length) {
      const block = frame.block.successors[frame.next++];
      if (block === header || !members.has(block)) continue;
      const place = places.get(block);
      if (place !== undefined) frame.low = Math.min(frame.low, place);
      else {
        places.set(block, open.length);
        path.push({ block, place: open.length, low: open.length, next: 0 });
        open.push(block);
      }
      continue;
    }
    path.pop();
    if (frame.low < frame.place) path[path.length - 1].low = Math.min(path[path.length - 1].low, frame.low);
    else {
      const component = open.splice(frame.place);
      for (const block of component) places.set(block, Infinity);
      found.push(component);
    }
  }
  return found.reverse();
}
