/** AArch32's S, D and Q registers, which overlay one another: all are lanes of sixteen vector variables. */
import { demand } from "../decode-table.js";
import { copyLane, duplicateLane } from "../simd/lanes.js";
import type { Builder, KnownLane } from "../translate/builder.js";
import type { Expr } from "../wasm/expr.js";

/** Register sizes, as base-2 logarithms of their bytes. */
export const SINGLE = 2;
export const DOUBLE = 3;
export const QUAD = 4;

/** The variable and the lane that hold element `index` of register `n`, which has the size `registerSize`. */
export function locate(registerSize: number, n: number, size = registerSize, index = 0): [number, number] {
  demand(n < 32);
  const offset = (n << registerSize) + (index << size);
  return [offset >> 4, (offset & 15) >> size];
}

/** A register's value, at the bottom of a vector. A Q register goes by the number of its first D register. */
export function read(b: Builder, size: number, n: number): Expr {
  if (size === QUAD) return quad(b, n);
  const [q, lane] = locate(size, n);
  const vector = b.vector(q);
  const known = b.knownLanes.find((k) => k.vector === vector && k.offset === lane << size && k.length === 1 << size);
  return b.temporary(known?.copy ?? duplicateLane(size, vector, lane));
}

/** Sets a register from the bottom of a vector. */
export function write(b: Builder, size: number, n: number, value: Expr): void {
  if (size === QUAD) return b.set(quad(b, n), value);
  const [q, lane] = locate(size, n);
  const [vector, offset, length] = [b.vector(q), lane << size, 1 << size];
  // A lane that was read back from the vector would wait for whatever was last written to the others.
  const known = b.knownLanes.some((k) => k.vector === vector)
    ? b.knownLanes
    : [...b.knownLanes, ...lanesOf(b, size, q)];
  const others = known.filter(
    (k) => k.vector !== vector || k.offset + k.length <= offset || offset + length <= k.offset,
  );
  const copy = b.keep(size * 32 + n, value);
  b.set(vector, copyLane(size, vector, lane, copy, 0));
  b.knownLanes = [...others, { vector, offset, length, copy }];
}

/** The lanes of a Q register as they are now. */
function lanesOf(b: Builder, size: number, q: number): KnownLane[] {
  const vector = b.vector(q);
  const whole = b.keep(QUAD * 32 + q, vector);
  return Array.from({ length: 16 >> size }, (_, lane) => ({
    vector,
    offset: lane << size,
    length: 1 << size,
    copy: duplicateLane(size, whole, lane),
  }));
}

function quad(b: Builder, n: number): ReturnType<Builder["vector"]> {
  demand(n % 2 === 0);
  return b.vector(n >> 1);
}
