// The blocks of bytecode that control has been seen to reach. Each is known by its origin, so that one in a subroutine
// is visited once for each activation.
import { NO_SOURCES, type Block, type Register } from "../rop/ir.js";
import type { Arena } from "../tables/arena.js";
import { NONE, type Column } from "../tables/column.js";
import type { List } from "../tables/list.js";
import { ACTIVATION_STRIDE } from "./subroutines.js";

export class Visits {
  /** In the order they were reached. */
  readonly origins: List;
  private readonly inBody: Column<number, Block>;
  // Few methods have subroutines, and few blocks start with anything on the stack.
  private inSubroutines: Map<number, Block> | undefined = undefined;
  private stacks: Map<Block, readonly Register[]> | undefined = undefined;

  constructor(arena: Arena, bytecodeLength: number) {
    this.origins = arena.list();
    this.inBody = arena.filled(bytecodeLength, NONE);
  }

  add(origin: number, block: Block, stack: readonly Register[]): void {
    this.origins.push(origin);
    if (origin < ACTIVATION_STRIDE) this.inBody[origin] = block;
    else (this.inSubroutines ??= new Map()).set(origin, block);
    if (stack.length > 0) (this.stacks ??= new Map()).set(block, stack);
  }

  /** The Rop block that the code at `origin` starts in, or `NONE`. */
  blockAt(origin: number): Block {
    return origin < ACTIVATION_STRIDE ? this.inBody[origin] : (this.inSubroutines?.get(origin) ?? NONE);
  }

  /** The stack that a block starts with. */
  stackOf(block: Block): readonly Register[] {
    return this.stacks?.get(block) ?? NO_SOURCES;
  }
}
