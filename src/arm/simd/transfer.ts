/** Loads and stores of vectors, lanes and interleaved structures, at addresses that the builder has checked. */
import { loadInteger, storeInteger } from "../integer/transfer.js";
import type { Builder } from "../translate/builder.js";
import { type Expr, load, store } from "../wasm/expr.js";
import { getLane, permute, setLane, ZEROS } from "./lanes.js";

const WHOLE = 4;

/** Loads `2 ** size` bytes into the bottom of a vector, and clears the rest. */
export function loadVector(size: number, address: Expr, offset: number): Expr {
  if (size < 2) return loadLane(ZEROS, size, 0, address, offset);
  return load("v128", size === WHOLE ? "load" : `load${8 << size}_zero`, offset, address);
}

export function loadLane(vector: Expr, size: number, index: number, address: Expr, offset: number): Expr {
  return setLane(size, vector, index, loadInteger(size === 3 ? "i64" : "i32", size, false, address, offset));
}

export function loadToAllLanes(size: number, address: Expr, offset: number): Expr {
  return load("v128", `load${8 << size}_splat`, offset, address);
}

/** A size of 4 stores the whole vector. */
export function storeLane(vector: Expr, size: number, index: number, address: Expr, offset: number): Expr {
  if (size === WHOLE) return store(vector, "store", offset, address);
  return storeInteger(getLane(size, vector, index), size, address, offset);
}

/** The layout of LD1 to LD4 and their kin: `members` interleaved registers of `2 ** registerSize` bytes each. */
export interface Structures {
  readonly members: number;
  readonly size: number;
  readonly registerSize: number;
}

/** Picks lanes from vectors of which only the first `count` lanes matter. */
function gather(
  { size, registerSize, members }: Structures,
  sources: Expr[],
  pick: (lane: number, count: number) => number,
): Expr {
  if (members === 1) return sources[0];
  const count = 1 << (registerSize - size);
  return permute(size, sources, (i) => {
    const index = pick(i % count, count);
    return Math.floor(index / count) * (16 >> size) + (index % count);
  });
}

export function loadStructures(b: Builder, layout: Structures, address: Expr, offset: number): Expr[] {
  const { members, registerSize } = layout;
  const parts = Array.from({ length: members }, (_, i) =>
    b.let(loadVector(registerSize, address, offset + (i << registerSize))),
  );
  return parts.map((_, member) => gather(layout, parts, (lane) => lane * members + member));
}

export function storeStructures(
  b: Builder,
  layout: Structures,
  registers: Expr[],
  address: Expr,
  offset: number,
): void {
  const { members, registerSize } = layout;
  for (let part = 0; part < members; part++) {
    const vector = gather(layout, registers, (lane, count) => {
      const element = part * count + lane;
      return (element % members) * count + Math.floor(element / members);
    });
    b.effect(storeLane(vector, registerSize, 0, address, offset + (part << registerSize)));
  }
}
