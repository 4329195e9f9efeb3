import fc from "fast-check";
import { expect, test } from "vitest";
import { LiveRanges, type LiveRange } from "../../src/dx/registers/live-ranges.js";
import { Arena } from "../../src/dx/tables/arena.js";

const POSITIONS = Array.from({ length: 210 }, (_, position) => position);
const stretches = fc.array(fc.tuple(fc.nat(200), fc.nat(5)), { maxLength: 40, size: "max" });

function both(ranges: LiveRanges, list: [start: number, length: number][]): [LiveRange, number[]] {
  const range = ranges.create();
  for (const [start, length] of list) ranges.add(range, start, start + length);
  return [range, POSITIONS.filter((at) => list.some(([start, length]) => start <= at && at < start + length))];
}

test("a live range behaves as a set of positions", () => {
  const agrees = fc.property(stretches, stretches, fc.boolean(), (first, second, piecemeal) => {
    const arena = new Arena();
    const ranges = new LiveRanges(arena);
    const [one, inOne] = both(ranges, first);
    const [other, inOther] = both(ranges, second);
    expect(ranges.overlap(one, other)).toBe(inOne.some((at) => inOther.includes(at)));
    const pieces = arena.list();
    for (const bound of inOther.flatMap((at) => [at + 1, at])) pieces.push(bound);
    if (piecemeal) ranges.addDisjoint(one, pieces);
    else ranges.addAll(one, other);
    const [, union] = both(ranges, [...first, ...second]);
    expect([POSITIONS.filter((at) => ranges.has(one, at)), ranges.size(one)]).toEqual([union, union.length]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
