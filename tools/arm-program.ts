// Runs a program that was built on freestanding.h, with nothing but src/arm: no linker, no libc and two system calls.
import { readFileSync } from "node:fs";
import { type Abi, Machine, PAGE_SIZE, Protection, Stop } from "../src/arm/index.js";

/** Offsets in the ELF header and in a program header, and Linux's system calls. */
const LAYOUTS = {
  "armeabi-v7a": {
    phoff: 28,
    phentsize: 42,
    offset: 4,
    vaddr: 8,
    filesz: 16,
    memsz: 20,
    flags: 24,
    number: 7,
    write: 4,
    exit: 1,
  },
  "arm64-v8a": {
    phoff: 32,
    phentsize: 54,
    offset: 8,
    vaddr: 16,
    filesz: 32,
    memsz: 40,
    flags: 4,
    number: 8,
    write: 64,
    exit: 93,
  },
};
const E_ENTRY = 24;
const PT_LOAD = 1;
const PF_X = 1;
const STACK_SIZE = 8 << 20;

/**
 * Returns what the program writes. Throws unless it exits with 0.
 *
 * @param fuel how much to run between stops
 */
export function runStaticProgram(abi: Abi, path: string, fuel = Infinity): string {
  const layout = LAYOUTS[abi];
  const file = readFileSync(path);
  const machine = new Machine(abi);
  const { memory } = machine;
  for (let i = 0; i < file.readUInt16LE(layout.phentsize + 2); i++) {
    const header = file.readUInt32LE(layout.phoff) + i * file.readUInt16LE(layout.phentsize);
    const field = (name: keyof typeof layout): number => file.readUInt32LE(header + layout[name]);
    if (file.readUInt32LE(header) !== PT_LOAD) continue;
    const skew = field("vaddr") % PAGE_SIZE;
    memory.map(
      field("vaddr") - skew,
      field("memsz") + skew,
      field("flags") & PF_X ? Protection.ReadExecute : Protection.ReadWrite,
    );
    memory.patch(field("vaddr"), file.subarray(field("offset"), field("offset") + field("filesz")));
  }
  const thread = machine.createThread();
  thread.sp = memory.allocate(STACK_SIZE) + STACK_SIZE;
  thread.pc = file.readUInt32LE(E_ENTRY);
  for (let output = ""; ;) {
    const stop = machine.run(thread, fuel);
    if (stop === Stop.FuelSpent) continue;
    const call = stop === Stop.SupervisorCall ? thread.getInt(layout.number) : undefined;
    if (call === layout.exit && thread.getInt(0) === 0) return output;
    if (call !== layout.write) {
      throw new Error(`${path}: stop ${stop} at 0x${thread.pc.toString(16)} after:\n${output}`, {
        cause: machine.fault,
      });
    }
    output += Buffer.from(memory.view(thread.getPointer(1), thread.getPointer(2))).toString();
  }
}
