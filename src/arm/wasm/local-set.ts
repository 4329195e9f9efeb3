/** Sets of local variables, by small ids. Three fields beat an array here, as there is one set in every expression. */

/** Ids from this one on belong to no set. */
export const UNTRACKED = 96;

export class LocalSet {
  constructor(
    private low = 0,
    private middle = 0,
    private high = 0,
  ) {}

  /** The ids below a limit, which is at least 64. */
  static below(limit: number): LocalSet {
    return new LocalSet(-1, -1, (1 << (limit - 64)) - 1);
  }

  has(id: number): boolean {
    return ((id < 32 ? this.low : id < 64 ? this.middle : id < UNTRACKED ? this.high : 0) & (1 << id)) !== 0;
  }

  insert(id: number): void {
    if (id < 32) this.low |= 1 << id;
    else if (id < 64) this.middle |= 1 << id;
    else if (id < UNTRACKED) this.high |= 1 << id;
  }

  delete(id: number): void {
    if (id < 32) this.low &= ~(1 << id);
    else if (id < 64) this.middle &= ~(1 << id);
    else if (id < UNTRACKED) this.high &= ~(1 << id);
  }

  include(other: LocalSet): void {
    this.low |= other.low;
    this.middle |= other.middle;
    this.high |= other.high;
  }

  /** The least member that `other` lacks, or `UNTRACKED` if there is none. */
  firstNotIn(other: LocalSet): number {
    const low = this.low & ~other.low;
    if (low !== 0) return 31 - Math.clz32(low & -low);
    const middle = this.middle & ~other.middle;
    if (middle !== 0) return 63 - Math.clz32(middle & -middle);
    const high = this.high & ~other.high;
    return high !== 0 ? 95 - Math.clz32(high & -high) : UNTRACKED;
  }

  intersection(other: LocalSet): LocalSet {
    return new LocalSet(this.low & other.low, this.middle & other.middle, this.high & other.high);
  }

  difference(other: LocalSet): LocalSet {
    return new LocalSet(this.low & ~other.low, this.middle & ~other.middle, this.high & ~other.high);
  }

  copy(): LocalSet {
    return new LocalSet(this.low, this.middle, this.high);
  }
}
