// Ties the local variable table to registers. A mark-local goes wherever control enters a variable's scope and after
// each store inside it, so every value that a debugger could see under that name is marked. A table that claims a
// value where there is none makes a mark read an unassigned register, which SSA construction then refuses.
import type { LocalVariable } from "../../classfile/code.js";
import { InputError } from "../../java/input-error.js";
import type { RopBuilder } from "../rop/builder.js";
import type { Local } from "../rop/ir.js";
import { kindOf, type Kind } from "../rop/kind.js";
import { MARK_LOCAL } from "../rop/rops.js";
import type { Row } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Lists } from "../tables/lists.js";
import type { ByteBlocks } from "./basic-blocks.js";
import type { Frame } from "./frame.js";

/** A slot that some variable is in. */
type Home = Row<"homes">;

export class LocalScopes {
  /** By offset, the variables whose scope can be entered there. */
  private readonly entries: Lists<number, Local>;
  private readonly homes = new Map<number, Home>();
  /** The variables that a slot holds in turn, and where their scopes start. */
  private readonly tenants: Lists<Home, Local>;
  private readonly starts: Lists<Home>;

  constructor(
    private readonly locals: readonly LocalVariable[],
    private readonly blocks: ByteBlocks,
    private readonly frame: Frame,
    private readonly builder: RopBuilder,
  ) {
    const { arena } = builder.method;
    this.entries = arena.lists(blocks.codeLength);
    this.tenants = arena.lists(locals.length);
    this.starts = arena.lists(locals.length);
    const byStart = this.sortedBy(({ start }) => start);
    for (let i = 0; i < byStart.length; i++) this.addTenant(byStart.at(i));
    if (blocks.starts.length === 1) return;
    // A subroutine's code is in no scope, so with those about, any block may be entered from outside.
    const { hasSubroutines, starts, lowestSource, highestSource } = blocks;
    this.findSideEntries(
      (i) => starts.at(i),
      byStart,
      ({ start }, block) => start < block,
      ({ start }, block) => hasSubroutines || lowestSource[block] < start,
    );
    this.findSideEntries(
      (i) => starts.at(starts.length - 1 - i),
      this.sortedBy(({ end }) => -end),
      ({ end }, block) => end > block,
      ({ end }, block) => !hasSubroutines && highestSource[block] >= end,
    );
  }

  private sortedBy(keyOf: (variable: LocalVariable) => number): List<Local> {
    const { locals } = this;
    const { arena } = this.builder.method;
    const sorted = arena.list<Local>();
    const keys = arena.column<Local, number>(locals.length);
    for (let local = 0; local < locals.length; local++) {
      sorted.push(local);
      keys[local] = keyOf(locals[local]);
    }
    sorted.sortBy(keys);
    return sorted;
  }

  private addTenant(local: Local): void {
    const { locals, blocks, homes, tenants } = this;
    const { name, slot, start, end } = locals[local];
    if (!blocks.isBoundary(start) || !blocks.isBoundary(end)) {
      throw new InputError(`the scope of ${name} does not fit the code`);
    }
    let home = homes.get(slot);
    if (home === undefined) homes.set(slot, (home = homes.size));
    else if (locals[tenants.last(home)].end > start) throw new InputError(`${name} shares its slot`);
    tenants.push(home, local);
    this.starts.push(home, start);
    this.addEntry(start, local);
  }

  private addEntry(offset: number, local: Local): void {
    this.builder.charge(1);
    this.entries.push(offset, local);
  }

  /**
   * Finds the jumps into the middle of a scope from one side, sweeping away from that side. The edges that a jump
   * crosses are the last that the sweep passed, so each block looks only at scopes that it enters or that have closed.
   */
  private findSideEntries(
    nthBlock: (n: number) => number,
    sorted: List<Local>,
    hasPassedEdge: (variable: LocalVariable, block: number) => boolean,
    jumpCrossesEdge: (variable: LocalVariable, block: number) => boolean,
  ): void {
    const { locals } = this;
    const passed = this.builder.method.arena.list<Local>();
    for (let n = 0, next = 0; n < this.blocks.starts.length; n++) {
      const block = nthBlock(n);
      while (next < sorted.length && hasPassedEdge(locals[sorted.at(next)], block)) passed.push(sorted.at(next++));
      let kept = passed.length;
      while (kept > 0 && jumpCrossesEdge(locals[passed.at(kept - 1)], block)) kept--;
      for (let i = kept; i < passed.length; i++) {
        const local = passed.at(i);
        if (locals[local].start >= block || locals[local].end <= block) continue;
        this.addEntry(block, local);
        passed.set(kept++, local);
      }
      passed.length = kept;
    }
  }

  private mark(local: Local): void {
    const { slot, type } = this.locals[local];
    this.builder.add(MARK_LOCAL, undefined, [this.frame.local(slot, kindOf(type))], local);
  }

  /** Comes before the instruction at `offset`. */
  reach(offset: number): void {
    const { entries } = this;
    for (let i = 0; i < entries.length(offset); i++) this.mark(entries.at(offset, i));
  }

  /** Follows a store by the instruction that ends at `next`. */
  stored(slot: number, kind: Kind, next: number): void {
    const home = this.homes.get(slot);
    if (home === undefined) return;
    const count = this.starts.countBelow(home, next);
    if (count === 0) return;
    const local = this.tenants.at(home, count - 1);
    const { name, type, end } = this.locals[local];
    if (end <= next) return;
    if (kindOf(type) !== kind) throw new InputError(`${name} is given a value of another type`);
    this.mark(local);
  }
}
