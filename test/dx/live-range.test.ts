import fc from "fast-check";
import { expect, test } from "vitest";
import { LiveRange } from "../../src/dx/registers/live-range.js";

const POSITIONS = Array.from({ length: 210 }, (_, position) => position);
const stretches = fc.array(fc.tuple(fc.nat(200), fc.nat(5)), { maxLength: 40, size: "max" });

function both(list: [start: number, length: number][]): [LiveRange, number[]] {
  const range = new LiveRange();
  for (const [start, length] of list) range.add(start, start + length);
  return [range, POSITIONS.filter((at) => list.some(([start, length]) => start <= at && at < start + length))];
}

test("a live range behaves as a set of positions", () => {
  const agrees = fc.property(stretches, stretches, fc.boolean(), (first, second, piecemeal) => {
    const [one, inOne] = both(first);
    const [other, inOther] = both(second);
    expect(one.overlaps(other)).toBe(inOne.some((at) => inOther.includes(at)));
    if (piecemeal) one.addDisjoint(inOther.flatMap((at) => [at + 1, at]));
    else one.addAll(other);
    const [, union] = both([...first, ...second]);
    expect([POSITIONS.filter((at) => one.has(at)), one.size]).toEqual([union, union.length]);
  });
  fc.assert(agrees, { seed: 1, numRuns: 300 });
});
