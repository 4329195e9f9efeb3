// The JVM's instruction set (JVMS 6.5) as one table, and a cursor that decodes it without allocating.
import { InputError, hex } from "../java/input-error.js";
import { s2At, s4At, u2At } from "./big-endian-reader.js";
import { ReferenceKind } from "./constant-pool.js";

/** Bytecodes that differ only in type, operator or encoding do the same action. */
export const enum Action {
  Nop,
  /** Pushes the operand, as a value of the bytecode's type. */
  Push,
  LoadConstant,
  Load,
  Store,
  Increment,
  ArrayLoad,
  ArrayStore,
  /** pop, dup, swap and their kin. */
  Shuffle,
  /** Takes its operands from the stack and has no others: arithmetic, arraylength, the monitors. */
  Operate,
  Field,
  Invoke,
  InvokeDynamic,
  New,
  NewPrimitiveArray,
  NewObjectArray,
  NewMultiArray,
  CheckCast,
  InstanceOf,
  // Those from here on end a basic block.
  If,
  Jsr,
  Goto,
  Switch,
  Ret,
  Return,
  Throw,
}

/** What follows the opcode. */
export const enum Operands {
  None,
  Byte,
  Short,
  UnsignedByte,
  Local,
  LocalAndByte,
  Pool8,
  Pool16,
  Pool16AndByte,
  Pool16AndShort,
  Branch16,
  Branch32,
  Table,
  Lookup,
}

const LENGTHS = [1, 2, 3, 2, 2, 3, 2, 3, 4, 5, 3, 5];
const WIDE = 0xc4;

export interface Bytecode {
  readonly value: number;
  readonly name: string;
  readonly action: Action;
  readonly operands: Operands;
  /** The descriptor letter of the type it works on, with L for any reference; else empty. */
  readonly type: string;
  /** The operand that the opcode implies: the 2 of iload_2, or the ReferenceKind of a member's use. */
  readonly implied: number;
}

const table = new Array<Bytecode | undefined>(256).fill(undefined);
export const BYTECODES: readonly (Bytecode | undefined)[] = table;

let nextValue = 0;
/** Defines the next opcodes, in order. */
function define(names: string, action: Action, operands = Operands.None, type = "", implied = 0): void {
  for (const name of names.split(" ")) {
    table[nextValue] = { value: nextValue, name, action, operands, type, implied };
    nextValue++;
  }
}

const TYPES = ["I", "J", "F", "D", "L", "B", "C", "S"].map((type, i) => ({ type, prefix: "ilfdabcs"[i] }));
const STACK_TYPES = TYPES.slice(0, 5);

function defineAccesses(verb: string, local: Action, array: Action): void {
  for (const { type, prefix } of STACK_TYPES) define(prefix + verb, local, Operands.Local, type);
  for (const { type, prefix } of STACK_TYPES) {
    for (let slot = 0; slot < 4; slot++) define(`${prefix}${verb}_${slot}`, local, Operands.None, type, slot);
  }
  for (const { type, prefix } of TYPES) define(`${prefix}a${verb}`, array, Operands.None, type);
}

function defineOperators(operators: string, typeCount: number): void {
  for (const operator of operators.split(" ")) {
    for (const { type, prefix } of TYPES.slice(0, typeCount)) {
      define(prefix + operator, Action.Operate, Operands.None, type);
    }
  }
}

define("nop", Action.Nop);
define("aconst_null", Action.Push, Operands.None, "L");
for (let n = -1; n <= 5; n++) define(`iconst_${n < 0 ? "m1" : n}`, Action.Push, Operands.None, "I", n);
for (let n = 0; n <= 1; n++) define(`lconst_${n}`, Action.Push, Operands.None, "J", n);
for (let n = 0; n <= 2; n++) define(`fconst_${n}`, Action.Push, Operands.None, "F", n);
for (let n = 0; n <= 1; n++) define(`dconst_${n}`, Action.Push, Operands.None, "D", n);
define("bipush", Action.Push, Operands.Byte, "I");
define("sipush", Action.Push, Operands.Short, "I");
define("ldc", Action.LoadConstant, Operands.Pool8);
define("ldc_w ldc2_w", Action.LoadConstant, Operands.Pool16);
defineAccesses("load", Action.Load, Action.ArrayLoad);
defineAccesses("store", Action.Store, Action.ArrayStore);
define("pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap", Action.Shuffle);
defineOperators("add sub mul div rem neg", 4);
defineOperators("shl shr ushr and or xor", 2);
define("iinc", Action.Increment, Operands.LocalAndByte, "I");
define("i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s lcmp fcmpl fcmpg dcmpl dcmpg", Action.Operate);
define("ifeq ifne iflt ifge ifgt ifle", Action.If, Operands.Branch16, "I");
define("if_icmpeq if_icmpne if_icmplt if_icmpge if_icmpgt if_icmple", Action.If, Operands.Branch16, "I");
define("if_acmpeq if_acmpne", Action.If, Operands.Branch16, "L");
define("goto", Action.Goto, Operands.Branch16);
define("jsr", Action.Jsr, Operands.Branch16);
define("ret", Action.Ret, Operands.Local);
define("tableswitch", Action.Switch, Operands.Table);
define("lookupswitch", Action.Switch, Operands.Lookup);
for (const { type, prefix } of STACK_TYPES) define(`${prefix}return`, Action.Return, Operands.None, type);
define("return", Action.Return, Operands.None, "V");
define("getstatic", Action.Field, Operands.Pool16, "", ReferenceKind.GetStatic);
define("putstatic", Action.Field, Operands.Pool16, "", ReferenceKind.PutStatic);
define("getfield", Action.Field, Operands.Pool16, "", ReferenceKind.GetField);
define("putfield", Action.Field, Operands.Pool16, "", ReferenceKind.PutField);
define("invokevirtual", Action.Invoke, Operands.Pool16, "", ReferenceKind.InvokeVirtual);
define("invokespecial", Action.Invoke, Operands.Pool16, "", ReferenceKind.InvokeSpecial);
define("invokestatic", Action.Invoke, Operands.Pool16, "", ReferenceKind.InvokeStatic);
define("invokeinterface", Action.Invoke, Operands.Pool16AndShort, "", ReferenceKind.InvokeInterface);
define("invokedynamic", Action.InvokeDynamic, Operands.Pool16AndShort);
define("new", Action.New, Operands.Pool16);
define("newarray", Action.NewPrimitiveArray, Operands.UnsignedByte);
define("anewarray", Action.NewObjectArray, Operands.Pool16);
define("arraylength", Action.Operate);
define("athrow", Action.Throw);
define("checkcast", Action.CheckCast, Operands.Pool16);
define("instanceof", Action.InstanceOf, Operands.Pool16);
define("monitorenter monitorexit", Action.Operate);
nextValue = WIDE + 1;
define("multianewarray", Action.NewMultiArray, Operands.Pool16AndByte);
define("ifnull ifnonnull", Action.If, Operands.Branch16, "L");
define("goto_w", Action.Goto, Operands.Branch32);
define("jsr_w", Action.Jsr, Operands.Branch32);

