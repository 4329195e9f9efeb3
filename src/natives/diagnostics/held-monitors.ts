// Which monitors a frame holds. Locking keeps no record, so that it stays cheap; the code tells instead. A frame holds
// an object that its thread owns if the register with that object can go on to a monitor-exit.
import { Family } from "../../dex/opcodes.js";
import { InputError } from "../../java/input-error.js";
import { LiveRegisters } from "../../vm/heap/live-registers.js";
import type { Frame, JavaObject, Vm, VmThread } from "../../vm/index.js";

/** Follows the value in `register` through moves, from `start` on. */
function reachesExit(code: LiveRegisters, start: number, register: number): boolean {
  const reached = new Map([[`${start} ${register}`, [start, register]]]);
  for (const [pc, holder] of reached.values()) {
    const instruction = code.instructionAt(pc);
    const family = instruction.sources[0] === holder ? instruction.opcode.family : undefined;
    if (family === Family.MonitorExit) return true;
    if (family === Family.MonitorEnter) continue;
    const places = code.successors(instruction, holder).map((next) => [next, holder]);
    if (family === Family.Move) places.push([pc + instruction.opcode.size, instruction.dest]);
    for (const place of places) reached.set(place.join(" "), place);
  }
  return false;
}

export function monitorsHeldBy({ monitors }: Vm, thread: VmThread, { body, pc, registers }: Frame): Set<JavaObject> {
  const held = new Set<JavaObject>();
  if (body === undefined) return held;
  const code = new LiveRegisters(body.code);
  try {
    registers.forEach((word, register) => {
      const isOwned = typeof word === "object" && word !== null && monitors.ownerOf(word) === thread.id;
      if (isOwned && reachesExit(code, pc, register)) held.add(word);
    });
  } catch (error) {
    // Unverified code may be damaged in a part that never runs.
    if (!(error instanceof InputError)) throw error;
  }
  return held;
}
