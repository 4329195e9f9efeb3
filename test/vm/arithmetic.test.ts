// The rules for longs, against BigInt. Each runs with variables for operands, and with literals as the JIT may give it.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ARITHMETIC_SCOPE, RULES, TESTS, comparison } from "../../src/vm/arithmetic/rules.js";

const SETTINGS = { seed: 1, numRuns: 1500 };
const wrap = (value) => BigInt.asIntN(64, value);
const words = (value) => [Number(BigInt.asIntN(32, value)), Number(value >> 32n)];

/** Longs of every magnitude, and those next to powers of two. */
const long = fc.oneof(
  fc.tuple(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n), fc.bigInt(0n, 63n)).map(([value, shift]) => value >> shift),
  fc
    .tuple(fc.bigInt(0n, 63n), fc.bigInt(-2n, 2n), fc.constantFrom(1n, -1n))
    .map(([power, offset, sign]) => wrap(sign * (1n << power) + offset)),
);

function evaluate(rule, left, right, literals) {
  const [a, ah] = typeof left === "bigint" ? words(left) : [left, 0];
  const [b, bh] = typeof right === "bigint" ? words(right) : [right, 0];
  const scope = { ...ARITHMETIC_SCOPE, a, ah, b, bh };
  const text = (name) => (!literals ? name : scope[name] < 0 ? `(${scope[name]})` : String(scope[name]));
  const source = rule({ a: text("a"), ah: text("ah"), b: text("b"), bh: text("bh") });
  const body = typeof source === "string" ? `return ${source}` : `const r=${source[0]};return [r,${source[1]}]`;
  return new Function(...Object.keys(scope), body)(...Object.values(scope));
}

const LONG_RESULTS = {
  "add-long": (a, b) => a + b,
  "sub-long": (a, b) => a - b,
  "mul-long": (a, b) => a * b,
  "div-long": (a, b) => a / b,
  "rem-long": (a, b) => a % b,
  "and-long": (a, b) => a & b,
  "or-long": (a, b) => a | b,
  "xor-long": (a, b) => a ^ b,
  "neg-long": (a) => -a,
  "not-long": (a) => ~a,
  "shl-long": (a, b) => a << (b & 63n),
  "shr-long": (a, b) => a >> (b & 63n),
  "ushr-long": (a, b) => BigInt.asUintN(64, a) >> (b & 63n),
};

describe("long arithmetic", () => {
  test.each(Object.keys(LONG_RESULTS))("%s", (operation) => {
    const property = fc.property(long, long, fc.boolean(), (a, b, literals) => {
      fc.pre(b !== 0n || !/div|rem/.test(operation));
      expect(evaluate(RULES[operation], a, b, literals)).toEqual(words(wrap(LONG_RESULTS[operation](a, b))));
    });
    fc.assert(property, SETTINGS);
  });

  test("division is the same once it has moved to WebAssembly, and does not trap on overflow", () => {
    const { divideLong, remainderLong, wide } = ARITHMETIC_SCOPE;
    const holds = (a, b) => {
      expect([divideLong(...words(a), ...words(b)), wide.high]).toEqual(words(wrap(a / b)));
      expect([remainderLong(...words(a), ...words(b)), wide.high]).toEqual(words(a % b));
    };
    fc.assert(fc.property(long, long.filter(Boolean), holds), { ...SETTINGS, numRuns: 5000 });
    holds(-(2n ** 63n), -1n);
  });

  test("long-to-double rounds once", () => {
    fc.assert(
      fc.property(long, (a) => evaluate(RULES["long-to-double"], a, 0, false) === Number(a)),
      SETTINGS,
    );
  });

  test("long-to-float does not round twice", () => {
    // Just above the midpoint of two floats, by less than a double can show.
    expect(evaluate(RULES["long-to-float"], 2n ** 60n + 2n ** 36n + 1n, 0, false)).toBe(2 ** 60 + 2 ** 37);
    expect(evaluate(RULES["long-to-float"], -(2n ** 60n + 2n ** 36n + 1n), 0, false)).toBe(-(2 ** 60 + 2 ** 37));
  });
});

describe("a comparison fused with its test", () => {
  const real = fc.constantFrom(NaN, -0, 0, 1.5, -1.5, Infinity);
  test.each([
    ["cmp-long", long],
    ["cmpl-double", real],
    ["cmpg-double", real],
  ])("agrees with %s", (operation, value) => {
    const property = fc.property(value, value, fc.constantFrom(...TESTS), (a, b, check) => {
      const order = a < b ? -1 : a > b ? 1 : a === b ? 0 : operation.startsWith("cmpl") ? -1 : 1;
      expect(evaluate(RULES[operation], a, b, false)).toBe(order);
      const fused = evaluate((operands) => comparison(operation, check, operands), a, b, false);
      expect(fused).toBe(new Function(`return ${order}${check}0`)());
    });
    fc.assert(property, SETTINGS);
  });
});
