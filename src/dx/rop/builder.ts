// Appends instructions to a method and keeps Rop's invariants, for the simulator and for the code that desugaring
// writes. Both therefore get their handlers, line numbers and move-results the same way.
import type { FieldRef, MethodRef } from "../../dex/model.js";
import { InputError } from "../../java/input-error.js";
import { Block, Instruction, NO_SOURCES, RopMethod, type Catches, type Register, type RopConstant } from "./ir.js";
import { Kind, kindOf, parameterKinds, returnTypeOf } from "./kind.js";
import * as Rops from "./rops.js";
import { Form, type Rop } from "./rops.js";

/** Far above any method that fits a class file, unless it multiplies through subroutines or handlers. */
const MAX_SIZE = 2_000_000;
const MAX_ARGUMENT_WORDS = 255;

export class RopBuilder {
  readonly method: RopMethod;
  readonly parameters: Register[] = [];
  /** The origin of the instructions to come. */
  origin = -1;
  /** The handlers of the instructions to come. */
  catches: Catches | undefined = undefined;
  private block = new Block(-2);
  /** The first `count` are the block's so far. It gets a copy when it ends, which has no spare room. */
  private readonly instructions: Instruction[] = [];
  private count = 0;
  private size = 0;

  constructor(
    descriptor: string,
    hasReceiver: boolean,
    /** Whether a throwing instruction ends its block even when nothing in the method catches it. */
    private readonly splitsEveryThrow = false,
  ) {
    this.method = new RopMethod(parameterKinds(descriptor, hasReceiver), hasReceiver);
    this.start(this.block);
    let word = 0;
    for (const kind of this.method.parameters) {
      const parameter = this.compute(Rops.MOVE_PARAM, kind, NO_SOURCES, word);
      this.parameters.push(parameter);
      word += parameter.width;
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
    return new Block(2 * this.origin + 1);
  }

  start(block: Block): void {
    this.method.blocks.push(block);
    this.block = block;
  }

  finish(): RopMethod {
    this.method.blocks.sort((a, b) => a.rank - b.rank);
    return this.method;
  }

  private append(op: Rop, result: Register | undefined, sources: Register[], constant: RopConstant): void {
    this.instructions[this.count++] = new Instruction(op, result, sources, constant, this.origin);
  }

  private end(successors: Block[]): void {
    this.charge(this.count + successors.length);
    this.block.instructions = this.instructions.slice(0, this.count);
    this.count = 0;
    this.block.successors = successors;
  }

  /** Adds any instruction but a branch. */
  add(op: Rop, result: Register | undefined, sources: Register[], constant?: RopConstant): void {
    const { catches } = this;
    if (!op.throws || (catches === undefined && !this.splitsEveryThrow)) {
      this.append(op, result, sources, constant);
      return;
    }
    const next = this.newBlock();
    this.append(op, undefined, sources, constant);
    this.block.catchTypes = catches?.types;
    this.end(catches === undefined ? [next] : catches.blocks.concat([next]));
    this.start(next);
    if (result !== undefined) {
      this.append(op.form === Form.Call ? Rops.MOVE_RESULT : Rops.MOVE_RESULT_PSEUDO, result, NO_SOURCES, undefined);
    }
  }

  compute(op: Rop, kind: Kind, sources: Register[], constant?: RopConstant): Register {
    const result = this.method.newRegister(kind);
    this.add(op, result, sources, constant);
    return result;
  }

  /** As `compute`, for a result whose declared type is known. */
  computeTyped(op: Rop, type: string, sources: Register[], constant?: RopConstant): Register {
    const result = this.compute(op, kindOf(type), sources, constant);
    if (type[0] === "[") (result.definition as Instruction).arrayType = type;
    return result;
  }

  move(target: Register, source: Register): void {
    this.append(Rops.MOVE, target, [source], undefined);
  }

  /** Makes the instruction just added assign `target` in place of `value`, if it is what computed `value`. */
  retarget(value: Register, target: Register): boolean {
    const { instructions, count } = this;
    if (value.isVariable || count === 0 || instructions[count - 1].result !== value) return false;
    instructions[count - 1].result = target;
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
    if (2 * args.length > MAX_ARGUMENT_WORDS) checkArgumentWords(wordsOf(args));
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
    this.append(op, undefined, sources, keys);
    this.end(successors);
  }

  goto(target: Block): void {
    this.branch(Rops.GOTO, NO_SOURCES, [target]);
  }

  /** Goes to `target` if the test holds, and otherwise on to what is added next. */
  branchIf(test: string, sources: Register[], target: Block): void {
    const next = this.newBlock();
    this.branch(Rops.rop(test), sources, [target, next]);
    this.start(next);
  }

  return(value?: Register): void {
    this.branch(Rops.RETURN, value === undefined ? NO_SOURCES : [value], []);
  }

  throw(exception: Register): void {
    this.block.catchTypes = this.catches?.types;
    this.branch(Rops.THROW, [exception], this.catches?.blocks.slice() ?? []);
  }
}

export function wordsOf(registers: readonly Register[]): number {
  let words = 0;
  for (const register of registers) words += register.width;
  return words;
}

function checkArgumentWords(words: number): void {
  if (words > MAX_ARGUMENT_WORDS) throw new InputError(`${words} words of arguments are over the limit of 255`);
}
