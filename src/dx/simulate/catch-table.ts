// The exception table, turned from overlapping ranges into the list of handlers for each offset.
import type { CodeAttribute, ExceptionHandler } from "../../classfile/code.js";
import { appended } from "../short-list.js";

export const NO_HANDLERS: ExceptionHandler[] = [];

export class CatchTable {
  /** By offset, its segment: a stretch of code that no range starts or ends in. */
  private readonly segmentOf: Uint16Array;
  private readonly segments: ExceptionHandler[][];

  constructor({ bytecode, handlers }: CodeAttribute, charge: (work: number) => void) {
    const segmentOf = (this.segmentOf = new Uint16Array(bytecode.length + 1));
    for (const { start, end } of handlers) segmentOf[start] = segmentOf[end] = 1;
    segmentOf[0] = 0;
    for (let offset = 1; offset <= bytecode.length; offset++) segmentOf[offset] += segmentOf[offset - 1];
    this.segments = new Array<ExceptionHandler[]>(segmentOf[bytecode.length] + 1).fill(NO_HANDLERS);
    for (const handler of handlers) {
      for (let i = segmentOf[handler.start]; i < segmentOf[handler.end]; i++) {
        const earlier = this.segments[i];
        charge(1 + (earlier.length >> 4));
        // DEX allows nothing after a catch-all. One after Throwable stays, as ART wants it wherever a lock is held.
        if (earlier.some(({ type }) => type === undefined || type === handler.type)) continue;
        this.segments[i] = appended(earlier, handler);
      }
    }
  }

  /** The same array throughout a segment. */
  at(offset: number): readonly ExceptionHandler[] {
    return this.segments[this.segmentOf[offset]];
  }
}
