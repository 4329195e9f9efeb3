// Walks a guest stack for a crash report: by frame records on arm64-v8a, and by the exception index on armeabi-v7a.
// The stack may be damaged, so the walk ends quietly at the first thing that makes no sense.
import { type GuestThread, MemoryFault, Protection } from "../../arm/index.js";
import { SegmentType } from "../elf/elf-file.js";
import { unwindArmFrame } from "./arm-unwind.js";
import type { NativeFrame } from "./crash.js";
import type { GuestProcess } from "./process.js";

const MAX_FRAMES = 64;
const SP = 13;
const LR = 14;
/** The one form of .eh_frame_hdr that linkers write: version 1, then 4-byte entries relative to the header. */
const EH_FRAME_HEADER = 0x3b031b01;

const ARM_FRAME_REGISTERS = [7, 11] as const;
const A64_FRAME_REGISTERS = [29, 29] as const;
/** The registers that compilers keep a frame pointer in. */
export const frameRegisters = (is64: boolean): readonly [number, number] =>
  is64 ? A64_FRAME_REGISTERS : ARM_FRAME_REGISTERS;

export function describeAddress({ linker, stubs }: GuestProcess, address: number): NativeFrame {
  const library = linker.containing(address);
  if (library === undefined) {
    const stub = stubs.get(address);
    return {
      library: stub?.library ?? "<unknown>",
      address: stub ? undefined : address,
      symbol: stub?.symbol,
      symbolOffset: 0,
    };
  }
  const relative = address - library.bias;
  const symbol = library.symbols.covering(relative);
  const symbolOffset = symbol === undefined ? 0 : relative - (symbol.value & ~1);
  return { library: library.name, address: relative, symbol: symbol?.name, symbolOffset };
}

/** The start of the function that holds an address, by the unwind tables or else by the symbols. */
function functionStart(process: GuestProcess, address: number): number {
  const { linker, memory } = process;
  const library = linker.containing(address);
  const segment = library?.file.segment(SegmentType.EhFrameHeader);
  const header = library && segment && library.bias + segment.address;
  if (header === undefined || memory.read("u", header) !== EH_FRAME_HEADER) {
    return address - describeAddress(process, address).symbolOffset;
  }
  const startAt = (index: number): number => header + memory.read("i", header + 12 + 8 * index);
  return startAt(lastAtOrBelow(memory.read("u", header + 8), startAt, address));
}

/** Bisects a table of ascending addresses. */
function lastAtOrBelow(count: number, startAt: (index: number) => number, address: number): number {
  let low = 0;
  for (let high = count; high - low > 1;) {
    const middle = Math.floor((low + high) / 2);
    if (startAt(middle) <= address) low = middle;
    else high = middle;
  }
  return low;
}

function* a64Returns(process: GuestProcess, cpu: GuestThread, inCode: boolean): Generator<number> {
  const { memory } = process;
  let record = cpu.getPointer(29);
  const saved = memory.guest.probe(record, 16, "read") ? 0 : memory.read("p", record + 8);
  // A leaf has no record, so only the link register knows its caller. In any other function that register is saved
  // in the record, or is left from a call that the function itself made.
  const { lr, pc } = cpu;
  if (!inCode || (lr !== saved && functionStart(process, lr - 1) !== functionStart(process, pc))) yield lr;
  for (let below = 0; record > below; below = record, record = memory.read("p", record)) {
    yield memory.read("p", record + 8);
  }
}

function* armReturns({ linker, memory }: GuestProcess, cpu: GuestThread, inCode: boolean): Generator<number> {
  const registers = Array.from({ length: 16 }, (_, n) => (n === 15 ? 0 : cpu.getPointer(n)));
  if (!inCode) yield cpu.lr;
  for (let pc = inCode ? cpu.pc : cpu.lr - 2; ; pc = registers[LR] - 2) {
    const library = linker.containing(pc);
    const index = library?.file.segment(SegmentType.ArmExidx);
    if (library === undefined || index === undefined) return;
    const entryAt = (n: number): number => library.bias + index.address + 8 * n;
    const startAt = (n: number): number => entryAt(n) + ((memory.read("i", entryAt(n)) << 1) >> 1);
    const sp = registers[SP];
    if (!unwindArmFrame(memory, entryAt(lastAtOrBelow(index.memorySize >>> 3, startAt, pc | 1)), registers)) return;
    if (registers[SP] === sp && registers[LR] - 2 === pc) return;
    yield registers[LR];
  }
}

/** The frames of the innermost call from the host, innermost first. */
export function backtrace(process: GuestProcess, cpu: GuestThread): NativeFrame[] {
  const { memory, linker } = process;
  const isCode = (address: number): boolean => ((memory.guest.protectionAt(address) ?? 0) & Protection.Execute) !== 0;
  const pc = cpu.pc - (cpu.pc & 1);
  const frames = linker.describeTrap(pc) === undefined ? [describeAddress(process, pc)] : [];
  try {
    for (const address of (memory.is64 ? a64Returns : armReturns)(process, cpu, isCode(pc))) {
      if (!isCode(address) || frames.length === MAX_FRAMES) break;
      // Within the instruction that made the call.
      frames.push(describeAddress(process, address & 1 ? address - 3 : address - 4));
    }
  } catch (error) {
    if (!(error instanceof MemoryFault)) throw error;
  }
  return frames;
}
