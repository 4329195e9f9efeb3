// The allocator's table. A web is the registers that will have one place in the frame.
import { Trait, type Register, type RopMethod } from "../rop/ir.js";
import { NONE, type Column, type Row } from "../tables/column.js";
import type { Lists } from "../tables/lists.js";
import { LiveRanges, type LiveRange } from "./live-ranges.js";

/** They are numbered in order of first appearance. */
export type Web = Row<"webs">;
/** The arguments of one range call. */
export type Group = Row<"groups">;

export class Webs {
  count = 0;
  readonly ranges: LiveRanges;
  readonly range: Column<Web, LiveRange>;
  /** The register that it was made for. */
  readonly register: Column<Web, Register>;
  readonly width: Column<Web>;
  /** The positions that assign it. */
  readonly writes: Lists<Web>;
  /** The web that it was coalesced into, or `NONE`. */
  readonly mergedInto: Column<Web, Web>;
  /** Which word of the arguments it arrives in, or `NONE`. */
  readonly parameter: Column<Web>;
  /** What is saved if its number fits in four bits. */
  readonly weight: Column<Web>;
  /** The webs whose place it would be best in. */
  readonly hints: Lists<Web, Web>;
  /** `NONE` until it is placed. */
  readonly number: Column<Web>;
  /** The group that it is one of, or `NONE`. */
  readonly group: Column<Web, Group>;
  readonly groups: (readonly Web[])[] = [];
  private readonly byRegister: Column<Register, Web>;

  constructor(private readonly method: RopMethod) {
    const { arena } = method;
    const { count } = method.registers;
    this.ranges = new LiveRanges(arena);
    this.range = arena.column(count);
    this.register = arena.column(count);
    this.width = arena.column(count);
    this.writes = arena.lists();
    this.mergedInto = arena.column(count);
    this.parameter = arena.column(count);
    this.weight = arena.column(count);
    this.hints = arena.lists();
    this.number = arena.column(count);
    this.group = arena.column(count);
    this.byRegister = arena.filled(count, NONE);
  }

  /** Makes one if the register has none. */
  of(register: Register): Web {
    const { mergedInto } = this;
    const web = this.byRegister[register];
    if (web === NONE) return this.add(register);
    if (mergedInto[web] === NONE) return web;
    let root = mergedInto[web];
    while (mergedInto[root] !== NONE) root = mergedInto[root];
    return (mergedInto[web] = root);
  }

  private add(register: Register): Web {
    const web = (this.byRegister[register] = this.count++);
    this.register[web] = register;
    this.width[web] = this.method.registers.width(register);
    this.range[web] = this.ranges.create();
    this.writes.open(web, 1);
    this.hints.open(web, 2);
    this.mergedInto[web] = this.parameter[web] = this.number[web] = this.group[web] = NONE;
    this.weight[web] = 0;
    return web;
  }

  addGroup(registers: readonly Register[]): void {
    const members = registers.map((register) => this.of(register));
    for (const web of members) this.group[web] = this.groups.length;
    this.groups.push(members);
  }

  /** Whether a debugger can see any of its registers. */
  isNamed(web: Web): boolean {
    return this.method.registers.is(this.register[web], Trait.Named);
  }

  merge(kept: Web, merged: Web): void {
    const { writes } = this;
    this.mergedInto[merged] = kept;
    this.ranges.addAll(this.range[kept], this.range[merged]);
    if (this.isNamed(merged)) this.method.registers.traits[this.register[kept]] |= Trait.Named;
    for (let i = 0; i < writes.length(merged); i++) writes.push(kept, writes.at(merged, i));
  }
}
