/**
 * WebAssembly expressions as trees. Methods pick the opcode from the operand's type, so a rule that is written once
 * serves 32-bit and 64-bit registers alike. An expression is evaluated where it is used, and as often.
 */
import { Op, opcode, unsignedLeb128, type ValueType } from "./opcodes.js";

export type Operand = Expr | number | bigint;

const NO_OPERANDS: readonly Expr[] = [];

export class Expr {
  constructor(
    readonly type: ValueType,
    /** The bytes that follow the operands. */
    readonly code: readonly number[],
    readonly operands = NO_OPERANDS,
    /** The value of an integer constant that a number can hold. */
    readonly value?: number,
  ) {}

  /** The instruction `type.name`, with this as its first operand. */
  op(name: string, other?: Operand): Expr {
    const { type, code } = opcode(this.type, name);
    if (other === undefined) return new Expr(type, code, [this]);
    return new Expr(type, code, [this, other instanceof Expr ? other : constant(this.type, other)]);
  }

  get bits(): number {
    return this.type === "i64" ? 64 : 32;
  }

  add(other: Operand): Expr {
    if (this.value !== undefined && typeof other === "number") return constant(this.type, this.value + other);
    return this.unlessZero("add", other);
  }

  sub(other: Operand): Expr {
    return this.unlessZero("sub", other);
  }

  mul(other: Operand): Expr {
    return this.op("mul", other);
  }

  and(other: Operand): Expr {
    return this.op("and", other);
  }

  or(other: Operand): Expr {
    return this.value === 0 && other instanceof Expr ? other : this.unlessZero("or", other);
  }

  xor(other: Operand): Expr {
    return this.unlessZero("xor", other);
  }

  not(): Expr {
    return this.type === "v128" ? this.op("not") : this.xor(-1);
  }

  neg(): Expr {
    return constant(this.type, 0).sub(this);
  }

  shl(amount: Operand): Expr {
    return this.unlessZero("shl", amount);
  }

  /** Logical shift right. */
  lsr(amount: Operand): Expr {
    return this.unlessZero("shr_u", amount);
  }

  /** Arithmetic shift right. */
  asr(amount: Operand): Expr {
    return this.unlessZero("shr_s", amount);
  }

  ror(amount: Operand): Expr {
    return this.unlessZero("rotr", amount);
  }

  eq(other: Operand): Expr {
    return this.op("eq", other);
  }

  ne(other: Operand): Expr {
    return this.op("ne", other);
  }

  isZero(): Expr {
    return this.op("eqz");
  }

  isNegative(): Expr {
    return this.op("lt_s", 0);
  }

  /** Converts between i32 and i64. */
  to(type: ValueType, signed = false): Expr {
    if (type === this.type) return this;
    return apply(type, type === "i32" ? "wrap_i64" : signed ? "extend_i32_s" : "extend_i32_u", this);
  }

  /** The low `width` bits, extended to the whole type. */
  extend(width: number, signed: boolean): Expr {
    if (width >= this.bits) return this;
    if (!signed) return this.and(width < 53 ? 2 ** width - 1 : (1n << BigInt(width)) - 1n);
    if (width === 8 || width === 16 || width === 32) return this.op(`extend${width}_s`);
    return this.shl(this.bits - width).asr(this.bits - width);
  }

  /** This condition's choice between two values, both of which are evaluated. */
  select(whenTrue: Expr, whenFalse: Operand): Expr {
    const other = whenFalse instanceof Expr ? whenFalse : constant(whenTrue.type, whenFalse);
    return new Expr(whenTrue.type, [Op.select], [whenTrue, other, this]);
  }

  private unlessZero(name: string, other: Operand): Expr {
    return other === 0 || (other instanceof Expr && other.value === 0) ? this : this.op(name, other);
  }
}

/** A local variable, and the expression that reads it. */
export class Local extends Expr {
  constructor(
    type: ValueType,
    readonly index: number,
  ) {
    super(type, [Op.localGet, ...unsignedLeb128(index)]);
  }

  /** Assigns a value and yields it. */
  tee(value: Expr): Expr {
    return new Expr(this.type, [Op.localTee, ...unsignedLeb128(this.index)], [value]);
  }
}

export function apply(shape: string, name: string, ...operands: Expr[]): Expr {
  const { type, code } = opcode(shape, name);
  return new Expr(type, code, operands);
}

/** An instruction that is followed by immediate bytes. */
export function applyWith(shape: string, name: string, immediates: readonly number[], ...operands: Expr[]): Expr {
  const { type, code } = opcode(shape, name);
  return new Expr(type, code.concat(immediates), operands);
}

/** An i32 or i64 constant; the value wraps. */
export function constant(type: ValueType, value: number | bigint): Expr {
  const code = [type === "i32" ? 0x41 : 0x42];
  let rest = typeof value === "bigint" ? BigInt.asIntN(type === "i32" ? 32 : 64, value) : value;
  for (; typeof rest === "bigint" && !Number.isSafeInteger(Number(rest)); rest >>= 7n) {
    code.push(Number(rest & 0x7fn) | 0x80);
  }
  let small = type === "i32" ? Number(rest) | 0 : Number(rest);
  const known = code.length === 1 ? small : undefined;
  for (; small < -64 || small > 63; small = Math.floor(small / 128)) code.push((small & 0x7f) | 0x80);
  code.push(small & 0x7f);
  return new Expr(type, code, NO_OPERANDS, known);
}

export function i32(value: number): Expr {
  return constant("i32", value);
}

export function i64(value: number | bigint): Expr {
  return constant("i64", value);
}

const ORIGIN = i32(0);

/** An unchecked load such as `i32.load8_u`, from `address + offset`. */
export function load(type: ValueType, name: string, offset: number, address = ORIGIN): Expr {
  return applyWith(type, name, [0, ...unsignedLeb128(offset)], address);
}

/** An unchecked store, which yields nothing. */
export function store(value: Expr, name: string, offset: number, address = ORIGIN): Expr {
  return applyWith(value.type, name, [0, ...unsignedLeb128(offset)], address, value);
}

/** Calls a function by its index. The result, if any, is an i32. */
export function call(index: number, ...operands: Expr[]): Expr {
  return new Expr("i32", [Op.call, index], operands);
}
