// Compilers fill `{1, 2, 3}` with a dup, an index, a value and a store for each element. Seeing that in the bytecode,
// before any instructions are made of it, keeps the largest methods there are, tables, cheap to convert.
import { Action, BytecodeCursor } from "../../classfile/bytecodes.js";
import type { ConstantPool } from "../../classfile/constant-pool.js";
import type { ArrayData } from "../rop/ir.js";
import { kindOf } from "../rop/kind.js";
import { numberPushed } from "./numbers.js";

const ELEMENT_WIDTHS: Readonly<Record<string, number>> = { Z: 1, B: 1, C: 2, S: 2, I: 4, F: 4, J: 8, D: 8 };
/** With fewer elements, the stores are no longer than the instruction and its payload. */
const MIN_ELEMENTS = 3;

/** The constants that the code from `start` stores in a new array's first elements, and where that code ends. */
export function matchArrayInitializer(
  bytes: Uint8Array,
  pool: ConstantPool,
  range: { start: number; end: number },
  array: { element: string; length: number },
): { data: ArrayData; next: number } | undefined {
  const cursor = new BytecodeCursor(bytes);
  const advance = (): boolean => cursor.next < range.end && cursor.decode(cursor.next).action < Action.If;
  const storeType = array.element === "Z" ? "B" : array.element;
  const values: (number | bigint)[] = [];
  let next = (cursor.next = range.start);
  while (values.length < array.length) {
    if (!advance() || cursor.bytecode.name !== "dup") break;
    if (!advance() || numberPushed(cursor, pool, kindOf("I")) !== values.length) break;
    const value = advance() ? numberPushed(cursor, pool, kindOf(storeType)) : undefined;
    if (value === undefined || !advance()) break;
    if (cursor.bytecode.action !== Action.ArrayStore || cursor.bytecode.type !== storeType) break;
    values.push(array.element === "Z" ? Number(value) & 1 : value);
    next = cursor.next;
  }
  if (values.length < MIN_ELEMENTS) return undefined;
  return { data: { elementWidth: ELEMENT_WIDTHS[array.element], values }, next };
}
