// The data of Rop form and of its SSA variant; docs/rop.md states the invariants. A register, an instruction or a block
// is a row of its method's table of them, and passes change the tables in place. Adding a row may replace a table's
// columns, so a pass that adds rows must not hold on to those.
import type { LineNumber, LocalVariable } from "../../classfile/code.js";
import type { CallSiteRef, FieldRef, MethodHandleRef, MethodRef } from "../../dex/model.js";
import type { Arena } from "../tables/arena.js";
import { NONE, swapRows, type Column, type Row } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Lists } from "../tables/lists.js";
import { widthOf, type Kind } from "./kind.js";
import { Form, ROPS, type Rop } from "./rops.js";

export type Register = Row<"registers">;
export type Instruction = Row<"instructions">;
export type Block = Row<"blocks">;
/** A place in a method's table of local variables. */
export type Local = Row<"locals">;

export const enum Trait {
  /** It may be assigned many times. SSA form has none. */
  Variable = 1,
  /** It must end up in one place with other versions of its variable, for a phi or for a debugger. */
  Shared = 2,
  /** A debugger can see it, and so change it, as a local variable. */
  Named = 4,
}

export class Registers {
  count = 0;
  kind: Column<Register, Kind>;
  traits: Column<Register>;
  /** The instruction that assigns it. For a variable, the latest. */
  definition: Column<Register, Instruction>;
  /** What now stands for it, if anything: the source of a removed copy, or the register that it was merged into. */
  replacement: Column<Register, Register>;
  /** How often it is on the operand stack, while simulating; how often it is read, afterwards. */
  uses: Column<Register>;
  /** Its place in the frame, once allocated. */
  number: Column<Register>;

  constructor(
    private readonly arena: Arena,
    private capacity: number,
  ) {
    this.kind = arena.column(capacity);
    this.traits = arena.column(capacity);
    this.definition = arena.column(capacity);
    this.replacement = arena.column(capacity);
    this.uses = arena.column(capacity);
    this.number = arena.column(capacity);
  }

  add(kind: Kind, traits = 0): Register {
    if (this.count === this.capacity) this.grow();
    const register = this.count++;
    this.kind[register] = kind;
    this.traits[register] = traits;
    this.definition[register] = this.replacement[register] = this.number[register] = NONE;
    this.uses[register] = 0;
    return register;
  }

  private grow(): void {
    const { arena } = this;
    const capacity = (this.capacity *= 2);
    this.kind = arena.grown(this.kind, capacity);
    this.traits = arena.grown(this.traits, capacity);
    this.definition = arena.grown(this.definition, capacity);
    this.replacement = arena.grown(this.replacement, capacity);
    this.uses = arena.grown(this.uses, capacity);
    this.number = arena.grown(this.number, capacity);
  }

  /** Whether it has any of these traits. */
  is(register: Register, traits: Trait): boolean {
    return (this.traits[register] & traits) !== 0;
  }

  width(register: Register): number {
    return widthOf(this.kind[register]);
  }

  /** Follows replacements to the end, and shortens the way for next time. */
  resolve(register: Register): Register {
    const { replacement } = this;
    let root = register;
    while (replacement[root] !== NONE) root = replacement[root];
    for (let at = register; at !== root;) {
      const next = replacement[at];
      replacement[at] = root;
      at = next;
    }
    return root;
  }
}

export interface ArrayData {
  readonly elementWidth: number;
  /** As a const instruction would hold them. */
  readonly values: readonly (number | bigint)[];
}

export interface PolymorphicCall {
  readonly method: MethodRef;
  readonly proto: string;
}

/**
 * A number is the bits of an int or float, the word of a move-param, or the `Local` of a mark-local. Bigints are the
 * bits of a long or double, and an array holds the keys of a switch.
 */
export type RopConstant =
  | number
  | bigint
  | string
  | readonly number[]
  | FieldRef
  | MethodRef
  | MethodHandleRef
  | CallSiteRef
  | PolymorphicCall
  | ArrayData;

export const NO_SOURCES: Register[] = [];

export class Instructions {
  count = 0;
  /** `NONE` if it has none. */
  result: Column<Instruction, Register>;
  readonly sources: Lists<Instruction, Register>;
  /** The bytecode offset it came from, plus a multiple of 0x10000 in an inlined subroutine; -1 in the prologue. */
  origin: Column<Instruction>;
  /** The one after it in its block, or `NONE`. */
  next: Column<Instruction, Instruction>;
  /** Its constant, if that is a number. */
  literal: Column<Instruction>;
  /** Otherwise, the place of its constant among the `objects`. */
  private object: Column<Instruction>;
  private readonly objects: RopConstant[] = [];
  private opId: Column<Instruction>;

  constructor(
    private readonly arena: Arena,
    private capacity: number,
  ) {
    this.result = arena.column(capacity);
    this.sources = arena.lists();
    this.origin = arena.column(capacity);
    this.next = arena.column(capacity);
    this.literal = arena.column(capacity);
    this.object = arena.column(capacity);
    this.opId = arena.column(capacity);
  }

