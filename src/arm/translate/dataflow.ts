/**
 * Decides which registers a loop keeps in locals, and which assignments and stores are needless. Between other blocks
 * registers are at home: the host has too few of its own to hold a guest's, and V8 would only shuffle them between
 * stack slots at every merge, in code several times the size.
 */
import { LocalSet, UNTRACKED } from "../wasm/local-set.js";
import { Loop } from "./loops.js";
import { Block, REGISTERS, type Residents, type Step, type Variable } from "./steps.js";

/** A call sends every register home, so a loop with many gains nothing. Nor does a very long one. */
const MIN_INSTRUCTIONS_PER_CALL = 50;
const MAX_RESIDENT_INSTRUCTIONS = 400;

export function analyse(loop: Loop, fuel: Variable): void {
  const { header, items } = loop;
  const residents = loop.parent && residentsOf(loop, fuel);
  // Taking all to be live here spares the other loops a second pass.
  if (loop.parent && !residents) header.live = REGISTERS;
  let before;
  do {
    before = header.live;
    for (let i = items.length - 1; i >= 0; i--) {
      const item = items[i];
      if (item instanceof Loop) analyse(item, fuel);
      else {
        item.residents = item.isLanding ? undefined : residents;
        const live = liveBefore(item.steps, new LocalSet());
        live.include(item.live);
        if (item.cost > 0) live.include(fuel);
        item.live = live;
      }
    }
  } while (residents && header.live.firstNotIn(before) < UNTRACKED);
}

/** Only innermost loops have any. */
function residentsOf({ header, items }: Loop, fuel: Variable): Residents | undefined {
  const blocks = items.filter((item) => item instanceof Block);
  // Each call has its landing.
  const calls = blocks.filter((block) => block.isLanding).length;
  const instructions = header.cost;
  if (
    blocks.length < items.length ||
    instructions > MAX_RESIDENT_INSTRUCTIONS ||
    instructions < calls * MIN_INSTRUCTIONS_PER_CALL
  )
    return undefined;
  const all = new LocalSet();
  const written = fuel.copy();
  const visit = ({ value, variable, body }: Step): void => {
    if (value) all.include(value);
    if (value && variable) (variable.writeThrough ? all : written).include(variable);
    body?.forEach(visit);
  };
  for (const block of blocks) block.steps.forEach(visit);
  all.include(written);
  return { all: all.intersection(REGISTERS), written: written.intersection(REGISTERS) };
}

/**
 * Works backwards from what is live after the steps, which it updates. Whoever takes over from a region may read
 * anything.
 */
function liveBefore(steps: readonly Step[], live: LocalSet): LocalSet {
  for (let i = steps.length - 1; i >= 0; i--) {
    const step = steps[i];
    const { variable, value, body } = step;
    if (variable) {
      step.isLive = variable.writeThrough || variable.id >= UNTRACKED || live.has(variable.id);
      live.delete(variable.id);
    } else if (body) live.include(liveBefore(body, live.copy()));
    else if (step.isTransfer) live = (step.kind === "jump" && step.block ? step.block.live : REGISTERS).copy();
    if (value && step.isLive) live.include(value);
  }
  return live;
}
