// One scan of a method's bytecode finds where its basic blocks start, and checks that every jump lands on an instruction.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import { MAX_CODE_LENGTH, type CodeAttribute } from "../../classfile/code.js";
import { InputError, hex } from "../../java/input-error.js";

export class ByteBlock {
  end = 0;
  /** The lowest and highest offsets that jump or throw to here. */
  lowestSource = MAX_CODE_LENGTH;
  highestSource = -1;
  /** Whether nothing but an exception leads here. */
  onlyCatches = false;

  constructor(readonly start: number) {}
}

/** Runs `action`, and names the cursor's offset in any InputError that it throws. */
export function atCursor(cursor: BytecodeCursor, action: () => void): void {
  try {
    action();
  } catch (error) {
    throw error instanceof InputError ? error.within(`at offset ${hex(cursor.offset)}`) : error;
  }
}

export class ByteBlocks {
  /** By offset: the block that starts there, and whether an instruction does. */
  private readonly starts: (ByteBlock | undefined)[];
  private readonly boundaries: (true | undefined)[];
  /** In order of offset. */
  readonly all: ByteBlock[] = [];
  hasSubroutines = false;

  constructor({ bytecode, handlers }: CodeAttribute) {
    this.starts = new Array<undefined>(bytecode.length);
    this.boundaries = new Array<undefined>(bytecode.length);
    this.startAt(0);
    const cursor = new BytecodeCursor(bytecode);
    const { starts } = this;
    atCursor(cursor, () => {
      for (let offset = 0; offset < bytecode.length; offset = cursor.next) {
        this.boundaries[offset] = true;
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
    for (let offset = 0; offset < starts.length; offset++) {
      const block = starts[offset];
      if (block === undefined) continue;
      if (!this.isBoundary(offset)) throw new InputError(`a jump to ${hex(offset)} splits an instruction`);
      this.all.push(block);
    }
    this.all.forEach((block, i) => (block.end = i + 1 < this.all.length ? this.all[i + 1].start : bytecode.length));
  }

  /** Whether an instruction starts, or the code ends, at `offset`. */
  isBoundary(offset: number): boolean {
    return offset === this.starts.length || this.boundaries[offset] === true;
  }

  at(offset: number): ByteBlock {
    const block = this.starts[offset];
    if (!block) throw new InputError("control runs past the end");
    return block;
  }

  private addBranch({ bytecode, offset, operand, targets, next }: BytecodeCursor): void {
    if (next < this.starts.length && this.starts[next] === undefined) {
      this.startAt(next).onlyCatches = bytecode.action > Action.Jsr;
    }
    if (bytecode.action <= Action.Switch) this.addEdge(offset, operand).onlyCatches = false;
    if (bytecode.action === Action.Switch)
      for (const target of targets) this.addEdge(offset, target).onlyCatches = false;
    if (bytecode.action === Action.Jsr) this.hasSubroutines = true;
  }

  private addEdge(source: number, target: number): ByteBlock {
    if (target < 0 || target >= this.starts.length) throw new InputError(`a jump to ${hex(target)} leaves the code`);
    const block = this.startAt(target);
    block.lowestSource = Math.min(block.lowestSource, source);
    block.highestSource = Math.max(block.highestSource, source);
    return block;
  }

  private startAt(offset: number): ByteBlock {
    return (this.starts[offset] ??= new ByteBlock(offset));
  }
}
