// Moves array elements and fields to and from registers, where floats are bits and longs are pairs.
import type { ArrayData } from "../../dex/instruction.js";
import { bytesOf } from "../runtime/arrays.js";
import { NARROWING, type Field } from "../runtime/field.js";
import { ElementCode } from "../runtime/java-class.js";
import type { Slots } from "../runtime/layout.js";
import { bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble } from "../runtime/values.js";
import type { JavaArray, PrimitiveStorage, Word } from "../runtime/values.js";

function setDouble(registers: Word[], dest: number, value: number): void {
  registers[dest] = lowOfDouble(value);
  registers[dest + 1] = highOfDouble(value);
}

function getDouble(registers: Word[], source: number): number {
  return doubleOfBits(registers[source] as number, registers[source + 1] as number);
}

// The cases that read alike are apart so that each meets one kind of storage, and V8 keeps it inline.

export function loadElement({ c, d, o }: JavaArray, index: number, registers: Word[], dest: number): void {
  switch (c.elementCode) {
    case ElementCode.Reference:
      registers[dest] = d[index];
      break;
    case ElementCode.Long:
      registers[dest] = d[o + 2 * index];
      registers[dest + 1] = d[o + 2 * index + 1];
      break;
    case ElementCode.Float:
      registers[dest] = bitsOfFloat(d[o + index] as number);
      break;
    case ElementCode.Double:
      setDouble(registers, dest, d[o + index] as number);
      break;
    default:
      registers[dest] = d[o + index];
  }
}

export function storeElement({ c, d, o }: JavaArray, index: number, registers: Word[], source: number): void {
  switch (c.elementCode) {
    case ElementCode.Reference:
      d[index] = registers[source] || null;
      break;
    case ElementCode.Long:
      d[o + 2 * index] = registers[source];
      d[o + 2 * index + 1] = registers[source + 1];
      break;
    case ElementCode.Float:
      d[o + index] = floatOfBits(registers[source] as number);
      break;
    case ElementCode.Double:
      d[o + index] = getDouble(registers, source);
      break;
    default:
      d[o + index] = registers[source];
  }
}

/** The array must be long enough, and have elements of the data's width. */
export function fillArray(array: JavaArray, data: ArrayData): void {
  bytesOf(array as JavaArray<PrimitiveStorage>).set(data.bytes);
}

export function loadField(field: Field, holder: Slots, registers: Word[], dest: number): void {
  const value = holder[field.key] as number;
  if (field.letter === "D") return setDouble(registers, dest, value);
  registers[dest] = field.letter === "F" ? bitsOfFloat(value) : value;
  if (field.letter === "J") registers[dest + 1] = holder[field.highKey] as number;
}

export function storeField(field: Field, holder: Slots, registers: Word[], source: number): void {
  const word = registers[source];
  switch (field.letter) {
    case "L":
      holder[field.key] = word || null;
      break;
    case "F":
      holder[field.key] = floatOfBits(word as number);
      break;
    case "D":
      holder[field.key] = getDouble(registers, source);
      break;
    case "J":
      holder[field.highKey] = registers[source + 1];
      holder[field.key] = word;
      break;
    default: {
      const [unusedBits, isSigned] = NARROWING[field.letter] ?? [0, true];
      const shifted = (word as number) << unusedBits;
      holder[field.key] = isSigned ? shifted >> unusedBits : shifted >>> unusedBits;
    }
  }
}
