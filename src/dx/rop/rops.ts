// Rop's operations. Most are a Dalvik opcode in its most general encoding, so this table is derived from that one; the
// emitter picks among /2addr, /lit8, /range and the like once the registers are known.
import { Family, OPCODES, Operand, opcodeNamed, type Opcode } from "../../dex/opcodes.js";
import { Kind } from "./kind.js";

/** Operations that the passes and the emitter treat alike. */
export const enum Form {
  /** Encoded just as its opcode's format says. */
  Plain,
  Const,
  Move,
  /** The copy that a check-cast then works on. It is not a mere move, since the cast changes the register's type. */
  MoveForCast,
  MoveParam,
  MoveResult,
  MoveResultPseudo,
  MoveException,
  MarkLocal,
  Phi,
  Binary,
  /** An int operation whose second operand is the instruction's constant. */
  Literal,
  Call,
  FillArrayData,
  // Those from here on always end a block.
  Goto,
  If,
  Switch,
  Return,
  Throw,
}

export interface Rop {
  /** Its place in `ROPS`. */
  readonly id: number;
  readonly name: string;
  readonly form: Form;
  /** `nop` for the operations that Dalvik lacks. */
  readonly opcode: Opcode;
  readonly throws: boolean;
  /** Whether it may go when nothing reads its result. */
  readonly pure: boolean;
  /** For arithmetic, arrays and monitors. The others take their kinds from their registers. */
  readonly result: Kind;
  readonly sources: readonly Kind[];
  readonly commutes: boolean;
}

const KIND_OF_OPERAND: Partial<Record<Operand, Kind>> = {
  [Operand.None]: Kind.Void,
  [Operand.Float]: Kind.Float,
  [Operand.Long]: Kind.Long,
  [Operand.Double]: Kind.Double,
  [Operand.Ref]: Kind.Ref,
};

const FORM_OF_FAMILY: Partial<Record<Family, Form>> = {
  [Family.Const]: Form.Const,
  [Family.Move]: Form.Move,
  [Family.MoveResult]: Form.MoveResult,
  [Family.MoveException]: Form.MoveException,
  [Family.Invoke]: Form.Call,
  [Family.InvokePolymorphic]: Form.Call,
  [Family.InvokeCustom]: Form.Call,
  [Family.FilledNewArray]: Form.Call,
  [Family.FillArrayData]: Form.FillArrayData,
  [Family.Goto]: Form.Goto,
  [Family.If]: Form.If,
  [Family.Switch]: Form.Switch,
  [Family.Return]: Form.Return,
  [Family.Throw]: Form.Throw,
};

/** An unused move-exception stays, since decompilers count on a handler having code of its own. */
const PURE_FORMS = [Form.Const, Form.Move, Form.MoveResult, Form.Phi];

function formOf({ family, format, name }: Opcode): Form {
  if (family !== Family.Arithmetic) return FORM_OF_FAMILY[family] ?? Form.Plain;
  if (format === "22b") return Form.Literal;
  return format === "23x" && !name.startsWith("cmp") ? Form.Binary : Form.Plain;
}

const defined: Rop[] = [];
export const ROPS: readonly Rop[] = defined;

function define(name: string, form: Form, opcode: Opcode = opcodeNamed("nop")): Rop {
  const kind = (operand: Operand): Kind => KIND_OF_OPERAND[operand] ?? Kind.Int;
  const op = {
    id: defined.length,
    name,
    form,
    opcode,
    throws: opcode.throws,
    pure: PURE_FORMS.includes(form) || (opcode.family === Family.Arithmetic && !opcode.throws),
    result: kind(opcode.writes),
    sources: opcode.reads.map(kind),
    // Not floating point: which of two NaNs comes through depends on their order.
    commutes: /^(add|mul|and|or|xor)-(int|long)$/.test(name),
  };
  defined.push(op);
  return op;
}

const BY_OPCODE = OPCODES.map((opcode) => opcode && define(opcode.name, formOf(opcode), opcode));

export function rop(name: string): Rop {
  return BY_OPCODE[opcodeNamed(name).value] as Rop;
}

export const CONST = rop("const");
export const CONST_STRING = rop("const-string");
export const CONST_CLASS = rop("const-class");
export const MOVE = rop("move");
export const MOVE_FOR_CAST = define("move-for-cast", Form.MoveForCast);
export const MOVE_PARAM = define("move-param", Form.MoveParam);
export const MOVE_RESULT = rop("move-result");
export const MOVE_RESULT_PSEUDO = define("move-result-pseudo", Form.MoveResultPseudo);
export const MOVE_EXCEPTION = rop("move-exception");
export const MARK_LOCAL = define("mark-local", Form.MarkLocal);
export const PHI = define("phi", Form.Phi);
export const GOTO = rop("goto");
export const SWITCH = define("switch", Form.Switch, opcodeNamed("packed-switch"));
export const RETURN = rop("return");
export const THROW = rop("throw");
export const CHECK_CAST = rop("check-cast");
export const INSTANCE_OF = rop("instance-of");
export const NEW_INSTANCE = rop("new-instance");
export const NEW_ARRAY = rop("new-array");
export const INVOKE_VIRTUAL = rop("invoke-virtual");
export const INVOKE_SUPER = rop("invoke-super");
export const INVOKE_DIRECT = rop("invoke-direct");
export const INVOKE_STATIC = rop("invoke-static");
export const INVOKE_INTERFACE = rop("invoke-interface");

const TYPE_SUFFIXES = Object.entries({
  I: "",
  F: "",
  J: "-wide",
  D: "-wide",
  L: "-object",
  "[": "-object",
  Z: "-boolean",
  B: "-byte",
  C: "-char",
  S: "-short",
});

/** The variants of a field or array access, by the first letter of the value's descriptor. */
function byType(stem: string): Readonly<Record<string, Rop>> {
  return Object.fromEntries(TYPE_SUFFIXES.map(([letter, suffix]) => [letter, rop(stem + suffix)]));
}

export const AGET = byType("aget");
export const APUT = byType("aput");
export const IGET = byType("iget");
export const IPUT = byType("iput");
export const SGET = byType("sget");
export const SPUT = byType("sput");
