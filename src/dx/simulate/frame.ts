// The JVM's operand stack and locals, as registers. A load pushes the local's own register and a store redirects the
// instruction that made the value, so that most bytecode that only shuffles values costs no instruction at all.
import { InputError } from "../../java/input-error.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Register, type Registers } from "../rop/ir.js";
import { KIND_COUNT, KIND_NAMES, Kind, widthOf } from "../rop/kind.js";

export class Frame {
  private readonly stack: Register[] = [];
  /** A slot has a variable for each kind that it ever holds, and so has each depth of the stack. */
  private readonly locals = new Map<number, Register>();
  private readonly stackSlots = new Map<number, Register>();
  private readonly registers: Registers;

  constructor(
    private readonly builder: RopBuilder,
    private readonly maxLocals: number,
  ) {
    this.registers = builder.method.registers;
  }

  get top(): Register | undefined {
    return this.stack.length === 0 ? undefined : this.stack[this.stack.length - 1];
  }

  /** Void if the stack is empty. */
  get topKind(): Kind {
    const { top } = this;
    return top === undefined ? Kind.Void : this.registers.kind[top];
  }

  private variable(variables: Map<number, Register>, index: number, kind: Kind): Register {
    const key = index * KIND_COUNT + kind;
    let variable = variables.get(key);
    if (variable === undefined) variables.set(key, (variable = this.builder.newVariable(kind)));
    return variable;
  }

  local(slot: number, kind: Kind): Register {
    if (slot + widthOf(kind) > this.maxLocals) throw new InputError(`there is no local ${slot}`);
    return this.variable(this.locals, slot, kind);
  }

  /** Where a value at this depth of the stack is kept between blocks. */
  stackSlot(depth: number, kind: Kind): Register {
    return this.variable(this.stackSlots, depth, kind);
  }

  push(value: Register): void {
    this.registers.uses[value]++;
    this.stack.push(value);
  }

  private popAny(expected: string): Register {
    const value = this.stack.pop();
    if (value === undefined) throw new InputError(`expected ${expected} on the stack, found nothing`);
    this.registers.uses[value]--;
    return value;
  }

  pop(kind: Kind): Register {
    const value = this.popAny(KIND_NAMES[kind]);
    const found = this.registers.kind[value];
    if (found !== kind) throw new InputError(`expected ${KIND_NAMES[kind]} on the stack, found ${KIND_NAMES[found]}`);
    return value;
  }

  /** Pops values of these kinds, the last of which is on top. */
  popAll(kinds: readonly Kind[]): Register[] {
    const values = new Array<Register>(kinds.length);
    for (let i = kinds.length - 1; i >= 0; i--) values[i] = this.pop(kinds[i]);
    return values;
  }

  /** Pops whole values that fill exactly this many words, the deepest first in the result. */
  popWords(words: number): Register[] {
    const values: Register[] = [];
    while (words > 0) {
      values.unshift(this.popAny("a value"));
      words -= this.registers.width(values[0]);
    }
    if (words < 0)
      throw new InputError(`the stack operation would split ${KIND_NAMES[this.registers.kind[values[0]]]}`);
    return values;
  }

  /** Copies a variable that is about to change, for the sake of the stack entries that stand for its old value. */
  detach(variable: Register): void {
    if (this.registers.uses[variable] === 0) return;
    const copy = this.registers.add(this.registers.kind[variable]);
    this.builder.move(copy, variable);
    for (let depth = this.stack.length - 1; this.registers.uses[variable] > 0; depth--) {
      this.builder.charge(1);
      if (this.stack[depth] === variable) this.replace(depth, copy);
    }
  }

  private replace(depth: number, value: Register): void {
    this.registers.uses[this.stack[depth]]--;
    this.stack[depth] = value;
    this.registers.uses[value]++;
  }

  /** Assigns a value that has been popped. */
  assign(variable: Register, value: Register): void {
    this.detach(variable);
    if (this.registers.uses[value] > 0 || !this.builder.retarget(value, variable)) this.builder.move(variable, value);
  }

  /** Puts the stack where the next block expects it, but for the operands of the branch, which are on top. */
  settle(operands: number): void {
    const { stack, builder } = this;
    builder.charge(stack.length);
    for (let depth = 0; depth < stack.length - operands; depth++) {
      const kind = this.registers.kind[stack[depth]];
      const slot = this.stackSlot(depth, kind);
      if (stack[depth] === slot || kind === Kind.ReturnAddress) continue;
      this.detach(slot);
      const value = stack[depth];
      this.replace(depth, slot);
      if (this.registers.uses[value] > 0 || !builder.retarget(value, slot)) builder.move(slot, value);
    }
  }

  /** The settled stack, to start another block with. */
  snapshot(): readonly Register[] {
    return this.stack.length === 0 ? NO_SOURCES : this.stack.slice();
  }

  matches(snapshot: readonly Register[]): boolean {
    const { stack } = this;
    const { kind } = this.registers;
    if (snapshot.length !== stack.length) return false;
    for (let depth = 0; depth < stack.length; depth++) if (kind[snapshot[depth]] !== kind[stack[depth]]) return false;
    return true;
  }

  restore(snapshot: readonly Register[]): void {
    while (this.stack.length > 0) this.popAny("a value");
    for (const value of snapshot) this.push(value);
  }
}
