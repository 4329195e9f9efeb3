/**
 * What a block's guards have proved so far, as offsets from base registers. A later access within a proved range needs
 * no guard, and one just above can be held against the same page limit.
 */
import { PAGE_SIZE } from "../layout.js";
import type { Variable } from "./steps.js";

interface Range {
  readonly base: Variable;
  readonly write: boolean;
  readonly start: number;
  readonly end: number;
  /** The number of the limit that was loaded last for this range, and the offset for which it was. */
  readonly limit: number;
  readonly limitOffset: number;
}

export class CheckedRanges {
  /** The base registers that have been assigned since this was forked. */
  private assigned = 0;
  /** The base registers of the ranges. */
  private bases = 0;
  /** Latest first. Never changed in place, so that a fork can share it. */
  private ranges: readonly Range[] = [];

  covers(base: Variable, start: number, end: number, write: boolean): boolean {
    for (const range of this.ranges) {
      if (range.base === base && (range.write || !write) && range.start <= start && end <= range.end) return true;
    }
    return false;
  }

  /**
   * A limit numbered `oldest` or later that decides this access too, or -1. It reaches a page beyond its own offset.
   */
  limitFor(base: Variable, start: number, end: number, write: boolean, oldest: number): number {
    const range = this.latest(base, write);
    const decides =
      range && range.limit >= oldest && start >= range.limitOffset && end <= range.limitOffset + PAGE_SIZE;
    return decides ? range.limit : -1;
  }

  note(base: Variable, start: number, end: number, write: boolean, limit: number): void {
    const old = this.latest(base, write);
    const limitOffset = old?.limit === limit ? old.limitOffset : start;
    // A gap of less than a page between two good bytes holds no bad one.
    if (old && Math.max(start - old.end, old.start - end) < PAGE_SIZE) {
      start = Math.min(start, old.start);
      end = Math.max(end, old.end);
    }
    const ranges = [{ base, write, start, end, limit, limitOffset }];
    for (const range of this.ranges) if (range !== old) ranges.push(range);
    this.ranges = ranges;
    this.bases |= 1 << base.id;
  }

  drop(base: Variable): void {
    this.dropAll(1 << base.id);
  }

  /** A copy for code that may not run. */
  fork(): CheckedRanges {
    const fork = new CheckedRanges();
    fork.ranges = this.ranges;
    fork.bases = this.bases;
    return fork;
  }

  /** Keeps what holds whether or not the fork's code has run. */
  join(fork: CheckedRanges): this {
    this.dropAll(fork.assigned);
    return this;
  }

  private dropAll(bases: number): void {
    this.assigned |= bases;
    if ((this.bases & bases) === 0) return;
    this.bases &= ~bases;
    this.ranges = this.ranges.filter(({ base }) => (bases & (1 << base.id)) === 0);
  }

  private latest(base: Variable, write: boolean): Range | undefined {
    for (const range of this.ranges) if (range.base === base && range.write === write) return range;
    return undefined;
  }
}
