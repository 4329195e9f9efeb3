/**
 * What a front end writes an instruction's meaning with: registers, checked memory accesses and control transfers.
 * Expressions are evaluated where they are used, so a value that must outlive an assignment goes through `let`.
 */
import { Control, PAGE_BITS, PAGE_SIZE, READ_LIMITS, State, WRITE_LIMITS } from "../layout.js";
import { type GuestMemory, Protection } from "../memory.js";
import { call, constant, type Expr, i32, load, store } from "../wasm/expr.js";
import { FunctionBody, Signature } from "../wasm/module.js";
import type { ValueType } from "../wasm/opcodes.js";
import { RegionImport } from "./dispatcher.js";
import { isTransfer, Refusal, type Step, Variable } from "./steps.js";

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
const Id = { general: 0, vector: 32, flags: 64, fuel: 68, saturation: 69, temporary: 70 };

/** The registers that a backtrace starts from: stack pointer, link register and frame pointers. */
const FRAME_REGISTERS_32 = [7, 11, 13, 14];
const FRAME_REGISTERS_64 = [29, 30, 31];

/** Offsets from a base register that this block has already checked. */
interface CheckedRange {
  readonly base: Expr;
  readonly write: boolean;
  start: number;
  end: number;
}

export class Builder {
  readonly body = new FunctionBody(Signature.Unary);
  /** The type of general registers and addresses. */
  readonly word: ValueType;
  /** The address of the latest guard. */
  readonly address: Variable;
  /** The current instruction and the next, with bit 0 set in Thumb state. */
  pc = 0;
  next = 0;
  /** Thumb's ITSTATE. */
  itState = 0;
  /** The operands of the subtraction that the flags are known to describe. */
  comparison: readonly [Expr, Expr] | undefined;
  /** The pages that code or constants were read from. */
  readonly pages = new Set<number>();
  steps: Step[] = [];

  private readonly variables = new Map<number, Variable>();
  private readonly temporaries = new Map<string, Variable[]>();
  private readonly inUse = new Map<ValueType, number>();
  private nextId = Id.temporary;
  private checked: CheckedRange[] = [];

  constructor(readonly environment: Environment) {
    this.word = environment.is64 ? "i64" : "i32";
    this.address = this.newTemporary(this.word);
  }

  /** Forgets all that was known, as control may arrive from elsewhere. */
  startBlock(steps: Step[]): void {
    this.steps = steps;
    this.itState = 0;
    this.comparison = undefined;
    this.checked = [];
  }

  startInstruction(pc: number): void {
    this.pc = this.next = pc;
    this.inUse.clear();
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
    return this.variable(Id.general + n, this.word, State.general + n * 8, frame.includes(n));
  }

  vector(n: number): Variable {
    return this.variable(Id.vector + n, "v128", State.vector + n * 16);
  }

  /** N, Z, C or V, as 0 or 1. */
  flag(n: number): Variable {
    return this.variable(Id.flags + n, "i32", State.flags + n * 4);
  }

  get fuel(): Variable {
    return this.variable(Id.fuel, "i32", Control.fuel);
  }

  get saturation(): Variable {
    return this.variable(Id.saturation, "v128", State.saturation);
  }

  registers(): Iterable<Variable> {
    return this.variables.values();
  }

  set(variable: Variable, value: Expr): void {
    this.steps.push({ kind: "set", variable, value, live: true });
    if (variable.id < Id.vector && this.checked.length > 0) {
      this.checked = this.checked.filter((range) => range.base !== variable);
    }
  }

  /** A variable that lasts until the end of the instruction. */
  temporary(value: Expr): Variable {
    const index = this.inUse.get(value.type) ?? 0;
    this.inUse.set(value.type, index + 1);
    return this.assign(value.type, index, value);
  }

  /** Evaluates an expression here and now, and only once. */
  let(value: Expr): Expr {
    const isFixed = value instanceof Variable ? value.home < 0 : value.operands.length === 0;
    return isFixed ? value : this.temporary(value);
  }

  /** Like `let`, but lasts until the same slot is next used. */
  keep(slot: number, value: Expr): Expr {
    return value.value === undefined ? this.assign(`kept ${value.type}`, slot, value) : value;
  }

