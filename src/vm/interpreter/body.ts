// A method's code as the interpreter runs it. Each instruction is decoded when it is first reached, and keeps what it
// has linked to and what it has seen, which is also the JIT's profile.
import type { CodeItem } from "../../dex/code-item.js";
import { decodeInstruction, type Instruction } from "../../dex/instruction.js";
import type { Assumption } from "../../verifier/typed-frame.js";
import type { Frame } from "../runtime/frame.js";
import type { JavaClass } from "../runtime/java-class.js";
import type { Method } from "../runtime/method.js";
import type { Word } from "../runtime/values.js";

/** The quick forms of instructions. `Step.link` holds what the comment says. */
export const enum Op {
  /** Links the instruction, and then runs it as `linkedOp`. */
  Link,
  /** Runs the compiled loop that starts here. */
  EnterLoop,
  Nop,
  Move,
  MoveWide,
  MoveResult,
  MoveResultWide,
  ReturnVoid,
  Return,
  ReturnWide,
  Const,
  ConstWide,
  /** The object. */
  ConstObject,
  MonitorEnter,
  MonitorExit,
  /** The class, here and in the next four. */
  CheckCast,
  InstanceOf,
  NewInstance,
  NewArray,
  FilledNewArray,
  /** The ArrayData. */
  FillArrayData,
  ArrayLength,
  ArrayGet,
  ArrayPut,
  Throw,
  Goto,
  /** A Map from key to target. */
  Switch,
  IfEq,
  IfNe,
  IfLt,
  IfGe,
  IfGt,
  IfLe,
  /** The Field, here and in the next four. */
  GetWord,
  PutWord,
  GetStaticWord,
  /** Any field, static or not, of any type. */
  GetField,
  PutField,
  /** The Method, here and in the next two. */
  InvokeStatic,
  InvokeDirect,
  InvokeVirtual,
  /** The ArithmeticStep, here and in the next one. */
  Arithmetic,
  Divide,
}

/** Runs a loop from the frame's registers, and returns the frame to go on with: that one, or a callee. */
export type LoopEntry = (room: number, frame: Frame) => Frame;

/** The most receiver classes that a call remembers. One more than this means "many". */
export const MAX_RECEIVERS = 3;

export class Step {
  op: Op = Op.Link;
  linkedOp: Op = Op.Link;
  readonly dest: number;
  /** The first two source registers, or -1. */
  readonly a: number;
  readonly b: number;
  readonly next: number;
  link: unknown = undefined;
  /** The class that must be initialised before the instruction can run. */
  initializes: JavaClass | undefined = undefined;
  executed: boolean = false;
  /** How often a call was made, or the heat of a backward branch. */
  count: number = 0;
  /** How often a backward branch has come here, and what the JIT has made of that. */
  turns: number = 0;
  runsLong: boolean | undefined = undefined;
  /** A virtual call's inline cache, or the class that last passed a cast. */
  lastReceiver: JavaClass | undefined = undefined;
  lastTarget: Method | undefined = undefined;
  receivers: JavaClass[] | undefined = undefined;
  /** How often its own method has caught each class of exception from a call or a throw. */
  catches: Map<JavaClass, number> | undefined = undefined;
  loop: LoopEntry | undefined = undefined;

  constructor(readonly instruction: Instruction) {
    const { sources } = instruction;
    this.dest = instruction.dest;
    this.a = sources.length > 0 ? sources[0] : -1;
    this.b = sources.length > 1 ? sources[1] : -1;
    this.next = instruction.pc + instruction.opcode.size;
  }
}

export class Body {
  /** By address. */
  readonly steps: (Step | undefined)[];
  /** Copied to make a frame's registers. */
  readonly blankRegisters: Word[];
  /** Calls so far. */
  calls: number = 0;
  /** Rises with calls and loop turns; the JIT compiles the method when it passes the threshold. */
  heat: number = 0;

  constructor(
    readonly method: Method,
    readonly code: CodeItem,
    /** By address, the verifier's checks that are yet to be made. Until then, only `linkStep` may take the instruction. */
    readonly assumptions: Map<number, readonly Assumption[]> | undefined,
  ) {
    this.steps = new Array<Step | undefined>(code.units.length);
    // Starting from null gives every register array the same elements kind in V8.
    this.blankRegisters = [null];
    for (let register = 0; register < code.registers; register++) this.blankRegisters[register] = 0;
  }

  stepAt(pc: number): Step {
    return (this.steps[pc] ??= new Step(decodeInstruction(this.code.units, pc)));
  }
}