/** The element type that newarray's operand stands for. */
export function primitiveArrayElement(code: number): string {
  const type = "ZCFDBSIJ".charAt(code - 4);
  if (type === "") throw new InputError(`newarray of the unknown type ${code}`);
  return type;
}

export class BytecodeCursor {
  offset = 0;
  /** The offset of the following instruction. */
  next = 0;
  bytecode = table[0] as Bytecode;
  /** The local slot, pool index, literal or branch target; for a switch, the default target. */
  operand = 0;
  /** The increment of iinc, or the dimensions of multianewarray. */
  second = 0;
  /** The cases of a switch. */
  keys: number[] = [];
  targets: number[] = [];

  constructor(readonly bytes: Uint8Array) {}

  decode(offset: number): Bytecode {
    const { bytes } = this;
    this.offset = offset;
    const wide = bytes[offset] === WIDE;
    const bytecode = table[bytes[wide ? offset + 1 : offset]];
    if (bytecode === undefined) {
      throw new InputError(offset < bytes.length ? `bad opcode ${hex(bytes[offset])}` : "control runs past the end");
    }
    this.bytecode = bytecode;
    if (wide) this.decodeWide();
    else if (bytecode.action === Action.Switch) this.decodeSwitch();
    else this.decodeOperands();
    if (this.next > bytes.length) throw new InputError(`${bytecode.name} runs past the end of the code`);
    return bytecode;
  }

  private decodeOperands(): void {
    const { bytes, offset, bytecode } = this;
    this.next = offset + LENGTHS[bytecode.operands];
    switch (bytecode.operands) {
      case Operands.None:
        this.operand = bytecode.implied;
        break;
      case Operands.Byte:
        this.operand = (bytes[offset + 1] << 24) >> 24;
        break;
      case Operands.Short:
        this.operand = s2At(bytes, offset + 1);
        break;
      case Operands.LocalAndByte:
        this.operand = bytes[offset + 1];
        this.second = (bytes[offset + 2] << 24) >> 24;
        break;
      case Operands.Pool16AndByte:
        this.operand = u2At(bytes, offset + 1);
        this.second = bytes[offset + 3];
        break;
      case Operands.Pool16:
      case Operands.Pool16AndShort:
        this.operand = u2At(bytes, offset + 1);
        break;
      case Operands.Branch16:
        this.operand = offset + s2At(bytes, offset + 1);
        break;
      case Operands.Branch32:
        this.operand = offset + s4At(bytes, offset + 1);
        break;
      default:
        this.operand = bytes[offset + 1];
    }
  }

  private decodeWide(): void {
    const { bytes, offset, bytecode } = this;
    const increments = bytecode.operands === Operands.LocalAndByte;
    if (!increments && bytecode.operands !== Operands.Local) throw new InputError(`${bytecode.name} cannot be wide`);
    this.operand = u2At(bytes, offset + 2);
    if (increments) this.second = s2At(bytes, offset + 4);
    this.next = offset + (increments ? 6 : 4);
  }

  private decodeSwitch(): void {
    const { bytes, offset } = this;
    const header = (offset + 4) & ~3;
    const isTable = this.bytecode.operands === Operands.Table;
    const low = s4At(bytes, header + 4);
    const count = isTable ? s4At(bytes, header + 8) - low + 1 : low;
    const stride = isTable ? 4 : 8;
    this.operand = offset + s4At(bytes, header);
    this.next = header + (isTable ? 12 : 8) + stride * count;
    if (count < 0 || this.next > bytes.length) throw new InputError(`a switch cannot have ${count} cases here`);
    this.keys = [];
    this.targets = [];
    for (let i = 0; i < count; i++) {
      const at = header + 12 + stride * i;
      const key = isTable ? low + i : s4At(bytes, at - 4);
      if (i > 0 && key <= this.keys[i - 1]) throw new InputError("the cases of a switch are out of order");
      this.keys.push(key);
      this.targets.push(offset + s4At(bytes, at));
    }
  }
}
