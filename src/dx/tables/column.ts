// What the passes know of blocks, instructions and registers is kept in columns of integers, not in objects. V8's
// collector copies every young object that is alive, so with objects a large method costs more for each instruction
// than a small one. Typed arrays are never copied.

/** The number of a row. Any number will do for one, but a row of one table is refused where another's is wanted. */
export type Row<Table extends string> = number & { readonly table?: Table };

/** Stands for no row. */
export const NONE = -1;

/** An integer for each row of a table. */
export type Column<Key extends number = number, Value extends number = number> = Record<Key, Value>;

/** What an array starts with, which is enough for most methods. */
export const MIN_LENGTH = 128;

/** A copy of `array` with room for at least `length`. */
export function enlarged(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * array.length, MIN_LENGTH));
  larger.set(array);
  return larger;
}

export function swapRows(column: Column, one: number, other: number): void {
  const value = column[one];
  column[one] = column[other];
  column[other] = value;
}