  /** It is in no block yet, and has no result. */
  add(op: Rop, sources: readonly Register[], constant: RopConstant, origin: number): Instruction {
    if (this.count === this.capacity) this.grow();
    const instruction = this.count++;
    this.setOp(instruction, op);
    this.setConstant(instruction, constant);
    this.sources.assign(instruction, sources);
    this.origin[instruction] = origin;
    this.result[instruction] = this.next[instruction] = NONE;
    return instruction;
  }

  private grow(): void {
    const { arena } = this;
    const capacity = (this.capacity *= 2);
    this.result = arena.grown(this.result, capacity);
    this.origin = arena.grown(this.origin, capacity);
    this.next = arena.grown(this.next, capacity);
    this.literal = arena.grown(this.literal, capacity);
    this.object = arena.grown(this.object, capacity);
    this.opId = arena.grown(this.opId, capacity);
  }

  op(instruction: Instruction): Rop {
    return ROPS[this.opId[instruction]];
  }

  setOp(instruction: Instruction, op: Rop): void {
    this.opId[instruction] = op.id;
  }

  /** 0 for an operation that takes none. */
  constant(instruction: Instruction): RopConstant {
    const place = this.object[instruction];
    return place === NONE ? this.literal[instruction] : this.objects[place];
  }

  setConstant(instruction: Instruction, constant: RopConstant): void {
    const isNumber = typeof constant === "number";
    this.literal[instruction] = isNumber ? constant : 0;
    this.object[instruction] = isNumber ? NONE : this.objects.push(constant) - 1;
  }

  /** Takes instructions out of the chain that starts at `first`, and returns where it starts then. */
  without(first: Instruction, goes: (instruction: Instruction) => boolean): Instruction {
    const { next } = this;
    while (first !== NONE && goes(first)) first = next[first];
    for (let kept = first; kept !== NONE; kept = next[kept]) {
      while (next[kept] !== NONE && goes(next[kept])) next[kept] = next[next[kept]];
    }
    return first;
  }

  /** The chain that starts at `first`. */
  toArray(first: Instruction): Instruction[] {
    const chain: Instruction[] = [];
    for (let at = first; at !== NONE; at = this.next[at]) chain.push(at);
    return chain;
  }
}

/** What handlers catch, in the order they are tried. An undefined type catches everything. */
export type CatchTypes = readonly (string | undefined)[];

/** The handlers that guard an instruction. */
export interface Catches {
  readonly types: CatchTypes;
  readonly blocks: readonly Block[];
}

const NO_CATCH_TYPES: CatchTypes = [];

/** Once a method is built, its blocks are numbered in layout order, and the entry is 0. */
export class Blocks {
  count = 0;
  /** The chain of its phis, each with a source per predecessor; `NONE` if it has none. */
  firstPhi: Column<Block, Instruction>;
  /** The ends of the chain of its other instructions. */
  first: Column<Block, Instruction>;
  last: Column<Block, Instruction>;
  /** The primary successor, if there is one, is last. Before it come the handlers, the cases or the branch taken. */
  readonly successors: Lists<Block, Block>;
  /** Each once. Valid after `linkBlocks`. */
  readonly predecessors: Lists<Block, Block>;
  /** Blocks are laid out by rank, which follows the bytecode. */
  rank: Column<Block>;
  /** When the walk of the dominator tree that made SSA form entered it, and left it. */
  entered: Column<Block>;
  left: Column<Block>;
  /** The place of its catch types among the `guards`. */
  private guard: Column<Block>;
  private readonly guards = [NO_CATCH_TYPES];

  constructor(
    private readonly arena: Arena,
    private capacity: number,
  ) {
    this.firstPhi = arena.column(capacity);
    this.first = arena.column(capacity);
    this.last = arena.column(capacity);
    this.successors = arena.lists();
    this.predecessors = arena.lists();
    this.rank = arena.column(capacity);
    this.entered = arena.column(capacity);
    this.left = arena.column(capacity);
    this.guard = arena.column(capacity);
  }

  add(rank: number): Block {
    if (this.count === this.capacity) this.grow();
    const block = this.count++;
    this.firstPhi[block] = this.first[block] = this.last[block] = NONE;
    this.successors.open(block, 2);
    this.predecessors.open(block, 2);
    this.rank[block] = rank;
    this.entered[block] = this.left[block] = this.guard[block] = 0;
    return block;
  }

  private grow(): void {
    const { arena } = this;
    const capacity = (this.capacity *= 2);
    this.firstPhi = arena.grown(this.firstPhi, capacity);
    this.first = arena.grown(this.first, capacity);
    this.last = arena.grown(this.last, capacity);
    this.rank = arena.grown(this.rank, capacity);
    this.entered = arena.grown(this.entered, capacity);
    this.left = arena.grown(this.left, capacity);
    this.guard = arena.grown(this.guard, capacity);
  }

  toArray(): Block[] {
    return Array.from({ length: this.count }, (_, block) => block);
  }

