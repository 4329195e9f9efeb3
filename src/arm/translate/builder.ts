/**
 * What a front end writes an instruction's meaning with: registers, checked memory accesses and control transfers.
 * Expressions are evaluated where they are used, so a value that must outlive an assignment goes through `let`.
 */
import { Control, PAGE_BITS, READ_LIMITS, State, WRITE_LIMITS } from "../layout.js";
import { type GuestMemory, Protection } from "../memory.js";
import { call, constant, type Expr, i32, load, store } from "../wasm/expr.js";
import { UNTRACKED } from "../wasm/local-set.js";
import { FunctionBody, Signature } from "../wasm/module.js";
import type { ValueType } from "../wasm/opcodes.js";
import { CheckedRanges } from "./checked-ranges.js";
import { RegionFunction } from "./dispatcher.js";
import { StackSpan } from "./stack-span.js";
import { type Block, FIRST_TEMPORARY, Refusal, Step, Variable } from "./steps.js";

export interface Switch {
  /** The address of the jump. */
  readonly site: number;
  /** In ascending order. */
  readonly targets: readonly number[];
}

/** Work that is done in TypeScript. It finds its 16-byte operands in the view, and leaves its result over the first. */
export type Computation = (operands: DataView) => void;

export interface Environment {
  readonly memory: GuestMemory;
  readonly is64: boolean;
  /** Whether the engine has a fused multiply-add. */
  readonly hasNativeFusion: boolean;
  /** The value of `State.floatControl` for which the code is translated. */
  readonly floatControl: number;
  /** The number by which translated code calls a computation. Those with the same name do the same. */
  register(name: string, computation: Computation): number;
}

/** The first variable id of each kind. */
const Id = { general: 0, vector: 32, flags: 64, compared: 68, deferred: 70, fuel: 71, saturation: 72 };

/** The registers that a backtrace starts from: stack pointer, link register and frame pointers. */
const FRAME_REGISTERS_32 = [7, 11, 13, 14];
const FRAME_REGISTERS_64 = [29, 30, 31];

/** What the instructions so far in a block tell of the flags. The masks have a bit for each. */
export interface KnownFlags {
  /** The operands of the latest subtraction. */
  readonly comparison: readonly [Expr, Expr] | undefined;
  /** Those that it decides. */
  readonly deferred: number;
  /** Those that are in their own variables. */
  readonly assigned: number;
}

const NOTHING_KNOWN: KnownFlags = { comparison: undefined, deferred: 0, assigned: 0 };

/** A lane of a vector register whose value is also in another variable. */
export interface KnownLane {
  readonly vector: Variable;
  /** Its first byte, and how many it has. */
  readonly offset: number;
  readonly length: number;
  /** A vector that has the value at its bottom. */
  readonly copy: Expr;
}

/** How many page limits are kept for later accesses. Each takes a host register. */
const KEPT_LIMITS = 3;

/** The address below which an access must end, if it starts in the page of this one. */
export function limitAt(address: Expr, write: boolean): Expr {
  const entry = address.to("i32").lsr(PAGE_BITS).shl(2);
  return load(address.type, address.type === "i64" ? "load32_u" : "load", write ? WRITE_LIMITS : READ_LIMITS, entry);
}

export class Builder {
  readonly body = new FunctionBody(Signature.Binary);
  /** The type of general registers and addresses. */
  readonly word: ValueType;
  /** The address of the latest guard. */
  readonly address: Variable;
  /** The current instruction and the next, with bit 0 set in Thumb state. */
  pc = 0;
  next = 0;
  /** Thumb's ITSTATE. */
  itState = 0;
  /** While a callee is copied into its caller, where it is to return. Any other way out of it becomes the call. */
  inlinedReturn: number | undefined = undefined;
  knownFlags = NOTHING_KNOWN;
  knownLanes: readonly KnownLane[] = [];
  /** The pages that code or constants were read from. */
  readonly pages = new Set<number>();
  steps: Step[] = [];

  /** The registers that have been used, by id. */
  readonly variables = new Array<Variable | undefined>(FIRST_TEMPORARY);

  /** An instruction's n-th temporary comes from the n-th place of its type's pool. */
  private readonly temporaries: Record<ValueType, Variable[]> = { i32: [], i64: [], f32: [], f64: [], v128: [] };
  private temporariesInUse = 0;
  private nextId = FIRST_TEMPORARY;
  private checked = new CheckedRanges();
  private stack: StackSpan | undefined = undefined;
  private blockSteps = this.steps;
  private readonly kept: Record<number, Variable | undefined> = {};
  private readonly limits: Variable[] = [];
  private limitsLoaded = 0;

  constructor(
    readonly environment: Environment,
    /** The computed jump whose targets the region is to include. */ readonly hotSwitch?: Switch,
  ) {
    this.word = environment.is64 ? "i64" : "i32";
    this.address = this.newTemporary(this.word, false);
  }

