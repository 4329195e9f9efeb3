// Constant propagation: one sweep in reverse postorder that also settles branches, and skips the code they cut off.
// It assumes nothing of values that come round a loop, which keeps it linear.
import { Family } from "../../dex/opcodes.js";
import { linkBlocks } from "../rop/flow.js";
import { NO_SOURCES, type Block, type Instruction, type Register, type RopMethod } from "../rop/ir.js";
import { CONST, Form, GOTO, MOVE_EXCEPTION } from "../rop/rops.js";
import { fold } from "./folding.js";

type Bits = number | bigint;

/** The bits that a register is known to hold. A debugger may change a named one, so nothing is known of that. */
export function constantIn({ definition, named }: Register): Bits | undefined {
  return definition?.op === CONST && !named ? (definition.constant as Bits) : undefined;
}

export function propagateConstants(method: RopMethod, order: readonly Block[]): void {
  const cutOff = new Set<Block>();
  const settled = new Set<Block>();
  const flows = (from: Block, to: Block): boolean =>
    !cutOff.has(from) && (!settled.has(from) || from.successors[0] === to);
  for (const block of order) {
    if (settled.size > 0 && !block.predecessors.some((from) => flows(from, block))) {
      cutOff.add(block);
      continue;
    }
    if (block.phis.some(hasConstantSource)) foldPhis(block, flows);
    for (const instruction of block.instructions) {
      if (instruction.result !== undefined && instruction.sources.length > 0) foldInstruction(instruction);
    }
    const successor = knownSuccessor(block);
    if (successor === undefined) continue;
    become(block.last, GOTO, undefined);
    block.successors = [successor];
    settled.add(block);
  }
  if (settled.size > 0) linkBlocks(method);
}

function become(instruction: Instruction, op: typeof CONST, constant: Bits | undefined): void {
  instruction.op = op;
  instruction.sources = NO_SOURCES;
  instruction.constant = constant;
}

function hasConstantSource({ sources }: Instruction): boolean {
  for (const source of sources) if (constantIn(source) !== undefined) return true;
  return false;
}

function foldPhis(block: Block, flows: (from: Block, to: Block) => boolean): void {
  const { instructions, predecessors } = block;
  const folded: Instruction[] = [];
  for (const phi of block.phis) {
    let common: Bits | undefined;
    const agree = phi.sources.every((source, i) => {
      if (!flows(predecessors[i], block)) return true;
      const bits = constantIn(source);
      return bits !== undefined && bits === (common ??= bits);
    });
    if (!agree || common === undefined) continue;
    become(phi, CONST, common);
    folded.push(phi);
  }
  if (folded.length === 0) return;
  block.phis = block.phis.filter((phi) => phi.op !== CONST);
  const leading = instructions.splice(0, instructions[0].op === MOVE_EXCEPTION ? 1 : 0);
  block.instructions = leading.concat(folded, instructions);
}

function evaluate({ op, sources }: Instruction): Bits | undefined {
  const first = constantIn(sources[0]);
  if (first === undefined || op.form === Form.Move) return first;
  if (sources.length === 1) return fold(op.name, first);
  const second = constantIn(sources[1]);
  return second === undefined ? undefined : fold(op.name, first, second);
}

function foldInstruction(instruction: Instruction): void {
  const { form, opcode } = instruction.op;
  if (form !== Form.Move && opcode.family !== Family.Arithmetic) return;
  const bits = evaluate(instruction);
  if (bits !== undefined) become(instruction, CONST, bits);
}

function knownSuccessor({ last, successors }: Block): Block | undefined {
  if (last.op.form === Form.If) {
    const taken = evaluate(last);
    return taken === undefined ? undefined : successors[taken ? 0 : 1];
  }
  const key = last.op.form === Form.Switch ? constantIn(last.sources[0]) : undefined;
  // A key that is not found gives -1, and the default is last.
  return key === undefined ? undefined : successors.at((last.constant as number[]).indexOf(key as number));
}