  /** What the handlers among its successors catch. */
  catchTypes(block: Block): CatchTypes {
    return this.guards[this.guard[block]];
  }

  setCatchTypes(block: Block, types: CatchTypes): void {
    const { guards } = this;
    if (types.length > 0 && types !== guards[guards.length - 1]) guards.push(types);
    this.guard[block] = types.length > 0 ? guards.length - 1 : 0;
  }

  /** For SSA form. It may miss what the removal of edges has made true since. */
  dominates(block: Block, other: Block): boolean {
    return this.entered[block] <= this.entered[other] && this.left[other] <= this.left[block];
  }

  /** Keeps only these blocks, numbered in this order. Returns each block's new number, or `NONE`, by its old one. */
  keep(kept: List<Block>): Column<Block, Block> {
    const { arena, count, successors, predecessors } = this;
    const numbers = arena.filled<Block, Block>(count, NONE);
    for (let i = 0; i < kept.length; i++) numbers[kept.at(i)] = i;
    // Each swap takes one block to its new row, and brings here the block that was there.
    const bound = arena.column<Block, Block>(count);
    for (let row = 0; row < count; row++) bound[row] = numbers[row];
    for (let row = 0; row < count; row++) {
      for (let to = bound[row]; to !== NONE && to !== row; to = bound[row]) {
        this.swap(row, to);
        swapRows(bound, row, to);
      }
    }
    this.count = kept.length;
    for (let block = 0; block < kept.length; block++) {
      successors.translate(block, numbers);
      predecessors.translate(block, numbers);
    }
    return numbers;
  }

  private swap(one: Block, other: Block): void {
    swapRows(this.firstPhi, one, other);
    swapRows(this.first, one, other);
    swapRows(this.last, one, other);
    swapRows(this.rank, one, other);
    swapRows(this.entered, one, other);
    swapRows(this.left, one, other);
    swapRows(this.guard, one, other);
    this.successors.swap(one, other);
    this.predecessors.swap(one, other);
  }
}

/** What there is room for at first, beyond what the size of the bytecode suggests. */
const SPARE_ROWS = 64;

export class RopMethod {
  readonly registers: Registers;
  readonly instructions: Instructions;
  readonly blocks: Blocks;
  /** The type of each result that is declared to be an array. */
  arrayTypes: Map<Instruction, string> | undefined = undefined;
  /** Its name and descriptor, if the class file declares it. */
  name: string | undefined = undefined;
  lines: readonly LineNumber[] = [];
  locals: readonly LocalVariable[] = [];
  /** The register of each local variable that reachable code marks, once the method has left SSA form. */
  localRegisters: Map<Local, Register> | undefined = undefined;

  constructor(
    /** Where its tables are, and where passes keep theirs. */
    readonly arena: Arena,
    /** With the receiver, if there is one. */
    readonly parameters: readonly Kind[],
    readonly hasReceiver: boolean,
    bytecodeLength: number,
  ) {
    this.registers = new Registers(arena, SPARE_ROWS + (bytecodeLength >> 1));
    this.instructions = new Instructions(arena, SPARE_ROWS + bytecodeLength);
    this.blocks = new Blocks(arena, SPARE_ROWS + (bytecodeLength >> 2));
  }

  /** Makes `instruction` the definition of `register`. */
  define(register: Register, instruction: Instruction): void {
    this.instructions.result[instruction] = register;
    this.registers.definition[register] = instruction;
  }

  /** Puts `instruction` after `previous`, or first if that is `NONE`. */
  insert(block: Block, previous: Instruction, instruction: Instruction): void {
    const { first, last } = this.blocks;
    const { next } = this.instructions;
    next[instruction] = previous === NONE ? first[block] : next[previous];
    if (previous === NONE) first[block] = instruction;
    else next[previous] = instruction;
    if (previous === last[block]) last[block] = instruction;
  }

  declareArrayType(instruction: Instruction, type: string): void {
    (this.arrayTypes ??= new Map()).set(instruction, type);
  }

  /** A block's phis, then its other instructions. */
  contents(block: Block): Instruction[] {
    const { blocks, instructions } = this;
    return [...instructions.toArray(blocks.firstPhi[block]), ...instructions.toArray(blocks.first[block])];
  }

  lastOp(block: Block): Rop {
    return this.instructions.op(this.blocks.last[block]);
  }

  /** `NONE` after a return or a throw. */
  primarySuccessor(block: Block): Block {
    return this.lastOp(block).form >= Form.Return ? NONE : this.blocks.successors.last(block);
  }

  /** For a block that starts with a move-result or its like: the instruction that made the result. */
  producer(block: Block): Instruction {
    return this.blocks.last[this.blocks.predecessors.at(block, 0)];
  }

  /** How many words its sources fill. */
  wordsRead(instruction: Instruction): number {
    const { sources } = this.instructions;
    let words = 0;
    for (let i = 0; i < sources.length(instruction); i++) words += this.registers.width(sources.at(instruction, i));
    return words;
  }
}
