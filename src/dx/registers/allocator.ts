// Gives each web its registers. Arguments arrive in the last registers of a frame, and most instructions reach only the
// first sixteen, so there are two plans. A method that fits in sixteen keeps its parameters in place and reuses them
// when they die. In a larger one the webs compete for the low registers, and a busy parameter is copied down.
import type { RopMethod } from "../rop/ir.js";
import { widthOf } from "../rop/kind.js";
import { CODE_UNIT, coalesceMoves, collectHints, collectWeights } from "./coalescing.js";
import { LiveRange } from "./live-range.js";
import { Liveness, type Web } from "./liveness.js";
import { isolateRangeArguments } from "./range-calls.js";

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
  const liveness = new Liveness(method);
  for (const registers of groups) {
    const group = registers.map((register) => liveness.webOf(register));
    for (const web of group) web.group = group;
  }
  if (coalesces) coalesceMoves(method, liveness);
  collectHints(method, liveness);

  const webs = liveness.webs.filter((web) => web.mergedInto === undefined);
  let ins = 0;
  for (const kind of method.parameters) ins += widthOf(kind);
  let locals = planSmallFrame(webs, ins);
  if (locals === undefined) {
    collectWeights(method, liveness);
    locals = planLargeFrame(webs);
  }
  for (const { register } of liveness.webs) register.number = liveness.webOf(register).number;
  return { locals, ins };
}

class RegisterFile {
  private readonly occupied: LiveRange[] = [];
  private turn = ALWAYS_TRIED;

  /** No value or group may straddle `seam`, where two stretches of registers will be pulled apart. */
  constructor(private readonly seam: number) {}

  get size(): number {
    return this.occupied.length;
  }

  private isFree({ range, register }: Web, number: number): boolean {
    const end = Math.min(number + register.width, this.occupied.length);
    for (let at = number; at < end; at++) if (this.occupied[at].overlaps(range)) return false;
    return true;
  }

  /** Whether the web, with the rest of its group, can start at `base`. */
  private fits(web: Web, base: number): boolean {
    let end = base;
    if (web.group === undefined) {
      if (!this.isFree(web, base)) return false;
      end += web.register.width;
    } else {
      for (const member of web.group) {
        if (!this.isFree(member, end)) return false;
        end += member.register.width;
      }
    }
    return base >= this.seam || end <= this.seam;
  }

  /** A hinted place under `hintLimit`, or else a low one that is free. */
  find(web: Web, hintLimit: number): number {
    if (web.group === undefined) {
      for (const { number } of web.hints)
        if (number >= 0 && number < hintLimit && this.fits(web, number)) return number;
    }
    for (let base = 0; base < ALWAYS_TRIED; base++) if (this.fits(web, base)) return base;
    for (let tries = Math.min(TRIED_IN_TURN, this.size - ALWAYS_TRIED); tries > 0; tries--) {
      if (++this.turn >= this.size) this.turn = ALWAYS_TRIED;
      if (this.fits(web, this.turn)) return this.turn;
    }
    return this.size;
  }

  occupy(web: Web, number: number): void {
    web.number = number;
    const end = number + web.register.width;
    while (this.occupied.length < end) this.occupied.push(new LiveRange());
    for (let at = number; at < end; at++) this.occupied[at].addAll(web.range);
  }

  place(web: Web, base: number): void {
    if (web.group === undefined) return this.occupy(web, base);
    for (const member of web.group) {
      this.occupy(member, base);
      base += member.register.width;
    }
  }
}

/** Returns the number of registers below the parameters, or undefined if the frame would be over sixteen. */
function planSmallFrame(webs: readonly Web[], ins: number): number | undefined {
  // The parameters come first while planning, since it is not yet known how many registers will lie below them.
  const file = new RegisterFile(ins);
  for (const web of webs) if (web.parameter >= 0) file.occupy(web, web.parameter);
  for (const web of webs) {
    if (web.number < 0 && web.group !== undefined && file.size <= LOW_REGISTERS) file.place(web, file.find(web, 0));
  }
  for (const web of webs) {
    if (web.number < 0 && file.size <= LOW_REGISTERS) file.place(web, file.find(web, LOW_REGISTERS));
  }
  if (file.size > LOW_REGISTERS) {
    for (const web of webs) web.number = -1;
    return undefined;
  }
  const locals = file.size - ins;
  // Adding `-ins` could add -0, which would make V8 box the number of every web and register.
  for (const web of webs) web.number = web.number < ins ? web.number + locals : web.number - ins;
  return locals;
}

function planLargeFrame(webs: readonly Web[]): number {
  const file = new RegisterFile(0);
  const worth = (web: Web): number => web.weight - (web.parameter >= 0 ? COST_OF_MOVE : 0);
  const ranked = webs.map((web) => ({ web, density: worth(web) / (web.range.size * web.register.width) }));
  const inPlace: Web[] = [];
  for (const { web } of ranked.sort((a, b) => b.density - a.density)) {
    if (web.number >= 0) continue;
    const staysPut = web.parameter >= 0 && (web.group !== undefined || worth(web) < CODE_UNIT);
    const base = staysPut ? LOW_REGISTERS : file.find(web, web.weight < CODE_UNIT ? Infinity : USABLE_LOW_REGISTERS);
    if (web.parameter >= 0 && base >= USABLE_LOW_REGISTERS) inPlace.push(web);
    else file.place(web, base);
  }
  for (const web of inPlace) web.number = file.size + web.parameter;
  return file.size;
}
