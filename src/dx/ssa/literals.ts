// Moves small constants into the instructions that use them: /lit8 and /lit16 arithmetic, and tests against zero.
import type { Instruction, RopMethod } from "../rop/ir.js";
import { Form, rop, type Rop } from "../rop/rops.js";
import { NONE } from "../tables/column.js";
import { constantIn } from "./constants.js";

const SHIFTS = ["shl", "shr", "ushr"];
const WITH_LITERAL = new Map<Rop, Rop>(
  ["add", "mul", "div", "rem", "and", "or", "xor", ...SHIFTS].map((name) => [
    rop(`${name}-int`),
    rop(`${name}-int/lit8`),
  ]),
);
const SHIFT_OPS = SHIFTS.map((name) => rop(`${name}-int`));
const SUB = rop("sub-int");
const ADD_LITERAL = rop("add-int/lit8");
const REVERSE_SUB = rop("rsub-int/lit8");

/** Each test, and the one that says the same with its operands swapped. */
const MIRRORS = Object.entries({ eq: "eq", ne: "ne", lt: "gt", gt: "lt", le: "ge", ge: "le" });
const AGAINST_ZERO = new Map(MIRRORS.map(([test, mirror]) => [rop(`if-${test}`), [mirror, test].map(zeroTest)]));

function zeroTest(test: string): Rop {
  return rop(`if-${test}z`);
}

export function useLiterals(method: RopMethod): void {
  const { blocks, instructions } = method;
  for (let block = 0; block < blocks.count; block++) {
    for (let at = blocks.first[block]; at !== NONE; at = instructions.next[at]) {
      const { form } = instructions.op(at);
      if (form !== Form.Binary && (form !== Form.If || instructions.sources.length(at) !== 2)) continue;
      if (!absorb(method, at, 1)) absorb(method, at, 0);
    }
  }
}

/** Makes a literal of the source on that side, if it can be one. */
function absorb(method: RopMethod, instruction: Instruction, side: 0 | 1): boolean {
  const { instructions } = method;
  const { sources } = instructions;
  const op = instructions.op(instruction);
  let literal = constantIn(method, sources.at(instruction, side));
  if (typeof literal !== "number") return false;
  let absorbing: Rop | undefined;
  if (op.form === Form.If) {
    if (literal === 0) absorbing = AGAINST_ZERO.get(op)?.[side];
  } else if (op === SUB) {
    absorbing = side === 1 ? ADD_LITERAL : REVERSE_SUB;
    if (side === 1) literal = 0 - literal;
  } else if (side === 1 || op.commutes) {
    absorbing = WITH_LITERAL.get(op);
    if (SHIFT_OPS.includes(op)) literal &= 31;
  }
  if (absorbing === undefined || literal < -0x8000 || literal > 0x7fff) return false;
  instructions.setOp(instruction, absorbing);
  instructions.setConstant(instruction, literal);
  sources.set(instruction, 0, sources.at(instruction, 1 - side));
  sources.resize(instruction, 1);
  return true;
}
