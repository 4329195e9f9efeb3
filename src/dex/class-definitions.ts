// Lifts a DEX file's classes to definitions with names in place of indices, to merge them or to print them.
import { InputError, hex, withContext } from "../java/input-error.js";
import { readClassAnnotations, readFieldAnnotations } from "./annotations.js";
import { readMethodAnnotations, readParameterAnnotations } from "./annotations.js";
import { readClassData, type EncodedField, type EncodedMethod } from "./class-data.js";
import { readCodeItem } from "./code-item.js";
import { readDebugInfo } from "./debug-info.js";
import type { ClassDef, DexFile } from "./dex-file.js";
import { readCallSite, readEncodedArray } from "./encoded-values.js";
import { decodeInstruction, payloadSize } from "./instruction.js";
import type { CallSiteRef, ClassDefinition, Code, CodeReference, EncodedValue } from "./model.js";
import type { FieldDefinition, MethodDefinition } from "./model.js";
import { OPCODES, type IndexKind } from "./opcodes.js";

export class DefinitionReader {
  /** By index, since a call site's identity is that of its object. */
  private readonly callSites = new Map<number, CallSiteRef>();
  readonly dex: DexFile;

  /** For reading each class at most once. */
  constructor(dex: DexFile) {
    this.dex = dex.bounded();
  }

  private reference(pc: number, kind: IndexKind, index: number): CodeReference {
    const dex = this.dex;
    switch (kind) {
      case "field":
        return { pc, kind, value: dex.field(index) };
      case "method":
        return { pc, kind, value: dex.method(index) };
      case "methodHandle":
        return { pc, kind, value: dex.methodHandle(index) };
      case "callSite": {
        const value = this.callSites.get(index) ?? readCallSite(dex, index);
        this.callSites.set(index, value);
        return { pc, kind, value };
      }
      default:
        return { pc, kind, value: dex[kind](index) };
    }
  }

  private code(offset: number): Code {
    const { registers, ins, outs, units, tries, debugInfoOffset } = readCodeItem(this.dex, offset);
    const references: CodeReference[] = [];
    for (let pc = 0; pc < units.length;) {
      const opcode = OPCODES[units[pc] & 0xff] ?? decodeInstruction(units, pc).opcode;
      if (opcode.index !== undefined) {
        const { index, protoIndex, sources } = decodeInstruction(units, pc);
        this.dex.spend(sources.length);
        references.push(this.reference(pc, opcode.index, index));
        if (opcode.format.endsWith("cc")) references.push(this.reference(pc, "proto", protoIndex));
      }
      const next = pc + (payloadSize(units, pc) || opcode.size);
      if (next > units.length) throw new InputError(`the instruction at ${hex(pc)} runs past the code's end`);
      pc = next;
    }
    return { registers, ins, outs, units, references, tries, debugInfo: readDebugInfo(this.dex, debugInfoOffset) };
  }

  private field(directory: number, { index, accessFlags }: EncodedField, initialValue?: EncodedValue): FieldDefinition {
    const { name, type } = this.dex.field(index);
    return { name, type, accessFlags, initialValue, annotations: readFieldAnnotations(this.dex, directory, index) };
  }

  /** `directory` is the annotationsOffset of its class. */
  method(directory: number, { index, accessFlags, codeOffset }: EncodedMethod): MethodDefinition {
    const { name, descriptor } = this.dex.method(index);
    return withContext(name + descriptor, () => ({
      name,
      descriptor,
      accessFlags,
      code: codeOffset === 0 ? undefined : this.code(codeOffset),
      annotations: readMethodAnnotations(this.dex, directory, index),
      parameterAnnotations: readParameterAnnotations(this.dex, directory, index),
    }));
  }

  /** Members keep the file's order. Their code units are views into the file. */
  read(classDef: ClassDef): ClassDefinition {
    const { dex } = this;
    const { type, accessFlags, superclass, interfaces, annotationsOffset: directory } = classDef;
    return withContext(type, () => {
      const data = readClassData(dex, classDef.classDataOffset);
      const values = readEncodedArray(dex, classDef.staticValuesOffset);
      return {
        type,
        accessFlags,
        superclass,
        interfaces,
        sourceFile: dex.optionalString(classDef.sourceFileIndex),
        annotations: readClassAnnotations(dex, directory),
        fields: [
          ...data.staticFields.map((field, i) => this.field(directory, field, values[i])),
          ...data.instanceFields.map((field) => this.field(directory, field)),
        ],
        methods: [...data.directMethods, ...data.virtualMethods].map((method) => this.method(directory, method)),
      };
    });
  }
}

/** Every class of a file, ready for the writer. Errors name the class but not the file. */
export function readClassDefinitions(dex: DexFile): ClassDefinition[] {
  const reader = new DefinitionReader(dex);
  return Array.from({ length: dex.classDefs.count }, (_, i) => reader.read(reader.dex.classDef(i)));
}
