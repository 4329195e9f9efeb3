// The Dalvik instruction set. This one table drives decoding, encoding, printing, verifying and compiling.

/** Named as in "Dalvik Executable instruction formats": code units, registers, then the kind of extra data. */
// prettier-ignore
export type Format =
  | "10x" | "12x" | "11n" | "11x" | "10t" | "20t" | "22x" | "21t" | "21s" | "21h" | "21c" | "23x" | "22b"
  | "22t" | "22s" | "22c" | "30t" | "32x" | "31i" | "31t" | "31c" | "35c" | "3rc" | "45cc" | "4rcc" | "51l";

/** The pool that an instruction's index points into. */
export type IndexKind = "string" | "type" | "field" | "method" | "proto" | "callSite" | "methodHandle";

/** What an opcode needs in a register, or leaves there. A Long, Double or Wide fills a register pair. */
export const enum Operand {
  None,
  Boolean,
  Byte,
  Char,
  Short,
  Int,
  Float,
  Long,
  Double,
  Ref,
  /** An int or a float; for a constant, also null. */
  Narrow,
  /** A long or a double. */
  Wide,
  IntOrRef,
}

export function isWideOperand(operand: Operand): boolean {
  return operand === Operand.Long || operand === Operand.Double || operand === Operand.Wide;
}

/** Opcodes that differ only in operand type, encoding or operator share a family. */
export const enum Family {
  Nop,
  Move,
  MoveResult,
  MoveException,
  Return,
  Const,
  ConstString,
  ConstClass,
  ConstMethodHandle,
  ConstMethodType,
  MonitorEnter,
  MonitorExit,
  CheckCast,
  InstanceOf,
  ArrayLength,
  NewInstance,
  NewArray,
  FilledNewArray,
  FillArrayData,
  Throw,
  Goto,
  Switch,
  If,
  ArrayGet,
  ArrayPut,
  InstanceGet,
  InstancePut,
  StaticGet,
  StaticPut,
  Invoke,
  InvokePolymorphic,
  InvokeCustom,
  /** Unary, binary and literal operations, conversions and comparisons. */
  Arithmetic,
}

export interface Opcode {
  readonly value: number;
  readonly name: string;
  /** The name without its encoding: `add-int` for `add-int/2addr` and `add-int/lit8`. */
  readonly operation: string;
  readonly family: Family;
  readonly format: Format;
  /** Length in 16-bit code units. */
  readonly size: number;
  readonly index: IndexKind | undefined;
  readonly writes: Operand;
  /** One per source register, in the order written. Empty for calls, whose prototype tells. */
  readonly reads: readonly Operand[];
  readonly throws: boolean;
  /** Whether control can pass to the next instruction. */
  readonly continues: boolean;
  /** The first DEX version that has it. */
  readonly since: number;
}

type Traits = Partial<Pick<Opcode, "index" | "writes" | "reads" | "throws" | "continues" | "since">>;

const byValue = new Array<Opcode | undefined>(256).fill(undefined);
const byName = new Map<string, Opcode>();

/** Indexed by the low byte of an instruction's first code unit; undefined for unused values. */
export const OPCODES: readonly (Opcode | undefined)[] = byValue;

export function opcodeNamed(name: string): Opcode {
  const opcode = byName.get(name);
  if (opcode === undefined) throw new Error(`no opcode ${name}`);
  return opcode;
}

function op(value: number, name: string, format: Format, family: Family, traits: Traits = {}): void {
  const slash = name.indexOf("/");
  const opcode: Opcode = {
    value,
    name,
    operation: slash < 0 ? name : name.slice(0, slash),
    family,
    format,
    size: Number(format[0]),
    index: traits.index,
    writes: traits.writes ?? Operand.None,
    reads: traits.reads ?? [],
    throws: traits.throws ?? traits.index !== undefined,
    continues: traits.continues ?? true,
    since: traits.since ?? 35,
  };
  byValue[value] = opcode;
  byName.set(name, opcode);
}

const Int = Operand.Int;
const Long = Operand.Long;
const Float = Operand.Float;
const Double = Operand.Double;
const Ref = Operand.Ref;
const Narrow = Operand.Narrow;
const Wide = Operand.Wide;

const VALUE_KINDS: readonly (readonly [suffix: string, type: Operand])[] = [
  ["", Narrow],
  ["-wide", Wide],
  ["-object", Ref],
  ["-boolean", Operand.Boolean],
  ["-byte", Operand.Byte],
  ["-char", Operand.Char],
  ["-short", Operand.Short],
];

