// Definitions with the dull parts filled in.
import { readClassDefinitions } from "../../src/dex/class-definitions.js";
import { DexFile } from "../../src/dex/dex-file.js";
import type { ClassDefinition, Code, FieldDefinition, MethodDefinition } from "../../src/dex/model.js";
import { Access } from "../../src/java/access-flags.js";

export const RETURN_VOID = 0x0e;

export function classOf(type: string, parts: Partial<ClassDefinition> = {}): ClassDefinition {
  const empty = { interfaces: [], sourceFile: undefined, annotations: [], fields: [], methods: [] };
  return { type, accessFlags: Access.Public, superclass: "Ljava/lang/Object;", ...empty, ...parts };
}

export function fieldOf(name: string, type: string, parts: Partial<FieldDefinition> = {}): FieldDefinition {
  return { name, type, accessFlags: Access.Static, initialValue: undefined, annotations: [], ...parts };
}

export function codeOf(units: readonly number[], parts: Partial<Code> = {}): Code {
  const empty = { references: [], tries: [], debugInfo: undefined };
  return { registers: 2, ins: 0, outs: 0, units: Uint16Array.from(units), ...empty, ...parts };
}

export function methodOf(
  name: string,
  code: Code | undefined,
  parts: Partial<MethodDefinition> = {},
): MethodDefinition {
  const accessFlags = Access.Static | (code === undefined ? Access.Native : 0);
  return { name, descriptor: "()V", accessFlags, code, annotations: [], parameterAnnotations: [], ...parts };
}

export const readBack = (bytes: Uint8Array): ClassDefinition[] => readClassDefinitions(new DexFile(bytes, "test.dex"));
