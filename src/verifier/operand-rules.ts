// What each kind of operand in the opcode table means to the verifier.
import { Operand } from "../dex/opcodes.js";
import { BOOLEAN, BYTE, CHAR, CONFLICT, DOUBLE, FLOAT, INT, LONG, NULL, SHORT } from "./register-types.js";
import { WIDE_CONSTANT, type RegisterType } from "./register-types.js";

export interface OperandRule {
  readonly name: string;
  /** How the descriptors of such fields, array elements and results begin. */
  readonly letters: string;
  /** A primitive must have one of these uses to be read as this operand. */
  readonly uses: number;
  /** What a register holds when this is all that is known of the value written. */
  readonly type: RegisterType;
}

const rule = (name: string, letters: string, uses: number, type: RegisterType): OperandRule => ({
  name,
  letters,
  uses,
  type,
});

export const OPERAND_RULES: Readonly<Record<Operand, OperandRule>> = {
  [Operand.None]: rule("void", "V", 0, CONFLICT),
  [Operand.Boolean]: rule("boolean", "Z", INT, BOOLEAN),
  [Operand.Byte]: rule("byte", "B", INT, BYTE),
  [Operand.Char]: rule("char", "C", INT, CHAR),
  [Operand.Short]: rule("short", "S", INT, SHORT),
  [Operand.Int]: rule("int", "I", INT, INT),
  [Operand.Float]: rule("float", "F", FLOAT, FLOAT),
  [Operand.Long]: rule("long", "J", LONG, LONG),
  [Operand.Double]: rule("double", "D", DOUBLE, DOUBLE),
  [Operand.Ref]: rule("reference", "L[", NULL, NULL),
  [Operand.Narrow]: rule("int or float", "IF", INT | FLOAT, BOOLEAN | FLOAT),
  [Operand.Wide]: rule("long or double", "JD", WIDE_CONSTANT, WIDE_CONSTANT),
  [Operand.IntOrRef]: rule("int or reference", "", INT | NULL, CONFLICT),
};

/** The operand of the move-result or return that carries a value of this type. */
export function carrierOf(descriptor: string): Operand {
  const operand = [Operand.None, Operand.Ref, Operand.Wide].find((each) =>
    OPERAND_RULES[each].letters.includes(descriptor[0]),
  );
  return operand ?? Operand.Narrow;
}
