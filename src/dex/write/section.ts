// A run of items of one kind. Equal items are shared by writing each, then taking it back if it was there already:
// that needs no keys, and no idea of what makes two items of a kind equal.
import type { ByteWriter } from "../../java/byte-writer.js";
import type { MapType } from "../dex-file.js";

export interface MapItem {
  readonly type: MapType;
  readonly count: number;
  readonly offset: number;
}

export class SharedItems {
  private readonly byHash = new Map<number, number>();

  /** For items that tell their own length, so that none is a prefix of another. */
  constructor(private readonly out: ByteWriter) {}

  /** Where the item just written at `start` is to be found: there, or in an earlier copy that replaces it. */
  share(start: number): number {
    const out = this.out;
    const length = out.length - start;
    let hash = length;
    for (let i = 0; i < length; i++) hash = Math.imul(hash ^ out.byteAt(start + i), 0x01000193);
    // Items with one hash take successive keys.
    for (let key = hash >> 2; ; key++) {
      const earlier = this.byHash.get(key);
      if (earlier === undefined) {
        this.byHash.set(key, start);
        return start;
      }
      let same = 0;
      while (same < length && out.byteAt(earlier + same) === out.byteAt(start + same)) same++;
      if (same === length) {
        out.truncate(start);
        return earlier;
      }
    }
  }
}

/** Sections are written one after another, never interleaved. */
export class Section implements MapItem {
  count: number = 0;
  offset: number = 0;
  private readonly shared: SharedItems;

  constructor(
    private readonly out: ByteWriter,
    readonly type: MapType,
    private readonly alignment: number,
  ) {
    this.shared = new SharedItems(out);
  }

  /** Starts an item and returns its offset. */
  begin(): number {
    const start = this.out.align(this.alignment);
    if (this.count++ === 0) this.offset = start;
    return start;
  }

  /** Ends the item begun at `start`, and returns its offset or an equal item's. */
  share(start: number): number {
    const offset = this.shared.share(start);
    if (offset !== start) this.count--;
    return offset;
  }
}
