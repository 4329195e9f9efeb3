// Drives the machine along a method's control flow. Bytecodes name the kinds they work on, and the stack has one shape
// wherever paths meet, so each block is simulated once: there is no fixed point to reach.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import type { ClassFile, Member } from "../../classfile/class-file.js";
import type { CodeAttribute, ExceptionHandler, LocalVariable } from "../../classfile/code.js";
import { Access } from "../../java/access-flags.js";
import { parsePrototype } from "../../java/descriptors.js";
import { InputError, hex } from "../../java/input-error.js";
import { RopBuilder } from "../rop/builder.js";
import { Block, NO_SOURCES, type Catches, type Instruction, type Register, type RopMethod } from "../rop/ir.js";
import { KIND_NAMES, Kind, kindOf, returnTypeOf } from "../rop/kind.js";
import { MOVE_EXCEPTION, SWITCH, rop } from "../rop/rops.js";
import { ByteBlocks, atCursor, type ByteBlock } from "./basic-blocks.js";
import { CatchTable, NO_HANDLERS } from "./catch-table.js";
import { Frame } from "./frame.js";
import { LocalScopes } from "./local-scopes.js";
import { Machine, type Linkage } from "./machine.js";
import { OPERATORS } from "./operators.js";
import { Activation, Subroutines } from "./subroutines.js";

export interface Simulation {
  readonly file: ClassFile;
  readonly method: Member;
  readonly code: CodeAttribute;
  readonly locals: readonly LocalVariable[];
  readonly linkage: Linkage;
  readonly splitsEveryThrow: boolean;
}

export function simulate(simulation: Simulation): RopMethod {
  return new Simulator(simulation).run();
}

/** A block of bytecode in one activation, and the stack that it starts with. */
interface Visit {
  readonly source: ByteBlock;
  readonly activation: Activation;
  readonly block: Block;
  readonly stack: readonly Register[];
  /** Where exceptions arrive, if it is a handler that other code leads to as well. */
  landing: Block | undefined;
}

const MONITOR_ENTER = rop("monitor-enter");
const MONITOR_EXIT = rop("monitor-exit");
/** The origin of the code that unlocks a synchronized method when it throws: after everything else. */
const EPILOGUE = 0x1fffffff;

class Simulator {
  private readonly builder: RopBuilder;
  private readonly frame: Frame;
  private readonly cursor: BytecodeCursor;
  private readonly machine: Machine;
  private readonly blocks: ByteBlocks;
  private readonly catchTable: CatchTable | undefined;
  private readonly scopes: LocalScopes | undefined;
  private readonly subroutines: Subroutines;
  private readonly visits = new Map<number, Visit>();
  private readonly handlers: Visit[] = [];
  private activation = new Activation(0, undefined, 0, 0);
  private continuesPrologue: Block | undefined;
  /** What a synchronized method has locked, and the handler that unlocks it. */
  private lock: { readonly object: Register; readonly handler: Block } | undefined;

  constructor(private readonly simulation: Simulation) {
    const { file, method, code, locals } = simulation;
    const hasReceiver = (method.accessFlags & Access.Static) === 0;
    const builder = (this.builder = new RopBuilder(method.descriptor, hasReceiver, simulation.splitsEveryThrow));
    const charge = (work: number): void => builder.charge(work);
    builder.method.locals = locals;
    this.frame = new Frame(builder, code.maxLocals);
    this.cursor = new BytecodeCursor(code.bytecode);
    this.machine = new Machine(builder, this.frame, file.pool, simulation.linkage, this.cursor);
    this.blocks = new ByteBlocks(code);
    this.catchTable = code.handlers.length > 0 ? new CatchTable(code, charge) : undefined;
    this.scopes = locals.length > 0 ? new LocalScopes(locals, this.blocks, this.frame, builder) : undefined;
    this.subroutines = new Subroutines(code, this.blocks, charge);
  }

