// A list of integers in a typed array.
import { MIN_LENGTH, enlarged, swapRows, type Column } from "./column.js";

const NO_ITEMS = new Int32Array(0);

/** The place of the first number from `low` up to `high` that is at least `limit`, or else `high`. */
export function bisect(ascending: Int32Array, low: number, high: number, limit: number): number {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class List<Item extends number = number> {
  /** It may be lowered, to drop items. */
  length = 0;
  private items: Int32Array = new Int32Array(MIN_LENGTH);
  /** Sorting merges into this, and then exchanges the two. */
  private spare: Int32Array = NO_ITEMS;

  at(place: number): Item {
    return this.items[place] as Item;
  }

  get last(): Item {
    return this.items[this.length - 1] as Item;
  }

  set(place: number, item: Item): void {
    this.items[place] = item;
  }

  push(item: Item): void {
    if (this.length === this.items.length) this.items = enlarged(this.items, this.length + 1);
    this.items[this.length++] = item;
  }

  pop(): Item {
    return this.items[--this.length] as Item;
  }

  endsWith(item: Item): boolean {
    return this.length > 0 && this.last === item;
  }

  /** For a list in ascending order. */
  countBelow(limit: number): number {
    return bisect(this.items, 0, this.length, limit);
  }

  reverse(): void {
    for (let low = 0, high = this.length - 1; low < high; low++, high--) swapRows(this.items, low, high);
  }

  sort(): void {
    this.mergeSort(undefined);
  }

  /** Items whose keys are equal keep their order. */
  sortBy(keys: Column<Item>): void {
    this.mergeSort(keys);
  }

  /** Merges the runs that are in order already, of which most lists here have few. */
  private mergeSort(keys: Column | undefined): void {
    const { length } = this;
    if (endOfRun(this.items, 0, length, keys) === length) return;
    if (this.spare.length < length) this.spare = new Int32Array(this.items.length);
    for (let runs = length; runs > 1;) {
      const { items, spare } = this;
      runs = mergeRuns(items, spare, length, keys);
      this.items = spare;
      this.spare = items;
    }
  }
}

function precedes(one: number, other: number, keys: Column | undefined): boolean {
  return keys === undefined ? one < other : keys[one] < keys[other];
}

function endOfRun(items: Int32Array, start: number, length: number, keys: Column | undefined): number {
  let end = Math.min(start + 1, length);
  while (end < length && !precedes(items[end], items[end - 1], keys)) end++;
  return end;
}

/** Merges the runs in pairs, and returns how many that leaves. */
function mergeRuns(from: Int32Array, to: Int32Array, length: number, keys: Column | undefined): number {
  let runs = 0;
  for (let place = 0; place < length; runs++) {
    const middle = endOfRun(from, place, length, keys);
    const end = endOfRun(from, middle, length, keys);
    for (let left = place, right = middle; place < end; place++) {
      const takesRight = left === middle || (right < end && precedes(from[right], from[left], keys));
      to[place] = from[takesRight ? right++ : left++];
    }
  }
  return runs;
}
