/**
 * Learns the targets of hot computed jumps, such as a bytecode interpreter's `switch`. Nothing is known of a jump table
 * beforehand, so each case is a region of its own until the jump proves hot; then one region takes them all in. A
 * sample costs nothing: it is a time slice that happens to end at such a jump.
 */
import { Control } from "../layout.js";
import { type Expr, i32 } from "../wasm/expr.js";
import type { Builder, Switch } from "./builder.js";

/** How many samples a site needs before it is first translated again. Each time, it takes four times as many. */
const FIRST_THRESHOLD = 24;

export class SwitchProfile {
  private readonly sites = new Map<number, { targets: Set<number>; samples: number; threshold: number }>();

  /** Returns the switch if it is time to translate it. Only targets that no translation has yet are sampled. */
  sample(site: number, target: number): Switch | undefined {
    const record = this.sites.get(site) ?? { targets: new Set<number>(), samples: 0, threshold: FIRST_THRESHOLD };
    this.sites.set(site, record);
    record.targets.add(target);
    // A jump with one target, as in a PLT, is a tail call.
    if (++record.samples < record.threshold || record.targets.size === 1) return undefined;
    record.threshold *= 4;
    return { site, targets: [...record.targets].sort((a, b) => a - b) };
  }
}

/** Writes a computed jump that is not a return. */
export function computedJump(b: Builder, value: Expr): void {
  const target = b.let(b.codeAddress(value));
  const search = (targets: readonly number[]): void => {
    if (targets.length === 1) return b.when(target.eq(targets[0]), () => b.jump(targets[0]));
    const middle = targets.length >> 1;
    b.when(target.op("lt_u", targets[middle]), () => search(targets.slice(0, middle)));
    search(targets.slice(middle));
  };
  if (b.hotSwitch?.site === b.pc) search(b.hotSwitch.targets);
  b.setState(Control.jumpSite, i32(b.pc));
  b.setState(Control.jumpTarget, target);
  b.leave(target);
}
