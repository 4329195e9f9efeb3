// Writes encoded_value, each in the fewest bytes that hold it.
import type { ByteWriter } from "../../java/byte-writer.js";
import { InputError } from "../../java/input-error.js";
import { ValueType, isZeroValue } from "../encoded-values.js";
import type { EncodedAnnotation, EncodedValue, FieldDefinition } from "../model.js";
import { idOf } from "./intern-class.js";
import type { Id, Pools } from "./pools.js";

const VALUE_TYPES: Readonly<Record<EncodedValue["kind"], ValueType>> = {
  byte: ValueType.Byte,
  short: ValueType.Short,
  char: ValueType.Char,
  int: ValueType.Int,
  long: ValueType.Long,
  float: ValueType.Float,
  double: ValueType.Double,
  proto: ValueType.MethodType,
  methodHandle: ValueType.MethodHandle,
  string: ValueType.String,
  type: ValueType.Type,
  field: ValueType.Field,
  method: ValueType.Method,
  enum: ValueType.Enum,
  array: ValueType.Array,
  annotation: ValueType.Annotation,
  null: ValueType.Null,
  boolean: ValueType.Boolean,
};

const ZERO_VALUES: ReadonlyMap<string, EncodedValue> = new Map<string, EncodedValue>([
  ["Z", { kind: "boolean", value: false }],
  ["B", { kind: "byte", value: 0 }],
  ["S", { kind: "short", value: 0 }],
  ["C", { kind: "char", value: 0 }],
  ["I", { kind: "int", value: 0 }],
  ["J", { kind: "long", value: 0n }],
  ["F", { kind: "float", bits: 0 }],
  ["D", { kind: "double", bits: 0n }],
]);

/** The values of these static fields, up to the last that does not start as zero. */
export function staticValues(fields: readonly FieldDefinition[]): EncodedValue[] {
  const last = fields.findLastIndex(({ initialValue }) => initialValue !== undefined && !isZeroValue(initialValue));
  return fields
    .slice(0, last + 1)
    .map((field) => field.initialValue ?? ZERO_VALUES.get(field.type) ?? { kind: "null" });
}

function writeInteger(out: ByteWriter, type: ValueType, value: number, signed: boolean): void {
  const magnitude = signed ? (value ^ (value >> 31)) << 1 : value;
  const size = Math.max(1, (39 - Math.clz32(magnitude)) >> 3);
  out.u1(((size - 1) << 5) | type);
  for (let i = 0; i < size; i++) out.u1(value >> (8 * i));
}

function writeBytes(out: ByteWriter, type: ValueType, value: bigint, from: number, to: number): void {
  out.u1(((to - from - 1) << 5) | type);
  for (let i = from; i < to; i++) out.u1(Number(BigInt.asUintN(8, value >> BigInt(8 * i))));
}

function writeValue(out: ByteWriter, pools: Pools, value: EncodedValue): void {
  const type = VALUE_TYPES[value.kind];
  switch (value.kind) {
    case "byte":
    case "short":
    case "int":
    case "char":
      return writeInteger(out, type, value.value, value.kind !== "char");
    case "long": {
      let size = 1;
      while (size < 8 && BigInt.asIntN(8 * size, value.value) !== value.value) size++;
      return writeBytes(out, type, value.value, 0, size);
    }
    case "float":
    case "double": {
      const bits = BigInt(value.bits);
      const width = value.kind === "float" ? 4 : 8;
      let zeros = 0;
      while (zeros < width - 1 && BigInt.asUintN(8 * zeros + 8, bits) === 0n) zeros++;
      return writeBytes(out, type, bits, zeros, width);
    }
    case "boolean":
      return out.u1((Number(value.value) << 5) | type);
    case "null":
      return out.u1(type);
    case "array":
      out.u1(type);
      return writeEncodedArray(out, pools, value.value);
    case "annotation":
      out.u1(type);
      return writeEncodedAnnotation(out, pools, value.value);
    default:
      return writeInteger(out, type, (idOf(pools, value) as Id).index, false);
  }
}

export function writeEncodedArray(out: ByteWriter, pools: Pools, values: readonly EncodedValue[]): void {
  out.uleb128(values.length);
  for (const value of values) writeValue(out, pools, value);
}

/** A copy sorted as the string table is. The format allows no two items with one key. */
export function sortedUniquely<T>(items: readonly T[], key: (item: T) => string, noun: string): readonly T[] {
  if (items.length < 2) return items;
  return items.toSorted((a, b) => {
    if (key(a) === key(b)) throw new InputError(`the ${noun} ${key(a)} is given twice`);
    return key(a) < key(b) ? -1 : 1;
  });
}

export function writeEncodedAnnotation(out: ByteWriter, pools: Pools, { type, elements }: EncodedAnnotation): void {
  out.uleb128(pools.type(type).index);
  out.uleb128(elements.length);
  for (const { name, value } of sortedUniquely(elements, (element) => element.name, "annotation element")) {
    out.uleb128(pools.string(name).index);
    writeValue(out, pools, value);
  }
}
