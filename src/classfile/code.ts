// The Code attribute (JVMS 4.7.3) and the debugging tables inside it.
import { InputError } from "../java/input-error.js";
import type { BigEndianReader } from "./big-endian-reader.js";
import type { Attributed, ClassFile, Member } from "./class-file.js";
import { checkFieldType } from "./constant-pool.js";

export const MAX_CODE_LENGTH = 0xffff;

export interface ExceptionHandler {
  readonly start: number;
  readonly end: number;
  readonly handler: number;
  /** Undefined catches everything. */
  readonly type: string | undefined;
}

export interface CodeAttribute extends Attributed {
  readonly maxStack: number;
  readonly maxLocals: number;
  readonly bytecode: Uint8Array;
  readonly handlers: readonly ExceptionHandler[];
}

export function readCode(file: ClassFile, method: Member): CodeAttribute | undefined {
  const reader = file.attribute(method, "Code");
  if (reader === undefined) return undefined;
  const maxStack = reader.u2();
  const maxLocals = reader.u2();
  const length = reader.u4();
  if (length === 0 || length > MAX_CODE_LENGTH) throw new InputError(`bad code length ${length}`);
  const bytecode = reader.slice(length);
  const handlers = reader.list(() => ({
    start: reader.u2(),
    end: reader.u2(),
    handler: reader.u2(),
    type: file.pool.optionalType(reader.u2()),
  }));
  return { maxStack, maxLocals, bytecode, handlers, attributes: file.readAttributes(reader) };
}

/** The rows of every attribute called `name`: a compiler may split one table over several. */
function readTable<T>(
  file: ClassFile,
  code: CodeAttribute,
  name: string,
  readRow: (reader: BigEndianReader) => T,
): T[] {
  const rows: T[] = [];
  for (const attribute of code.attributes) {
    if (attribute.name !== name) continue;
    const reader = file.open(attribute);
    for (let count = reader.u2(); count > 0; count--) rows.push(readRow(reader));
  }
  return rows;
}

export interface LineNumber {
  readonly start: number;
  readonly line: number;
}

/** In order of offset. */
export function readLineNumbers(file: ClassFile, code: CodeAttribute): LineNumber[] {
  const lines = readTable(file, code, "LineNumberTable", (reader) => ({ start: reader.u2(), line: reader.u2() }));
  const ordered = lines.every((row, i) => i === 0 || lines[i - 1].start <= row.start);
  return ordered ? lines : lines.sort((a, b) => a.start - b.start);
}

export interface LocalVariable {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly type: string;
  readonly slot: number;
  signature: string | undefined;
}

export function readLocalVariables(file: ClassFile, code: CodeAttribute): LocalVariable[] {
  const readRow = (reader: BigEndianReader): LocalVariable => {
    const start = reader.u2();
    return {
      start,
      end: start + reader.u2(),
      name: file.pool.utf8(reader.u2()),
      type: file.pool.utf8(reader.u2()),
      slot: reader.u2(),
      signature: undefined,
    };
  };
  const variables = readTable(file, code, "LocalVariableTable", readRow);
  for (const variable of variables) checkFieldType(variable.type);
  const generic = readTable(file, code, "LocalVariableTypeTable", readRow);
  if (generic.length > 0) {
    const key = ({ slot, start }: LocalVariable): number => (slot << 16) | start;
    const signatures = new Map(generic.map((row) => [key(row), row.type]));
    for (const variable of variables) variable.signature = signatures.get(key(variable));
  }
  return variables;
}
