// Interprets the frame-unwinding instructions of the Exception Handling ABI for the ARM Architecture (EHABI, 10.3).
import type { CMemory } from "../abi/c-memory.js";

const SP = 13;
const LR = 14;
const PC = 15;
const CANNOT_UNWIND = 1;
const FINISH = 0xb0;

/** The instructions of an index entry, which are in it or in the table that it points to. */
function instructionsOf(memory: CMemory, entry: number): number[] | undefined {
  let at = entry + 4;
  let word = memory.read("i", at);
  if (word === CANNOT_UNWIND) return undefined;
  if (word >= 0) word = memory.read("i", (at += (word << 1) >> 1));
  // What follows a personality routine's address is not specified, but GCC's and LLVM's both count words first.
  const hasRoutine = word >= 0;
  if (hasRoutine) word = memory.read("i", (at += 4));
  const isLong = !hasRoutine && (word & 0x0f000000) !== 0;
  const extraWords = hasRoutine ? word >>> 24 : isLong ? (word >> 16) & 0xff : 0;
  const bytes: number[] = [];
  for (let i = isLong ? 2 : 1; i < 4 + 4 * extraWords; i++) bytes.push(memory.read("b", at + (i ^ 3)) & 0xff);
  return bytes;
}

/** Turns a function's registers into its caller's, with the return address in lr. Returns false if it cannot. */
export function unwindArmFrame(memory: CMemory, entry: number, registers: number[]): boolean {
  const code = instructionsOf(memory, entry);
  if (code === undefined) return false;
  const operand = (): number => code.shift() ?? 0;
  const pop = (mask: number): void => {
    let sp = registers[SP];
    for (let n = 0; n <= PC; n++) if (mask & (1 << n)) registers[n === PC ? LR : n] = memory.read("u", (sp += 4) - 4);
    if (!(mask & (1 << SP))) registers[SP] = sp;
  };
  for (let op = code.shift(); op !== undefined && op !== FINISH; op = code.shift()) {
    if (op < 0x80) registers[SP] += (op < 0x40 ? 4 : -4) * ((op & 0x3f) + 1);
    else if (op < 0x90) pop((((op & 15) << 8) | operand()) << 4);
    else if (op < 0xa0) registers[SP] = registers[op & 15];
    else if (op < 0xb0) pop((((2 << (op & 7)) - 1) << 4) | (op & 8 ? 1 << LR : 0));
    else if (op === 0xb1) pop(operand());
    else if (op === 0xb2) {
      registers[SP] += 0x204;
      for (let scale = 4, byte = 0x80; byte >= 0x80; scale *= 128) registers[SP] += ((byte = operand()) & 0x7f) * scale;
    } else if (op === 0xb3 || op === 0xc8 || op === 0xc9)
      registers[SP] += 8 * ((operand() & 15) + 1) + (op === 0xb3 ? 4 : 0);
    else if (op >> 3 === 0x17 || op >> 3 === 0x1a) registers[SP] += 8 * ((op & 7) + 1) + (op < 0xc0 ? 4 : 0);
    else return false;
  }
  return true;
}
