import type { Body } from "../interpreter/body.js";
import type { Method } from "./method.js";
import type { Routine } from "./routine.js";
import type { Value, Word } from "./values.js";

/** What a frame counts against the thread's stack limit, beyond its registers. In words. */
export const FRAME_WORDS = 8;
const NO_REGISTERS: Word[] = [];
const NO_VALUES: readonly Value[] = [];

/** One activation on the heap: of a method's bytecode, or of a routine. */
export class Frame {
  caller: Frame | undefined = undefined;
  /** Words of stack in use, this frame included. */
  depth: number = 0;
  /** The current instruction. It stays at a call until that returns. */
  pc: number = 0;
  /** What the last call returned, or the exception that a handler has caught. */
  result: Word = 0;
  resultHigh: number = 0;
  /** In a routine, the shorty letter of `result`. */
  resultLetter: string = "V";
  /** For the collector, which cannot see into a routine: the native's arguments, and those of its latest call. */
  nativeArgs: readonly Value[] = NO_VALUES;
  callArgs: readonly Value[] = NO_VALUES;
  /** Set when compiled code has handed the frame back, until the interpreter has run one instruction. */
  leftCompiledCode: boolean = false;

  /** A routine with no method is the VM's own work for its caller, which then tries its instruction again. */
  private constructor(
    readonly method: Method | undefined,
    readonly body: Body | undefined,
    readonly routine: Routine<unknown> | undefined,
    readonly registers: Word[],
  ) {}

  static ofBody(body: Body): Frame {
    return new Frame(body.method, body, undefined, body.blankRegisters.slice());
  }

  static ofRoutine(routine: Routine<unknown>, method?: Method, nativeArgs: readonly Value[] = NO_VALUES): Frame {
    const frame = new Frame(method, undefined, routine, NO_REGISTERS);
    frame.nativeArgs = nativeArgs;
    return frame;
  }

  /** Puts this frame on top of `caller`. */
  above(caller: Frame | undefined): this {
    this.caller = caller;
    this.depth = (caller === undefined ? 0 : caller.depth) + this.registers.length + FRAME_WORDS;
    return this;
  }
}
