// The form of the tables that make up the system libraries.
import { NativeCrash } from "../process/crash.js";
import { type Arguments, type HostFunction, type Spell, fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";

/** Makes a variable, when a library first imports it, and returns its address. */
export type Variable = () => number;

/** A key holds all the names of one function or variable, with spaces between them. */
export type Exports = Readonly<Record<string, HostFunction | Variable>>;

/** A function that cannot fail, and so returns 0. `letters` are those of its arguments. */
export function succeeding<Letters extends string>(
  letters: Letters,
  action: (...args: Spell<Letters, Arguments>) => unknown,
): HostFunction {
  return fn<"i", Letters>(`i:${letters}`, (...args) => {
    action(...args);
    return 0;
  });
}

export const pointerVariable =
  (process: GuestProcess, value: () => number): Variable =>
  () => {
    const address = process.allocate(process.memory.wordSize);
    process.memory.write("p", address, value());
    return address;
  };

/** The test of a `_chk` function: `room` is what the compiler knew of the buffer's size. */
export function fortify(name: string, needed: number, room: number): void {
  if (needed <= room) return;
  throw NativeCrash.ofAbort(`FORTIFY: ${name}: prevented ${needed}-byte access to ${room}-byte buffer`);
}
