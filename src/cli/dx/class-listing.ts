// A class file as `dx --dump` shows it: every part in the order of the file, with the bytes that it came from.
import { Action, BytecodeCursor, Operands, primitiveArrayElement } from "../../classfile/bytecodes.js";
import type { Attribute, Attributed, ClassFile, Member } from "../../classfile/class-file.js";
import { readCode, readLineNumbers, readLocalVariables, type CodeAttribute } from "../../classfile/code.js";
import { Tag, tagName, type ConstantPool, type MemberRef } from "../../classfile/constant-pool.js";
import { readConstantValue, readText, readTypes } from "../../classfile/attributes.js";
import { quoted } from "../../dex/print/literals.js";
import { accessWords } from "../../dex/print/smali.js";
import { scalarText } from "../../dex/print/values.js";
import { ByteBlocks } from "../../dx/simulate/basic-blocks.js";
import { Arena } from "../../dx/tables/arena.js";
import { hex4 } from "./reports.js";

export interface Row {
  readonly text: string;
  /** Where in the file the bytes that it describes start. They run up to the next row that has a start. */
  readonly start?: number;
}

const memberText = ({ owner, name, descriptor }: MemberRef): string =>
  `${owner.replace(/^L|;$/g, "")}.${name}:${descriptor}`;

function constantText(pool: ConstantPool, index: number): string {
  const tag = pool.tag(index);
  switch (tag) {
    case Tag.Utf8:
      return quoted(pool.utf8(index));
    case Tag.Fieldref:
      return memberText(pool.field(index));
    case Tag.Methodref:
    case Tag.InterfaceMethodref:
      return memberText(pool.method(index));
    case Tag.NameAndType:
      return Object.values(pool.nameAndType(index)).join(":");
    case Tag.Dynamic:
    case Tag.InvokeDynamic: {
      const { name, descriptor, bootstrap } = pool.dynamic(index, tag);
      return `${name}:${descriptor} by bootstrap ${bootstrap}`;
    }
    case Tag.MethodHandle:
      return `kind ${pool.handle(index).kind} ${memberText(pool.handle(index).member)}`;
    case Tag.Module:
    case Tag.Package:
      return "";
    default:
      return scalarText(pool.constant(index) as Parameters<typeof scalarText>[0]);
  }
}

function operandText({ bytecode, operand, second, keys, targets }: BytecodeCursor, pool: ConstantPool): string {
  switch (bytecode.operands) {
    case Operands.None:
      return "";
    case Operands.Byte:
    case Operands.Short:
    case Operands.Local:
      return String(operand);
    case Operands.UnsignedByte:
      return primitiveArrayElement(operand);
    case Operands.LocalAndByte:
      return `${operand}, ${second}`;
    case Operands.Branch16:
    case Operands.Branch32:
      return hex4(operand);
    case Operands.Table:
    case Operands.Lookup:
      return [...keys.map((key, i) => `${key}: ${hex4(targets[i])}`), `default: ${hex4(operand)}`].join(", ");
    default:
      return constantText(pool, operand) + (bytecode.operands === Operands.Pool16AndByte ? `, ${second}` : "");
  }
}

function* instructionRows(file: ClassFile, cursor: BytecodeCursor, end: number, indent: string): Generator<Row> {
  const base = cursor.bytes.byteOffset - file.bytes.byteOffset;
  while (cursor.next < end) {
    const { name } = cursor.decode(cursor.next);
    const text = `${indent}${hex4(cursor.offset)}: ${name} ${operandText(cursor, file.pool)}`.trimEnd();
    yield { text, start: base + cursor.offset };
  }
}

