// Rop and SSA form as text, and a method's control flow as a Graphviz graph.
import type { CallSiteRef, FieldRef, MethodHandleRef, MethodRef } from "../../dex/model.js";
import { integerText, memberText, methodHandleText, nameText, quoted, typeText } from "../../dex/print/literals.js";
import { NONE } from "../tables/column.js";
import type { ArrayData, Block, Instruction, PolymorphicCall, Register, RopMethod } from "./ir.js";
import { Form } from "./rops.js";

const KIND_LETTERS = "IFJDL";
/** The forms whose constant is a number that is meant as one. */
const WITH_NUMBER = [Form.Const, Form.Literal, Form.MoveParam];

function registerText({ registers }: RopMethod, register: Register): string {
  return `v${register}:${KIND_LETTERS[registers.kind[register]]}`;
}

function constantText({ instructions, locals }: RopMethod, instruction: Instruction): string | undefined {
  const op = instructions.op(instruction);
  const constant = instructions.constant(instruction);
  if (op.form === Form.MarkLocal) return quoted(locals[constant as number].name);
  if (typeof constant === "number" || typeof constant === "bigint") {
    return WITH_NUMBER.includes(op.form) ? integerText(constant) : undefined;
  }
  if (typeof constant === "string") return op.opcode.index === "string" ? quoted(constant) : typeText(constant);
  if (op.form === Form.Switch) return `{${(constant as number[]).join(", ")}}`;
  if (op.form === Form.FillArrayData)
    return `{${(constant as ArrayData).values.map((v) => integerText(v)).join(", ")}}`;
  if (op.opcode.index === "methodHandle") return methodHandleText(constant as MethodHandleRef);
  if (op.opcode.index === "callSite") return nameText((constant as CallSiteRef).name);
  return memberText(
    "proto" in constant ? (constant satisfies PolymorphicCall).method : (constant as FieldRef | MethodRef),
  );
}

function instructionText(method: RopMethod, instruction: Instruction): string {
  const { instructions } = method;
  const result = instructions.result[instruction];
  const sources = instructions.sources.toArray(instruction).map((source) => registerText(method, source));
  const operands = [...sources, constantText(method, instruction)].filter((text) => text !== undefined);
  const assignment = result === NONE ? "" : `${registerText(method, result)} = `;
  return `${assignment}${instructions.op(instruction).name} ${operands.join(", ")}`.trimEnd();
}

function edgeLabel(method: RopMethod, block: Block, i: number): string {
  const { blocks, instructions } = method;
  const catchTypes = blocks.catchTypes(block);
  if (i < catchTypes.length) return `catch ${typeText(catchTypes[i] ?? "all")}`;
  if (method.primarySuccessor(block) !== NONE && i === blocks.successors.length(block) - 1) return "primary";
  if (method.lastOp(block).form !== Form.Switch) return "taken";
  return `case ${(instructions.constant(blocks.last[block]) as number[])[i]}`;
}

export function ropLines(method: RopMethod): string[] {
  const { firstPhi, predecessors, successors } = method.blocks;
  return method.blocks
    .toArray()
    .flatMap((block) => [
      `block ${block}`,
      ...(firstPhi[block] !== NONE ? [`  from ${predecessors.toArray(block).join(", ")}`] : []),
      ...method.contents(block).map((instruction) => `  ${instructionText(method, instruction)}`),
      ...successors.toArray(block).map((next, i) => `  next ${next} (${edgeLabel(method, block, i)})`),
    ]);
}

export function graphLines(method: RopMethod, title: string): string[] {
  const escape = (text: string): string => text.replace(/["\\]/g, "\\$&");
  const statements = method.blocks.toArray().flatMap((block) => {
    const text = method.contents(block).map((instruction) => `${escape(instructionText(method, instruction))}\\l`);
    return [
      `  b${block} [label="block ${block}\\l${text.join("")}"];`,
      ...method.blocks.successors
        .toArray(block)
        .map((next, i) => `  b${block} -> b${next} [label="${escape(edgeLabel(method, block, i))}"];`),
    ];
  });
  return [`digraph "${escape(title)}" {`, "  node [shape=box];", ...statements, "}"];
}
