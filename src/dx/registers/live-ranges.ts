// Sets of positions in a method, each a sorted list of stretches, so that a long life costs no more than a short one.
// Instruction n reads at position 2n and writes at 2n + 1.
import type { Arena } from "../tables/arena.js";
import type { Row } from "../tables/column.js";
import type { List } from "../tables/list.js";
import type { Lists } from "../tables/lists.js";

export type LiveRange = Row<"live ranges">;

const FEW_BOUNDS = 16;

export class LiveRanges {
  /** The first position of each stretch, then the one after its last. Stretches never touch. */
  private readonly bounds: Lists<LiveRange>;
  private count = 0;
  /** Where `addDisjoint` gathers its stretches, and where `addAll` merges two lists. */
  private readonly gathered: LiveRange;
  private readonly merged: LiveRange;

  constructor(arena: Arena) {
    this.bounds = arena.lists();
    this.gathered = this.create();
    this.merged = this.create();
  }

  create(): LiveRange {
    this.bounds.open(this.count, 2);
    return this.count++;
  }

  /** Adds the positions from `start` up to `end`, which is left out. */
  add(range: LiveRange, start: number, end: number): void {
    if (start >= end) return;
    const { bounds } = this;
    const length = bounds.length(range);
    if (length === 0 || start > bounds.at(range, length - 1)) {
      bounds.resize(range, length + 2);
      bounds.set(range, length, start);
      bounds.set(range, length + 1, end);
    } else if (start < bounds.at(range, length - 2)) {
      this.insert(range, start, end);
    } else if (end > bounds.at(range, length - 1)) {
      bounds.set(range, length - 1, end);
    }
  }

  private insert(range: LiveRange, start: number, end: number): void {
    const { bounds } = this;
    // An odd count means that the position is in a stretch, or touches one, which the new one then takes in.
    const from = bounds.countBelow(range, start) & ~1;
    const to = (bounds.countBelow(range, end + 1) + 1) & ~1;
    if (from < to) {
      start = Math.min(start, bounds.at(range, from));
      end = Math.max(end, bounds.at(range, to - 1));
    }
    if (to !== from + 2) bounds.shift(range, to, from + 2);
    bounds.set(range, from, start);
    bounds.set(range, from + 1, end);
  }

  /** Adds the stretch of `other` that starts at this place among its bounds. */
  private addStretch(range: LiveRange, other: LiveRange, place: number): void {
    this.add(range, this.bounds.at(other, place), this.bounds.at(other, place + 1));
  }

  addAll(range: LiveRange, other: LiveRange): void {
    const { bounds, merged } = this;
    const length = bounds.length(range);
    const added = bounds.length(other);
    // An insertion moves all that follows it, so for more than a few it is quicker to merge both lists into a new one.
    if (added <= FEW_BOUNDS || added * FEW_BOUNDS <= length) {
      for (let i = 0; i < added; i += 2) this.addStretch(range, other, i);
      return;
    }
    bounds.resize(merged, 0);
    for (let i = 0, j = 0; i < added || j < length;) {
      const takesOther = j === length || (i < added && bounds.at(other, i) < bounds.at(range, j));
      this.addStretch(merged, takesOther ? other : range, takesOther ? i : j);
      if (takesOther) i += 2;
      else j += 2;
    }
    bounds.swap(range, merged);
  }

  /** Adds stretches, each an end and then a start, that are best in falling order. May reorder `added`. */
  addDisjoint(range: LiveRange, added: List): void {
    if (added.length <= FEW_BOUNDS) {
      for (let i = added.length; i > 0; i -= 2) this.add(range, added.at(i - 1), added.at(i - 2));
      return;
    }
    const { gathered } = this;
    added.reverse();
    added.sort();
    this.bounds.resize(gathered, 0);
    for (let i = 0; i < added.length; i += 2) this.add(gathered, added.at(i), added.at(i + 1));
    this.addAll(range, gathered);
  }

  has(range: LiveRange, position: number): boolean {
    return (this.bounds.countBelow(range, position + 1) & 1) === 1;
  }

  overlap(one: LiveRange, other: LiveRange): boolean {
    const { bounds } = this;
    const isShorter = bounds.length(one) < bounds.length(other);
    const few = isShorter ? one : other;
    const many = isShorter ? other : one;
    const count = bounds.length(few);
    if (count === 0) return false;
    const lastStart = bounds.at(many, bounds.length(many) - 2);
    const lastEnd = bounds.last(many);
    for (let i = 0; i < count; i += 2) {
      const start = bounds.at(few, i);
      const end = bounds.at(few, i + 1);
      if (start >= lastEnd) break;
      // Registers are mostly given out in the order of the code, so the last stretch usually decides.
      if (end > lastStart) return true;
      const next = bounds.countBelow(many, start + 1);
      if ((next & 1) === 1 || bounds.at(many, next) < end) return true;
    }
    return false;
  }

  size(range: LiveRange): number {
    const { bounds } = this;
    let size = 0;
    for (let i = 0; i < bounds.length(range); i += 2) size += bounds.at(range, i + 1) - bounds.at(range, i);
    return size;
  }
}
