// Appends instructions to a method and keeps Rop's invariants, for the simulator and for the code that desugaring
// writes. Both therefore get their handlers, line numbers and move-results the same way.
import type { FieldRef, MethodRef } from "../../dex/model.js";
import { InputError } from "../../java/input-error.js";
import type { Arena } from "../tables/arena.js";
import { NONE } from "../tables/column.js";
import type { List } from "../tables/list.js";
import { NO_SOURCES, RopMethod, Trait, type Block, type Catches, type Register, type RopConstant } from "./ir.js";
import { Kind, kindOf, parameterKinds, returnTypeOf, widthOf } from "./kind.js";
import * as Rops from "./rops.js";
import { Form, type Rop } from "./rops.js";

/** Far above any method that fits a class file, unless it multiplies through subroutines or handlers. */
const MAX_SIZE = 2_000_000;
const MAX_ARGUMENT_WORDS = 255;

export interface MethodShape {
  readonly descriptor: string;
  readonly hasReceiver: boolean;
  /** A guide to how much room it will need. */
  readonly bytecodeLength: number;
}

export class RopBuilder {
  readonly method: RopMethod;
  readonly parameters: Register[] = [];
  /** The origin of the instructions to come. */
  origin = -1;
  /** The handlers of the instructions to come. */
  catches: Catches | undefined = undefined;
  /** The block that instructions are added to. */
  block: Block = NONE;
  private readonly started: List<Block>;
  private size = 0;

  constructor(
    arena: Arena,
    { descriptor, hasReceiver, bytecodeLength }: MethodShape,
    /** Whether a throwing instruction ends its block even when nothing in the method catches it. */
    private readonly splitsEveryThrow = false,
  ) {
    this.method = new RopMethod(arena, parameterKinds(descriptor, hasReceiver), hasReceiver, bytecodeLength);
    this.started = arena.list();
    this.start(this.method.blocks.add(-2));
    let word = 0;
    for (const kind of this.method.parameters) {
      this.parameters.push(this.compute(Rops.MOVE_PARAM, kind, NO_SOURCES, word));
      word += widthOf(kind);
    }
    checkArgumentWords(word);
  }

  /** Counts work that an input could multiply, and refuses a method that asks for too much. */
  charge(amount: number): void {
    this.size += amount;
    if (this.size > MAX_SIZE) throw new InputError("the method is too complex to convert");
  }

  /** A block that will be laid out where it is started, among the code of the current origin. */
  newBlock(): Block {
    return this.method.blocks.add(2 * this.origin + 1);
  }

  newVariable(kind: Kind): Register {
    return this.method.registers.add(kind, Trait.Variable);
  }

  kindOf(register: Register): Kind {
    return this.method.registers.kind[register];
  }

  start(block: Block): void {
    this.started.push(block);
    this.block = block;
  }

  /** Numbers the blocks afresh, in layout order. */
  finish(): RopMethod {
    const { blocks } = this.method;
    if (blocks.count > 1) {
      this.started.sortBy(blocks.rank);
      blocks.keep(this.started);
    }
    return this.method;
  }

  private append(op: Rop, result: Register | undefined, sources: readonly Register[], constant: RopConstant): void {
    const { method, block } = this;
    this.charge(1);
    const instruction = method.instructions.add(op, sources, constant, this.origin);
    if (result !== undefined) method.define(result, instruction);
    method.insert(block, method.blocks.last[block], instruction);
  }

  /** Gives the block a successor after any that it has. */
  private link(successor: Block): void {
    this.charge(1);
    this.method.blocks.successors.push(this.block, successor);
  }

  private linkHandlers(): void {
    const { catches } = this;
    if (catches === undefined) return;
    this.method.blocks.setCatchTypes(this.block, catches.types);
    for (let i = 0; i < catches.blocks.length; i++) this.link(catches.blocks[i]);
  }

  /** Adds any instruction but a branch. */
  add(op: Rop, result: Register | undefined, sources: Register[], constant: RopConstant = 0): void {
    if (!op.throws || (this.catches === undefined && !this.splitsEveryThrow)) {
      this.append(op, result, sources, constant);
      return;
    }
    const next = this.newBlock();
    this.append(op, undefined, sources, constant);
    this.linkHandlers();
    this.link(next);
    this.start(next);
    if (result !== undefined) {
      this.append(op.form === Form.Call ? Rops.MOVE_RESULT : Rops.MOVE_RESULT_PSEUDO, result, NO_SOURCES, 0);
    }
  }

