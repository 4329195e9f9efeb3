// Which registers are live before each instruction, and as which kinds. This is also how constants and moves get their
// types: they define just the kinds that something later reads.
import { Family, Operand, isWideOperand } from "../../dex/opcodes.js";
import type { Blocks } from "./blocks.js";
import type { Kinds } from "./kinds.js";

/** A set of kinds takes four bits, so a word holds eight registers. */
const wordOf = (register: number): number => register >> 3;
const shiftOf = (register: number): number => (register & 7) << 2;

export class Liveness {
  private readonly words: number;
  /** A row for each instruction, and an empty one after the last. */
  private readonly rows: Int32Array;

  constructor(
    private readonly blocks: Blocks,
    kinds: Kinds,
    registers: number,
  ) {
    const count = blocks.instructions.length;
    this.words = wordOf(registers) + 1;
    this.rows = new Int32Array((count + 1) * this.words);
    const row = new Int32Array(this.words);
    const jumpsBack = (list: readonly number[], at: number): boolean => list.some((target) => target <= at);
    const needsRounds = blocks.targets.some(jumpsBack) || blocks.handlers.some(jumpsBack);
    for (let changed = true; changed; changed &&= needsRounds) {
      changed = false;
      for (let at = count - 1; at >= 0; at--) {
        this.compute(at, kinds, row);
        for (let word = 0; word < row.length; word++) {
          changed ||= this.rows[at * this.words + word] !== row[word];
          this.rows[at * this.words + word] = row[word];
        }
      }
    }
  }

  private include(row: Int32Array, at: number): void {
    for (let word = 0; word < row.length; word++) row[word] |= this.rows[at * this.words + word];
  }

  private compute(at: number, kinds: Kinds, row: Int32Array): void {
    const { opcode, dest, sources } = this.blocks.instructions[at];
    for (let word = 0; word < row.length; word++) row[word] = 0;
    if (opcode.continues) this.include(row, at + 1);
    for (const target of this.blocks.targets[at]) this.include(row, target);
    if (dest >= 0) {
      row[wordOf(dest)] &= ~(15 << shiftOf(dest));
      if (isWideOperand(opcode.writes)) row[wordOf(dest + 1)] &= ~(15 << shiftOf(dest + 1));
    }
    if (opcode.family === Family.Move) {
      for (let half = opcode.writes === Operand.Wide ? 1 : 0; half >= 0; half--) {
        row[wordOf(sources[0] + half)] |= this.before(at + 1, dest + half) << shiftOf(sources[0] + half);
      }
    }
    for (const { register, kind } of kinds.uses[at]) row[wordOf(register)] |= kind << shiftOf(register);
    for (const handler of this.blocks.handlers[at]) this.include(row, handler);
  }

  /** The kinds as which `register` is live just before the instruction. */
  before(at: number, register: number): number {
    return (this.rows[at * this.words + wordOf(register)] >> shiftOf(register)) & 15;
  }

  /** The kinds as which `register` is live while the call or throw at `at` is under way. */
  during(at: number, register: number): number {
    let kinds = this.blocks.instructions[at].opcode.continues ? this.before(at + 1, register) : 0;
    for (const handler of this.blocks.handlers[at]) kinds |= this.before(handler, register);
    return kinds;
  }
}
