// What each bytecode that stays within its block does to the frame, and the Rop that it leaves behind.
import { Action, primitiveArrayElement, type BytecodeCursor } from "../../classfile/bytecodes.js";
import {
  ReferenceKind,
  Tag,
  checkFieldType,
  type Constant,
  type ConstantPool,
  type Dynamic,
  type MemberRef,
} from "../../classfile/constant-pool.js";
import { isReference } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { BOXES, CLASS, OBJECT } from "../rop/boxes.js";
import type { RopBuilder } from "../rop/builder.js";
import { NO_SOURCES, Trait, type Register } from "../rop/ir.js";
import { Kind, kindOf, parameterKinds, widthOf } from "../rop/kind.js";
import * as Rops from "../rop/rops.js";
import { matchArrayInitializer } from "./array-initializer.js";
import type { Frame } from "./frame.js";
import { bitsOfOperand } from "./numbers.js";
import { OPERATORS } from "./operators.js";

/** Decides what a use of a member, call site or constant becomes. This is where desugaring comes in. */
export interface Linkage {
  /** `args` are in the order of the stack: any object, then the arguments or the value to store. */
  access(builder: RopBuilder, kind: ReferenceKind, member: MemberRef, args: Register[]): Register | undefined;
  invokeDynamic(builder: RopBuilder, site: Dynamic, args: Register[]): Register | undefined;
  loadConstant(builder: RopBuilder, constant: Constant): Register;
}

/** The words on top that a shuffle takes, the words under them, and how it puts those two groups back. */
const SHUFFLES: Readonly<Record<string, readonly [top: number, under: number, order: readonly (0 | 1)[]]>> = {
  pop: [1, 0, []],
  pop2: [2, 0, []],
  dup: [1, 0, [0, 0]],
  dup_x1: [1, 1, [0, 1, 0]],
  dup_x2: [1, 2, [0, 1, 0]],
  dup2: [2, 0, [0, 0]],
  dup2_x1: [2, 1, [0, 1, 0]],
  dup2_x2: [2, 2, [0, 1, 0]],
  swap: [1, 1, [0, 1]],
};

const ADD_INT = Rops.rop("add-int");
const FILL_ARRAY_DATA = Rops.rop("fill-array-data");
const FILLED_NEW_ARRAY = Rops.rop("filled-new-array");

export class Machine {
  constructor(
    private readonly builder: RopBuilder,
    private readonly frame: Frame,
    private readonly pool: ConstantPool,
    private readonly linkage: Linkage,
    private readonly cursor: BytecodeCursor,
  ) {}

  /** Runs the instruction at the cursor. It may run on, as far as `blockEnd`, and move the cursor's `next`. */
  execute(blockEnd: number): void {
    const result = this.resultOf(blockEnd);
    if (result !== undefined) this.frame.push(result);
  }

  private resultOf(blockEnd: number): Register | undefined {
    const { builder, frame, pool, cursor } = this;
    const { bytecode, operand } = cursor;
    switch (bytecode.action) {
      case Action.Push: {
        const kind = kindOf(bytecode.type);
        return builder.constant(kind, bitsOfOperand(kind, operand));
      }
      case Action.LoadConstant:
        return this.linkage.loadConstant(builder, pool.constant(operand));
      case Action.Load:
        return frame.local(operand, kindOf(bytecode.type));
      case Action.Store: {
        const kind = kindOf(bytecode.type);
        frame.assign(frame.local(operand, kind), frame.pop(kind));
        return undefined;
      }
      case Action.Increment: {
        const local = frame.local(operand, Kind.Int);
        frame.detach(local);
        builder.add(ADD_INT, local, [local, builder.int(cursor.second)]);
        return undefined;
      }
      case Action.ArrayLoad: {
        const op = Rops.AGET[bytecode.type];
        return builder.compute(op, kindOf(bytecode.type), frame.popAll(op.sources));
      }
      case Action.ArrayStore: {
        const value = frame.pop(kindOf(bytecode.type));
        const index = frame.pop(Kind.Int);
        builder.add(Rops.APUT[bytecode.type], undefined, [value, frame.pop(Kind.Ref), index]);
        return undefined;
      }
      case Action.Shuffle:
        return this.shuffle(bytecode.name);
      case Action.Operate: {
        const op = OPERATORS[bytecode.value];
        const result = op.result === Kind.Void ? undefined : builder.method.registers.add(op.result);
        builder.add(op, result, frame.popAll(op.sources));
        return result;
      }
      case Action.Field:
        return this.accessField(bytecode.implied, pool.field(operand));
      case Action.Invoke: {
        const kind: ReferenceKind = bytecode.implied;
        const method = pool.method(operand);
        const args = frame.popAll(parameterKinds(method.descriptor, kind !== ReferenceKind.InvokeStatic));
        return this.linkage.access(builder, kind, method, args);
      }
      case Action.InvokeDynamic: {
        const site = pool.dynamic(operand, Tag.InvokeDynamic);
        return this.linkage.invokeDynamic(builder, site, frame.popAll(parameterKinds(site.descriptor, false)));
      }
      case Action.New:
        return builder.compute(Rops.NEW_INSTANCE, Kind.Ref, NO_SOURCES, pool.type(operand));
      case Action.NewPrimitiveArray:
        return this.newPrimitiveArray(primitiveArrayElement(operand), blockEnd);
      case Action.NewObjectArray:
        return this.newArray(checkFieldType(`[${pool.type(operand)}`), frame.pop(Kind.Int));
      case Action.NewMultiArray:
        return this.newMultiArray(pool.type(operand), cursor.second);
      case Action.CheckCast:
        return builder.cast(frame.pop(Kind.Ref), pool.type(operand));
      case Action.InstanceOf:
        return builder.compute(Rops.INSTANCE_OF, Kind.Int, [frame.pop(Kind.Ref)], pool.type(operand));
      default:
        return undefined;
    }
  }

