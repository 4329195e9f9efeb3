// A method's decoded code, and the static constraints on it: those that hold of every instruction, reachable or not.
import type { CodeItem } from "../dex/code-item.js";
import type { DexFile, Table } from "../dex/dex-file.js";
import { decodeArrayData, decodeInstruction, decodeSwitch, payloadSize, type Instruction } from "../dex/instruction.js";
import type { TryRange } from "../dex/model.js";
import { Family, isWideOperand, type IndexKind } from "../dex/opcodes.js";
import { isFieldType, isReference } from "../java/descriptors.js";
import { hex } from "../java/input-error.js";
import { reject } from "./fault.js";

/** A step is about one register merged. */
const MAX_STEPS = 2 ** 28;
const STEPS_PER_UNIT = 16;
const STEPS_PER_INSTRUCTION = 256;
const STEPS_PER_OPERAND = 16;

/** In `MethodBody.at`, for an address where no instruction starts. */
const INSIDE = 0;
const PAYLOAD = -1;

const POOLS = {
  string: "strings",
  type: "types",
  field: "fields",
  method: "methods",
  proto: "protos",
  callSite: "callSites",
  methodHandle: "methodHandles",
} as const satisfies Record<IndexKind, keyof DexFile>;

type TypeRule = readonly [test: (type: string) => boolean, expected: string];
const AN_ARRAY: TypeRule = [(type) => type[0] === "[", "an array type"];
const A_REFERENCE: TypeRule = [isReference, "a class or array type"];
const TYPE_RULES: ReadonlyMap<Family, TypeRule> = new Map([
  [Family.NewInstance, [(type) => type[0] === "L", "a class"]],
  [Family.NewArray, AN_ARRAY],
  [Family.FilledNewArray, AN_ARRAY],
  [Family.CheckCast, A_REFERENCE],
  [Family.InstanceOf, A_REFERENCE],
]);

export class MethodBody {
  /** In address order. */
  readonly instructions: Instruction[] = [];
  /** The instructions that control can jump to, the first included: their numbers, mapped to a dense count. */
  readonly joins = new Map<number, number>();
  /** By address, one more than the instruction's number. */
  private readonly at: number[];
  /** By the switch's address, the addresses of its cases. */
  private readonly cases = new Map<number, readonly number[]>();
  /** The address being checked, for the fault's message. */
  pc: number | undefined;
  private steps: number = 0;

  constructor(
    readonly dex: DexFile,
    readonly code: CodeItem,
  ) {
    // Decoded code is charged for its memory.
    this.spend(STEPS_PER_UNIT * code.units.length);
    this.at = new Array<number>(code.units.length).fill(INSIDE);
  }

  spend(steps: number): void {
    if ((this.steps += steps) > MAX_STEPS) reject("the method is too complex to verify");
  }

  /** The number of the instruction at an address, or a negative one. */
  numberAt(pc: number): number {
    return (this.at[pc] ?? INSIDE) - 1;
  }

  casesOf({ pc }: Instruction): readonly number[] {
    return this.cases.get(pc) ?? [];
  }

  /** The instruction that runs just before this one on every path, if there is one. */
  solePredecessor(number: number): Instruction | undefined {
    return this.joins.has(number) ? undefined : this.instructions[number - 1];
  }

  check(): void {
    const { units, registers, ins } = this.code;
    if (units.length === 0) reject("the method has no instructions");
    if (ins > registers) reject(`its arguments fill ${ins} registers, but it has only ${registers}`);
    for (let pc = 0; pc < units.length;) {
      this.pc = pc;
      const size = payloadSize(units, pc);
      if (pc + size > units.length) reject("the payload runs past the code's end");
      const instruction = size > 0 ? undefined : decodeInstruction(units, pc);
      this.at[pc] = instruction === undefined ? PAYLOAD : this.instructions.push(instruction);
      this.spend(
        instruction === undefined ? 0 : STEPS_PER_INSTRUCTION + STEPS_PER_OPERAND * instruction.sources.length,
      );
      pc += instruction?.opcode.size ?? size;
    }
    this.pc = undefined;
    this.addJoin(0, "the method's start");
    this.checkTries(this.code.tries);
    for (const instruction of this.instructions) {
      this.pc = instruction.pc;
      this.checkRegisters(instruction);
      if (instruction.opcode.index !== undefined) this.checkIndex(instruction, instruction.opcode.index);
      this.checkTargets(instruction);
    }
    this.pc = undefined;
  }

