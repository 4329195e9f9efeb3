// Gives each web its registers. Arguments arrive in the last registers of a frame, and most instructions reach only the
// first sixteen, so there are two plans. A method that fits in sixteen keeps its parameters in place and reuses them
// when they die. In a larger one the webs compete for the low registers, and a busy parameter is copied down.
import type { RopMethod } from "../rop/ir.js";
import { widthOf } from "../rop/kind.js";
import { NONE } from "../tables/column.js";
import type { List } from "../tables/list.js";
import { CODE_UNIT, coalesceMoves, collectHints, collectWeights } from "./coalescing.js";
import type { LiveRange } from "./live-ranges.js";
import { findWebs } from "./liveness.js";
import { isolateRangeArguments } from "./range-calls.js";
import type { Web, Webs } from "./webs.js";

export const LOW_REGISTERS = 16;
/** The emitter takes a few low registers for operands that it has to bring within reach. */
const USABLE_LOW_REGISTERS = 13;
/** Trying every register for every web would be quadratic, so above the first few, each search resumes the last. */
const ALWAYS_TRIED = 48;
const TRIED_IN_TURN = 32;
/** What copying a parameter down costs. */
const COST_OF_MOVE = 2 * CODE_UNIT;

/** Each register's `number` is set. The parameters arrive in the `ins` registers from `locals` on. */
export interface FrameLayout {
  readonly locals: number;
  readonly ins: number;
}

export function allocateRegisters(method: RopMethod, coalesces: boolean): FrameLayout {
  const groups = isolateRangeArguments(method);
  const webs = findWebs(method);
  for (const group of groups) webs.addGroup(group);
  if (coalesces) coalesceMoves(method, webs);
  collectHints(method, webs);

  const roots = method.arena.list<Web>();
  for (let web = 0; web < webs.count; web++) if (webs.mergedInto[web] === NONE) roots.push(web);
  let ins = 0;
  for (const kind of method.parameters) ins += widthOf(kind);
  let locals = planSmallFrame(webs, roots, ins);
  if (locals === undefined) {
    collectWeights(method, webs);
    locals = planLargeFrame(webs, roots);
  }
  for (let web = 0; web < webs.count; web++) {
    const register = webs.register[web];
    method.registers.number[register] = webs.number[webs.of(register)];
  }
  return { locals, ins };
}

class RegisterFile {
  private readonly occupied: LiveRange[] = [];
  private turn = ALWAYS_TRIED;

  constructor(
    private readonly webs: Webs,
    /** No value or group may straddle it, as two stretches of registers will be pulled apart there. */
    private readonly seam: number,
  ) {}

  get size(): number {
    return this.occupied.length;
  }

  private isFree(web: Web, number: number): boolean {
    const { webs, occupied } = this;
    const end = Math.min(number + webs.width[web], occupied.length);
    for (let at = number; at < end; at++) if (webs.ranges.overlap(occupied[at], webs.range[web])) return false;
    return true;
  }

  /** Whether the web, with the rest of its group, can start at `base`. */
  private fits(web: Web, base: number): boolean {
    const { webs } = this;
    let end = base;
    if (webs.group[web] === NONE) {
      if (!this.isFree(web, base)) return false;
      end += webs.width[web];
    } else {
      for (const member of webs.groups[webs.group[web]]) {
        if (!this.isFree(member, end)) return false;
        end += webs.width[member];
      }
    }
    return base >= this.seam || end <= this.seam;
  }

  /** A hinted place under `hintLimit`, or else a low one that is free. */
  find(web: Web, hintLimit: number): number {
    const { group, hints, number } = this.webs;
    for (let i = 0; group[web] === NONE && i < hints.length(web); i++) {
      const hinted = number[hints.at(web, i)];
      if (hinted !== NONE && hinted < hintLimit && this.fits(web, hinted)) return hinted;
    }
    for (let base = 0; base < ALWAYS_TRIED; base++) if (this.fits(web, base)) return base;
    for (let tries = Math.min(TRIED_IN_TURN, this.size - ALWAYS_TRIED); tries > 0; tries--) {
      if (++this.turn >= this.size) this.turn = ALWAYS_TRIED;
      if (this.fits(web, this.turn)) return this.turn;
    }
    return this.size;
  }

  occupy(web: Web, number: number): void {
    const { webs, occupied } = this;
    webs.number[web] = number;
    const end = number + webs.width[web];
    while (occupied.length < end) occupied.push(webs.ranges.create());
    for (let at = number; at < end; at++) webs.ranges.addAll(occupied[at], webs.range[web]);
  }

  place(web: Web, base: number): void {
    const { webs } = this;
    if (webs.group[web] === NONE) return this.occupy(web, base);
    for (const member of webs.groups[webs.group[web]]) {
      this.occupy(member, base);
      base += webs.width[member];
    }
  }
}

/** Returns the number of registers below the parameters, or undefined if the frame would be over sixteen. */
function planSmallFrame(webs: Webs, roots: List<Web>, ins: number): number | undefined {
  const { parameter, group, number } = webs;
  // The parameters come first while planning, since it is not yet known how many registers will lie below them.
  const file = new RegisterFile(webs, ins);
  for (let i = 0; i < roots.length; i++) {
    const web = roots.at(i);
    if (parameter[web] !== NONE) file.occupy(web, parameter[web]);
  }
  for (let i = 0; i < roots.length && file.size <= LOW_REGISTERS; i++) {
    const web = roots.at(i);
    if (number[web] === NONE && group[web] !== NONE) file.place(web, file.find(web, 0));
  }
  for (let i = 0; i < roots.length && file.size <= LOW_REGISTERS; i++) {
    const web = roots.at(i);
    if (number[web] === NONE) file.place(web, file.find(web, LOW_REGISTERS));
  }
  if (file.size > LOW_REGISTERS) {
    for (let web = 0; web < webs.count; web++) number[web] = NONE;
    return undefined;
  }
  const locals = file.size - ins;
  for (let i = 0; i < roots.length; i++) {
    const web = roots.at(i);
    number[web] = number[web] < ins ? number[web] + locals : number[web] - ins;
  }
  return locals;
}

function planLargeFrame(webs: Webs, roots: List<Web>): number {
  const { parameter, group, weight, number } = webs;
  const file = new RegisterFile(webs, 0);
  const worth = (web: Web): number => weight[web] - (parameter[web] !== NONE ? COST_OF_MOVE : 0);
  // Negated, so that the densest sort first.
  const densities = new Float64Array(webs.count);
  for (let i = 0; i < roots.length; i++) {
    const web = roots.at(i);
    densities[web] = -worth(web) / (webs.ranges.size(webs.range[web]) * webs.width[web]);
  }
  roots.sortBy(densities);
  const inPlace: Web[] = [];
  for (let i = 0; i < roots.length; i++) {
    const web = roots.at(i);
    if (number[web] !== NONE) continue;
    const isParameter = parameter[web] !== NONE;
    const staysPut = isParameter && (group[web] !== NONE || worth(web) < CODE_UNIT);
    const base = staysPut ? LOW_REGISTERS : file.find(web, weight[web] < CODE_UNIT ? Infinity : USABLE_LOW_REGISTERS);
    if (isParameter && base >= USABLE_LOW_REGISTERS) inPlace.push(web);
    else file.place(web, base);
  }
  for (const web of inPlace) number[web] = file.size + parameter[web];
  return file.size;
}
