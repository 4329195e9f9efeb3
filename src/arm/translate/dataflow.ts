/**
 * Decides where registers move between locals and memory. An exit stores those that may have changed since the last
 * landing, and a landing loads those that are live. Assignments that nothing reads are dropped, which is what makes
 * flags lazy: front ends set all four, and few survive.
 */
import { type Block, type Step, TRACKED, type Variable, VariableSet } from "./steps.js";

/** @param blocks in layout order, so that most facts arrive in one pass */
export function analyse(blocks: readonly Block[], fuel: Variable): void {
  const pending = new Set(blocks);
  for (const block of pending) {
    pending.delete(block);
    if (block.cost > 0) block.dirty.add(fuel.id);
    markDirty(block.steps, block.dirty.copy(), pending);
  }

  const predecessors = new Map<Block, Block[]>(blocks.map((block) => [block, []]));
  for (const block of blocks) {
    for (const successor of block.successors) if (!successor.isLanding) predecessors.get(successor)?.push(block);
  }
  for (const block of blocks.toReversed()) pending.add(block);
  for (const block of pending) {
    pending.delete(block);
    const live = liveBefore(block.steps, new VariableSet());
    if (block.cost > 0) live.add(fuel.id);
    if (block.live.addAll(live)) for (const predecessor of predecessors.get(block) ?? []) pending.add(predecessor);
  }
}

/** Returns whether control can run off the end of the steps. */
function markDirty(steps: readonly Step[], dirty: VariableSet, pending: Set<Block>): boolean {
  for (const step of steps) {
    switch (step.kind) {
      case "set":
        if (step.variable.home >= 0 && !step.variable.writeThrough) dirty.add(step.variable.id);
        break;
      case "if": {
        const inner = dirty.copy();
        if (markDirty(step.body, inner, pending)) dirty.addAll(inner);
        break;
      }
      case "effect":
      case "guard":
        break;
      default:
        step.dirty = dirty;
        if (step.kind === "jump" && step.block?.dirty.addAll(dirty)) pending.add(step.block);
        return false;
    }
  }
  return true;
}

function liveBefore(steps: readonly Step[], live: VariableSet): VariableSet {
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    switch (step.kind) {
      case "set": {
        const { id, writeThrough } = step.variable;
        step.live = writeThrough || id >= TRACKED || live.has(id);
        if (!step.live) break;
        live.delete(id);
        live.addReadsOf(step.value);
        break;
      }
      case "if":
        live.addAll(liveBefore(step.body, live.copy()));
        live.addReadsOf(step.value);
        break;
      case "guard":
        live.add(step.address.id);
        live.addReadsOf(step.value);
        break;
      case "effect":
        live.addReadsOf(step.value);
        break;
      default:
        live = (step.kind === "jump" && step.block ? step.block.live : step.dirty)?.copy() ?? new VariableSet();
        if (step.kind === "leave" || step.kind === "call") live.addReadsOf(step.target);
    }
  }
  return live;
}
