import { expect, test } from "vitest";
import { fuzzExecution } from "../../tools/fuzz/execution.js";

test("damaged code that verifies runs alike in every mode", async () => {
  const { returned, faults } = await fuzzExecution(0, 600);
  expect(faults).toEqual([]);
  expect(returned).toBeGreaterThan(20);
});
