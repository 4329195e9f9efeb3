/**
 * What front ends produce: blocks of steps over variables. A block is entered only at its top, may leave part-way, and
 * never runs off its end. Guest registers live in WebAssembly locals; data flow decides where to load and store them.
 */
import { type Expr, Local } from "../wasm/expr.js";
import type { ValueType } from "../wasm/opcodes.js";

/** Variables with an id below this take part in data flow. Those beyond are temporaries, taken to be always live. */
export const TRACKED = 128;

export class Variable extends Local {
  constructor(
    type: ValueType,
    index: number,
    readonly id: number,
    /** Where it is kept between regions; -1 for a temporary. */
    readonly home = -1,
    /** Stored at every assignment, so that a fault finds it current. */
    readonly writeThrough = false,
  ) {
    super(type, index);
  }
}

/** A set of tracked variables. Four fields beat an array here, since the analyses copy sets at every branch. */
export class VariableSet {
  constructor(
    private a = 0,
    private b = 0,
    private c = 0,
    private d = 0,
  ) {}

  has(id: number): boolean {
    return ((id < 64 ? (id < 32 ? this.a : this.b) : id < 96 ? this.c : this.d) & (1 << id)) !== 0;
  }

  add(id: number): void {
    if (id < TRACKED && !this.has(id)) this.toggle(id);
  }

  delete(id: number): void {
    if (id < TRACKED && this.has(id)) this.toggle(id);
  }

  /** Returns whether the set grew. */
  addAll({ a, b, c, d }: VariableSet): boolean {
    if (((a & ~this.a) | (b & ~this.b) | (c & ~this.c) | (d & ~this.d)) === 0) return false;
    this.a |= a;
    this.b |= b;
    this.c |= c;
    this.d |= d;
    return true;
  }

  addReadsOf(expr: Expr): void {
    if (expr instanceof Variable) this.add(expr.id);
    else for (let i = 0; i < expr.operands.length; i++) this.addReadsOf(expr.operands[i]);
  }

  copy(): VariableSet {
    return new VariableSet(this.a, this.b, this.c, this.d);
  }

  private toggle(id: number): void {
    if (id < 32) this.a ^= 1 << id;
    else if (id < 64) this.b ^= 1 << id;
    else if (id < 96) this.c ^= 1 << id;
    else this.d ^= 1 << id;
  }
}

/** What a guard refuses. The machine turns it into a `MemoryFault`. */
export const Refusal = { Read: 0, Write: 1, Execute: 2, Misaligned: 3 } as const;
export const REFUSAL_BITS = 2;

/** Control leaves the block. `dirty` is filled in by data flow: the registers whose homes may be stale there. */
export type Transfer = { dirty?: VariableSet } & (
  | { readonly kind: "jump"; readonly address: number; block?: Block }
  | { readonly kind: "leave"; readonly target: Expr }
  /** Calls `target`, and goes on at `block` if the callee comes back to `address`. */
  | { readonly kind: "call"; readonly target: Expr; readonly address: number; block?: Block }
  | { readonly kind: "stop"; readonly stop: number; readonly address: number; readonly detail: number }
);

export type Step =
  | Transfer
  | { readonly kind: "set"; readonly variable: Variable; readonly value: Expr; live: boolean }
  | { readonly kind: "effect"; readonly value: Expr }
  /** Faults if `value` is true. All of a region's guards have the same `address` variable. */
  | {
      readonly kind: "guard";
      readonly value: Expr;
      readonly address: Variable;
      readonly pc: number;
      readonly refusal: number;
    }
  | { readonly kind: "if"; readonly value: Expr; readonly body: readonly Step[] };

export class Block {
  steps: Step[] = [];
  readonly successors: Block[] = [];
  instructions = 0;
  /** The fuel that each pass costs, if the block heads a loop; it then stops when none is left. */
  cost = 0;
  readonly dirty = new VariableSet();
  readonly live = new VariableSet();

  constructor(
    /** With bit 0 set in Thumb state. */
    readonly address: number,
    /** A landing loads the live registers and jumps to the code at its address. The dispatcher can enter there. */
    readonly isLanding = false,
  ) {}
}

export function landingAt(target: Block): Block {
  const landing = new Block(target.address, true);
  landing.steps.push({ kind: "jump", address: target.address, block: target });
  landing.successors.push(target);
  return landing;
}

export function isTransfer(step: Step | undefined): step is Transfer {
  return step?.kind === "jump" || step?.kind === "leave" || step?.kind === "call" || step?.kind === "stop";
}
