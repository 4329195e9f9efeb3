// Ties the local variable table to registers. A mark-local goes wherever control enters a variable's scope and after
// each store inside it, so every value that a debugger could see under that name is marked. A table that claims a
// value where there is none makes a mark read an unassigned register, which SSA construction then refuses.
import type { LocalVariable } from "../../classfile/code.js";
import { InputError } from "../../java/input-error.js";
import type { RopBuilder } from "../rop/builder.js";
import { kindOf, type Kind } from "../rop/kind.js";
import { MARK_LOCAL } from "../rop/rops.js";
import type { ByteBlock, ByteBlocks } from "./basic-blocks.js";
import type { Frame } from "./frame.js";

function addTo(groups: Map<number, LocalVariable[]>, key: number, local: LocalVariable): void {
  const group = groups.get(key);
  if (group === undefined) groups.set(key, [local]);
  else group.push(local);
}

export class LocalScopes {
  private readonly byStart = new Map<number, LocalVariable[]>();
  private readonly bySlot = new Map<number, LocalVariable[]>();

  constructor(
    private readonly locals: readonly LocalVariable[],
    private readonly blocks: ByteBlocks,
    private readonly frame: Frame,
    private readonly builder: RopBuilder,
  ) {
    for (const local of locals) {
      if (!blocks.isBoundary(local.start) || !blocks.isBoundary(local.end)) {
        throw new InputError(`the scope of ${local.name} does not fit the code`);
      }
      addTo(this.byStart, local.start, local);
      addTo(this.bySlot, local.slot, local);
    }
  }

  private mark(local: LocalVariable): void {
    this.builder.add(MARK_LOCAL, undefined, [this.frame.local(local.slot, kindOf(local.type))], local);
  }

  /** Marks the variables whose scope a jump to `block` can enter from outside. */
  enterBlock({ start, lowestSource, highestSource }: ByteBlock): void {
    const { hasSubroutines } = this.blocks;
    if (highestSource < 0 && !hasSubroutines) return;
    this.builder.charge(this.locals.length >> 6);
    for (const local of this.locals) {
      if (local.start >= start || local.end <= start) continue;
      if (hasSubroutines || lowestSource < local.start || highestSource >= local.end) this.mark(local);
    }
  }

  reach(offset: number): void {
    const starting = this.byStart.get(offset);
    if (starting !== undefined) for (const local of starting) this.mark(local);
  }

  /** Follows a store by the instruction that ends at `next`. */
  stored(slot: number, kind: Kind, next: number): void {
    const candidates = this.bySlot.get(slot);
    if (candidates === undefined) return;
    this.builder.charge(candidates.length >> 6);
    for (const local of candidates) {
      if (local.start >= next || local.end <= next) continue;
      if (kindOf(local.type) !== kind) throw new InputError(`${local.name} is given a value of another type`);
      this.mark(local);
    }
  }
}
