// One scan of a method's bytecode finds where its basic blocks start, and checks that every jump lands on an instruction.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import { MAX_CODE_LENGTH, type CodeAttribute } from "../../classfile/code.js";
import { InputError, hex } from "../../java/input-error.js";
import type { Arena } from "../tables/arena.js";
import type { Column } from "../tables/column.js";
import type { List } from "../tables/list.js";

const enum Mark {
  Instruction = 1,
  Block = 2,
  /** Control gets there from the instruction before, or by a jump. */
  Reached = 4,
}

/** Runs `action`, and names the cursor's offset in any InputError that it throws. */
export function atCursor(cursor: BytecodeCursor, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof InputError ? error.within(`at offset ${hex(cursor.offset)}`) : error;
  }
}

/** A block is known by the offset that it starts at. */
export class ByteBlocks {
  /** In order. */
  readonly starts: List;
  /** For a block, the lowest and highest offsets that jump or throw to it. */
  readonly lowestSource: Column;
  readonly highestSource: Column;
  readonly codeLength: number;
  hasSubroutines = false;
  private readonly marks: Column;

  constructor(arena: Arena, { bytecode, handlers }: CodeAttribute) {
    const length = (this.codeLength = bytecode.length);
    const marks = (this.marks = arena.filled(length, 0));
    this.lowestSource = arena.column(length);
    this.highestSource = arena.column(length);
    this.starts = arena.list();
    this.startAt(0, true);
    const cursor = new BytecodeCursor(bytecode);
    atCursor(cursor, () => {
      for (let offset = 0; offset < length; offset = cursor.next) {
        marks[offset] |= Mark.Instruction;
        if (cursor.decode(offset).action >= Action.If) this.addBranch(cursor);
      }
    });
    for (const { start, end, handler } of handlers) {
      if (start > end || !this.isBoundary(start) || !this.isBoundary(end) || !this.isBoundary(handler)) {
        throw new InputError(`bad exception handler at ${hex(handler)} for ${hex(start)} to ${hex(end)}`);
      }
      this.addEdge(start, handler);
      this.addEdge(end - 1, handler);
    }
    for (let offset = 0; offset < length; offset++) {
      if ((marks[offset] & Mark.Block) === 0) continue;
      if (!this.isBoundary(offset)) throw new InputError(`a jump to ${hex(offset)} splits an instruction`);
      this.starts.push(offset);
    }
  }

  /** Whether an instruction starts, or the code ends, at `offset`. */
  isBoundary(offset: number): boolean {
    return offset === this.codeLength || (offset < this.codeLength && (this.marks[offset] & Mark.Instruction) !== 0);
  }

  /** Refuses the end of the code, which is the only place that control can pass to and find no block. */
  checkStart(offset: number): void {
    if (offset >= this.codeLength) throw new InputError("control runs past the end");
  }

  endOf(start: number): number {
    let end = start + 1;
    while (end < this.codeLength && (this.marks[end] & Mark.Block) === 0) end++;
    return end;
  }

  /** Whether nothing but an exception leads to a block. */
  onlyCatches(start: number): boolean {
    return (this.marks[start] & Mark.Reached) === 0;
  }

  private addBranch({ bytecode: { action }, offset, operand, targets, next }: BytecodeCursor): void {
    if (next < this.codeLength) this.startAt(next, action <= Action.Jsr);
    if (action <= Action.Switch) this.addJump(offset, operand);
    if (action === Action.Switch) for (const target of targets) this.addJump(offset, target);
    if (action === Action.Jsr) this.hasSubroutines = true;
  }

  private addJump(source: number, target: number): void {
    this.addEdge(source, target);
    this.marks[target] |= Mark.Reached;
  }

  private addEdge(source: number, target: number): void {
    if (target < 0 || target >= this.codeLength) throw new InputError(`a jump to ${hex(target)} leaves the code`);
    this.startAt(target, true);
    this.lowestSource[target] = Math.min(this.lowestSource[target], source);
    this.highestSource[target] = Math.max(this.highestSource[target], source);
  }

  private startAt(offset: number, isFallenInto: boolean): void {
    if ((this.marks[offset] & Mark.Block) !== 0) return;
    this.marks[offset] |= isFallenInto ? Mark.Block | Mark.Reached : Mark.Block;
    this.lowestSource[offset] = MAX_CODE_LENGTH;
    this.highestSource[offset] = -1;
  }
}
