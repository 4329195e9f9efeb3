// Structured locking, for -Xverifyopt:checkmon: on every path, monitors are left in the reverse of the order in which
// they were entered, and none is held at a return. A register's cell has a bit for each held monitor that it refers to.
import { handlersAt } from "../dex/code-item.js";
import type { Instruction } from "../dex/instruction.js";
import { Family, isWideOperand } from "../dex/opcodes.js";
import type { Analysis } from "./data-flow.js";
import { reject } from "./fault.js";
import { THROWABLE } from "./hierarchy.js";
import type { MethodBody } from "./method-body.js";

const MAX_DEPTH = 32;

export class LockAnalysis implements Analysis {
  readonly frame: Int32Array;
  /** The cell that counts the monitors held. */
  private readonly depthCell: number;

  constructor(private readonly body: MethodBody) {
    this.depthCell = body.code.registers;
    this.frame = new Int32Array(this.depthCell + 1);
  }

  merge(old: number, incoming: number, cell: number): number {
    if (cell === this.depthCell) reject(`paths that hold ${old} and ${incoming} monitors meet`);
    return old & incoming;
  }

  throwsToHandlers({ opcode, pc }: Instruction): boolean {
    // A monitor-exit that passes this analysis cannot fail.
    if (opcode.family === Family.MonitorExit) return false;
    const handlers = handlersAt(this.body.code.tries, pc);
    // As in ART, code outside every try range passes: D8 leaves out what it knows cannot throw.
    const escapes = handlers.length > 0 && !handlers.some(({ type }) => type === undefined || type === THROWABLE);
    if (escapes && this.frame[this.depthCell] > 0) {
      reject("an exception here would leave the method with a monitor held");
    }
    return true;
  }

  refine(): undefined {
    return undefined;
  }

  step({ opcode, dest, sources }: Instruction, number: number): void {
    const { frame, depthCell } = this;
    const depth = frame[depthCell];
    if (opcode.family === Family.MonitorEnter) {
      if (depth === MAX_DEPTH) reject(`monitors nest more than ${MAX_DEPTH} deep`);
      for (const register of this.aliases(sources[0], number)) frame[register] |= 1 << depth;
      frame[depthCell]++;
    } else if (opcode.family === Family.MonitorExit) {
      if (depth === 0) reject("no monitor is held");
      const innermost = 1 << (depth - 1);
      if ((frame[sources[0]] & innermost) === 0) reject(`v${sources[0]} is not the monitor that was entered last`);
      this.body.spend(depthCell);
      for (let i = 0; i < depthCell; i++) frame[i] &= ~innermost;
      frame[depthCell]--;
    } else if (opcode.family === Family.Return && depth > 0) {
      reject("the method returns with a monitor held");
    } else if (dest >= 0) {
      frame[dest] = opcode.family === Family.Move ? frame[sources[0]] : 0;
      if (isWideOperand(opcode.writes)) frame[dest + 1] = 0;
    }
  }

  /** Compilers copy the object just before they lock it, and may unlock either copy. */
  private aliases(register: number, number: number): number[] {
    const aliases = [register];
    for (let back = number; ; back--) {
      const move = this.body.solePredecessor(back);
      if (move?.opcode.operation !== "move-object") return aliases;
      const pair = [move.dest, move.sources[0]];
      if (!pair.includes(register)) return aliases;
      aliases.push(...pair);
      if (move.dest === register) return aliases;
    }
  }
}