  private addJoin(pc: number, what: string): void {
    const number = this.numberAt(pc);
    if (number < 0) reject(`${what}, ${pc < 0 ? pc : hex(pc)}, is not the start of an instruction`);
    if (!this.joins.has(number)) this.joins.set(number, this.joins.size);
  }

  private checkTries(tries: readonly TryRange[]): void {
    let covered = 0;
    for (const { start, end, handlers } of tries) {
      const range = `the try range from ${hex(start)} to ${hex(end)}`;
      if (start >= end || end > this.at.length) reject(`${range} is empty or leaves the code`);
      if (start < covered) reject(`${range} is out of order or overlaps another`);
      if (this.at[start] === INSIDE) reject(`${range} starts inside an instruction`);
      covered = end;
      this.spend(16 * handlers.length);
      for (const { type, pc } of handlers) {
        if (type !== undefined && type[0] !== "L") reject(`${range} catches ${type}, which is not a class`);
        this.addJoin(pc, "an exception handler");
      }
    }
  }

  private checkRegisters({ opcode, dest, sources }: Instruction): void {
    let highest = isWideOperand(opcode.writes) ? dest + 1 : dest;
    for (let i = 0; i < sources.length; i++) {
      highest = Math.max(
        highest,
        i < opcode.reads.length && isWideOperand(opcode.reads[i]) ? sources[i] + 1 : sources[i],
      );
    }
    const { registers } = this.code;
    if (highest >= registers) reject(`v${highest} is out of range: the method has ${registers} registers`);
  }

  private checkIndex({ opcode, index, protoIndex }: Instruction, kind: IndexKind): void {
    const table: Table = this.dex[POOLS[kind]];
    table.offsetOf(index);
    if (opcode.family === Family.InvokePolymorphic) this.dex.protos.offsetOf(protoIndex);
    if (kind !== "type") return;
    const type = this.dex.type(index);
    if (!isFieldType(type) && type !== "V") reject(`${JSON.stringify(type)} is not a type`);
    const rule = TYPE_RULES.get(opcode.family);
    if (rule !== undefined && !rule[0](type)) reject(`${type} is not ${rule[1]}`);
  }

  private checkTargets(instruction: Instruction): void {
    const { opcode, pc, target } = instruction;
    if (opcode.family === Family.Goto || opcode.family === Family.If) {
      if (target === pc && opcode.format !== "30t") reject("only goto/32 may branch to itself");
      this.addJoin(target, "the branch target");
    } else if (opcode.format === "31t") {
      if (this.at[target] !== PAYLOAD) reject(`there is no payload at ${hex(target)}`);
      if (target % 2 !== 0) reject(`the payload at ${hex(target)} is not aligned`);
      if (opcode.family === Family.Switch) this.checkSwitch(instruction);
      else decodeArrayData(this.code.units, instruction);
    }
  }

  private checkSwitch(instruction: Instruction): void {
    const { keys, targets } = decodeSwitch(this.code.units, instruction);
    this.spend(64 * keys.length);
    // The keys of a packed-switch are out of order when they wrap around.
    const disorder = keys.findIndex((key, i) => i > 0 && key <= keys[i - 1]);
    if (disorder >= 0) reject(`the key ${keys[disorder]} follows ${keys[disorder - 1]}; keys must ascend`);
    for (const target of targets) this.addJoin(target, "the switch target");
    this.cases.set(instruction.pc, targets);
  }
}
