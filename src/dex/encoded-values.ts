// Reads encoded_value and what is made of it: static values, annotations and call sites.
import type { ByteReader } from "../java/byte-reader.js";
import { InputError, hex } from "../java/input-error.js";
import type { DexFile } from "./dex-file.js";
import type { CallSiteRef, EncodedAnnotation, EncodedValue } from "./model.js";

export const enum ValueType {
  Byte = 0x00,
  Short = 0x02,
  Char = 0x03,
  Int = 0x04,
  Long = 0x06,
  Float = 0x10,
  Double = 0x11,
  MethodType = 0x15,
  MethodHandle = 0x16,
  String = 0x17,
  Type = 0x18,
  Field = 0x19,
  Method = 0x1a,
  Enum = 0x1b,
  Array = 0x1c,
  Annotation = 0x1d,
  Null = 0x1e,
  Boolean = 0x1f,
}

const MAX_NESTING = 256;

/** Whether it is what a field holds before it is set. */
export function isZeroValue(value: EncodedValue): boolean {
  if (value.kind === "null") return true;
  const content = "bits" in value ? value.bits : value.value;
  return content === 0 || content === 0n || content === false;
}

function unsigned(reader: ByteReader, size: number): number {
  if (size > 4) throw new InputError(`an encoded value before offset ${hex(reader.offset)} is too long`);
  let value = 0;
  for (let i = 0; i < size; i++) value |= reader.u1() << (8 * i);
  return value >>> 0;
}

function signed(reader: ByteReader, size: number): number {
  return (unsigned(reader, size) << (32 - 8 * size)) >> (32 - 8 * size);
}

function unsignedWide(reader: ByteReader, size: number): bigint {
  const low = BigInt(unsigned(reader, Math.min(size, 4)));
  return size > 4 ? low | (BigInt(unsigned(reader, size - 4)) << 32n) : low;
}

function readValue(dex: DexFile, reader: ByteReader, depth: number): EncodedValue {
  if (depth > MAX_NESTING) throw new InputError(`encoded values nest more than ${MAX_NESTING} deep`);
  dex.spend(1);
  const head = reader.u1();
  const type: ValueType = head & 0x1f;
  const size = (head >> 5) + 1;
  switch (type) {
    case ValueType.Byte:
      return { kind: "byte", value: (signed(reader, size) << 24) >> 24 };
    case ValueType.Short:
      return { kind: "short", value: (signed(reader, size) << 16) >> 16 };
    case ValueType.Char:
      return { kind: "char", value: unsigned(reader, size) & 0xffff };
    case ValueType.Int:
      return { kind: "int", value: signed(reader, size) };
    case ValueType.Long:
      return { kind: "long", value: BigInt.asIntN(8 * size, unsignedWide(reader, size)) };
    // Floating-point values drop their low zero bytes.
    case ValueType.Float:
      return { kind: "float", bits: (unsigned(reader, size) << (32 - 8 * size)) >>> 0 };
    case ValueType.Double:
      return { kind: "double", bits: unsignedWide(reader, size) << BigInt(64 - 8 * size) };
    case ValueType.MethodType:
      return { kind: "proto", value: dex.proto(unsigned(reader, size)) };
    case ValueType.MethodHandle:
      return { kind: "methodHandle", value: dex.methodHandle(unsigned(reader, size)) };
    case ValueType.String:
      return { kind: "string", value: dex.string(unsigned(reader, size)) };
    case ValueType.Type:
      return { kind: "type", value: dex.type(unsigned(reader, size)) };
    case ValueType.Field:
    case ValueType.Enum:
      return { kind: type === ValueType.Enum ? "enum" : "field", value: dex.field(unsigned(reader, size)) };
    case ValueType.Method:
      return { kind: "method", value: dex.method(unsigned(reader, size)) };
    case ValueType.Array:
      return { kind: "array", value: readArray(dex, reader, depth + 1) };
    case ValueType.Annotation:
      return { kind: "annotation", value: readEncodedAnnotation(dex, reader, depth + 1) };
    case ValueType.Null:
      return { kind: "null" };
    case ValueType.Boolean:
      return { kind: "boolean", value: size > 1 };
    default:
      throw new InputError(`unknown encoded value type ${hex(type)} at offset ${hex(reader.offset - 1)}`);
  }
}

function readArray(dex: DexFile, reader: ByteReader, depth: number): EncodedValue[] {
  const values: EncodedValue[] = [];
  for (let count = reader.uleb128(); count > 0; count--) values.push(readValue(dex, reader, depth));
  return values;
}

export function readEncodedAnnotation(dex: DexFile, reader: ByteReader, depth: number = 0): EncodedAnnotation {
  const type = dex.type(reader.uleb128());
  const elements: { name: string; value: EncodedValue }[] = [];
  for (let count = reader.uleb128(); count > 0; count--) {
    elements.push({ name: dex.string(reader.uleb128()), value: readValue(dex, reader, depth) });
  }
  return { type, elements };
}

/** An encoded_array_item, such as the initial values of a class's first static fields. */
export function readEncodedArray(dex: DexFile, offset: number): EncodedValue[] {
  return offset === 0 ? [] : readArray(dex, dex.reader(offset), 0);
}

export function readCallSite(dex: DexFile, index: number): CallSiteRef {
  const [bootstrap, name, proto, ...extraArguments] = readEncodedArray(dex, dex.u4(dex.callSites.offsetOf(index)));
  if (bootstrap?.kind !== "methodHandle" || name?.kind !== "string" || proto?.kind !== "proto") {
    throw new InputError(`call site ${index} does not start with a method handle, a name and a method type`);
  }
  return { bootstrap: bootstrap.value, name: name.value, descriptor: proto.value, extraArguments };
}