  private shuffle(name: string): Register | undefined {
    const { frame } = this;
    // By far the commonest, after every `new`.
    if (name === "dup" && frame.top !== undefined && widthOf(frame.topKind) === 1) return frame.top;
    const [top, under, order] = SHUFFLES[name];
    const groups = [frame.popWords(top), frame.popWords(under)];
    for (const group of order) for (const value of groups[group]) frame.push(value);
    return undefined;
  }

  private accessField(kind: ReferenceKind, field: MemberRef): Register | undefined {
    const { frame } = this;
    let args = NO_SOURCES;
    if (kind === ReferenceKind.GetField) args = [frame.pop(Kind.Ref)];
    else if (kind === ReferenceKind.PutStatic) args = [frame.pop(kindOf(field.descriptor))];
    else if (kind === ReferenceKind.PutField) args = frame.popAll([Kind.Ref, kindOf(field.descriptor)]);
    return this.linkage.access(this.builder, kind, field, args);
  }

  private newArray(type: string, length: Register): Register {
    return this.builder.computeTyped(Rops.NEW_ARRAY, type, [length], type);
  }

  private newPrimitiveArray(element: string, blockEnd: number): Register {
    const { cursor } = this;
    const size = this.frame.pop(Kind.Int);
    const array = this.newArray(`[${element}`, size);
    const { instructions, registers } = this.builder.method;
    const definition = registers.definition[size];
    if (registers.is(size, Trait.Variable) || instructions.op(definition) !== Rops.CONST) return array;
    const shape = { element, length: instructions.literal[definition] };
    const match = matchArrayInitializer(cursor.bytes, this.pool, { start: cursor.next, end: blockEnd }, shape);
    if (match !== undefined) {
      this.builder.add(FILL_ARRAY_DATA, undefined, [array], match.data);
      cursor.next = match.next;
    }
    return array;
  }

  /** Dalvik leaves arrays of several dimensions to reflection. */
  private newMultiArray(type: string, dimensions: number): Register {
    const { builder } = this;
    if (dimensions === 0 || !type.startsWith("[".repeat(dimensions))) {
      throw new InputError(`${type} cannot be made with ${dimensions} dimensions`);
    }
    const lengths = this.frame.popAll(new Array<Kind>(dimensions).fill(Kind.Int));
    if (dimensions === 1) return this.newArray(type, lengths[0]);
    const shape = builder.compute(FILLED_NEW_ARRAY, Kind.Ref, lengths, "[I");
    const element = type.slice(dimensions);
    const elementClass = isReference(element)
      ? builder.classObject(element)
      : builder.getField({ owner: BOXES[element], name: "TYPE", type: CLASS });
    const descriptor = `(${CLASS}[I)${OBJECT}`;
    const args = [elementClass, shape];
    return builder.cast(
      builder.evaluate(Rops.INVOKE_STATIC, "Ljava/lang/reflect/Array;", "newInstance", descriptor, args),
      type,
    );
  }
}
