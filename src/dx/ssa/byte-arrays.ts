// The JVM reads byte[] and boolean[] with one bytecode, and Dalvik with two. That is the only place where dx needs a
// reference's type, so types are traced here, along SSA edges, and only in methods that have such an access.
import type { Block, Instruction, RopMethod } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { AGET, APUT, MOVE, MOVE_RESULT_PSEUDO, PHI } from "../rop/rops.js";
import { NONE } from "../tables/column.js";

export function distinguishBooleanArrays(method: RopMethod): void {
  const { blocks, instructions, registers, arrayTypes } = method;
  if (arrayTypes === undefined) return;
  const accesses: Instruction[] = [];
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      const op = instructions.op(at);
      if (op === AGET.B || op === APUT.B) accesses.push(at);
    }
  }
  if (accesses.length === 0) return;
  traceArrayTypes(method, arrayTypes);
  for (const access of accesses) {
    const loads = instructions.op(access) === AGET.B;
    const array = instructions.sources.at(access, loads ? 0 : 1);
    // An array that has no type is null, and either instruction will do to throw.
    if (arrayTypes.get(registers.definition[array]) === "[Z") instructions.setOp(access, loads ? AGET.Z : APUT.Z);
  }
}

/** Any one source of a phi tells its type: had they differed, the code would have had to cast. */
function traceArrayTypes(method: RopMethod, types: Map<Instruction, string>): void {
  const { blocks, instructions, registers } = method;
  const { next, result, sources } = instructions;
  const readers = method.arena.lists<Instruction, Instruction>(instructions.count);
  const known: Instruction[] = [];
  const visit = (reader: Instruction, block: Block): void => {
    if (result[reader] === NONE || registers.kind[result[reader]] !== Kind.Ref) return;
    if (types.has(reader)) known.push(reader);
    const producer = instructions.op(reader) === MOVE_RESULT_PSEUDO ? method.producer(block) : reader;
    const op = instructions.op(producer);
    const count = op === AGET.L || op === MOVE ? 1 : op === PHI ? sources.length(producer) : 0;
    for (let i = 0; i < count; i++) readers.push(registers.definition[sources.at(producer, i)], reader);
  };
  for (let block = 0; block < blocks.count; block++) {
    for (let phi = blocks.firstPhi[block]; phi !== NONE; phi = next[phi]) visit(phi, block);
    for (let at = blocks.first[block]; at !== NONE; at = next[at]) visit(at, block);
  }
  for (const definition of known) {
    const type = types.get(definition) as string;
    for (const reader of readers.toArray(definition)) {
      if (types.has(reader)) continue;
      const op = instructions.op(reader);
      types.set(reader, op === MOVE || op === PHI ? type : type.slice(1));
      known.push(reader);
    }
  }
}
