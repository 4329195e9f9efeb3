// Gives the two sides of a move one register where that is safe, and notes what else the allocator should try for:
// which registers want to share a place, and which would gain most from a number that fits in four bits.
import { wordsOf } from "../rop/builder.js";
import type { Block, Instruction, Register, RopMethod } from "../rop/ir.js";
import { Form } from "../rop/rops.js";
import { endingWith } from "../short-list.js";
import { NO_WRITES, type Liveness, type Web } from "./liveness.js";
import { MAX_LISTED_WORDS } from "./range-calls.js";

/** Bounds the work for each move. */
const MAX_WRITES_CHECKED = 64;

export function coalesceMoves({ blocks }: RopMethod, liveness: Liveness): void {
  for (const { instructions } of blocks) {
    for (const { op, result, sources } of instructions) {
      if (op.form !== Form.Move && op.form !== Form.MoveForCast) continue;
      const copy = liveness.webOf(result as Register);
      const original = liveness.webOf(sources[0]);
      if (copy === original || (isPlaced(copy) && isPlaced(original))) continue;
      // A long life in a call's arguments would tie down all their registers.
      if (copy.group !== undefined && original.writes.length > 1) continue;
      const isAlias = op.form === Form.Move && staysEqual(copy, original);
      if (isAlias) copy.writes = NO_WRITES;
      if (isAlias || !copy.range.overlaps(original.range)) merge(copy, original);
    }
  }
}

function isPlaced(web: Web): boolean {
  return web.parameter >= 0 || web.group !== undefined;
}

/** Whether neither side changes while the copy is live, so that it can share the register although both are. */
function staysEqual(copy: Web, original: Web): boolean {
  if (copy.named || isPlaced(copy) || copy.writes.length !== 1) return false;
  return original.writes.length <= MAX_WRITES_CHECKED && !original.writes.some((write) => copy.range.has(write));
}

function merge(one: Web, other: Web): void {
  const keepsOne = isPlaced(one) || (!isPlaced(other) && one.writes.length > other.writes.length);
  const [kept, merged] = keepsOne ? [one, other] : [other, one];
  merged.mergedInto = kept;
  kept.range.addAll(merged.range);
  kept.named ||= merged.named;
  for (const write of merged.writes) kept.addWrite(write);
}

/** A throwing instruction that ends its block leaves its result to the next. */
export function resultOf(instruction: Instruction, block: Block): Register | undefined {
  if (instruction.result !== undefined || !instruction.op.throws || instruction !== block.last) {
    return instruction.result;
  }
  const first = block.primarySuccessor?.instructions[0];
  return first?.op.form === Form.MoveResult || first?.op.form === Form.MoveResultPseudo ? first.result : undefined;
}

function hint(one: Web, other: Web): void {
  if (one === other || one.register.width !== other.register.width) return;
  one.hints = endingWith(one.hints, other);
  other.hints = endingWith(other.hints, one);
}

/** Moves vanish, and arithmetic takes its /2addr form, when the result lands on a source. */
export function collectHints({ blocks }: RopMethod, liveness: Liveness): void {
  for (const block of blocks) {
    for (const instruction of block.instructions) {
      const { op, sources } = instruction;
      if (op.form !== Form.Binary && op.form !== Form.Move && op.form !== Form.MoveForCast) continue;
      const result = liveness.webOf(resultOf(instruction, block) as Register);
      hint(result, liveness.webOf(sources[0]));
      if (op.commutes) hint(result, liveness.webOf(sources[1]));
    }
  }
}

/** Weights count fractions of a code unit, so that they are whole numbers, which V8 keeps unboxed. */
export const CODE_UNIT = 64;

/** What an instruction grows by for each of its registers that is above v15. */
function costOfHighRegister({ op, sources, constant }: Instruction): number {
  switch (op.form) {
    case Form.Call:
      return sources.length > 1 && wordsOf(sources) <= MAX_LISTED_WORDS ? 2 * CODE_UNIT : 0;
    case Form.Const:
      return typeof constant === "number" && constant >= -8 && constant < 8 ? CODE_UNIT : 0;
    case Form.Literal:
      return ((constant as number) << 24) >> 24 === constant ? 0 : 2 * CODE_UNIT;
    case Form.Binary:
    case Form.Move:
    case Form.MoveForCast:
      return CODE_UNIT / 2;
    default:
      return op.opcode.format === "12x" || op.opcode.format === "22c" || op.opcode.format === "22t" ? 2 * CODE_UNIT : 0;
  }
}

/** Any use at all is worth this much, as most instructions cannot reach past v255. */
const COST_OF_USE = 1;

export function collectWeights({ blocks }: RopMethod, liveness: Liveness): void {
  for (const block of blocks) {
    for (const instruction of block.instructions) {
      const cost = costOfHighRegister(instruction) + COST_OF_USE;
      const result = resultOf(instruction, block);
      for (const source of instruction.sources) liveness.webOf(source).weight += cost;
      if (result !== undefined) liveness.webOf(result).weight += instruction.op.form === Form.Call ? COST_OF_USE : cost;
    }
  }
}