  effect(value: Expr): void {
    this.steps.push({ kind: "effect", value });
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
    const { steps, comparison } = this;
    const checked = this.checked.map((range) => ({ ...range }));
    const inner: Step[] = (this.steps = []);
    try {
      body();
    } finally {
      this.steps = steps;
    }
    this.checked = checked.filter((range) => !writes(inner, range));
    if (this.comparison !== comparison) this.comparison = undefined;
    if (inner.length === 0) return;
    if (!predicate || !inner.every((step) => step.kind === "set")) {
      steps.push({ kind: "if", value: condition, body: inner });
      return;
    }
    const holds = this.temporary(condition);
    for (const { variable, value } of inner) {
      this.set(variable, variable.home < 0 ? value : holds.select(value, variable));
    }
  }

  /** Checks `length` bytes at `base + offset`, and returns their address for the unchecked `load` and `store`. */
  access(base: Expr, offset: number, length: number, write: boolean): Expr {
    if (this.isChecked(base, offset, length, write)) return this.let(base.to("i32").add(offset));
    const { address } = this;
    this.set(address, base.add(offset));
    const index = address.to("i32").lsr(PAGE_BITS).shl(2);
    const limit = load(this.word, this.word === "i64" ? "load32_u" : "load", write ? WRITE_LIMITS : READ_LIMITS, index);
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
    this.effect(call(RegionImport.compute, i32(this.environment.register(name, computation))));
    return this.let(this.state(Control.operands, "v128"));
  }

  jump(address: number): void {
    this.steps.push({ kind: "jump", address: address >>> 0 });
  }

  /** An indirect jump or a return. */
  leave(target: Expr): void {
    this.steps.push({ kind: "leave", target: this.codeAddress(target) });
  }

  /** Sets the link register and calls `target`. */
  call(target: Expr): void {
    const address = this.let(this.codeAddress(target));
    this.set(this.general(this.environment.is64 ? 30 : 14), constant(this.word, this.next));
    this.steps.push({ kind: "call", target: address, address: this.next });
  }

  stop(stop: number, address: number, detail = 0): void {
    this.steps.push({ kind: "stop", stop, address, detail });
  }

  get hasEnded(): boolean {
    return isTransfer(this.steps.at(-1));
  }

  private codeAddress(target: Expr): Expr {
    if (target.type === "i32") return target;
    this.set(this.address, target);
    this.guard(this.address.lsr(32).to("i32"), Refusal.Execute);
    return this.address.to("i32");
  }

  private guard(value: Expr, refusal: number): void {
    this.steps.push({ kind: "guard", value, address: this.address, pc: this.pc, refusal });
  }

  /** Notes the access, and tells whether earlier ones cover it. Bytes between two good ones on adjacent pages are good. */
  private isChecked(base: Expr, start: number, length: number, write: boolean): boolean {
    if (!(base instanceof Variable) || base.home < 0) return false;
    const end = start + length;
    const ranges = this.checked.filter((range) => range.base === base);
    if (ranges.some((range) => (range.write || !write) && range.start <= start && end <= range.end)) return true;
    const near = ranges.find(
      (range) => range.write === write && Math.max(start - range.end, range.start - end) < PAGE_SIZE,
    );
    if (near) [near.start, near.end] = [Math.min(near.start, start), Math.max(near.end, end)];
    else this.checked.push({ base, write, start, end });
    return false;
  }

  private variable(id: number, type: ValueType, home: number, writeThrough = false): Variable {
    let variable = this.variables.get(id);
    if (!variable)
      this.variables.set(id, (variable = new Variable(type, this.body.declare(type), id, home, writeThrough)));
    return variable;
  }

  private assign(pool: string, index: number, value: Expr): Variable {
    let variables = this.temporaries.get(pool);
    if (!variables) this.temporaries.set(pool, (variables = []));
    const variable = (variables[index] ??= this.newTemporary(value.type));
    this.set(variable, value);
    return variable;
  }

  private newTemporary(type: ValueType): Variable {
    return new Variable(type, this.body.declare(type), this.nextId++);
  }
}

function writes(steps: readonly Step[], range: CheckedRange): boolean {
  return steps.some((step) =>
    step.kind === "if" ? writes(step.body, range) : step.kind === "set" && step.variable === range.base,
  );
}