  /** Forgets all that was known, as control may arrive from elsewhere. */
  startBlock(block: Block, spansStack: boolean): void {
    this.steps = this.blockSteps = block.steps;
    this.stack = block.stack = spansStack ? new StackSpan(this.general(this.environment.is64 ? 31 : 13)) : undefined;
    this.itState = 0;
    this.knownFlags = NOTHING_KNOWN;
    this.knownLanes = [];
    this.checked = new CheckedRanges();
  }

  startInstruction(pc: number): void {
    this.pc = this.next = pc;
    this.temporariesInUse = 0;
  }

  /** The next halfword of the current instruction. Throws a `MemoryFault` if it is not executable. */
  fetch(): number {
    const { memory } = this.environment;
    const address = this.next - (this.next & 1);
    if (!this.pages.has(address >>> PAGE_BITS)) {
      memory.check(address, 2, "execute");
      this.pages.add(address >>> PAGE_BITS);
    }
    this.next += 2;
    return memory.data.getUint16(address, true);
  }

  /** The word at an address, if it lies in code that cannot change unnoticed. */
  literal(address: number): number | undefined {
    const { memory } = this.environment;
    if (address % 4 !== 0 || memory.protectionAt(address) !== Protection.ReadExecute) return undefined;
    this.pages.add(address >>> PAGE_BITS);
    return memory.data.getInt32(address, true);
  }

  general(n: number): Variable {
    const frame = this.environment.is64 ? FRAME_REGISTERS_64 : FRAME_REGISTERS_32;
    return this.variables[n] ?? this.variable(Id.general + n, this.word, State.general + n * 8, frame.includes(n));
  }

  vector(n: number): Variable {
    return this.variable(Id.vector + n, "v128", State.vector + n * 16);
  }

  /** N, Z, C or V, as 0 or 1. */
  flag(n: number): Variable {
    return this.variable(Id.flags + n, "i32", State.flags + n * 4);
  }

  /** The left or right operand of the latest subtraction that set the flags. */
  compared(n: number): Variable {
    return this.variable(Id.compared + n, this.word, State.compared + n * 8);
  }

  get deferred(): Variable {
    return this.variable(Id.deferred, "i32", State.deferred);
  }

  get fuel(): Variable {
    return this.variable(Id.fuel, "i32", Control.fuel);
  }

  get saturation(): Variable {
    return this.variable(Id.saturation, "v128", State.saturation);
  }

  set(variable: Variable, value: Expr): void {
    this.steps.push(new Step("set", value, 0, 0, variable));
    this.stack?.assigned(variable, this.steps === this.blockSteps ? value : undefined);
    if (variable.id < Id.vector) this.checked.drop(variable);
    else if (this.knownLanes.length > 0) this.knownLanes = this.knownLanes.filter(({ vector }) => vector !== variable);
  }

  /** Declares that nothing will read the variable's present value. */
  forget(variable: Variable): void {
    this.steps.push(new Step("forget", undefined, 0, 0, variable));
  }

  /** A variable that lasts until the end of the instruction. */
  temporary(value: Expr): Variable {
    const variable = (this.temporaries[value.type][this.temporariesInUse++] ??= this.newTemporary(value.type));
    this.set(variable, value);
    return variable;
  }

  /** Puts a vector in a variable that lasts until the same key is next used. */
  keep(key: number, value: Expr): Variable {
    const variable = (this.kept[key] ??= this.newTemporary("v128", false));
    this.set(variable, value);
    return variable;
  }

  /** Evaluates an expression here and now, and only once. */
  let(value: Expr): Expr {
    const isFixed = value instanceof Variable ? value.home < 0 : !value.first;
    return isFixed ? value : this.temporary(value);
  }

  effect(value: Expr): void {
    this.steps.push(new Step("effect", value));
  }

  /** A word of the thread's state that is too rarely used to be worth a variable. */
  state(offset: number, type: ValueType = "i32"): Expr {
    return load(type, "load", offset);
  }

  setState(offset: number, value: Expr): void {
    this.effect(store(value, "store", offset));
  }

  /**
   * Makes what `body` writes conditional. With `predicate`, a few plain assignments become selections instead of a
   * branch: compilers choose conditional instructions where a branch would be hard to predict.
   */
  when(condition: Expr, body: () => void, predicate = false): void {
    const { steps, knownFlags, knownLanes, checked } = this;
    const inner: Step[] = (this.steps = []);
    this.checked = checked.fork();
    try {
      body();
    } finally {
      this.steps = steps;
    }
    this.checked = checked.join(this.checked);
    if (this.knownFlags !== knownFlags)
      this.knownFlags = { ...NOTHING_KNOWN, assigned: knownFlags.assigned & this.knownFlags.assigned };
    if (this.knownLanes !== knownLanes) this.knownLanes = knownLanes.filter((lane) => this.knownLanes.includes(lane));
    if (inner.length === 0) return;
    if (predicate && inner.every((step) => step.variable)) {
      const holds = this.temporary(condition);
      for (const { variable, value } of inner) {
        if (variable && value) this.set(variable, variable.home < 0 ? value : holds.select(value, variable));
      }
    } else steps.push(new Step("if", condition, 0, 0, undefined, inner));
  }