  run(): RopMethod {
    const { builder } = this;
    this.addPrologue();
    // A Map's iterator also yields what is added on the way.
    atCursor(this.cursor, () => this.visits.forEach((visit) => this.simulateBlock(visit)));
    builder.catches = undefined;
    for (const { source, activation, block, stack, landing } of this.handlers) {
      builder.origin = activation.base + source.start;
      builder.start(landing as Block);
      builder.add(MOVE_EXCEPTION, stack[0], NO_SOURCES);
      builder.goto(block);
    }
    if (this.lock !== undefined) {
      builder.origin = EPILOGUE;
      builder.start(this.lock.handler);
      const exception = builder.compute(MOVE_EXCEPTION, Kind.Ref, NO_SOURCES);
      builder.add(MONITOR_EXIT, undefined, [this.lock.object]);
      builder.throw(exception);
    }
    return builder.finish();
  }

  private addPrologue(): void {
    const { builder, frame } = this;
    const { file, method } = this.simulation;
    const { hasReceiver } = builder.method;
    const types = method.descriptor.includes("[") ? parsePrototype(method.descriptor).parameters : undefined;
    builder.parameters.forEach((parameter, i) => {
      const definition = parameter.definition as Instruction;
      definition.result = frame.local(definition.constant as number, parameter.kind);
      const type = types?.[hasReceiver ? i - 1 : i];
      if (type?.[0] === "[") definition.arrayType = type;
    });
    if (method.accessFlags & Access.Synchronized && method.name !== "<clinit>") {
      const object = hasReceiver ? builder.method.newRegister(Kind.Ref) : builder.classObject(file.type);
      if (hasReceiver) builder.move(object, frame.local(0, Kind.Ref));
      builder.add(MONITOR_ENTER, undefined, [object]);
      this.lock = { object, handler: new Block(2 * EPILOGUE) };
    }
    const first = this.successor(0);
    // Most methods can then be a single block, which every pass is quick about.
    if (this.blocks.at(0).highestSource < 0) this.continuesPrologue = first;
    else builder.goto(first);
  }

  private simulateBlock({ source, activation, block, stack }: Visit): void {
    const { builder, frame, cursor, catchTable } = this;
    // Subroutines are laid out after the method's own code, where no variable is in scope.
    const scopes = activation.base === 0 ? this.scopes : undefined;
    this.activation = activation;
    if (block !== this.continuesPrologue) builder.start(block);
    frame.restore(stack);
    if (source.onlyCatches) {
      builder.origin = activation.base + source.start;
      frame.push(builder.compute(MOVE_EXCEPTION, Kind.Ref, NO_SOURCES));
    }
    let handlers: readonly ExceptionHandler[] | undefined;
    for (let offset = source.start; offset < source.end; offset = cursor.next) {
      const { action } = cursor.decode(offset);
      builder.origin = activation.base + offset;
      const guards = catchTable === undefined ? NO_HANDLERS : catchTable.at(offset);
      if (guards !== handlers) builder.catches = this.catchesOf((handlers = guards));
      scopes?.reach(offset);
      if (action >= Action.If) return this.branch();
      if (action === Action.Store && frame.top?.kind === Kind.ReturnAddress) {
        frame.pop(Kind.ReturnAddress);
        activation.returnSlot = cursor.operand;
        continue;
      }
      this.machine.execute(source.end);
      if (action === Action.Store || action === Action.Increment) {
        scopes?.stored(cursor.operand, kindOf(cursor.bytecode.type), cursor.next);
      }
    }
    frame.settle(0);
    builder.goto(this.successor(source.end));
  }

