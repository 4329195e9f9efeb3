// The exception table, turned from overlapping ranges into the list of handlers for each offset.
import type { CodeAttribute, ExceptionHandler } from "../../classfile/code.js";

export class CatchTable {
  /** By offset, its segment: a stretch of code that no range starts or ends in. */
  private readonly segmentOf: number[] = [];
  private readonly segments: ExceptionHandler[][] = [[]];

  constructor({ bytecode, handlers }: CodeAttribute, charge: (work: number) => void) {
    const edges = new Set(handlers.flatMap(({ start, end }) => [start, end]));
    for (let offset = 0; offset <= bytecode.length; offset++) {
      if (edges.has(offset)) this.segments.push([]);
      this.segmentOf.push(this.segments.length - 1);
    }
    for (const handler of handlers) {
      for (let i = this.segmentOf[handler.start]; i < this.segmentOf[handler.end]; i++) {
        const earlier = this.segments[i];
        charge(1 + (earlier.length >> 4));
        // DEX allows nothing after a catch-all. One after Throwable stays, as ART wants it wherever a lock is held.
        if (!earlier.some(({ type }) => type === undefined || type === handler.type)) earlier.push(handler);
      }
    }
  }

  /** The same array throughout a segment. */
  at(offset: number): readonly ExceptionHandler[] {
    return this.segments[this.segmentOf[offset]];
  }
}
