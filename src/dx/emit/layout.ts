// Gives blocks their addresses and writes the branches between them. Blocks are encoded first, without their branches,
// so that finding each branch's shortest form is arithmetic on a few numbers for each block.
import { opcodeNamed } from "../../dex/opcodes.js";
import type { Block, RopMethod } from "../rop/ir.js";
import { Form, GOTO } from "../rop/rops.js";
import { NONE, type Column } from "../tables/column.js";

const GOTO_8 = opcodeNamed("goto").value;
/** Branches only ever grow, so this is rarely reached; past it all take their longest form, which always fits. */
const MAX_ROUNDS = 12;

/** if-eq and if-ne, like the other opposite tests, differ in their last bit. */
const opposite = (test: number): number => test ^ 1;

export class Layout {
  /** Where a block's code starts among the encoder's units. It ends where the next starts, even for the last. */
  readonly start: Column<Block>;
  /** The register fields of its if or switch. */
  readonly operands: Column<Block>;
  readonly address: Column<Block>;
  /** The block that control really gets to from here: itself, unless it is only a goto. */
  readonly destination: Column<Block, Block>;
  /** The code units of its if or switch. A far if is the opposite test, over a goto/32. */
  readonly branchSize: Column<Block>;
  /** The opcode of its if, and the block that the if leads to, or `NONE`. */
  private readonly test: Column<Block>;
  private readonly taken: Column<Block, Block>;
  /** Where it ends with a goto to, or `NONE`. */
  private readonly otherwise: Column<Block, Block>;
  private readonly gotoSize: Column<Block>;

  constructor(private readonly method: RopMethod) {
    const { arena } = method;
    const { count } = method.blocks;
    this.start = arena.column(count + 1);
    this.operands = arena.column(count);
    this.address = arena.column(count);
    this.destination = arena.column(count);
    this.branchSize = arena.filled(count, 0);
    this.test = arena.column(count);
    this.taken = arena.filled(count, NONE);
    this.otherwise = arena.filled(count, NONE);
    this.gotoSize = arena.filled(count, 0);
  }

  /** The address of one of the encoder's units, which lies in `block`. */
  addressOf(block: Block, unit: number): number {
    return this.address[block] + unit - this.start[block];
  }

  branchAddress(block: Block): number {
    return this.addressOf(block, this.start[block + 1]);
  }

  /** Where a block's successor really leads. */
  target(block: Block, place: number): Block {
    return this.destination[this.method.blocks.successors.at(block, place)];
  }

  endsWithSwitch(block: Block): boolean {
    return this.branchSize[block] > 0 && this.taken[block] === NONE;
  }

  /** For when all blocks are encoded. Returns the length of the code. */
  layOut(): number {
    this.threadJumps();
    this.chooseBranches();
    for (let round = 0; ; round++) {
      const length = this.assignAddresses();
      if (!this.widenBranches(round < MAX_ROUNDS ? 1 : 3)) return length;
    }
  }

  private threadJumps(): void {
    const { method, start, destination } = this;
    const { count, successors } = method.blocks;
    for (let block = 0; block < count; block++) destination[block] = block;
    for (let block = count - 1; block > 0; block--) {
      if (start[block] === start[block + 1] && method.lastOp(block) === GOTO) {
        // In a loop of nothing but gotos, one of them finds itself and so stays.
        destination[block] = this.follow(successors.at(block, 0));
      }
    }
    for (let block = 0; block < count; block++) this.follow(block);
  }

  private follow(block: Block): Block {
    const { destination } = this;
    let last = block;
    while (destination[last] !== last) last = destination[last];
    return (destination[block] = last);
  }

  private chooseBranches(): void {
    const { method, destination, test, taken } = this;
    let next: Block = NONE;
    for (let block = method.blocks.count - 1; block >= 0; block--) {
      if (destination[block] !== block) continue;
      const primary = method.primarySuccessor(block);
      let otherwise: Block = primary === NONE ? NONE : destination[primary];
      const { form, opcode } = method.lastOp(block);
      const chooses = (form === Form.If || form === Form.Switch) && !this.leadsOnlyTo(block, otherwise);
      if (chooses && form === Form.Switch) {
        this.branchSize[block] = 3;
      } else if (chooses) {
        this.branchSize[block] = 2;
        test[block] = opcode.value;
        taken[block] = this.target(block, 0);
        if (taken[block] === next) {
          test[block] = opposite(opcode.value);
          taken[block] = otherwise;
          otherwise = next;
        }
      }
      if (otherwise !== NONE && otherwise !== next) {
        this.otherwise[block] = otherwise;
        this.gotoSize[block] = 1;
      }
      next = block;
    }
  }

  private leadsOnlyTo(block: Block, only: Block): boolean {
    for (let i = 0; i < this.method.blocks.successors.length(block); i++)
      if (this.target(block, i) !== only) return false;
    return true;
  }

  private assignAddresses(): number {
    let address = 0;
    for (let block = 0; block < this.method.blocks.count; block++) {
      this.address[block] = address;
      address = this.branchAddress(block) + this.branchSize[block] + this.gotoSize[block];
    }
    return address;
  }

  /** Makes each branch reach its target, as a goto of at least `least` units would. Returns whether any grew. */
  private widenBranches(least: number): boolean {
    const { address, taken, otherwise, branchSize, gotoSize } = this;
    let grew = false;
    for (let block = 0; block < this.method.blocks.count; block++) {
      const at = this.branchAddress(block);
      const gotoAt = at + branchSize[block];
      if (branchSize[block] === 2 && Math.max(least, sizeOfGoto(address[taken[block]] - at)) === 3) {
        branchSize[block] = 5;
        grew = true;
      }
      const size = otherwise[block] === NONE ? 0 : Math.max(least, sizeOfGoto(address[otherwise[block]] - gotoAt));
      if (size > gotoSize[block]) {
        gotoSize[block] = size;
        grew = true;
      }
    }
    return grew;
  }

  /** Writes a block's if and goto. A switch is written with its payload. */
  putBranches(units: Uint16Array, block: Block): void {
    const { address, test, taken, otherwise } = this;
    const at = this.branchAddress(block);
    const size = this.branchSize[block];
    if (taken[block] !== NONE) {
      const far = size > 2;
      units[at] = (far ? opposite(test[block]) : test[block]) | this.operands[block];
      units[at + 1] = far ? size : address[taken[block]] - at;
      if (far) putGoto(units, at + 2, 3, address[taken[block]]);
    }
    if (otherwise[block] !== NONE) putGoto(units, at + size, this.gotoSize[block], address[otherwise[block]]);
  }
}

/** Only goto/32 may branch to itself. */
function sizeOfGoto(offset: number): number {
  if (offset === 0 || (offset << 16) >> 16 !== offset) return 3;
  return (offset << 24) >> 24 === offset ? 1 : 2;
}

export function putInt32(units: Uint16Array, at: number, value: number): void {
  units[at] = value;
  units[at + 1] = value >> 16;
}

function putGoto(units: Uint16Array, at: number, size: number, target: number): void {
  const offset = target - at;
  units[at] = size === 1 ? GOTO_8 | (offset << 8) : GOTO_8 + size - 1;
  if (size === 2) units[at + 1] = offset;
  if (size === 3) putInt32(units, at + 1, offset);
}
