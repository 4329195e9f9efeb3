/**
 * The part of the stack that a block touches, as offsets from the stack pointer at its top. One guard there stands for
 * all those accesses. It may refuse what the block would never have reached, so its failure is no fault: the block is
 * translated again with a guard at each access.
 */
import { PAGE_SIZE } from "../layout.js";
import type { Expr } from "../wasm/expr.js";
import { opcode } from "../wasm/opcodes.js";

const SIGNS = new Map(
  ["i32", "i64"].flatMap((type) => [
    [opcode(type, "add").code, 1],
    [opcode(type, "sub").code, -1],
  ]),
);

export class StackSpan {
  start = Infinity;
  end = -Infinity;
  /** The variables that are known to point into the stack, with their offsets. */
  private readonly offsets = new Map<Expr, number>();

  constructor(readonly pointer: Expr) {
    this.offsets.set(pointer, 0);
  }

  get isEmpty(): boolean {
    return this.start > this.end;
  }

  /** @param value left out if the assignment may not happen */
  assigned(variable: Expr, value?: Expr): void {
    const offset = value && this.offsetOf(value);
    if (offset === undefined) this.offsets.delete(variable);
    else this.offsets.set(variable, offset);
  }

  /** Takes in an access, if it is to the stack and one page limit can still decide the whole span. */
  include(base: Expr, offset: number, length: number): boolean {
    const origin = this.offsetOf(base);
    if (origin === undefined) return false;
    const start = Math.min(this.start, origin + offset);
    const end = Math.max(this.end, origin + offset + length);
    if (end - start > PAGE_SIZE) return false;
    this.start = start;
    this.end = end;
    return true;
  }

  private offsetOf(value: Expr): number | undefined {
    if (!value.first) return this.offsets.get(value);
    const distance = value.second?.value;
    const sign = SIGNS.get(value.code);
    if (distance === undefined || sign === undefined) return undefined;
    const origin = this.offsetOf(value.first);
    return origin === undefined ? undefined : origin + sign * distance;
  }
}
