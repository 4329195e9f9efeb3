// Decodes instructions and their payloads from a method's code units.
import { InputError, hex } from "../java/input-error.js";
import { OPCODES, Operand, type Opcode } from "./opcodes.js";

/** An instruction with its encoding undone: `add-int/2addr v0, v1` has dest 0 and sources [0, 1]. */
export interface Instruction {
  readonly opcode: Opcode;
  readonly pc: number;
  /** The register written, or -1. */
  readonly dest: number;
  /** The registers read: one per `opcode.reads`, or one per argument word of a call or filled-new-array. */
  readonly sources: readonly number[];
  /** The literal, or the low word of a wide one. */
  readonly literal: number;
  readonly literalHigh: number;
  /** The index into the pool that `opcode.index` names. */
  readonly index: number;
  /** The call site's prototype, for invoke-polymorphic. */
  readonly protoIndex: number;
  /** The address of the branch target or payload. */
  readonly target: number;
}

/** The first code unit of each kind of payload. */
export const enum Payload {
  PackedSwitch = 0x100,
  SparseSwitch = 0x200,
  ArrayData = 0x300,
}

const int16 = (unit: number): number => (unit << 16) >> 16;
const int32At = (units: Uint16Array, at: number): number => units[at] | (units[at + 1] << 16);

/** The length in code units of the payload at `pc`, or 0 if an instruction is there. */
export function payloadSize(units: Uint16Array, pc: number): number {
  const ident: Payload = units[pc];
  const count = units[pc + 1] | 0;
  switch (ident) {
    case Payload.PackedSwitch:
      return 4 + 2 * count;
    case Payload.SparseSwitch:
      return 2 + 4 * count;
    case Payload.ArrayData:
      return 4 + Math.ceil((count * (int32At(units, pc + 2) >>> 0)) / 2);
    default:
      return 0;
  }
}

/** Most instructions read at most three of the first 16 registers, and share those lists. */
const sharedSources = new Map<number, readonly number[]>();

function sourcesOf(registers: readonly number[], first: number): readonly number[] {
  let key = 1;
  for (let i = first; i < registers.length; i++) {
    if (registers[i] > 15 || i - first === 3) return registers.slice(first);
    key = (key << 4) | registers[i];
  }
  let sources = sharedSources.get(key);
  if (sources === undefined) sharedSources.set(key, (sources = registers.slice(first)));
  return sources;
}

export function decodeInstruction(units: Uint16Array, pc: number): Instruction {
  if (!(pc >= 0 && pc < units.length)) throw new InputError(`no instruction at ${hex(pc)}: it is outside the code`);
  const opcode = OPCODES[units[pc] & 0xff];
  if (opcode === undefined) throw new InputError(`unused opcode ${hex(units[pc] & 0xff)} at ${hex(pc)}`);
  if (pc + opcode.size > units.length) throw new InputError(`${opcode.name} at ${hex(pc)} runs past the code's end`);

  const byte = units[pc] >> 8;
  const second = opcode.size > 1 ? units[pc + 1] : 0;
  const wide = opcode.writes === Operand.Wide;
  let registers: number[];
  let literal = 0;
  let literalHigh = 0;
  let index = 0;
  let offset = 0;
  switch (opcode.format) {
    case "10x":
      registers = [];
      break;
    case "12x":
      registers = opcode.reads.length === 2 ? [byte & 15, byte & 15, byte >> 4] : [byte & 15, byte >> 4];
      break;
    case "11n":
      registers = [byte & 15];
      literal = (byte << 24) >> 28;
      break;
    case "11x":
      registers = [byte];
      break;
    case "10t":
      registers = [];
      offset = (byte << 24) >> 24;
      break;
    case "20t":
      registers = [];
      offset = int16(second);
      break;
    case "30t":
      registers = [];
      offset = int32At(units, pc + 1);
      break;
    case "22x":
      registers = [byte, second];
      break;
    case "32x":
      registers = [second, units[pc + 2]];
      break;
    case "21t":
    case "31t":
      registers = [byte];
      offset = opcode.size === 2 ? int16(second) : int32At(units, pc + 1);
      break;
    case "21s":
    case "31i":
      registers = [byte];
      literal = opcode.size === 2 ? int16(second) : int32At(units, pc + 1);
      literalHigh = literal >> 31;
      break;
    case "21h":
      registers = [byte];
      if (wide) literalHigh = second << 16;
      else literal = second << 16;
      break;
    case "51l":
      registers = [byte];
      literal = int32At(units, pc + 1);
      literalHigh = int32At(units, pc + 3);
      break;
    case "21c":
    case "31c":
      registers = [byte];
      index = opcode.size === 2 ? second : int32At(units, pc + 1) >>> 0;
      break;
    case "23x":
      registers = [byte, second & 0xff, second >> 8];
      break;
    case "22b":
      registers = [byte, second & 0xff];
      literal = int16(second) >> 8;
      break;
    case "22t":
      registers = [byte & 15, byte >> 4];
      offset = int16(second);
      break;
    case "22s":
      registers = [byte & 15, byte >> 4];
      literal = int16(second);
      break;
    case "22c":
      registers = [byte & 15, byte >> 4];
      index = second;
      break;
    case "35c":
    case "45cc": {
      const count = byte >> 4;
      if (count > 5) throw new InputError(`${opcode.name} at ${hex(pc)} lists ${count} registers; 5 is the most`);
      const nibbles = units[pc + 2] | ((byte & 15) << 16);
      registers = [];
      for (let i = 0; i < count; i++) registers.push((nibbles >> (4 * i)) & 15);
      index = second;
      break;
    }
    case "3rc":
    case "4rcc":
      registers = [];
      for (let i = 0; i < byte; i++) registers.push(units[pc + 2] + i);
      index = second;
      break;
  }
  const dest = opcode.writes === Operand.None ? -1 : registers[0];
  const sources = sourcesOf(registers, dest < 0 ? 0 : 1);
  const protoIndex = opcode.size === 4 ? units[pc + 3] : 0;
  return { opcode, pc, dest, sources, literal, literalHigh, index, protoIndex, target: pc + offset };
}

