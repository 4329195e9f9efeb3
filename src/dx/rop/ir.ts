// The data of Rop form and of its SSA variant; docs/rop.md states the invariants. Passes change it in place, and keep
// what they know of a register or block in its own fields, since side tables would cost more than most methods do.
import type { LineNumber, LocalVariable } from "../../classfile/code.js";
import type { CallSiteRef, FieldRef, MethodHandleRef, MethodRef } from "../../dex/model.js";
import { widthOf, type Kind } from "./kind.js";
import { Form, type Rop } from "./rops.js";

export class Register {
  readonly width: number;
  /** The instruction that assigns it. For a variable, the latest. */
  definition: Instruction | undefined = undefined;
  /** What now stands for it: the source of a removed copy, or the register that it was merged into. */
  replacement: Register | undefined = undefined;
  /** Whether it must end up in one place with other versions of its variable, for a phi or for a debugger. */
  shared = false;
  /** Whether a debugger can see it, and so change it, as a local variable. */
  named = false;
  /** How often it is on the operand stack, while simulating; how often it is read, afterwards. */
  uses = 0;
  /** Its place in the frame, once allocated. */
  number = -1;

  constructor(
    readonly id: number,
    readonly kind: Kind,
    /** A variable may be assigned many times. SSA form has none. */
    readonly isVariable: boolean,
  ) {
    this.width = widthOf(kind);
  }
}

/** Follows replacements to the end, and shortens the way for next time. */
export function resolve(register: Register): Register {
  let root = register;
  while (root.replacement !== undefined) root = root.replacement;
  for (let at = register; at !== root;) {
    const next = at.replacement as Register;
    at.replacement = root;
    at = next;
  }
  return root;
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

/** Numbers are the bits of an int or float, bigints of a long or double; an array holds the keys of a switch. */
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
  | ArrayData
  | LocalVariable
  | undefined;

export const NO_SOURCES: Register[] = [];

export class Instruction {
  /** The type of the result, where it is declared to be an array. */
  arrayType: string | undefined = undefined;

  constructor(
    public op: Rop,
    public result: Register | undefined,
    public sources: Register[],
    public constant: RopConstant,
    /** The bytecode offset it came from, plus a multiple of 0x10000 in an inlined subroutine; -1 in the prologue. */
    readonly origin: number,
  ) {
    if (result !== undefined) result.definition = this;
  }
}

/** The handlers that guard an instruction, in the order they are tried. An undefined type catches everything. */
export interface Catches {
  readonly types: readonly (string | undefined)[];
  readonly blocks: readonly Block[];
}

export const NO_BLOCKS: Block[] = [];
export const NO_INSTRUCTIONS: Instruction[] = [];

export class Block {
  /** Its place in the method's list of blocks. */
  index = -1;
  /** Each has a source per predecessor. The empty list is shared: replace it, never push to it. */
  phis = NO_INSTRUCTIONS;
  instructions = NO_INSTRUCTIONS;
  /** The primary successor, if there is one, is last. Before it come the handlers, the cases or the branch taken. */
  successors = NO_BLOCKS;
  /** Each once. Valid after `linkBlocks`. */
  predecessors = NO_BLOCKS;
  /** What the handlers among the successors catch. */
  catchTypes: readonly (string | undefined)[] | undefined = undefined;

  /** When the walk of the dominator tree that made SSA form entered it, and left it. */
  entered = 0;
  left = 0;

  /** Blocks are laid out by rank, which follows the bytecode. */
  constructor(public rank: number) {}

  /** For SSA form. It may miss what the removal of edges has made true since. */
  dominates(other: Block): boolean {
    return this.entered <= other.entered && other.left <= this.left;
  }

  get last(): Instruction {
    return this.instructions[this.instructions.length - 1];
  }

  get primarySuccessor(): Block | undefined {
    return this.last.op.form >= Form.Return ? undefined : this.successors[this.successors.length - 1];
  }
}

export class RopMethod {
  /** In layout order, the entry first. */
  blocks: Block[] = [];
  registerCount = 0;
  /** Its name and descriptor, if the class file declares it. */
  name: string | undefined = undefined;
  lines: readonly LineNumber[] = [];
  locals: readonly LocalVariable[] = [];
  /** The register of each local variable that reachable code marks, once the method has left SSA form. */
  localRegisters: Map<LocalVariable, Register> | undefined = undefined;

  constructor(
    /** With the receiver, if there is one. */
    readonly parameters: readonly Kind[],
    readonly hasReceiver: boolean,
  ) {}

  newRegister(kind: Kind, isVariable = false): Register {
    return new Register(this.registerCount++, kind, isVariable);
  }
}
