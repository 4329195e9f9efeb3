// How compiled code hands its frames to the interpreter. It has no slow paths of its own: a failed check, an
// exception, cold code and a suspension all leave by an exit, which passes the live variables here.
import type { Body } from "../interpreter/body.js";
import { Frame } from "../runtime/frame.js";
import { bitsOfFloat, highOfDouble, lowOfDouble, type Word } from "../runtime/values.js";
import { Kind } from "./kinds.js";

export const enum Reason {
  /** A call has returned with something pending. */
  Call,
  /** The time slice or the JavaScript stack has run out. */
  Poll,
  /** The instruction is the interpreter's to run, as when it is about to throw. */
  Check,
  /** Compiling again would get past this point, which had not been reached before. */
  Cold,
}

export interface SavedRegister {
  readonly register: number;
  readonly kind: Kind;
  /** Which of the exit's values it takes; -1 for `constant`. */
  readonly slot: number;
  readonly constant: Word;
}

export interface SavedFrame {
  readonly body: Body;
  readonly pc: number;
  readonly registers: readonly SavedRegister[];
  /** At a move-exception, which of the exit's values is the exception; otherwise -1. */
  readonly caught: number;
  /** The frame that this one was inlined into. */
  readonly caller: SavedFrame | undefined;
}

export interface Exit {
  readonly reason: Reason;
  readonly frame: SavedFrame;
  /** Whether any of its frames has a handler at this point. */
  readonly guarded: boolean;
}

/** Makes the heap frames, and returns the innermost. A compiled loop passes its own frame as `outermost`. */
export function rebuildFrames(saved: SavedFrame, values: readonly Word[], outermost: Frame | undefined): Frame {
  let frame: Frame;
  if (saved.caller === undefined && outermost !== undefined) {
    frame = outermost;
    for (let register = 0; register < frame.registers.length; register++) frame.registers[register] = 0;
  } else {
    frame = Frame.ofBody(saved.body).above(saved.caller && rebuildFrames(saved.caller, values, outermost));
  }
  frame.pc = saved.pc;
  if (saved.caught >= 0) frame.result = values[saved.caught];
  const { registers } = frame;
  for (const { register, kind, slot, constant } of saved.registers) {
    const value = slot < 0 ? constant : values[slot];
    if (kind === Kind.Double) {
      registers[register] = lowOfDouble(value as number);
      registers[register + 1] = highOfDouble(value as number);
    } else {
      registers[register] = kind === Kind.Float ? bitsOfFloat(value as number) : value;
    }
  }
  return frame;
}
