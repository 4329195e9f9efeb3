// Which Rop each of the JVM's operators and tests becomes. Both sets are named by rule, so the rule is the table.
import { Action, BYTECODES } from "../../classfile/bytecodes.js";
import { rop, type Rop } from "../rop/rops.js";

const TYPE_NAMES: Readonly<Record<string, string>> = {
  i: "int",
  l: "long",
  f: "float",
  d: "double",
  b: "byte",
  c: "char",
  s: "short",
};

const IRREGULAR: Readonly<Record<string, string | undefined>> = {
  arraylength: "array-length",
  monitorenter: "monitor-enter",
  monitorexit: "monitor-exit",
  ifnull: "if-eqz",
  ifnonnull: "if-nez",
};

function dalvikName(name: string): string {
  if (name.startsWith("if_")) return `if-${name.slice(-2)}`;
  if (name.startsWith("if")) return `if-${name.slice(-2)}z`;
  const type = TYPE_NAMES[name[0]];
  return name[1] === "2" ? `${type}-to-${TYPE_NAMES[name[2]]}` : `${name.slice(1)}-${type}`;
}

/** By opcode, for the bytecodes whose action is Operate or If. */
export const OPERATORS = BYTECODES.map((bytecode) =>
  bytecode?.action === Action.Operate || bytecode?.action === Action.If
    ? rop(IRREGULAR[bytecode.name] ?? dalvikName(bytecode.name))
    : undefined,
) as readonly Rop[];
