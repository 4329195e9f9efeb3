// Gives the two sides of a move one register where that is safe, and notes what else the allocator should try for:
// which registers want to share a place, and which would gain most from a number that fits in four bits.
import type { Block, Instruction, Register, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import { MAX_LISTED_WORDS } from "./range-calls.js";
import type { Web, Webs } from "./webs.js";

/** Bounds the work for each move. */
const MAX_WRITES_CHECKED = 64;

export function coalesceMoves({ blocks, instructions }: RopMethod, webs: Webs): void {
  const { ranges, range, writes } = webs;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      const { form } = instructions.op(at);
      if (form !== Form.Move && form !== Form.MoveForCast) continue;
      const copy = webs.of(instructions.result[at]);
      const original = webs.of(instructions.sources.at(at, 0));
      if (copy === original || (isPlaced(webs, copy) && isPlaced(webs, original))) continue;
      // A long life in a call's arguments would tie down all their registers.
      if (webs.group[copy] !== NONE && writes.length(original) > 1) continue;
      const isAlias = form === Form.Move && staysEqual(webs, copy, original);
      if (isAlias) writes.resize(copy, 0);
      if (isAlias || !ranges.overlap(range[copy], range[original])) merge(webs, copy, original);
    }
  }
}

function isPlaced({ parameter, group }: Webs, web: Web): boolean {
  return parameter[web] !== NONE || group[web] !== NONE;
}

/** Whether neither side changes while the copy is live, so that it can share the register although both are. */
function staysEqual(webs: Webs, copy: Web, original: Web): boolean {
  const { ranges, range, writes } = webs;
  if (webs.isNamed(copy) || isPlaced(webs, copy) || writes.length(copy) !== 1) return false;
  if (writes.length(original) > MAX_WRITES_CHECKED) return false;
  for (let i = 0; i < writes.length(original); i++) if (ranges.has(range[copy], writes.at(original, i))) return false;
  return true;
}

function merge(webs: Webs, one: Web, other: Web): void {
  const hasMoreWrites = webs.writes.length(one) > webs.writes.length(other);
  if (isPlaced(webs, one) || (!isPlaced(webs, other) && hasMoreWrites)) webs.merge(one, other);
  else webs.merge(other, one);
}

/** A throwing instruction that ends its block leaves its result to the next. `NONE` if it has none either way. */
export function resultOf(method: RopMethod, instruction: Instruction, block: Block): Register {
  const { blocks, instructions } = method;
  if (instruction !== blocks.last[block] || !instructions.op(instruction).throws)
    return instructions.result[instruction];
  const successor = method.primarySuccessor(block);
  if (successor === NONE) return NONE;
  const first = blocks.first[successor];
  const { form } = instructions.op(first);
  return form === Form.MoveResult || form === Form.MoveResultPseudo ? instructions.result[first] : NONE;
}

function hint(webs: Webs, one: Web, other: Web): void {
  if (one === other || webs.width[one] !== webs.width[other]) return;
  webs.hints.endWith(one, other);
  webs.hints.endWith(other, one);
}

/** Moves vanish, and arithmetic takes its /2addr form, when the result lands on a source. */
export function collectHints(method: RopMethod, webs: Webs): void {
  const { blocks, instructions } = method;
  const { next, sources } = instructions;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      const { form, commutes } = instructions.op(at);
      if (form !== Form.Binary && form !== Form.Move && form !== Form.MoveForCast) continue;
      const result = webs.of(resultOf(method, at, block));
      hint(webs, result, webs.of(sources.at(at, 0)));
      if (commutes) hint(webs, result, webs.of(sources.at(at, 1)));
    }
  }
}

/** Weights count fractions of a code unit, so that they are whole numbers. */
export const CODE_UNIT = 64;

/** What an instruction grows by for each of its registers that is above v15. */
function costOfHighRegister(method: RopMethod, instruction: Instruction): number {
  const { instructions } = method;
  const { form, opcode } = instructions.op(instruction);
  const constant = instructions.constant(instruction);
  switch (form) {
    case Form.Call: {
      const isListed =
        instructions.sources.length(instruction) > 1 && method.wordsRead(instruction) <= MAX_LISTED_WORDS;
      return isListed ? 2 * CODE_UNIT : 0;
    }
    case Form.Const:
      return typeof constant === "number" && constant >= -8 && constant < 8 ? CODE_UNIT : 0;
    case Form.Literal:
      return ((constant as number) << 24) >> 24 === constant ? 0 : 2 * CODE_UNIT;
    case Form.Binary:
    case Form.Move:
    case Form.MoveForCast:
      return CODE_UNIT / 2;
    default:
      return opcode.format === "12x" || opcode.format === "22c" || opcode.format === "22t" ? 2 * CODE_UNIT : 0;
  }
}

/** Any use at all is worth this much, as most instructions cannot reach past v255. */
const COST_OF_USE = 1;

export function collectWeights(method: RopMethod, webs: Webs): void {
  const { blocks, instructions } = method;
  const { next, sources } = instructions;
  const { weight } = webs;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) {
      const cost = costOfHighRegister(method, at) + COST_OF_USE;
      const result = resultOf(method, at, block);
      for (let i = 0; i < sources.length(at); i++) weight[webs.of(sources.at(at, i))] += cost;
      if (result !== NONE) weight[webs.of(result)] += instructions.op(at).form === Form.Call ? COST_OF_USE : cost;
    }
  }
}
