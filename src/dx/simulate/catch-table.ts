// The exception table, turned from overlapping ranges into the list of handlers for each offset.
import type { CodeAttribute, ExceptionHandler } from "../../classfile/code.js";
import type { Arena } from "../tables/arena.js";
import type { Column, Row } from "../tables/column.js";
import type { Lists } from "../tables/lists.js";

/** A stretch of code that no range starts or ends in. */
export type Segment = Row<"segments">;

export const NO_HANDLERS: readonly ExceptionHandler[] = [];

export class CatchTable {
  readonly segmentAt: Column<number, Segment>;
  /** Places in the exception table, in the order they are tried. */
  private readonly places: Lists<Segment>;
  private readonly handlers: readonly ExceptionHandler[];

  constructor(arena: Arena, { bytecode, handlers }: CodeAttribute, charge: (work: number) => void) {
    this.handlers = handlers;
    const segmentAt = (this.segmentAt = arena.filled(bytecode.length + 1, 0));
    for (const { start, end } of handlers) segmentAt[start] = segmentAt[end] = 1;
    segmentAt[0] = 0;
    for (let offset = 1; offset <= bytecode.length; offset++) segmentAt[offset] += segmentAt[offset - 1];
    this.places = arena.lists(segmentAt[bytecode.length] + 1);
    handlers.forEach(({ start, end, type }, place) => {
      for (let segment = segmentAt[start]; segment < segmentAt[end]; segment++) {
        charge(1 + (this.places.length(segment) >> 4));
        if (!this.catches(segment, type)) this.places.push(segment, place);
      }
    });
  }

  handlersOf(segment: Segment): readonly ExceptionHandler[] {
    const count = this.places.length(segment);
    if (count === 0) return NO_HANDLERS;
    const handlers = new Array<ExceptionHandler>(count);
    for (let i = 0; i < count; i++) handlers[i] = this.handlers[this.places.at(segment, i)];
    return handlers;
  }

  /** DEX allows nothing after a catch-all. One after Throwable stays, as ART wants it wherever a lock is held. */
  private catches(segment: Segment, wanted: string | undefined): boolean {
    for (let i = 0; i < this.places.length(segment); i++) {
      const { type } = this.handlers[this.places.at(segment, i)];
      if (type === undefined || type === wanted) return true;
    }
    return false;
  }
}
