// Splits a method's instructions into basic blocks. An instruction that may throw does not end its block, because
// compiled code leaves most exceptions to the interpreter.
import { handlersAt } from "../../dex/code-item.js";
import { decodeInstructions, decodeSwitch, type Instruction } from "../../dex/instruction.js";
import { Family } from "../../dex/opcodes.js";
import type { Body } from "../interpreter/body.js";

const NONE: readonly number[] = [];

export class Blocks {
  readonly instructions: readonly Instruction[];
  /** By address, the position in `instructions`. The rest of the JIT refers to an instruction by that. */
  readonly indexAt: Int32Array;
  /** By instruction: where it may branch to, and the handlers that may catch what it throws. */
  readonly targets: (readonly number[])[] = [];
  readonly handlers: (readonly number[])[] = [];
  /** Each block's first instruction, and then the number of instructions. */
  readonly starts: number[] = [];
  readonly blockOf: Int32Array;
  /** By block, handlers included. */
  readonly successors: number[][] = [];

  constructor({ code: { units, tries }, steps }: Body) {
    const instructions = (this.instructions = decodeInstructions(units, steps));
    const indexAt = (this.indexAt = new Int32Array(units.length));
    instructions.forEach(({ pc }, index) => (indexAt[pc] = index));

    const isStart = new Uint8Array(instructions.length + 1);
    isStart[0] = isStart[instructions.length] = 1;
    instructions.forEach((instruction, index) => {
      const { family, throws, continues } = instruction.opcode;
      let targets = NONE;
      if (family === Family.Goto || family === Family.If) targets = [indexAt[instruction.target]];
      else if (family === Family.Switch) targets = decodeSwitch(units, instruction).targets.map((pc) => indexAt[pc]);
      const handlers =
        throws && tries.length > 0 ? handlersAt(tries, instruction.pc).map(({ pc }) => indexAt[pc]) : NONE;
      for (const target of targets) isStart[target] = 1;
      for (const handler of handlers) isStart[handler] = 1;
      if (!continues || family === Family.If || family === Family.Switch) isStart[index + 1] = 1;
      this.targets.push(targets);
      this.handlers.push(handlers);
    });

    const blockOf = (this.blockOf = new Int32Array(instructions.length + 1));
    for (let index = 0; index <= instructions.length; index++) {
      if (isStart[index] === 1) this.starts.push(index);
      blockOf[index] = this.starts.length - 1;
    }
    for (let block = 0; block + 1 < this.starts.length; block++) {
      const end = this.starts[block + 1];
      const successors = new Set<number>();
      if (instructions[end - 1].opcode.continues && end < instructions.length) successors.add(block + 1);
      for (const target of this.targets[end - 1]) successors.add(blockOf[target]);
      for (let index = this.starts[block]; index < end; index++) {
        for (const handler of this.handlers[index]) successors.add(blockOf[handler]);
      }
      this.successors.push([...successors]);
    }
  }
}
