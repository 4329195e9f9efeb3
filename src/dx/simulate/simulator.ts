// Drives the machine along a method's control flow. Bytecodes name the kinds they work on, and the stack has one shape
// wherever paths meet, so each block is simulated once: there is no fixed point to reach.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import type { ClassFile, Member } from "../../classfile/class-file.js";
import type { CodeAttribute, LocalVariable } from "../../classfile/code.js";
import { Access } from "../../java/access-flags.js";
import { parsePrototype } from "../../java/descriptors.js";
import { InputError, hex } from "../../java/input-error.js";
import { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, type Block, type Catches, type Register, type RopMethod } from "../rop/ir.js";
import { KIND_NAMES, Kind, kindOf, returnTypeOf } from "../rop/kind.js";
import { MOVE_EXCEPTION, SWITCH, rop } from "../rop/rops.js";
import type { Arena } from "../tables/arena.js";
import { NONE } from "../tables/column.js";
import { ByteBlocks, atCursor } from "./basic-blocks.js";
import { CatchTable, NO_HANDLERS, type Segment } from "./catch-table.js";
import { Frame } from "./frame.js";
import { LocalScopes } from "./local-scopes.js";
import { Machine, type Linkage } from "./machine.js";
import { OPERATORS } from "./operators.js";
import { Subroutines, type Activation } from "./subroutines.js";
import { Visits } from "./visits.js";

export interface Simulation {
  readonly arena: Arena;
  readonly file: ClassFile;
  readonly method: Member;
  readonly code: CodeAttribute;
  readonly locals: readonly LocalVariable[];
  readonly linkage: Linkage;
  readonly splitsEveryThrow: boolean;
}

export function simulate(simulation: Simulation): RopMethod {
  const { arena, method, code, splitsEveryThrow } = simulation;
  const hasReceiver = (method.accessFlags & Access.Static) === 0;
  const shape = { descriptor: method.descriptor, hasReceiver, bytecodeLength: code.bytecode.length };
  const builder = new RopBuilder(arena, shape, splitsEveryThrow);
  return arena.lendTo(() => new Simulator(simulation, builder).run());
}

const MONITOR_ENTER = rop("monitor-enter");
const MONITOR_EXIT = rop("monitor-exit");
/** The origin of the code that unlocks a synchronized method when it throws: after everything else. */
const EPILOGUE = 0x1fffffff;

class Simulator {
  private readonly frame: Frame;
  private readonly cursor: BytecodeCursor;
  private readonly machine: Machine;
  private readonly blocks: ByteBlocks;
  private readonly catchTable: CatchTable | undefined;
  private readonly scopes: LocalScopes | undefined;
  private readonly subroutines: Subroutines;
  private readonly visits: Visits;
  /** By origin, where exceptions arrive for each handler that other code leads to as well. */
  private landings: Map<number, Block> | undefined = undefined;
  private activation: Activation;
  /** What the builder's handlers are those of, in this activation. */
  private segment: Segment = NONE;
  /** What a synchronized method has locked, and the handler that unlocks it. */
  private lock: { readonly object: Register; readonly handler: Block } | undefined;

  constructor(
    private readonly simulation: Simulation,
    private readonly builder: RopBuilder,
  ) {
    const { arena, file, code, locals } = simulation;
    const charge = (work: number): void => builder.charge(work);
    builder.method.locals = locals;
    this.frame = new Frame(builder, code.maxLocals);
    this.cursor = new BytecodeCursor(code.bytecode);
    this.machine = new Machine(builder, this.frame, file.pool, simulation.linkage, this.cursor);
    this.blocks = new ByteBlocks(arena, code);
    this.catchTable = code.handlers.length > 0 ? new CatchTable(arena, code, charge) : undefined;
    this.scopes = locals.length > 0 ? new LocalScopes(locals, this.blocks, this.frame, builder) : undefined;
    this.subroutines = new Subroutines(code, this.blocks, charge);
    this.activation = this.subroutines.activationAt(0);
    this.visits = new Visits(arena, code.bytecode.length);
  }

  run(): RopMethod {
    const { builder, visits } = this;
    this.addPrologue();
    atCursor(this.cursor, () => {
      // The list grows on the way.
      for (let i = 0; i < visits.origins.length; i++) this.simulateBlock(visits.origins.at(i));
    });
    builder.catches = undefined;
    this.landings?.forEach((landing, origin) => {
      const handler = visits.blockAt(origin);
      builder.origin = origin;
      builder.start(landing);
      builder.add(MOVE_EXCEPTION, visits.stackOf(handler)[0], NO_SOURCES);
      builder.goto(handler);
    });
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
    const { hasReceiver, blocks, instructions, registers } = builder.method;
    const types = method.descriptor.includes("[") ? parsePrototype(method.descriptor).parameters : undefined;
    builder.parameters.forEach((parameter, i) => {
      const definition = registers.definition[parameter];
      instructions.result[definition] = frame.local(instructions.literal[definition], builder.kindOf(parameter));
      const type = types?.[hasReceiver ? i - 1 : i];
      if (type?.[0] === "[") builder.method.declareArrayType(definition, type);
    });
    if (method.accessFlags & Access.Synchronized && method.name !== "<clinit>") {
      const object = hasReceiver ? registers.add(Kind.Ref) : builder.classObject(file.type);
      if (hasReceiver) builder.move(object, frame.local(0, Kind.Ref));
      builder.add(MONITOR_ENTER, undefined, [object]);
      this.lock = { object, handler: blocks.add(2 * EPILOGUE) };
    }
    // Most methods can then be a single block, which every pass is quick about.
    if (this.blocks.highestSource[0] < 0) this.visits.add(0, builder.block, NO_SOURCES);
    else builder.goto(this.successor(0));
  }