op(0x00, "nop", "10x", Family.Nop);
VALUE_KINDS.slice(0, 3).forEach(([suffix, type], i) => {
  op(0x01 + 3 * i, `move${suffix}`, "12x", Family.Move, { writes: type, reads: [type] });
  op(0x02 + 3 * i, `move${suffix}/from16`, "22x", Family.Move, { writes: type, reads: [type] });
  op(0x03 + 3 * i, `move${suffix}/16`, "32x", Family.Move, { writes: type, reads: [type] });
  op(0x0a + i, `move-result${suffix}`, "11x", Family.MoveResult, { writes: type });
  op(0x0f + i, `return${suffix}`, "11x", Family.Return, { reads: [type], continues: false });
});
op(0x0d, "move-exception", "11x", Family.MoveException, { writes: Ref });
op(0x0e, "return-void", "10x", Family.Return, { continues: false });
op(0x12, "const/4", "11n", Family.Const, { writes: Narrow });
op(0x13, "const/16", "21s", Family.Const, { writes: Narrow });
op(0x14, "const", "31i", Family.Const, { writes: Narrow });
op(0x15, "const/high16", "21h", Family.Const, { writes: Narrow });
op(0x16, "const-wide/16", "21s", Family.Const, { writes: Wide });
op(0x17, "const-wide/32", "31i", Family.Const, { writes: Wide });
op(0x18, "const-wide", "51l", Family.Const, { writes: Wide });
op(0x19, "const-wide/high16", "21h", Family.Const, { writes: Wide });
op(0x1a, "const-string", "21c", Family.ConstString, { writes: Ref, index: "string" });
op(0x1b, "const-string/jumbo", "31c", Family.ConstString, { writes: Ref, index: "string" });
op(0x1c, "const-class", "21c", Family.ConstClass, { writes: Ref, index: "type" });
op(0x1d, "monitor-enter", "11x", Family.MonitorEnter, { reads: [Ref], throws: true });
op(0x1e, "monitor-exit", "11x", Family.MonitorExit, { reads: [Ref], throws: true });
op(0x1f, "check-cast", "21c", Family.CheckCast, { reads: [Ref], index: "type" });
op(0x20, "instance-of", "22c", Family.InstanceOf, { writes: Operand.Boolean, reads: [Ref], index: "type" });
op(0x21, "array-length", "12x", Family.ArrayLength, { writes: Int, reads: [Ref], throws: true });
op(0x22, "new-instance", "21c", Family.NewInstance, { writes: Ref, index: "type" });
op(0x23, "new-array", "22c", Family.NewArray, { writes: Ref, reads: [Int], index: "type" });
op(0x24, "filled-new-array", "35c", Family.FilledNewArray, { index: "type" });
op(0x25, "filled-new-array/range", "3rc", Family.FilledNewArray, { index: "type" });
op(0x26, "fill-array-data", "31t", Family.FillArrayData, { reads: [Ref], throws: true });
op(0x27, "throw", "11x", Family.Throw, { reads: [Ref], throws: true, continues: false });
op(0x28, "goto", "10t", Family.Goto, { continues: false });
op(0x29, "goto/16", "20t", Family.Goto, { continues: false });
op(0x2a, "goto/32", "30t", Family.Goto, { continues: false });
op(0x2b, "packed-switch", "31t", Family.Switch, { reads: [Int] });
op(0x2c, "sparse-switch", "31t", Family.Switch, { reads: [Int] });
op(0x2d, "cmpl-float", "23x", Family.Arithmetic, { writes: Operand.Byte, reads: [Float, Float] });
op(0x2e, "cmpg-float", "23x", Family.Arithmetic, { writes: Operand.Byte, reads: [Float, Float] });
op(0x2f, "cmpl-double", "23x", Family.Arithmetic, { writes: Operand.Byte, reads: [Double, Double] });
op(0x30, "cmpg-double", "23x", Family.Arithmetic, { writes: Operand.Byte, reads: [Double, Double] });
op(0x31, "cmp-long", "23x", Family.Arithmetic, { writes: Operand.Byte, reads: [Long, Long] });

["eq", "ne", "lt", "ge", "gt", "le"].forEach((test, i) => {
  const type = i < 2 ? Operand.IntOrRef : Int;
  op(0x32 + i, `if-${test}`, "22t", Family.If, { reads: [type, type] });
  op(0x38 + i, `if-${test}z`, "21t", Family.If, { reads: [type] });
});

