// The bits of the numbers that bytecode can push, in the form that a const instruction holds them.
import { Action, type BytecodeCursor } from "../../classfile/bytecodes.js";
import type { Constant, ConstantPool } from "../../classfile/constant-pool.js";
import { Kind, kindOf } from "../rop/kind.js";

const FLOAT_BITS = [0, 0x3f800000, 0x40000000];
const DOUBLE_BITS = [0n, 0x3ff0000000000000n];

/** For iconst, fconst, bipush and their kin. */
export function bitsOfOperand(kind: Kind, operand: number): number | bigint {
  if (kind === Kind.Long) return BigInt(operand);
  if (kind === Kind.Float) return FLOAT_BITS[operand];
  return kind === Kind.Double ? DOUBLE_BITS[operand] : operand;
}

export function numberOf(constant: Constant): { kind: Kind; bits: number | bigint } | undefined {
  switch (constant.kind) {
    case "int":
      return { kind: Kind.Int, bits: constant.value };
    case "long":
      return { kind: Kind.Long, bits: constant.value };
    case "float":
      return { kind: Kind.Float, bits: constant.bits };
    case "double":
      return { kind: Kind.Double, bits: constant.bits };
    default:
      return undefined;
  }
}

/** What the instruction at the cursor pushes, if that is a constant of this kind. */
export function numberPushed(cursor: BytecodeCursor, pool: ConstantPool, kind: Kind): number | bigint | undefined {
  const { bytecode, operand } = cursor;
  if (bytecode.action === Action.Push) return kindOf(bytecode.type) === kind ? bitsOfOperand(kind, operand) : undefined;
  const number = bytecode.action === Action.LoadConstant ? numberOf(pool.constant(operand)) : undefined;
  return number?.kind === kind ? number.bits : undefined;
}
