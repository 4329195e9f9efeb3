// How compiled code hands its frames to the interpreter. It has no slow paths of its own: a failed check, an
// exception, cold code and a suspension all leave by an exit, which passes the live variables here.
import type { Body } from "../interpreter/body.js";
import { Frame } from "../runtime/frame.js";
import { bitsOfFloat, highOfDouble, lowOfDouble, type JavaObject, type Word } from "../runtime/values.js";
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

/** Where a register gets its contents, if not from the exit's values as a Kind. */
const enum Constant {
  Bits = 16,
  Object = 32,
}

const SOURCE_BITS = 6;
// These are negative, as no register's first number is.
const FRAME = -1;
const END = -2;

/**
 * The exits of one function. A large program has tens of thousands, nearly all never taken, so they are packed as
 * numbers. An exit is its reason, whether it is guarded, its frames from the outermost, and END. A frame is FRAME, its
 * body, its pc, the slot of its exception, and two numbers for each live register.
 */
export class ExitTable {
  private readonly numbers: number[] = [];
  private readonly starts: number[] = [];
  private readonly objects = new Map<Body | JavaObject, number>();

  /** Adds an exit, whose frames `addFrames` adds. It is guarded if any of them has a handler at this point. */
  add(reason: Reason, isGuarded: boolean, addFrames: () => void): number {
    const index = this.starts.push(this.numbers.length) - 1;
    this.numbers.push(reason, Number(isGuarded));
    addFrames();
    this.numbers.push(END);
    return index;
  }

  /** At a move-exception, `caught` tells which of the exit's values is the exception; otherwise it is -1. */
  addFrame(body: Body, pc: number, caught: number): void {
    this.numbers.push(FRAME, this.indexOf(body), pc, caught);
  }

  /** `slot` tells which of the exit's values the register takes. */
  addValue(register: number, kind: Kind | Constant, slot: number): void {
    this.numbers.push((register << SOURCE_BITS) | kind, slot);
  }

  addConstant(register: number, constant: number | JavaObject): void {
    if (typeof constant === "number") this.addValue(register, Constant.Bits, constant);
    else this.addValue(register, Constant.Object, this.indexOf(constant));
  }

  private indexOf(object: Body | JavaObject): number {
    if (!this.objects.has(object)) this.objects.set(object, this.objects.size);
    return this.objects.get(object) as number;
  }

  finish(): Exits {
    return new Exits(new Int32Array(this.numbers), this.starts.slice(), [...this.objects.keys()]);
  }
}

export class Exits {
  constructor(
    private readonly numbers: Int32Array,
    private readonly starts: readonly number[],
    private readonly objects: readonly (Body | JavaObject)[],
  ) {}

  reason(index: number): Reason {
    return this.numbers[this.starts[index]];
  }

  isGuarded(index: number): boolean {
    return this.numbers[this.starts[index] + 1] !== 0;
  }

  /** Makes the heap frames, and returns the innermost. A compiled loop passes its own frame as `outermost`. */
  rebuildFrames(index: number, values: readonly Word[], outermost: Frame | undefined): Frame {
    const { numbers, objects } = this;
    let frame: Frame | undefined;
    for (let at = this.starts[index] + 2; numbers[at] === FRAME;) {
      if (frame === undefined && outermost !== undefined) {
        frame = outermost;
        for (let register = 0; register < frame.registers.length; register++) frame.registers[register] = 0;
      } else {
        frame = Frame.ofBody(objects[numbers[at + 1]] as Body).above(frame);
      }
      frame.pc = numbers[at + 2];
      if (numbers[at + 3] >= 0) frame.result = values[numbers[at + 3]];
      for (at += 4; numbers[at] >= 0; at += 2) this.restore(frame.registers, numbers[at], numbers[at + 1], values);
    }
    return frame as Frame;
  }

  private restore(registers: Word[], place: number, operand: number, values: readonly Word[]): void {
    const register = place >> SOURCE_BITS;
    const source: Kind | Constant = place & ((1 << SOURCE_BITS) - 1);
    if (source === Constant.Bits) {
      registers[register] = operand;
    } else if (source === Constant.Object) {
      registers[register] = this.objects[operand] as JavaObject;
    } else if (source === Kind.Double) {
      registers[register] = lowOfDouble(values[operand] as number);
      registers[register + 1] = highOfDouble(values[operand] as number);
    } else {
      registers[register] = source === Kind.Float ? bitsOfFloat(values[operand] as number) : values[operand];
    }
  }
}
