import { expect, test } from "vitest";
import { fuzz } from "../../tools/fuzz/targets.js";

test.each([
  ["dex", 600],
  ["zip", 1500],
  ["manifest", 3000],
  ["class", 400],
  ["elf", 1000],
  ["jdwp", 2000],
] as const)("damaged %s input gives a result or a clear refusal", (target, cases) => {
  const { accepted, refused, faults } = fuzz(target, 0, cases);
  expect([...faults.values()]).toEqual([]);
  // Both outcomes are common, or else the mutants do not get far.
  expect(Math.min(accepted, refused)).toBeGreaterThan(cases / 50);
});