  /** Checks `length` bytes at `base + offset`, and returns their address for the unchecked `load` and `store`. */
  access(base: Expr, offset: number, length: number, write: boolean): Expr {
    const { address, checked, word } = this;
    const end = offset + length;
    const isRegister = base instanceof Variable && base.home >= 0;
    if (this.stack?.include(base, offset, length) || (isRegister && checked.covers(base, offset, end, write)))
      return this.let(base.to("i32").add(offset));
    this.set(address, base.add(offset));
    let serial = isRegister ? checked.limitFor(base, offset, end, write, this.limitsLoaded - KEPT_LIMITS) : -1;
    let limit: Expr;
    if (serial >= 0) limit = this.limits[serial % KEPT_LIMITS];
    else {
      limit = limitAt(address, write);
      if (isRegister) {
        serial = this.limitsLoaded++;
        limit = (this.limits[serial % KEPT_LIMITS] ??= this.newTemporary(word, false)).tee(limit);
      }
    }
    if (isRegister) checked.note(base, offset, end, write, serial);
    this.guard(address.add(length - 1).op("ge_u", limit), write ? Refusal.Write : Refusal.Read);
    return address.to("i32");
  }

  /** Like `access`, for an exclusive or atomic one, which must be aligned. */
  alignedAccess(base: Expr, length: number, write: boolean): Expr {
    this.set(this.address, base);
    if (length > 1) this.guard(base.to("i32").and(length - 1), Refusal.Misaligned);
    return this.access(base, 0, length, write);
  }

  /** Runs a computation on vectors, and returns the vector that it leaves. */
  compute(name: string, computation: Computation, ...operands: Expr[]): Expr {
    operands.forEach((operand, i) => this.setState(Control.operands + i * 16, operand));
    this.effect(call(RegionFunction.compute, i32(this.environment.register(name, computation))));
    return this.let(this.state(Control.operands, "v128"));
  }

  jump(address: number): void {
    if (this.inlinedReturn !== undefined) this.leave(i32(address));
    else this.steps.push(new Step("jump", undefined, address >>> 0));
  }

  /** Goes on by way of the dispatcher. */
  leave(target: Expr): void {
    const address = this.codeAddress(target);
    const { inlinedReturn } = this;
    this.steps.push(
      inlinedReturn === undefined ? new Step("leave", address) : new Step("call", address, inlinedReturn),
    );
  }

  /** Means the same as `leave`, but is fast only if `target` is what the latest call left in the link register. */
  return(target: Expr): void {
    const { inlinedReturn } = this;
    const address = this.let(this.codeAddress(target));
    const step = new Step("return", address);
    if (inlinedReturn === undefined) this.steps.push(step);
    else {
      this.when(address.ne(inlinedReturn), () => this.steps.push(step));
      this.steps.push(new Step("jump", undefined, inlinedReturn));
    }
  }

  /** Sets the link register and calls `target`. */
  call(target: Expr): void {
    const address = this.let(this.codeAddress(target));
    this.set(this.general(this.environment.is64 ? 30 : 14), constant(this.word, this.next));
    this.steps.push(new Step("call", address, this.next));
  }

  stop(stop: number, address: number, detail = 0): void {
    this.steps.push(new Step("stop", i32(detail), address, stop));
  }

  get hasEnded(): boolean {
    return this.steps.length > 0 && this.steps[this.steps.length - 1].isTransfer;
  }

  /** A jump's target as an i32. */
  codeAddress(target: Expr): Expr {
    if (target.type === "i32") return target;
    this.set(this.address, target);
    this.guard(this.address.lsr(32).to("i32"), Refusal.Execute);
    return this.address.to("i32");
  }

  private guard(value: Expr, refusal: number): void {
    this.steps.push(new Step("guard", value, this.pc, refusal));
  }

  private variable(id: number, type: ValueType, home: number, writeThrough = false): Variable {
    return (this.variables[id] ??= new Variable(type, this.body.declare(type), id, home, writeThrough));
  }

  /** One that is not tracked is taken to be always live. */
  private newTemporary(type: ValueType, isTracked = true): Variable {
    return new Variable(type, this.body.declare(type), isTracked ? this.nextId++ : UNTRACKED);
  }
}