function* codeRows(file: ClassFile, code: CodeAttribute): Generator<Row> {
  const { bytecode, handlers, maxStack, maxLocals } = code;
  const indent = "    ";
  yield { text: `${indent}max_stack ${maxStack}, max_locals ${maxLocals}, code_length ${bytecode.length}` };
  yield* instructionRows(file, new BytecodeCursor(bytecode), bytecode.length, indent);
  yield {
    text: `${indent}exception_table: ${handlers.length}`,
    start: bytecode.byteOffset - file.bytes.byteOffset + bytecode.length,
  };
  for (const { start, end, handler, type } of handlers) {
    yield { text: `${indent}  ${hex4(start)}..${hex4(end)} -> ${hex4(handler)} ${type ?? "<any>"}` };
  }
  for (const { start, line } of readLineNumbers(file, code)) yield { text: `${indent}line ${line} at ${hex4(start)}` };
  for (const { start, end, slot, name, type } of readLocalVariables(file, code)) {
    yield { text: `${indent}local ${slot} ${name}:${type} in ${hex4(start)}..${hex4(end)}` };
  }
}

function attributeValue(file: ClassFile, owner: Attributed, { name, start, end }: Attribute): string {
  if (name === "SourceFile" || name === "Signature") return quoted(readText(file, owner, name) ?? "");
  if (["Exceptions", "NestMembers", "PermittedSubclasses"].includes(name))
    return readTypes(file, owner, name)?.join(" ") ?? "";
  if (name !== "ConstantValue") return `${end - start} bytes`;
  return scalarText(readConstantValue(file, owner as Member) as Parameters<typeof scalarText>[0]);
}

/** An attribute's name and length come before its contents. */
const ATTRIBUTE_HEAD = 6;

function* attributeRows(file: ClassFile, owner: Attributed, indent: string): Generator<Row> {
  for (const attribute of owner.attributes) {
    const text = `${indent}${attribute.name}: ${attributeValue(file, owner, attribute)}`;
    yield { text, start: attribute.start - ATTRIBUTE_HEAD };
    if (attribute.name === "Code") yield* codeRows(file, readCode(file, owner as Member) as CodeAttribute);
  }
}

export function* classRows(file: ClassFile): Generator<Row> {
  const { pool } = file;
  yield { text: "magic: cafebabe", start: 0 };
  yield { text: `version: ${file.majorVersion}.${file.minorVersion}`, start: 4 };
  yield { text: `constant_pool_count: ${pool.offsets.length}`, start: 8 };
  for (const [index, start] of pool.offsets.entries()) {
    if (start > 0) yield { text: `  #${index} ${tagName(pool.tag(index))} ${constantText(pool, index)}`, start };
  }
  yield { text: `access_flags: ${accessWords("class", file.accessFlags).join(" ")}`, start: pool.end };
  yield { text: `this_class: ${file.type}`, start: pool.end + 2 };
  yield { text: `super_class: ${file.superclass ?? "none"}`, start: pool.end + 4 };
  yield { text: `interfaces: ${file.interfaces.join(" ")}`, start: pool.end + 6 };
  for (const [kind, members] of [
    ["field", file.fields],
    ["method", file.methods],
  ] as const) {
    for (const member of members) {
      const words = [kind, ...accessWords(kind, member.accessFlags), `${member.name}:${member.descriptor}`];
      yield { text: words.join(" "), start: member.start };
      yield* attributeRows(file, member, "  ");
    }
  }
  yield* attributeRows(file, file, "");
}

export function* basicBlockRows(file: ClassFile, code: CodeAttribute): Generator<Row> {
  const cursor = new BytecodeCursor(code.bytecode);
  const blocks = new ByteBlocks(new Arena(), code);
  for (let i = 0; i < blocks.starts.length; i++) {
    const start = blocks.starts.at(i);
    const end = blocks.endOf(start);
    yield { text: `block ${hex4(start)}` };
    yield* instructionRows(file, cursor, end, "  ");
    const { action } = cursor.bytecode;
    const targets = action === Action.Switch ? cursor.targets : [];
    if (action >= Action.If && action <= Action.Switch) targets.push(cursor.operand);
    if (action <= Action.Jsr) targets.push(end);
    for (const target of targets) yield { text: `  next ${hex4(target)}` };
    for (const { handler, type } of code.handlers.filter((range) => range.start < end && start < range.end)) {
      yield { text: `  catch ${type ?? "<any>"} -> ${hex4(handler)}` };
    }
  }
}
