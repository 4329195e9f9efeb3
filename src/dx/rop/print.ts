// Rop and SSA form as text, and a method's control flow as a Graphviz graph.
import type { LocalVariable } from "../../classfile/code.js";
import type { CallSiteRef, FieldRef, MethodHandleRef, MethodRef } from "../../dex/model.js";
import { integerText, memberText, methodHandleText, nameText, quoted, typeText } from "../../dex/print/literals.js";
import { numberBlocks } from "./flow.js";
import type { ArrayData, Block, Instruction, PolymorphicCall, Register, RopMethod } from "./ir.js";
import { Form } from "./rops.js";

const KIND_LETTERS = "IFJDL";

function registerText({ id, kind }: Register): string {
  return `v${id}:${KIND_LETTERS[kind]}`;
}

function constantText({ op, constant }: Instruction): string | undefined {
  if (constant === undefined) return undefined;
  if (typeof constant === "number" || typeof constant === "bigint") return integerText(constant);
  if (typeof constant === "string") return op.opcode.index === "string" ? quoted(constant) : typeText(constant);
  if (op.form === Form.Switch) return `{${(constant as number[]).join(", ")}}`;
  if (op.form === Form.FillArrayData)
    return `{${(constant as ArrayData).values.map((v) => integerText(v)).join(", ")}}`;
  if (op.form === Form.MarkLocal) return quoted((constant as LocalVariable).name);
  if (op.opcode.index === "methodHandle") return methodHandleText(constant as MethodHandleRef);
  if (op.opcode.index === "callSite") return nameText((constant as CallSiteRef).name);
  return memberText(
    "proto" in constant ? (constant satisfies PolymorphicCall).method : (constant as FieldRef | MethodRef),
  );
}

function instructionText(instruction: Instruction): string {
  const { op, result, sources } = instruction;
  const operands = [...sources.map(registerText), constantText(instruction)].filter((text) => text !== undefined);
  return `${result === undefined ? "" : `${registerText(result)} = `}${op.name} ${operands.join(", ")}`.trimEnd();
}

function edgeLabel({ successors, catchTypes = [], last, primarySuccessor }: Block, i: number): string {
  if (i < catchTypes.length) return `catch ${typeText(catchTypes[i] ?? "all")}`;
  if (primarySuccessor !== undefined && i === successors.length - 1) return "primary";
  return last.op.form === Form.Switch ? `case ${(last.constant as number[])[i]}` : "taken";
}

export function ropLines(method: RopMethod): string[] {
  numberBlocks(method);
  return method.blocks.flatMap((block) => [
    `block ${block.index}`,
    ...(block.phis.length > 0 ? [`  from ${block.predecessors.map(({ index }) => index).join(", ")}`] : []),
    ...[...block.phis, ...block.instructions].map((instruction) => `  ${instructionText(instruction)}`),
    ...block.successors.map(({ index }, i) => `  next ${index} (${edgeLabel(block, i)})`),
  ]);
}

export function graphLines(method: RopMethod, title: string): string[] {
  numberBlocks(method);
  const escape = (text: string): string => text.replace(/["\\]/g, "\\$&");
  const statements = method.blocks.flatMap((block) => {
    const text = [...block.phis, ...block.instructions].map(
      (instruction) => `${escape(instructionText(instruction))}\\l`,
    );
    return [
      `  b${block.index} [label="block ${block.index}\\l${text.join("")}"];`,
      ...block.successors.map(
        ({ index }, i) => `  b${block.index} -> b${index} [label="${escape(edgeLabel(block, i))}"];`,
      ),
    ];
  });
  return [`digraph "${escape(title)}" {`, "  node [shape=box];", ...statements, "}"];
}