  private simulateBlock(origin: number): void {
    const { builder, frame, cursor, catchTable } = this;
    const activation = this.subroutines.activationAt(origin);
    const start = origin - activation.base;
    const end = this.blocks.endOf(start);
    const block = this.visits.blockAt(origin);
    // Subroutines are laid out after the method's own code, where no variable is in scope.
    const scopes = activation.base === 0 ? this.scopes : undefined;
    if (activation !== this.activation) this.segment = NONE;
    this.activation = activation;
    if (block !== builder.block) builder.start(block);
    frame.restore(this.visits.stackOf(block));
    if (this.blocks.onlyCatches(start)) {
      builder.origin = origin;
      frame.push(builder.compute(MOVE_EXCEPTION, Kind.Ref, NO_SOURCES));
    }
    for (let offset = start; offset < end; offset = cursor.next) {
      const { action } = cursor.decode(offset);
      builder.origin = activation.base + offset;
      const segment = catchTable === undefined ? 0 : catchTable.segmentAt[offset];
      if (segment !== this.segment) builder.catches = this.catchesOf((this.segment = segment));
      scopes?.reach(offset);
      if (action >= Action.If) return this.branch();
      if (action === Action.Store && frame.topKind === Kind.ReturnAddress) {
        frame.pop(Kind.ReturnAddress);
        activation.returnSlot = cursor.operand;
        continue;
      }
      this.machine.execute(end);
      if (action === Action.Store || action === Action.Increment) {
        scopes?.stored(cursor.operand, kindOf(cursor.bytecode.type), cursor.next);
      }
    }
    frame.settle(0);
    builder.goto(this.successor(end));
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
        frame.push(builder.method.registers.add(Kind.ReturnAddress));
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
    this.segment = NONE;
    if (this.lock !== undefined) builder.add(MONITOR_EXIT, undefined, [this.lock.object]);
    builder.return(value);
  }

  /** The block that control passes to at `offset`, with the frame's settled stack. */
  private successor(offset: number, from = this.activation): Block {
    const block = this.visits.blockAt(this.visit(offset, from, undefined));
    if (!this.frame.matches(this.visits.stackOf(block))) throw differentStacks(offset);
    return block;
  }

  /** Sees to it that the code at `offset` will be simulated, and returns its origin. */
  private visit(offset: number, from: Activation, stack: readonly Register[] | undefined): number {
    this.blocks.checkStart(offset);
    const origin = this.subroutines.owner(from, offset).base + offset;
    if (this.visits.blockAt(origin) === NONE) {
      stack ??= this.frame.snapshot();
      this.builder.charge(stack.length);
      this.visits.add(origin, this.builder.method.blocks.add(2 * origin + 1), stack);
    }
    return origin;
  }

  private catchesOf(segment: Segment): Catches | undefined {
    const { catchTable, lock } = this;
    const handlers = catchTable === undefined ? NO_HANDLERS : catchTable.handlersOf(segment);
    if (handlers.length === 0 && lock === undefined) return undefined;
    this.builder.charge(handlers.length >> 4);
    const types = handlers.map(({ type }) => type);
    const blocks = handlers.map(({ handler }) => this.landing(handler));
    if (lock !== undefined && !types.includes(undefined)) {
      types.push(undefined);
      blocks.push(lock.handler);
    }
    return { types, blocks };
  }

  /** If a handler's code is jumped to as well, its move-exception has a block of its own, just before it. */
  private landing(offset: number): Block {
    const { visits } = this;
    if (this.blocks.onlyCatches(offset)) return visits.blockAt(this.visit(offset, this.activation, NO_SOURCES));
    const exception = this.frame.stackSlot(0, Kind.Ref);
    const origin = this.visit(offset, this.activation, [exception]);
    const stack = visits.stackOf(visits.blockAt(origin));
    if (stack.length !== 1 || stack[0] !== exception) throw differentStacks(offset);
    const landings = (this.landings ??= new Map<number, Block>());
    if (!landings.has(origin)) landings.set(origin, this.builder.method.blocks.add(2 * origin));
    return landings.get(origin) as Block;
  }
}

function differentStacks(offset: number): InputError {
  return new InputError(`paths reach offset ${hex(offset)} with different stacks`);
}
