// Which exceptions compiled code catches for itself: the few classes that a method has often caught at one call or
// throw. An edge to a handler costs the code around it something, so all others are left to the interpreter.
import { Family } from "../../dex/opcodes.js";
import type { Step } from "../interpreter/body.js";
import type { VmOptions } from "../options.js";
import type { JavaClass } from "../runtime/java-class.js";

const OFTEN = 16;
const MAX_CLASSES = 4;

const NONE: readonly JavaClass[] = [];

const often = ({ jitThreshold }: VmOptions): number => Math.min(OFTEN, jitThreshold + 1);

/** Counts a catch of what the instruction has thrown, and tells whether that has just become common. */
export function noteCatch(step: Step, thrown: JavaClass, options: VmOptions): boolean {
  const { family } = step.instruction.opcode;
  if (family !== Family.Invoke && family !== Family.Throw) return false;
  const catches = (step.catches ??= new Map<JavaClass, number>());
  const count = (catches.get(thrown) ?? 0) + 1;
  if (count > often(options) || (count === 1 && catches.size === MAX_CLASSES)) return false;
  catches.set(thrown, count);
  return count === often(options);
}

export function oftenCaught(step: Step | undefined, options: VmOptions): readonly JavaClass[] {
  const catches = step?.catches;
  return catches === undefined ? NONE : [...catches.keys()].filter((thrown) => catches.get(thrown) === often(options));
}
