// The JVM's operand stack and locals, as registers. A load pushes the local's own register and a store redirects the
// instruction that made the value, so that most bytecode that only shuffles values costs no instruction at all.
import { InputError } from "../../java/input-error.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Register } from "../rop/ir.js";
import { KIND_COUNT, KIND_NAMES, Kind, widthOf } from "../rop/kind.js";

export class Frame {
  private readonly stack: Register[] = [];
  /** A slot has a variable for each kind that it ever holds, and so has each depth of the stack. */
  private readonly locals = new Map<number, Register>();
  private readonly stackSlots = new Map<number, Register>();

  constructor(
    private readonly builder: RopBuilder,
    private readonly maxLocals: number,
  ) {}

  get top(): Register | undefined {
    return this.stack.length === 0 ? undefined : this.stack[this.stack.length - 1];
  }

  private variable(variables: Map<number, Register>, index: number, kind: Kind): Register {
    const key = index * KIND_COUNT + kind;
    let variable = variables.get(key);
    if (variable === undefined) variables.set(key, (variable = this.builder.method.newRegister(kind, true)));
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
    value.uses++;
    this.stack.push(value);
  }

  private popAny(expected: string): Register {
    const value = this.stack.pop();
    if (value === undefined) throw new InputError(`expected ${expected} on the stack, found nothing`);
    value.uses--;
    return value;
  }

  pop(kind: Kind): Register {
    const value = this.popAny(KIND_NAMES[kind]);
    if (value.kind !== kind) {
      throw new InputError(`expected ${KIND_NAMES[kind]} on the stack, found ${KIND_NAMES[value.kind]}`);
    }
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
      words -= values[0].width;
    }
    if (words < 0) throw new InputError(`the stack operation would split ${KIND_NAMES[values[0].kind]}`);
    return values;
  }

  /** Copies a variable that is about to change, for the sake of the stack entries that stand for its old value. */
  detach(variable: Register): void {
    if (variable.uses === 0) return;
    const copy = this.builder.method.newRegister(variable.kind);
    this.builder.move(copy, variable);
    for (let depth = this.stack.length - 1; variable.uses > 0; depth--) {
      this.builder.charge(1);
      if (this.stack[depth] === variable) this.replace(depth, copy);
    }
  }

  private replace(depth: number, value: Register): void {
    this.stack[depth].uses--;
    this.stack[depth] = value;
    value.uses++;
  }

  /** Assigns a value that has been popped. */
  assign(variable: Register, value: Register): void {
    this.detach(variable);
    if (value.uses > 0 || !this.builder.retarget(value, variable)) this.builder.move(variable, value);
  }

  /** Puts the stack where the next block expects it, but for the operands of the branch, which are on top. */
  settle(operands: number): void {
    const { stack, builder } = this;
    builder.charge(stack.length);
    for (let depth = 0; depth < stack.length - operands; depth++) {
      const slot = this.stackSlot(depth, stack[depth].kind);
      if (stack[depth] === slot || slot.kind === Kind.ReturnAddress) continue;
      this.detach(slot);
      const value = stack[depth];
      this.replace(depth, slot);
      if (value.uses > 0 || !builder.retarget(value, slot)) builder.move(slot, value);
    }
  }

  /** The settled stack, to start another block with. */
  snapshot(): readonly Register[] {
    return this.stack.length === 0 ? NO_SOURCES : this.stack.slice();
  }

  matches(snapshot: readonly Register[]): boolean {
    const { stack } = this;
    if (snapshot.length !== stack.length) return false;
    for (let depth = 0; depth < stack.length; depth++) if (snapshot[depth].kind !== stack[depth].kind) return false;
    return true;
  }

  restore(snapshot: readonly Register[]): void {
    while (this.stack.length > 0) this.popAny("a value");
    for (const value of snapshot) this.push(value);
  }
}
