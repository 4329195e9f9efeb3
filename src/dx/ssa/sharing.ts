// Reuses a register that already holds the value wanted: a constant that was loaded a little earlier, or the string
// builder that `append` is about to give back. Reaching further would cost more in registers than it saves in code.
import type { MethodRef } from "../../dex/model.js";
import { Trait, type Block, type Instruction, type Instructions, type Register, type RopMethod } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { CONST, INVOKE_VIRTUAL, MOVE_RESULT } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import { applyReplacements } from "./replacements.js";

/** How many instructions a constant is kept for after it was last wanted, if it takes one code unit to load. */
const REACH = 32;
const REACH_OF_LONGER = 128;

function returnsReceiver(instructions: Instructions, call: Instruction): boolean {
  if (instructions.op(call) !== INVOKE_VIRTUAL) return false;
  const { owner, name, descriptor } = instructions.constant(call) as MethodRef;
  const isBuilder = owner === "Ljava/lang/StringBuilder;" || owner === "Ljava/lang/StringBuffer;";
  return isBuilder && name === "append" && descriptor.endsWith(owner);
}

export function shareValues(method: RopMethod): void {
  const { arena, blocks, instructions, registers } = method;
  // By kind, so that a register keeps one type: the verifier would let one zero be an int and a null, but a JIT suffers.
  const loaded = new Array<Map<number | bigint, Register> | undefined>(Kind.Ref + 1);
  const loadedIn = arena.column<Register, Block>(registers.count);
  const lastWanted = arena.column<Register, number>(registers.count);
  let position = 0;
  let changed = false;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      const op = instructions.op(at);
      const result = instructions.result[at];
      position++;
      if (result === NONE || registers.is(result, Trait.Shared | Trait.Named)) continue;
      if (op === CONST) {
        const bits = instructions.constant(at) as number | bigint;
        const constants = (loaded[registers.kind[result]] ??= new Map<number | bigint, Register>());
        const earlier = constants.get(bits);
        const reach = typeof bits === "number" && bits >= -8 && bits < 8 ? REACH : REACH_OF_LONGER;
        if (
          earlier === undefined ||
          position - lastWanted[earlier] > reach ||
          !blocks.dominates(loadedIn[earlier], block)
        ) {
          constants.set(bits, result);
          loadedIn[result] = block;
          lastWanted[result] = position;
          continue;
        }
        lastWanted[earlier] = position;
        registers.replacement[result] = earlier;
        changed = true;
      } else {
        const call = op === MOVE_RESULT ? method.producer(block) : at;
        if (!returnsReceiver(instructions, call)) continue;
        const receiver = instructions.sources.at(call, 0);
        if (registers.is(receiver, Trait.Shared)) continue;
        registers.replacement[result] = receiver;
        changed = true;
      }
    }
  }
  if (changed) applyReplacements(method);
}