/** Every instruction of a method in address order, without the payloads. `known` may have some of them, by address. */
export function decodeInstructions(
  units: Uint16Array,
  known: readonly ({ readonly instruction: Instruction } | undefined)[] = [],
): Instruction[] {
  const instructions: Instruction[] = [];
  for (let pc = 0; pc < units.length;) {
    let size = payloadSize(units, pc);
    if (size === 0) {
      const instruction = known.at(pc)?.instruction ?? decodeInstruction(units, pc);
      instructions.push(instruction);
      size = instruction.opcode.size;
    }
    pc += size;
  }
  return instructions;
}

function checkPayload(units: Uint16Array, { opcode, pc, target }: Instruction, ident: number): void {
  if (units[target] !== ident || target + payloadSize(units, target) > units.length) {
    throw new InputError(`${opcode.name} at ${hex(pc)} has no whole payload at ${hex(target)}`);
  }
}

export interface SwitchTable {
  readonly keys: readonly number[];
  /** The address to go to for each key. */
  readonly targets: readonly number[];
}

export function decodeSwitch(units: Uint16Array, instruction: Instruction): SwitchTable {
  const packed = instruction.opcode.name === "packed-switch";
  checkPayload(units, instruction, packed ? Payload.PackedSwitch : Payload.SparseSwitch);
  const count = units[instruction.target + 1];
  const keysAt = instruction.target + 2;
  const targetsAt = keysAt + (packed ? 2 : 2 * count);
  const keys: number[] = [];
  const targets: number[] = [];
  for (let i = 0; i < count; i++) {
    keys.push(packed ? (int32At(units, keysAt) + i) | 0 : int32At(units, keysAt + 2 * i));
    targets.push(instruction.pc + int32At(units, targetsAt + 2 * i));
  }
  return { keys, targets };
}

export interface ArrayData {
  readonly elementWidth: number;
  readonly length: number;
  /** The elements, little-endian. */
  readonly bytes: Uint8Array;
}

export function decodeArrayData(units: Uint16Array, instruction: Instruction): ArrayData {
  checkPayload(units, instruction, Payload.ArrayData);
  const elementWidth = units[instruction.target + 1];
  const length = int32At(units, instruction.target + 2) >>> 0;
  const start = units.byteOffset + 2 * (instruction.target + 4);
  return { elementWidth, length, bytes: new Uint8Array(units.buffer, start, elementWidth * length) };
}
