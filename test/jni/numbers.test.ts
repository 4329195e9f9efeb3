// The engine's own conversions are the judge wherever it rounds as C does.
import { expect, test } from "vitest";
import { BINARY32, BINARY64 } from "../../src/jni/abi/binary-float.js";
import { ILP32, LP64 } from "../../src/jni/abi/c-types.js";
import { doubleOfQuad, quadOfDouble } from "../../src/jni/abi/long-double.js";
import { Placement } from "../../src/jni/abi/placement.js";
import { formatFloat } from "../../src/jni/libc/float-format.js";
import { parseReal } from "../../src/jni/libc/number-parsing.js";
import { doubleOfBits } from "../../src/vm/index.js";
import { Random } from "../../tools/fuzz/mutate.js";

const random = new Random(7);
const DOUBLES = [
  ...[0, Number.MIN_VALUE, Number.MAX_VALUE, 1],
  ...Array.from({ length: 300 }, () => doubleOfBits(random.below(2 ** 32), random.below(0x7ff00000))),
];

test("%e, %g and %a keep every bit", () => {
  for (const x of DOUBLES) {
    expect(formatFloat(x, "e", 16, false).replace(/e([-+])0/, "e$1")).toBe(x.toExponential(16));
    expect(Number(formatFloat(x, "g", 17, false))).toBe(x);
    expect(parseReal(`0x${formatFloat(x, "a", undefined, false)}`, BINARY64).value).toBe(x);
  }
});

test("ties round to even, and a float is rounded once", () => {
  expect([0.5, 1.5, 2.5].map((x) => formatFloat(x, "f", 0, false))).toEqual(["0", "2", "2"]);
  expect(parseReal("1.00000005960464477539062500001", BINARY32).value).toBe(1 + 2 ** -23);
});

test("binary128 holds every double", () => {
  expect(quadOfDouble(-1.5).map((word) => word >>> 0)).toEqual([0, 0, 0, 0xbfff8000]);
  for (const x of [...DOUBLES, -0, -Infinity, NaN]) expect(doubleOfQuad(quadOfDouble(x))).toBe(x);
});

test.each([
  [false, "ppQi", "r0 r1 r2 +0"],
  [false, "ppiQi", "r0 r1 r2 +0 +8"],
  [false, "ppiiidi", "r0 r1 r2 r3 +0 +8 +16"],
  [true, "ppfQdiiiiiii", "r0 r1 r0 r2 r1 r3 r4 r5 r6 r7 +0 +8"],
])("arguments go where the procedure call standard says (64-bit: %s, %s)", (is64, letters, places) => {
  const placement = new Placement(is64);
  const placed = [...letters].map((letter) => placement.next((is64 ? LP64 : ILP32)[letter]));
  expect(placed.map(({ onStack, at }) => (onStack ? "+" : "r") + at).join(" ")).toBe(places);
});
