// Annotations and their element values (JVMS 4.7.16).
import { InputError } from "../java/input-error.js";
import type { BigEndianReader } from "./big-endian-reader.js";
import type { Attributed, ClassFile, Member } from "./class-file.js";
import { checkFieldType, type Constant, type ConstantPool, type Literal } from "./constant-pool.js";

/** Java source cannot come near this, since an annotation type cannot contain itself. */
const MAX_NESTING = 64;

export type ElementValue =
  | Literal
  | { readonly kind: "byte" | "short" | "char"; readonly value: number }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "enum"; readonly value: { readonly owner: string; readonly name: string; readonly type: string } }
  | { readonly kind: "array"; readonly value: readonly ElementValue[] }
  | { readonly kind: "annotation"; readonly value: JavaAnnotation };

export interface JavaAnnotation {
  readonly type: string;
  readonly elements: readonly { readonly name: string; readonly value: ElementValue }[];
}

const CONSTANT_KINDS: Readonly<Record<string, Constant["kind"] | undefined>> = {
  I: "int",
  J: "long",
  F: "float",
  D: "double",
  "Ljava/lang/String;": "string",
};

/** A constant as a value of `type`. The pool keeps the types narrower than int as ints. */
export function valueOfType(constant: Constant, type: string): ElementValue {
  if (constant.kind === "int") {
    const { value } = constant;
    if (type === "Z") return { kind: "boolean", value: value !== 0 };
    if (type === "B") return { kind: "byte", value: (value << 24) >> 24 };
    if (type === "S") return { kind: "short", value: (value << 16) >> 16 };
    if (type === "C") return { kind: "char", value: value & 0xffff };
  }
  if (constant.kind !== CONSTANT_KINDS[type])
    throw new InputError(`a constant ${constant.kind} is no value of ${type}`);
  return constant as Literal;
}

function readValue(reader: BigEndianReader, pool: ConstantPool, depth: number): ElementValue {
  if (depth > MAX_NESTING) throw new InputError(`annotation values nest more than ${MAX_NESTING} deep`);
  const tag = String.fromCharCode(reader.u1());
  switch (tag) {
    case "s":
      return { kind: "string", value: pool.utf8(reader.u2()) };
    case "c": {
      const type = pool.utf8(reader.u2());
      return { kind: "type", value: type === "V" ? type : checkFieldType(type) };
    }
    case "e": {
      const type = readClassType(reader, pool);
      return { kind: "enum", value: { owner: type, name: pool.utf8(reader.u2()), type } };
    }
    case "@":
      return { kind: "annotation", value: readAnnotation(reader, pool, depth + 1) };
    case "[":
      return { kind: "array", value: reader.list(() => readValue(reader, pool, depth + 1)) };
    default:
      if (!"ZBSCIJFD".includes(tag)) throw new InputError(`unknown annotation value tag ${JSON.stringify(tag)}`);
      return valueOfType(pool.constant(reader.u2()), tag);
  }
}

function readClassType(reader: BigEndianReader, pool: ConstantPool): string {
  const type = checkFieldType(pool.utf8(reader.u2()));
  if (type[0] !== "L") throw new InputError(`expected a class in an annotation, found ${type}`);
  return type;
}

function readAnnotation(reader: BigEndianReader, pool: ConstantPool, depth: number): JavaAnnotation {
  return {
    type: readClassType(reader, pool),
    elements: reader.list(() => ({ name: pool.utf8(reader.u2()), value: readValue(reader, pool, depth) })),
  };
}

export function readAnnotations(file: ClassFile, owner: Attributed, attribute: string): JavaAnnotation[] {
  const reader = file.attribute(owner, attribute);
  return reader?.list(() => readAnnotation(reader, file.pool, 0)) ?? [];
}

export function readParameterAnnotations(file: ClassFile, method: Member, attribute: string): JavaAnnotation[][] {
  const reader = file.attribute(method, attribute);
  return reader?.list(() => reader.list(() => readAnnotation(reader, file.pool, 0)), reader.u1()) ?? [];
}

export function readAnnotationDefault(file: ClassFile, method: Member): ElementValue | undefined {
  const reader = file.attribute(method, "AnnotationDefault");
  return reader && readValue(reader, file.pool, 0);
}
