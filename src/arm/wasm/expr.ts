/**
 * WebAssembly expressions as trees. Methods pick the opcode from the operand's type, so a rule that is written once
 * serves 32-bit and 64-bit registers alike. An expression is evaluated where it is used, and as often.
 */
import { Op, opcode, type ValueType } from "./opcodes.js";
import { LocalSet, UNTRACKED } from "./local-set.js";

export type Operand = Expr | number | bigint;

const SELECT = [Op.select];
const LOCAL_GET = [Op.localGet];
const LOCAL_TEE = [Op.localTee];
const CALL = [Op.call];
const RETURN_CALL = [Op.returnCall];
const ZERO_EXTEND = opcode("i64", "extend_i32_u").code;
const I32_CONST = [0x41];
const I64_CONST = [0x42];

/** As a set, an expression is the locals that it reads. Translation is dominated by making these, so they are flat. */
export class Expr extends LocalSet {
  constructor(
    readonly type: ValueType,
    /** The bytes that follow the operands. */
    readonly code: readonly number[],
    /** A LEB128 number that follows those. */
    readonly immediate?: number,
    readonly first?: Expr,
    readonly second?: Expr,
    readonly third?: Expr,
  ) {
    super();
    if (first) this.include(first);
    if (second) this.include(second);
    if (third) this.include(third);
  }

  /** The value of an integer constant that a number can hold. */
  get value(): number | undefined {
    return this.code === I32_CONST || this.code === I64_CONST ? this.immediate : undefined;
  }

  /** The instruction `type.name`, with this as its first operand. */
  op(name: string, other?: Operand): Expr {
    const { type, code } = opcode(this.type, name);
    const second = other === undefined || typeof other === "object" ? other : constant(this.type, other);
    return new Expr(type, code, undefined, this, second);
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
    return this.value === 0 && typeof other === "object" ? other : this.unlessZero("or", other);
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
    if (this.value !== undefined) return constant(type, type === "i64" && !signed ? this.value >>> 0 : this.value);
    if (this.code === ZERO_EXTEND && this.first) return this.first;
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
    const other = typeof whenFalse === "object" ? whenFalse : constant(whenTrue.type, whenFalse);
    return new Expr(whenTrue.type, SELECT, undefined, whenTrue, other, this);
  }

  private unlessZero(name: string, other: Operand): Expr {
    return other === 0 || (typeof other === "object" && other.value === 0) ? this : this.op(name, other);
  }
}

/** A local variable, and the expression that reads it. Those with an `id` can be members of a `LocalSet`. */
export class Local extends Expr {
  constructor(
    type: ValueType,
    readonly index: number,
    readonly id = UNTRACKED,
  ) {
    super(type, LOCAL_GET, index);
    this.insert(id);
  }

  /** Assigns a value and yields it. */
  tee(value: Expr): Expr {
    return new Expr(this.type, LOCAL_TEE, this.index, value);
  }
}

export function apply(shape: string, name: string, first?: Expr, second?: Expr, third?: Expr): Expr {
  const { type, code } = opcode(shape, name);
  return new Expr(type, code, undefined, first, second, third);
}

/** An instruction that is followed by immediate bytes. */
export function applyWith(shape: string, name: string, bytes: readonly number[], first?: Expr, second?: Expr): Expr {
  const { type, code } = opcode(shape, name);
  return new Expr(type, code.concat(bytes), undefined, first, second);
}

/** An i32 or i64 constant; the value wraps. */
export function constant(type: ValueType, value: number | bigint): Expr {
  if (type === "i32")
    return new Expr(type, I32_CONST, typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value)));
  if (typeof value === "number") return new Expr(type, I64_CONST, value);
  const wrapped = BigInt.asIntN(64, value);
  if (Number.isSafeInteger(Number(wrapped))) return new Expr(type, I64_CONST, Number(wrapped));
  // The first two bytes of the LEB128 take enough bits for a number to hold the rest.
  const low = [0n, 7n].map((shift) => Number((wrapped >> shift) & 0x7fn) | 0x80);
  return new Expr(type, I64_CONST.concat(low), Number(wrapped >> 14n));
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
  return new Expr(type, opcode(type, name).code, offset, address);
}

/** An unchecked store, which yields nothing. */
export function store(value: Expr, name: string, offset: number, address = ORIGIN): Expr {
  return new Expr(value.type, opcode(value.type, name).code, offset, address, value);
}

/** Calls a function by its index. The result, if any, is an i32. */
export function call(index: number, first: Expr, second?: Expr): Expr {
  return new Expr("i32", CALL, index, first, second);
}

/** Calls a function in place of the present one. */
export function tailCall(index: number, first: Expr, second: Expr): Expr {
  return new Expr("i32", RETURN_CALL, index, first, second);
}
