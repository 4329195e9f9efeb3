// Widens const-string to const-string/jumbo. Indices are known only when a file is complete, long after its code was laid
// out, and the extra unit moves every later address; a branch that no longer reaches grows too, which may move others.
import { InputError, hex } from "../../java/input-error.js";
import { Payload, decodeInstruction, decodeSwitch, payloadSize, type Instruction } from "../instruction.js";
import type { Code } from "../model.js";
import { Family, opcodeNamed } from "../opcodes.js";

export const CONST_STRING = opcodeNamed("const-string").value;
export const CONST_STRING_JUMBO = opcodeNamed("const-string/jumbo").value;
/** By length in code units, less one. */
const GOTOS = ["goto", "goto/16", "goto/32"].map((name) => opcodeNamed(name).value);
const LONG_GOTO_SIZE = 3;
/** The opposite test, which skips a goto/32. */
const LONG_IF_SIZE = 2 + LONG_GOTO_SIZE;

interface Item {
  readonly pc: number;
  /** Undefined for a payload. */
  readonly instruction: Instruction | undefined;
  size: number;
}

function listItems(units: Uint16Array, widened: ReadonlySet<number>): Item[] {
  const items: Item[] = [];
  for (let pc = 0; pc < units.length;) {
    const payload = payloadSize(units, pc);
    if (pc + payload > units.length) throw new InputError(`the payload at ${hex(pc)} runs past the code's end`);
    const instruction = payload === 0 ? decodeInstruction(units, pc) : undefined;
    const size = instruction?.opcode.size ?? payload;
    items.push({ pc, instruction, size: widened.has(pc) ? size + 1 : size });
    pc += size;
  }
  return items;
}

/** The size that a branch needs to go `distance`. */
function branchSize({ opcode }: Instruction, distance: number): number {
  const fitsShort = distance === (distance << 16) >> 16;
  if (opcode.family === Family.If) return fitsShort ? opcode.size : LONG_IF_SIZE;
  return distance === (distance << 24) >> 24 ? 1 : fitsShort ? 2 : LONG_GOTO_SIZE;
}

/** Grows branches until all reach, and returns the map from old addresses to new. */
function layOut(items: readonly Item[], length: number): (pc: number) => number {
  const addresses = new Int32Array(length + 1);
  const moved = (pc: number): number => addresses[Math.max(0, Math.min(pc, length))];
  for (let grown = true; grown;) {
    let address = 0;
    items.forEach(({ pc, instruction, size }, i) => {
      if (instruction === undefined) address += address & 1;
      // An address inside an instruction, as a try range or a debug event may have, goes to its end.
      addresses.fill(address + size, pc + 1, (items[i + 1]?.pc ?? length) + 1);
      addresses[pc] = address;
      address += size;
    });
    grown = false;
    for (const item of items) {
      const branch = item.instruction;
      if (branch?.opcode.family !== Family.Goto && branch?.opcode.family !== Family.If) continue;
      const size = branchSize(branch, moved(branch.target) - moved(item.pc));
      grown ||= size > item.size;
      item.size = Math.max(size, item.size);
    }
  }
  return moved;
}

function setInt32(units: Uint16Array, at: number, value: number): void {
  units[at] = value;
  units[at + 1] = value >> 16;
}

function setGoto(units: Uint16Array, at: number, size: number, distance: number): void {
  units[at] = GOTOS[size - 1] | (size === 1 ? distance << 8 : 0);
  if (size === 2) units[at + 1] = distance;
  if (size === LONG_GOTO_SIZE) setInt32(units, at + 1, distance);
}

function moveUnits(old: Uint16Array, items: readonly Item[], moved: (pc: number) => number): Uint16Array {
  const units = new Uint16Array(moved(old.length));
  items.forEach(({ pc }, i) => units.set(old.subarray(pc, items[i + 1]?.pc), moved(pc)));
  const switchPayloads = new Set<number>();
  for (const { pc, instruction, size } of items) {
    if (instruction === undefined) continue;
    const { opcode, target } = instruction;
    const at = moved(pc);
    const distance = moved(target) - at;
    if (opcode.value === CONST_STRING && size > opcode.size) {
      units[at] += CONST_STRING_JUMBO - CONST_STRING;
    } else if (opcode.family === Family.Goto) {
      setGoto(units, at, size, distance);
    } else if (opcode.family === Family.If && size === LONG_IF_SIZE) {
      // Opposite tests differ in their lowest bit.
      units[at] ^= 1;
      units[at + 1] = LONG_IF_SIZE;
      setGoto(units, at + opcode.size, LONG_GOTO_SIZE, distance - opcode.size);
    } else if (opcode.family === Family.If) {
      units[at + 1] = distance;
    } else if (opcode.format === "31t") {
      setInt32(units, at + 1, distance);
    }
    if (opcode.family !== Family.Switch) continue;
    if (switchPayloads.has(target))
      throw new InputError(`cannot move the switches that share a payload at ${hex(target)}`);
    switchPayloads.add(target);
    const { targets } = decodeSwitch(old, instruction);
    const payload: Payload = old[target];
    const first = moved(target) + 2 + (payload === Payload.PackedSwitch ? 2 : 2 * targets.length);
    targets.forEach((each, i) => setInt32(units, first + 2 * i, moved(each) - at));
  }
  return units;
}

/** The same code with the const-string instructions at these addresses made jumbo. */
export function widenStrings(code: Code, widened: ReadonlySet<number>): Code {
  const items = listItems(code.units, widened);
  const moved = layOut(items, code.units.length);
  const move = <T extends { readonly pc: number }>(item: T): T => ({ ...item, pc: moved(item.pc) });
  return {
    ...code,
    units: moveUnits(code.units, items, moved),
    references: code.references.map(move),
    tries: code.tries.map((range) => ({
      start: moved(range.start),
      end: moved(range.end),
      handlers: range.handlers.map(move),
    })),
    debugInfo: code.debugInfo && { ...code.debugInfo, events: code.debugInfo.events.map(move) },
  };
}
