import fc from "fast-check";
import { expect, test } from "vitest";
import { Arena } from "../../src/dx/tables/arena.js";
import { List } from "../../src/dx/tables/list.js";

const SETTINGS = { seed: 1, numRuns: 50 };
/** Long enough to outgrow an arena's first arrays. */
const LONG = { maxLength: 700, size: "max" } as const;

test("a list sorts as an array does, and keeps the order of equal keys", () => {
  const agrees = fc.property(fc.array(fc.integer({ min: -20, max: 20 }), LONG), (keys) => {
    const places = new List();
    keys.forEach((_, place) => places.push(place));
    const contents = () => keys.map((_, i) => places.at(i));
    places.sortBy(keys);
    expect(contents()).toEqual([...keys.keys()].sort((a, b) => keys[a] - keys[b]));
    places.sort();
    expect(contents()).toEqual([...keys.keys()]);
  });
  fc.assert(agrees, SETTINGS);
});

test("lists that share an array behave as arrays of their own", () => {
  const edits = fc.array(fc.tuple(fc.nat(4), fc.constantFrom("push", "push", "insert", "remove"), fc.nat()), LONG);
  const agrees = fc.property(edits, (steps) => {
    const arrays: number[][] = [[], [], [], [], []];
    const lists = new Arena().lists(arrays.length);
    for (const [owner, edit, item] of steps) {
      const array = arrays[owner];
      const place = item % array.length;
      if (edit === "push" || array.length === 0) {
        array.push(item);
        lists.push(owner, item);
      } else if (edit === "insert") {
        array.splice(place, 0, item);
        lists.shift(owner, place, place + 1);
        lists.set(owner, place, item);
      } else {
        array.splice(place, 1);
        lists.shift(owner, place + 1, place);
      }
    }
    expect(arrays.map((_, owner) => lists.toArray(owner))).toEqual(arrays);
  });
  fc.assert(agrees, SETTINGS);
});

test("an arena takes back what it lent, even after an error, and nothing else", () => {
  const arena = new Arena();
  const kept = arena.column(1);
  let lent: unknown;
  const fail = () => {
    lent = arena.column(1);
    throw new Error("stop");
  };
  expect(() => arena.lendTo(fail)).toThrow("stop");
  expect(lent).not.toBe(kept);
  expect(arena.column(1)).toBe(lent);
});
