// Ties the local variable table to registers. A mark-local goes wherever control enters a variable's scope and after
// each store inside it, so every value that a debugger could see under that name is marked. A table that claims a
// value where there is none makes a mark read an unassigned register, which SSA construction then refuses.
import type { LocalVariable } from "../../classfile/code.js";
import { InputError } from "../../java/input-error.js";
import { countBelow } from "../bisect.js";
import type { RopBuilder } from "../rop/builder.js";
import { kindOf, type Kind } from "../rop/kind.js";
import { MARK_LOCAL } from "../rop/rops.js";
import { appended } from "../short-list.js";
import type { ByteBlock, ByteBlocks } from "./basic-blocks.js";
import type { Frame } from "./frame.js";

/** The variables that one slot holds in turn. */
interface Tenants {
  readonly starts: number[];
  locals: LocalVariable[];
}

export class LocalScopes {
  /** By offset, the variables whose scope can be entered there. */
  private readonly entries = new Map<number, LocalVariable[]>();
  private readonly bySlot = new Map<number, Tenants>();

  constructor(
    locals: readonly LocalVariable[],
    blocks: ByteBlocks,
    private readonly frame: Frame,
    private readonly builder: RopBuilder,
  ) {
    const byStart = locals.toSorted((a, b) => a.start - b.start);
    for (const local of byStart) {
      let tenants = this.bySlot.get(local.slot);
      if (tenants === undefined) this.bySlot.set(local.slot, (tenants = { starts: [], locals: [] }));
      if (!blocks.isBoundary(local.start) || !blocks.isBoundary(local.end)) {
        throw new InputError(`the scope of ${local.name} does not fit the code`);
      }
      if ((tenants.locals.at(-1)?.end ?? 0) > local.start) throw new InputError(`${local.name} shares its slot`);
      tenants.starts.push(local.start);
      tenants.locals = appended(tenants.locals, local);
      this.addEntry(local.start, local);
    }
    if (blocks.all.length === 1) return;
    // A subroutine's code is in no scope, so with those about, any block may be entered from outside.
    const { hasSubroutines } = blocks;
    this.findSideEntries(
      blocks.all,
      byStart,
      (local, block) => local.start < block.start,
      (local, block) => hasSubroutines || block.lowestSource < local.start,
    );
    this.findSideEntries(
      blocks.all.toReversed(),
      locals.toSorted((a, b) => b.end - a.end),
      (local, block) => local.end > block.start,
      (local, block) => !hasSubroutines && block.highestSource >= local.end,
    );
  }

  private addEntry(offset: number, local: LocalVariable): void {
    this.builder.charge(1);
    this.entries.set(offset, appended(this.entries.get(offset) ?? [], local));
  }

  /**
   * Finds the jumps into the middle of a scope from one side, sweeping away from that side. The edges that a jump
   * crosses are the last that the sweep passed, so each block looks only at scopes that it enters or that have closed.
   */
  private findSideEntries(
    blocks: readonly ByteBlock[],
    locals: readonly LocalVariable[],
    hasPassedEdge: (local: LocalVariable, block: ByteBlock) => boolean,
    jumpCrossesEdge: (local: LocalVariable, block: ByteBlock) => boolean,
  ): void {
    const passed: LocalVariable[] = [];
    let next = 0;
    for (const block of blocks) {
      while (next < locals.length && hasPassedEdge(locals[next], block)) passed.push(locals[next++]);
      let first = passed.length;
      while (first > 0 && jumpCrossesEdge(passed[first - 1], block)) first--;
      if (first === passed.length) continue;
      for (const local of passed.splice(first)) {
        if (local.start >= block.start || local.end <= block.start) continue;
        this.addEntry(block.start, local);
        passed.push(local);
      }
    }
  }

  private mark(local: LocalVariable): void {
    this.builder.add(MARK_LOCAL, undefined, [this.frame.local(local.slot, kindOf(local.type))], local);
  }

  /** Comes before the instruction at `offset`. */
  reach(offset: number): void {
    const entering = this.entries.get(offset);
    if (entering !== undefined) for (const local of entering) this.mark(local);
  }

  /** Follows a store by the instruction that ends at `next`. */
  stored(slot: number, kind: Kind, next: number): void {
    const tenants = this.bySlot.get(slot);
    const count = tenants === undefined ? 0 : countBelow(tenants.starts, next);
    const local = count > 0 ? tenants?.locals[count - 1] : undefined;
    if (local === undefined || local.end <= next) return;
    if (kindOf(local.type) !== kind) throw new InputError(`${local.name} is given a value of another type`);
    this.mark(local);
  }
}
