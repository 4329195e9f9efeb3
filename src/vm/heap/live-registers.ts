// Which of a frame's registers can still be read. A dead one must not keep its object alive: `x = null` leaves no
// trace in optimised code, and a temporary outlives its expression.
import { handlersAt, type CodeItem } from "../../dex/code-item.js";
import { decodeInstruction, decodeSwitch, type Instruction } from "../../dex/instruction.js";
import { Family, isWideOperand } from "../../dex/opcodes.js";
import { InputError } from "../../java/input-error.js";

const BRANCHES: ReadonlySet<Family> = new Set([Family.Goto, Family.If]);

/** Searches forward for each question, since only the few registers that hold objects are asked about. */
export class LiveRegisters {
  private readonly instructions = new Map<number, Instruction>();
  private readonly answers = new Map<number, boolean>();

  constructor(private readonly code: CodeItem) {}

  instructionAt(pc: number): Instruction {
    let instruction = this.instructions.get(pc);
    if (instruction === undefined) this.instructions.set(pc, (instruction = decodeInstruction(this.code.units, pc)));
    return instruction;
  }

  /** If `calling`, the instruction at `pc` is a call that has already read its arguments. */
  isLive(register: number, pc: number, calling: boolean): boolean {
    const question = (pc * this.code.registers + register) * 2 + Number(calling);
    let answer = this.answers.get(question);
    if (answer === undefined) {
      try {
        answer = this.isRead(register, calling ? this.successors(this.instructionAt(pc), register) : [pc]);
      } catch (error) {
        // Unverified code may be damaged in a part that never runs.
        if (!(error instanceof InputError)) throw error;
        answer = true;
      }
      this.answers.set(question, answer);
    }
    return answer;
  }

  private isRead(register: number, starts: readonly number[]): boolean {
    const reached = new Set(starts);
    for (const pc of reached) {
      const instruction = this.instructionAt(pc);
      if (instruction.sources.includes(register)) return true;
      for (const next of this.successors(instruction, register)) reached.add(next);
    }
    return false;
  }

  /** Where control can go with the register's value intact. */
  successors(instruction: Instruction, register: number): number[] {
    const { opcode, pc, dest } = instruction;
    const next = opcode.throws ? handlersAt(this.code.tries, pc).map((handler) => handler.pc) : [];
    if (dest === register || (dest === register - 1 && isWideOperand(opcode.writes))) return next;
    if (opcode.continues) next.push(pc + opcode.size);
    if (BRANCHES.has(opcode.family)) next.push(instruction.target);
    return opcode.family === Family.Switch ? next.concat(decodeSwitch(this.code.units, instruction).targets) : next;
  }
}
