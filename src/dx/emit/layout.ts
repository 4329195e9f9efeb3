// Gives blocks their addresses and writes the branches between them. Blocks are encoded first, without their branches,
// so that finding each branch's shortest form is arithmetic on a few numbers for each block.
import { opcodeNamed } from "../../dex/opcodes.js";
import type { Block } from "../rop/ir.js";
import { Form, GOTO } from "../rop/rops.js";

const GOTO_8 = opcodeNamed("goto").value;
/** Branches only ever grow, so this is rarely reached; past it all take their longest form, which always fits. */
const MAX_ROUNDS = 12;

export class Chunk {
  /** Where its code lies among the encoder's units. */
  start = 0;
  end = 0;
  /** The register fields of its if or switch. */
  operands = 0;
  address = 0;
  /** The chunk that control really gets to from here: itself, unless it is only a goto. */
  destination: Chunk = this;
  /** The opcode of its if, and the chunk that the if leads to. */
  test = 0;
  taken: Chunk | undefined = undefined;
  /** Where it ends with a goto to. */
  otherwise: Chunk | undefined = undefined;
  /** The code units of its if or switch. A far if is the opposite test, over a goto/32. */
  branchSize = 0;
  gotoSize = 0;

  constructor(readonly block: Block) {}

  get branchAddress(): number {
    return this.address + this.end - this.start;
  }
}

/** if-eq and if-ne, like the other opposite tests, differ in their last bit. */
const opposite = (test: number): number => test ^ 1;

function threadJumps(chunks: readonly Chunk[]): void {
  const end = (chunk: Chunk): Chunk => {
    let last = chunk;
    while (last.destination !== last) last = last.destination;
    return (chunk.destination = last);
  };
  for (let i = chunks.length - 1; i > 0; i--) {
    const chunk = chunks[i];
    if (chunk.start === chunk.end && chunk.block.last.op === GOTO) {
      // In a loop of nothing but gotos, one of them finds itself and so stays.
      chunk.destination = end(chunks[chunk.block.successors[0].index]);
    }
  }
  for (const chunk of chunks) end(chunk);
}

function chooseBranches(chunks: readonly Chunk[]): void {
  let next: Chunk | undefined;
  for (let i = chunks.length - 1; i >= 0; i--) {
    const chunk = chunks[i];
    if (chunk.destination !== chunk) continue;
    const { last, primarySuccessor, successors } = chunk.block;
    let otherwise = primarySuccessor && chunks[primarySuccessor.index].destination;
    const form = last.op.form;
    const chooses =
      (form === Form.If || form === Form.Switch) &&
      successors.some(({ index }) => chunks[index].destination !== otherwise);
    if (chooses && form === Form.Switch) {
      chunk.branchSize = 3;
    } else if (chooses) {
      chunk.branchSize = 2;
      chunk.test = last.op.opcode.value;
      chunk.taken = chunks[successors[0].index].destination;
      if (chunk.taken === next) {
        chunk.test = opposite(chunk.test);
        chunk.taken = otherwise;
        otherwise = next;
      }
    }
    if (otherwise !== undefined && otherwise !== next) {
      chunk.otherwise = otherwise;
      chunk.gotoSize = 1;
    }
    next = chunk;
  }
}

/** Only goto/32 may branch to itself. */
function sizeOfGoto(offset: number): number {
  if (offset === 0 || (offset << 16) >> 16 !== offset) return 3;
  return (offset << 24) >> 24 === offset ? 1 : 2;
}

/** Returns the length of the code. */
export function layOut(chunks: readonly Chunk[]): number {
  threadJumps(chunks);
  chooseBranches(chunks);
  for (let round = 0; ; round++) {
    let address = 0;
    for (const chunk of chunks) {
      chunk.address = address;
      address = chunk.branchAddress + chunk.branchSize + chunk.gotoSize;
    }
    let grew = false;
    for (const chunk of chunks) {
      const { taken, otherwise, branchAddress, branchSize } = chunk;
      const least = round < MAX_ROUNDS ? 1 : 3;
      if (taken !== undefined && branchSize === 2 && Math.max(least, sizeOfGoto(taken.address - branchAddress)) === 3) {
        chunk.branchSize = 5;
        grew = true;
      }
      const size = otherwise ? Math.max(least, sizeOfGoto(otherwise.address - branchAddress - branchSize)) : 0;
      if (size > chunk.gotoSize) {
        chunk.gotoSize = size;
        grew = true;
      }
    }
    if (!grew) return address;
  }
}

export function putInt32(units: Uint16Array, at: number, value: number): void {
  units[at] = value;
  units[at + 1] = value >> 16;
}

function putGoto(units: Uint16Array, at: number, size: number, target: Chunk): void {
  const offset = target.address - at;
  units[at] = size === 1 ? GOTO_8 | (offset << 8) : GOTO_8 + size - 1;
  if (size === 2) units[at + 1] = offset;
  if (size === 3) putInt32(units, at + 1, offset);
}

/** Writes a chunk's if and goto. A switch is written with its payload. */
export function putBranches(units: Uint16Array, chunk: Chunk): void {
  const { taken, otherwise, branchAddress: at, branchSize } = chunk;
  if (taken !== undefined) {
    const far = branchSize > 2;
    units[at] = (far ? opposite(chunk.test) : chunk.test) | chunk.operands;
    units[at + 1] = far ? branchSize : taken.address - at;
    if (far) putGoto(units, at + 2, 3, taken);
  }
  if (otherwise !== undefined) putGoto(units, at + branchSize, chunk.gotoSize, otherwise);
}