VALUE_KINDS.forEach(([suffix, type], i) => {
  op(0x44 + i, `aget${suffix}`, "23x", Family.ArrayGet, { writes: type, reads: [Ref, Int], throws: true });
  op(0x4b + i, `aput${suffix}`, "23x", Family.ArrayPut, { reads: [type, Ref, Int], throws: true });
  op(0x52 + i, `iget${suffix}`, "22c", Family.InstanceGet, { writes: type, reads: [Ref], index: "field" });
  op(0x59 + i, `iput${suffix}`, "22c", Family.InstancePut, { reads: [type, Ref], index: "field" });
  op(0x60 + i, `sget${suffix}`, "21c", Family.StaticGet, { writes: type, index: "field" });
  op(0x67 + i, `sput${suffix}`, "21c", Family.StaticPut, { reads: [type], index: "field" });
});

["virtual", "super", "direct", "static", "interface"].forEach((kind, i) => {
  op(0x6e + i, `invoke-${kind}`, "35c", Family.Invoke, { index: "method" });
  op(0x74 + i, `invoke-${kind}/range`, "3rc", Family.Invoke, { index: "method" });
});

const UNARY: readonly (readonly [name: string, writes: Operand, reads: Operand])[] = [
  ["neg-int", Int, Int],
  ["not-int", Int, Int],
  ["neg-long", Long, Long],
  ["not-long", Long, Long],
  ["neg-float", Float, Float],
  ["neg-double", Double, Double],
  ["int-to-long", Long, Int],
  ["int-to-float", Float, Int],
  ["int-to-double", Double, Int],
  ["long-to-int", Int, Long],
  ["long-to-float", Float, Long],
  ["long-to-double", Double, Long],
  ["float-to-int", Int, Float],
  ["float-to-long", Long, Float],
  ["float-to-double", Double, Float],
  ["double-to-int", Int, Double],
  ["double-to-long", Long, Double],
  ["double-to-float", Float, Double],
  ["int-to-byte", Operand.Byte, Int],
  ["int-to-char", Operand.Char, Int],
  ["int-to-short", Operand.Short, Int],
];
UNARY.forEach(([name, writes, reads], i) => op(0x7b + i, name, "12x", Family.Arithmetic, { writes, reads: [reads] }));

const OPERATORS = ["add", "sub", "mul", "div", "rem", "and", "or", "xor", "shl", "shr", "ushr"];
const divides = (operator: string): boolean => operator === "div" || operator === "rem";

function binaryOps(first: number, typeName: string, type: Operand, count: number): void {
  OPERATORS.slice(0, count).forEach((operator, i) => {
    const reads = [type, operator.includes("sh") ? Int : type];
    const traits = { writes: type, reads, throws: divides(operator) && (type === Int || type === Long) };
    op(first + i, `${operator}-${typeName}`, "23x", Family.Arithmetic, traits);
    op(first + 0x20 + i, `${operator}-${typeName}/2addr`, "12x", Family.Arithmetic, traits);
  });
}
binaryOps(0x90, "int", Int, 11);
binaryOps(0x9b, "long", Long, 11);
binaryOps(0xa6, "float", Float, 5);
binaryOps(0xab, "double", Double, 5);

OPERATORS.forEach((operator, i) => {
  const traits = { writes: Int, reads: [Int], throws: divides(operator) };
  const reversed = operator === "sub";
  if (i < 8) op(0xd0 + i, reversed ? "rsub-int" : `${operator}-int/lit16`, "22s", Family.Arithmetic, traits);
  op(0xd8 + i, reversed ? "rsub-int/lit8" : `${operator}-int/lit8`, "22b", Family.Arithmetic, traits);
});

op(0xfa, "invoke-polymorphic", "45cc", Family.InvokePolymorphic, { index: "method", since: 38 });
op(0xfb, "invoke-polymorphic/range", "4rcc", Family.InvokePolymorphic, { index: "method", since: 38 });
op(0xfc, "invoke-custom", "35c", Family.InvokeCustom, { index: "callSite", since: 38 });
op(0xfd, "invoke-custom/range", "3rc", Family.InvokeCustom, { index: "callSite", since: 38 });
op(0xfe, "const-method-handle", "21c", Family.ConstMethodHandle, { writes: Ref, index: "methodHandle", since: 39 });
op(0xff, "const-method-type", "21c", Family.ConstMethodType, { writes: Ref, index: "proto", since: 39 });