  private branch(): void {
    const { builder, frame, subroutines, activation } = this;
    const { bytecode, operand, next, keys, targets } = this.cursor;
    switch (bytecode.action) {
      case Action.If: {
        const test = OPERATORS[bytecode.value];
        const kind = kindOf(bytecode.type);
        frame.settle(test.sources.length);
        const sources = frame.popAll(test.sources.length === 1 ? [kind] : [kind, kind]);
        return builder.branch(test, sources, [this.successor(operand), this.successor(next)]);
      }
      case Action.Switch: {
        frame.settle(1);
        const sources = [frame.pop(Kind.Int)];
        const successors = [...targets, operand].map((target) => this.successor(target));
        return builder.branch(SWITCH, sources, successors, keys);
      }
      case Action.Goto:
        frame.settle(0);
        return builder.goto(this.successor(operand));
      case Action.Jsr:
        frame.push(builder.method.newRegister(Kind.ReturnAddress));
        frame.settle(0);
        return builder.goto(this.successor(operand, subroutines.call(activation, operand, next)));
      case Action.Ret: {
        const { returnOffset, caller } = subroutines.returning(activation, operand);
        frame.settle(0);
        return builder.goto(this.successor(returnOffset, caller));
      }
      case Action.Throw:
        return builder.throw(frame.pop(Kind.Ref));
      default:
        return this.addReturn(kindOf(bytecode.type));
    }
  }

  private addReturn(kind: Kind): void {
    const { builder } = this;
    const declared = kindOf(returnTypeOf(this.simulation.method.descriptor));
    if (kind !== declared) throw new InputError(`expected to return ${KIND_NAMES[declared]}, not ${KIND_NAMES[kind]}`);
    const value = kind === Kind.Void ? undefined : this.frame.pop(kind);
    builder.catches = undefined;
    if (this.lock !== undefined) builder.add(MONITOR_EXIT, undefined, [this.lock.object]);
    builder.return(value);
  }

  /** The block that control passes to at `offset`, with the frame's settled stack. */
  private successor(offset: number, from = this.activation): Block {
    const visit = this.visit(offset, from, undefined);
    if (!this.frame.matches(visit.stack)) throw differentStacks(offset);
    return visit.block;
  }

  private visit(offset: number, from: Activation, stack: readonly Register[] | undefined): Visit {
    const source = this.blocks.at(offset);
    const activation = this.subroutines.owner(from, source);
    const origin = activation.base + offset;
    let visit = this.visits.get(origin);
    if (visit === undefined) {
      const block = new Block(2 * origin + 1);
      visit = { source, activation, block, stack: stack ?? this.frame.snapshot(), landing: undefined };
      this.builder.charge(visit.stack.length);
      this.visits.set(origin, visit);
    }
    return visit;
  }

  private catchesOf(handlers: readonly ExceptionHandler[]): Catches | undefined {
    if (handlers.length === 0 && this.lock === undefined) return undefined;
    const known = (this.activation.catches ??= new Map<readonly ExceptionHandler[], Catches>());
    let catches = known.get(handlers);
    if (catches === undefined) {
      const types = handlers.map(({ type }) => type);
      const blocks = handlers.map(({ handler }) => this.landing(handler));
      if (this.lock !== undefined && !types.includes(undefined)) {
        types.push(undefined);
        blocks.push(this.lock.handler);
      }
      known.set(handlers, (catches = { types, blocks }));
    }
    return catches;
  }

  /** If a handler's code is jumped to as well, its move-exception has a block of its own, just before it. */
  private landing(offset: number): Block {
    if (this.blocks.at(offset).onlyCatches) return this.visit(offset, this.activation, NO_SOURCES).block;
    const exception = this.frame.stackSlot(0, Kind.Ref);
    const handler = this.visit(offset, this.activation, [exception]);
    if (handler.stack.length !== 1 || handler.stack[0] !== exception) throw differentStacks(offset);
    if (handler.landing === undefined) this.handlers.push(handler);
    return (handler.landing ??= new Block(2 * (handler.activation.base + offset)));
  }
}

function differentStacks(offset: number): InputError {
  return new InputError(`paths reach offset ${hex(offset)} with different stacks`);
}
