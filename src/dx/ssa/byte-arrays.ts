// The JVM reads byte[] and boolean[] with one bytecode, and Dalvik with two. That is the only place where dx needs a
// reference's type, so types are traced here, along SSA edges, and only in methods that have such an access.
import type { Block, Instruction, RopMethod } from "../rop/ir.js";
import { Kind } from "../rop/kind.js";
import { AGET, APUT, MOVE, MOVE_RESULT_PSEUDO, PHI } from "../rop/rops.js";

export function distinguishBooleanArrays(method: RopMethod): void {
  const accesses: Instruction[] = [];
  for (const { instructions } of method.blocks) {
    for (const access of instructions) if (access.op === AGET.B || access.op === APUT.B) accesses.push(access);
  }
  if (accesses.length === 0) return;
  traceArrayTypes(method);
  for (const access of accesses) {
    const loads = access.op === AGET.B;
    // An array that has no type is null, and either instruction will do to throw.
    if (access.sources[loads ? 0 : 1].definition?.arrayType === "[Z") access.op = loads ? AGET.Z : APUT.Z;
  }
}

/** Any one source of a phi tells its type: had they differed, the code would have had to cast. */
function traceArrayTypes(method: RopMethod): void {
  const readers = new Map<Instruction, { reader: Instruction; isElement: boolean }[]>();
  const known: Instruction[] = [];
  const visit = (reader: Instruction, block: Block): void => {
    if (reader.result?.kind !== Kind.Ref) return;
    if (reader.arrayType !== undefined) known.push(reader);
    const { op, sources } = reader.op === MOVE_RESULT_PSEUDO ? block.predecessors[0].last : reader;
    const isElement = op === AGET.L;
    if (!isElement && op !== MOVE && op !== PHI) return;
    for (const source of isElement ? [sources[0]] : sources) {
      const definition = source.definition as Instruction;
      if (!readers.has(definition)) readers.set(definition, []);
      readers.get(definition)?.push({ reader, isElement });
    }
  };
  for (const block of method.blocks) {
    for (const phi of block.phis) visit(phi, block);
    for (const instruction of block.instructions) visit(instruction, block);
  }
  for (const definition of known) {
    for (const { reader, isElement } of readers.get(definition) ?? []) {
      if (reader.arrayType !== undefined) continue;
      reader.arrayType = definition.arrayType?.slice(isElement ? 1 : 0);
      known.push(reader);
    }
  }
}
