/**
 * What front ends produce: blocks of steps over variables. A block is entered only at its top, may leave part-way, and
 * never runs off its end. A variable that is a guest register has a home in memory and a WebAssembly local; steps speak
 * of the local alone, and the emitter moves values between the two.
 */
import { type Expr, Local } from "../wasm/expr.js";
import { LocalSet } from "../wasm/local-set.js";
import type { ValueType } from "../wasm/opcodes.js";
import type { Loop } from "./loops.js";
import type { StackSpan } from "./stack-span.js";

/** Variables with lower ids are registers. A temporary lasts for one instruction. */
export const FIRST_TEMPORARY = 73;
export const REGISTERS = LocalSet.below(FIRST_TEMPORARY);

export class Variable extends Local {
  constructor(
    type: ValueType,
    index: number,
    id: number,
    /** -1 for a temporary. */
    readonly home = -1,
    /** Stored at every assignment, so that a fault finds it current. */
    readonly writeThrough = false,
  ) {
    super(type, index, id);
  }
}

/** What a guard refuses. The machine turns all but a `StackSpan` into a `MemoryFault`. */
export const Refusal = { Read: 0, Write: 1, Execute: 2, Misaligned: 3, StackSpan: 4 } as const;
export const REFUSAL_BITS = 3;

/** One class, where a union would be natural, because every pass walks all steps and V8 is slow on many shapes. */
export class Step {
  /** The target of a jump, or the landing to which a call returns, if that is in the region. */
  block: Block | undefined = undefined;
  /** Cleared by data flow if nothing reads what the step assigns. */
  isLive = true;

  constructor(
    readonly kind:
      | "set" // `variable` becomes `value`.
      | "forget" // `variable` becomes meaningless.
      | "effect" // `value` is evaluated, and yields nothing.
      | "guard" // If `value` is true, the instruction at `address` faults with the refusal `detail`.
      | "if" // If `value` is true, `body` runs.
      | "jump" // To `address`.
      | "leave" // To `value`.
      | "return" // To `value`, which the caller probably expects.
      | "call" // To `value`, expecting a return to `address`.
      | "stop", // For the reason `detail`, with `value` as its operand and the pc at `address`.
    readonly value: Expr | undefined,
    readonly address = 0,
    readonly detail = 0,
    readonly variable?: Variable,
    readonly body?: readonly Step[],
  ) {}

  get isTransfer(): boolean {
    const { kind } = this;
    return kind === "jump" || kind === "leave" || kind === "return" || kind === "call" || kind === "stop";
  }
}

/** The registers that stay in locals throughout a loop, and those of them that it may change. */
export interface Residents {
  readonly all: LocalSet;
  readonly written: LocalSet;
}

export class Block {
  readonly steps: Step[] = [];
  readonly successors: Block[] = [];
  instructions = 0;
  stack: StackSpan | undefined = undefined;

  /** The innermost loop around it, or the region's outermost list. */
  loop: Loop | undefined = undefined;
  /** While loops are sought: its place on the stack of open blocks, or -1 before it is reached. */
  place = -1;
  /** The fuel that each pass costs, if the block heads a loop; it then stops when none is left. */
  cost = 0;
  residents: Residents | undefined = undefined;
  live = new LocalSet();
  /** Nonzero if it is reached by way of the emitter's `label`. */
  number = 0;

  constructor(
    /** With bit 0 set in Thumb state. */
    readonly address: number,
    /**
     * A landing expects all registers at home, and jumps to the code at its address. The dispatcher can enter there.
     */
    readonly isLanding = false,
  ) {}
}

export function landingAt(target: Block): Block {
  const landing = new Block(target.address, true);
  const jump = new Step("jump", undefined, target.address);
  jump.block = target;
  landing.steps.push(jump);
  landing.successors.push(target);
  return landing;
}
