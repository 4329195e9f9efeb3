// Reuses a register that already holds the value wanted: a constant that was loaded a little earlier, or the string
// builder that `append` is about to give back. Reaching further would cost more in registers than it saves in code.
import type { MethodRef } from "../../dex/model.js";
import { resolve, type Block, type Instruction, type Register, type RopMethod } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { CONST, INVOKE_VIRTUAL, MOVE_RESULT } from "../rop/rops.js";

/** How many instructions a constant is kept for after it was last wanted, if it takes one code unit to load. */
const REACH = 32;
const REACH_OF_LONGER = 128;

interface Loaded {
  readonly register: Register;
  readonly block: Block;
  lastWanted: number;
}

function isPrivate(register: Register): boolean {
  return !register.shared && !register.named;
}

function returnsReceiver({ op, constant }: Instruction): boolean {
  if (op !== INVOKE_VIRTUAL) return false;
  const { owner, name, descriptor } = constant as MethodRef;
  const isBuilder = owner === "Ljava/lang/StringBuilder;" || owner === "Ljava/lang/StringBuffer;";
  return isBuilder && name === "append" && descriptor.endsWith(owner);
}

export function shareValues({ blocks }: RopMethod): void {
  // By kind, so that a register keeps one type: the verifier would let one zero be an int and a null, but a JIT suffers.
  const loaded = new Array<Map<number | bigint, Loaded> | undefined>(Kind.Ref + 1);
  let position = 0;
  let changed = false;
  for (const block of blocks) {
    for (const instruction of block.instructions) {
      const { op, result } = instruction;
      position++;
      if (result === undefined || !isPrivate(result)) continue;
      if (op === CONST) {
        const bits = instruction.constant as number | bigint;
        const constants = (loaded[result.kind] ??= new Map<number | bigint, Loaded>());
        const earlier = constants.get(bits);
        const reach = typeof bits === "number" && bits >= -8 && bits < 8 ? REACH : REACH_OF_LONGER;
        if (earlier === undefined || position - earlier.lastWanted > reach || !earlier.block.dominates(block)) {
          constants.set(bits, { register: result, block, lastWanted: position });
          continue;
        }
        earlier.lastWanted = position;
        result.replacement = earlier.register;
        changed = true;
      } else {
        const call = op === MOVE_RESULT ? block.predecessors[0].last : instruction;
        if (!returnsReceiver(call) || call.sources[0].shared) continue;
        result.replacement = call.sources[0];
        changed = true;
      }
    }
  }
  if (changed) for (const block of blocks) applyReplacements(block);
}

function applyReplacements({ instructions }: Block): void {
  let kept = 0;
  for (const instruction of instructions) {
    const { op, result, sources } = instruction;
    for (let i = 0; i < sources.length; i++) sources[i] = resolve(sources[i]);
    if (result?.replacement !== undefined) {
      if (op.pure) continue;
      instruction.result = undefined;
    }
    instructions[kept++] = instruction;
  }
  if (kept < instructions.length) instructions.length = kept;
}
