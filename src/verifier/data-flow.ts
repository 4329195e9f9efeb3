// Runs an analysis forward over a method to its fixed point. Frames are kept only where paths join, all in one array.
// Changed joins are swept in address order, so that each is usually visited after all the paths that lead to it.
import { handlersAt } from "../dex/code-item.js";
import type { Instruction } from "../dex/instruction.js";
import { Family } from "../dex/opcodes.js";
import { reject } from "./fault.js";
import type { MethodBody } from "./method-body.js";

/** Joins times registers. */
const MAX_CELLS = 2 ** 25;
const STEPS_PER_INSTRUCTION = 16;

export interface Analysis {
  /** The state at the method's start; then the state being worked on. */
  readonly frame: Int32Array;
  /** Applies an instruction, given with its number, to the frame. */
  step(instruction: Instruction, number: number): void;
  /** Joins two unequal values of one cell. Must return `old` when nothing changes. */
  merge(old: number, incoming: number, cell: number): number;
  /** Whether an instruction that can throw passes its frame to the handlers. */
  throwsToHandlers(instruction: Instruction): boolean;
  /** A frame that knows more, for one way out of an `if`. */
  refine(instruction: Instruction, number: number, taken: boolean): Int32Array | undefined;
}

const enum JoinState {
  Unreached,
  Changed,
  Settled,
}

export class DataFlow {
  private readonly cells: Int32Array;
  private readonly states: JoinState[];
  private unsettled: number = 0;

  constructor(
    private readonly body: MethodBody,
    private readonly analysis: Analysis,
  ) {
    const size = body.joins.size * analysis.frame.length;
    if (size > MAX_CELLS) reject("the method has too many branches and registers to verify");
    this.cells = new Int32Array(size);
    this.states = new Array<JoinState>(body.joins.size).fill(JoinState.Unreached);
  }

  run(): void {
    const { body, states } = this;
    const { frame } = this.analysis;
    body.pc = 0;
    this.jump(0, frame, false);
    const order = [...body.joins].sort((a, b) => a[0] - b[0]);
    while (this.unsettled > 0) {
      body.spend(order.length);
      for (const [number, join] of order) {
        if (states[join] !== JoinState.Changed) continue;
        states[join] = JoinState.Settled;
        this.unsettled--;
        body.spend(frame.length);
        for (let i = 0, base = join * frame.length; i < frame.length; i++) frame[i] = this.cells[base + i];
        this.runFrom(number);
      }
    }
    body.pc = undefined;
  }

  /** Follows straight-line code as far as the next join. */
  private runFrom(first: number): void {
    const { body, analysis } = this;
    const { frame } = analysis;
    for (let number = first; ; number++) {
      const instruction = body.instructions[number];
      const { opcode, pc } = instruction;
      body.pc = pc;
      body.spend(STEPS_PER_INSTRUCTION);
      // An instruction that throws has had no effect.
      if (opcode.throws && analysis.throwsToHandlers(instruction)) {
        for (const handler of handlersAt(body.code.tries, pc)) this.jump(handler.pc, frame, true);
      }
      analysis.step(instruction, number);
      if (opcode.family === Family.If) {
        this.jump(instruction.target, analysis.refine(instruction, number, true) ?? frame, false);
        const refined = analysis.refine(instruction, number, false);
        if (refined !== undefined) frame.set(refined);
      } else if (opcode.family === Family.Goto) {
        this.jump(instruction.target, frame, false);
      } else if (opcode.family === Family.Switch) {
        for (const target of body.casesOf(instruction)) this.jump(target, frame, false);
      }
      if (!opcode.continues) return;
      const next = pc + opcode.size;
      if (body.numberAt(next) < 0)
        reject(`control runs ${next < body.code.units.length ? "into a payload" : "off the end of the code"}`);
      if (body.instructions[number + 1].opcode.family === Family.MoveException) {
        reject("control falls into a move-exception, which only an exception may reach");
      }
      if (body.joins.has(number + 1)) return this.flowInto(number + 1, frame);
    }
  }

  private jump(pc: number, frame: Int32Array, thrown: boolean): void {
    const number = this.body.numberAt(pc);
    const { family, name } = this.body.instructions[number].opcode;
    if (family === Family.MoveResult) reject(`${name} is reached other than from the call before it`);
    if (family === Family.MoveException && !thrown) reject(`${name} is reached other than by an exception`);
    this.flowInto(number, frame);
  }

  private flowInto(number: number, frame: Int32Array): void {
    const { cells, states } = this;
    const join = this.body.joins.get(number) as number;
    const base = join * frame.length;
    this.body.spend(STEPS_PER_INSTRUCTION + frame.length);
    let changed = states[join] === JoinState.Unreached;
    if (changed) {
      cells.set(frame, base);
    } else {
      for (let i = 0; i < frame.length; i++) {
        const old = cells[base + i];
        if (old === frame[i]) continue;
        cells[base + i] = this.analysis.merge(old, frame[i], i);
        changed ||= cells[base + i] !== old;
      }
    }
    if (!changed || states[join] === JoinState.Changed) return;
    states[join] = JoinState.Changed;
    this.unsettled++;
  }
}
