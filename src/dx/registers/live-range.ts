// A set of positions in a method, as a sorted list of stretches, so that a long life costs no more than a short one.
// Instruction n reads at position 2n and writes at 2n + 1.
import { countBelow } from "../bisect.js";

const NO_BOUNDS: number[] = [];
const FEW_BOUNDS = 16;

export class LiveRange {
  /** The first position of each stretch, then the one after its last. Stretches never touch. */
  private bounds = NO_BOUNDS;

  /** Adds the positions from `start` up to `end`, which is left out. */
  add(start: number, end: number): void {
    const { bounds } = this;
    const { length } = bounds;
    if (start >= end) return;
    // The first two stretches get arrays without spare room, as most ranges have no more.
    if (length === 0) this.bounds = [start, end];
    else if (length === 2 && start > bounds[1]) this.bounds = [bounds[0], bounds[1], start, end];
    else if (start > bounds[length - 1]) bounds.push(start, end);
    else if (start >= bounds[length - 2]) bounds[length - 1] = Math.max(end, bounds[length - 1]);
    else this.insert(start, end);
  }

  private insert(start: number, end: number): void {
    const { bounds } = this;
    // An odd count means that the position is in a stretch, or touches one, which the new one then takes in.
    const from = countBelow(bounds, start) & ~1;
    const to = (countBelow(bounds, end + 1) + 1) & ~1;
    if (from === to) {
      bounds.splice(from, 0, start, end);
      return;
    }
    bounds[from] = Math.min(start, bounds[from]);
    bounds[from + 1] = Math.max(end, bounds[to - 1]);
    if (to > from + 2) bounds.splice(from + 2, to - from - 2);
  }

  addAll({ bounds }: LiveRange): void {
    this.addSorted(bounds);
  }

  /** Adds stretches, each an end and then a start, that do not overlap and are best in falling order. May reorder `bounds`. */
  addDisjoint(bounds: number[]): void {
    if (bounds.length > FEW_BOUNDS) this.addSorted(bounds.sort((a, b) => a - b));
    else for (let i = 0; i < bounds.length; i += 2) this.add(bounds[i + 1], bounds[i]);
  }

  private addSorted(added: readonly number[]): void {
    // An insertion moves all that follows it, so for more than a few it is quicker to merge both lists into a new one.
    const merges = added.length > FEW_BOUNDS && added.length * FEW_BOUNDS > this.bounds.length;
    if (!merges) {
      for (let i = 0; i < added.length; i += 2) this.add(added[i], added[i + 1]);
      return;
    }
    const old = this.bounds;
    this.bounds = NO_BOUNDS;
    for (let i = 0, j = 0; i < added.length || j < old.length;) {
      if (j === old.length || (i < added.length && added[i] < old[j])) this.add(added[i++], added[i++]);
      else this.add(old[j++], old[j++]);
    }
  }

  has(position: number): boolean {
    return (countBelow(this.bounds, position + 1) & 1) === 1;
  }

  overlaps(other: LiveRange): boolean {
    const isShorter = this.bounds.length < other.bounds.length;
    const few = isShorter ? this.bounds : other.bounds;
    const bounds = isShorter ? other.bounds : this.bounds;
    for (let i = 0; i < few.length && few[i] < bounds[bounds.length - 1]; i += 2) {
      // Registers are mostly given out in the order of the code, so the last stretch usually decides.
      if (few[i + 1] > bounds[bounds.length - 2]) return true;
      const next = countBelow(bounds, few[i] + 1);
      if ((next & 1) === 1 || bounds[next] < few[i + 1]) return true;
    }
    return false;
  }

  get size(): number {
    const { bounds } = this;
    let size = 0;
    for (let i = 0; i < bounds.length; i += 2) size += bounds[i + 1] - bounds[i];
    return size;
  }
}
