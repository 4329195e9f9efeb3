// Constant propagation: one sweep in reverse postorder that also settles branches, and skips the code they cut off.
// It assumes nothing of values that come round a loop, which keeps it linear.
import { Family } from "../../dex/opcodes.js";
import { linkBlocks } from "../rop/flow.js";
import { Trait, type Block, type Instruction, type Register, type RopMethod } from "../rop/ir.js";
import { CONST, Form, GOTO, MOVE_EXCEPTION, type Rop } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import type { List } from "../tables/list.js";
import { fold } from "./folding.js";

type Bits = number | bigint;
/** Whether control can still take an edge. */
type Flows = (from: Block, to: Block) => boolean;

/** The bits that a register is known to hold. A debugger may change a named one, so nothing is known of that. */
export function constantIn({ instructions, registers }: RopMethod, register: Register): Bits | undefined {
  const definition = registers.definition[register];
  if (instructions.op(definition) !== CONST || registers.is(register, Trait.Named)) return undefined;
  return instructions.constant(definition) as Bits;
}

export function propagateConstants(method: RopMethod, order: List<Block>): void {
  const { blocks, instructions } = method;
  const { successors, predecessors } = blocks;
  const cutOff = method.arena.filled<Block, number>(blocks.count, 0);
  /** The one successor that is left, where a branch has been settled. */
  const settled = method.arena.filled<Block, Block>(blocks.count, NONE);
  const flows: Flows = (from, to) => cutOff[from] === 0 && (settled[from] === NONE || settled[from] === to);
  const isReached = (block: Block): boolean => {
    for (let i = 0; i < predecessors.length(block); i++) if (flows(predecessors.at(block, i), block)) return true;
    return false;
  };
  let changed = false;
  for (let place = 0; place < order.length; place++) {
    const block = order.at(place);
    if (changed && !isReached(block)) {
      cutOff[block] = 1;
      continue;
    }
    if (blocks.firstPhi[block] !== NONE) foldPhis(method, block, flows);
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      if (instructions.result[at] !== NONE && instructions.sources.length(at) > 0) foldInstruction(method, at);
    }
    settled[block] = knownSuccessor(method, block);
    if (settled[block] === NONE) continue;
    become(method, blocks.last[block], GOTO, 0);
    successors.assign(block, [settled[block]]);
    changed = true;
  }
  if (changed) linkBlocks(method);
}

function become({ instructions }: RopMethod, instruction: Instruction, op: Rop, constant: Bits): void {
  instructions.setOp(instruction, op);
  instructions.sources.resize(instruction, 0);
  instructions.setConstant(instruction, constant);
}

/** The bits that come to a phi along every edge that flows, if they are the same. */
function commonSource(method: RopMethod, phi: Instruction, block: Block, flows: Flows): Bits | undefined {
  const { predecessors } = method.blocks;
  let common: Bits | undefined;
  for (let i = 0; i < predecessors.length(block); i++) {
    if (!flows(predecessors.at(block, i), block)) continue;
    const bits = constantIn(method, method.instructions.sources.at(phi, i));
    if (bits === undefined || bits !== (common ??= bits)) return undefined;
  }
  return common;
}

function foldPhis(method: RopMethod, block: Block, flows: Flows): void {
  const { blocks, instructions } = method;
  let folded: Instruction[] | undefined;
  for (let phi = blocks.firstPhi[block]; phi !== NONE; phi = instructions.next[phi]) {
    const bits = commonSource(method, phi, block, flows);
    if (bits === undefined) continue;
    become(method, phi, CONST, bits);
    (folded ??= []).push(phi);
  }
  if (folded !== undefined) moveIntoBody(method, block, folded);
}

function moveIntoBody(method: RopMethod, block: Block, folded: readonly Instruction[]): void {
  const { blocks, instructions } = method;
  blocks.firstPhi[block] = instructions.without(blocks.firstPhi[block], (phi) => instructions.op(phi) === CONST);
  let previous = instructions.op(blocks.first[block]) === MOVE_EXCEPTION ? blocks.first[block] : NONE;
  for (const constant of folded) {
    method.insert(block, previous, constant);
    previous = constant;
  }
}

function evaluate(method: RopMethod, instruction: Instruction): Bits | undefined {
  const { sources } = method.instructions;
  const op = method.instructions.op(instruction);
  const first = constantIn(method, sources.at(instruction, 0));
  if (first === undefined || op.form === Form.Move) return first;
  if (sources.length(instruction) === 1) return fold(op.name, first);
  const second = constantIn(method, sources.at(instruction, 1));
  return second === undefined ? undefined : fold(op.name, first, second);
}

function foldInstruction(method: RopMethod, instruction: Instruction): void {
  const { form, opcode } = method.instructions.op(instruction);
  if (form !== Form.Move && opcode.family !== Family.Arithmetic) return;
  const bits = evaluate(method, instruction);
  if (bits !== undefined) become(method, instruction, CONST, bits);
}

/** `NONE` unless the block ends with a test of constants. */
function knownSuccessor(method: RopMethod, block: Block): Block {
  const { blocks, instructions } = method;
  const last = blocks.last[block];
  const { form } = instructions.op(last);
  if (form === Form.If) {
    const taken = evaluate(method, last);
    return taken === undefined ? NONE : blocks.successors.at(block, taken ? 0 : 1);
  }
  const key = form === Form.Switch ? constantIn(method, instructions.sources.at(last, 0)) : undefined;
  if (key === undefined) return NONE;
  const place = (instructions.constant(last) as number[]).indexOf(key as number);
  return place < 0 ? blocks.successors.last(block) : blocks.successors.at(block, place);
}