  compute(op: Rop, kind: Kind, sources: Register[], constant?: RopConstant): Register {
    const result = this.method.registers.add(kind);
    this.add(op, result, sources, constant);
    return result;
  }

  /** As `compute`, for a result whose declared type is known. */
  computeTyped(op: Rop, type: string, sources: Register[], constant?: RopConstant): Register {
    const result = this.compute(op, kindOf(type), sources, constant);
    if (type[0] === "[") this.method.declareArrayType(this.method.registers.definition[result], type);
    return result;
  }

  move(target: Register, source: Register): void {
    this.append(Rops.MOVE, target, [source], 0);
  }

  /** Makes the instruction just added assign `target` in place of `value`, if it is what computed `value`. */
  retarget(value: Register, target: Register): boolean {
    const { blocks, instructions, registers } = this.method;
    const last = blocks.last[this.block];
    if (registers.is(value, Trait.Variable) || last === NONE || instructions.result[last] !== value) return false;
    instructions.result[last] = target;
    return true;
  }

  constant(kind: Kind, bits: number | bigint): Register {
    return this.compute(Rops.CONST, kind, NO_SOURCES, bits);
  }

  int(value: number): Register {
    return this.constant(Kind.Int, value);
  }

  string(value: string): Register {
    return this.compute(Rops.CONST_STRING, Kind.Ref, NO_SOURCES, value);
  }

  classObject(type: string): Register {
    return this.compute(Rops.CONST_CLASS, Kind.Ref, NO_SOURCES, type);
  }

  cast(value: Register, type: string): Register {
    const copy = this.computeTyped(Rops.MOVE_FOR_CAST, type, [value]);
    this.add(Rops.CHECK_CAST, undefined, [copy], type);
    return copy;
  }

  /** Reads a field of `object`, or a static field. */
  getField(field: FieldRef, object?: Register): Register {
    const op = (object === undefined ? Rops.SGET : Rops.IGET)[field.type[0]];
    return this.computeTyped(op, field.type, object === undefined ? NO_SOURCES : [object], field);
  }

  putField(field: FieldRef, value: Register, object?: Register): void {
    const op = (object === undefined ? Rops.SPUT : Rops.IPUT)[field.type[0]];
    this.add(op, undefined, object === undefined ? [value] : [value, object], field);
  }

  /** Adds any kind of call, and returns its result unless `descriptor` says void. */
  call(op: Rop, target: RopConstant, descriptor: string, args: Register[]): Register | undefined {
    if (2 * args.length > MAX_ARGUMENT_WORDS) {
      checkArgumentWords(args.reduce<number>((words, arg) => words + widthOf(this.kindOf(arg)), 0));
    }
    const type = returnTypeOf(descriptor);
    if (type !== "V") return this.computeTyped(op, type, args, target);
    this.add(op, undefined, args, target);
    return undefined;
  }

  invoke(op: Rop, method: MethodRef, args: Register[]): Register | undefined {
    return this.call(op, method, method.descriptor, args);
  }

  /** Calls a method that is known to return something. */
  evaluate(op: Rop, owner: string, name: string, descriptor: string, args: Register[]): Register {
    return this.invoke(op, { owner, name, descriptor }, args) as Register;
  }

  construct(owner: string, descriptor: string, args: readonly Register[]): Register {
    const object = this.compute(Rops.NEW_INSTANCE, Kind.Ref, NO_SOURCES, owner);
    this.invoke(Rops.INVOKE_DIRECT, { owner, name: "<init>", descriptor }, [object, ...args]);
    return object;
  }

  /** Ends the block with a goto, an if or a switch. */
  branch(op: Rop, sources: Register[], successors: Block[], keys?: readonly number[]): void {
    this.append(op, undefined, sources, keys ?? 0);
    for (let i = 0; i < successors.length; i++) this.link(successors[i]);
  }

  goto(target: Block): void {
    this.append(Rops.GOTO, undefined, NO_SOURCES, 0);
    this.link(target);
  }

  /** Goes to `target` if the test holds, and otherwise on to what is added next. */
  branchIf(test: string, sources: Register[], target: Block): void {
    const next = this.newBlock();
    this.branch(Rops.rop(test), sources, [target, next]);
    this.start(next);
  }

  return(value?: Register): void {
    this.append(Rops.RETURN, undefined, value === undefined ? NO_SOURCES : [value], 0);
  }

  throw(exception: Register): void {
    this.append(Rops.THROW, undefined, [exception], 0);
    this.linkHandlers();
  }
}

function checkArgumentWords(words: number): void {
  if (words > MAX_ARGUMENT_WORDS) throw new InputError(`${words} words of arguments are over the limit of 255`);
}
