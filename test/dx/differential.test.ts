// A slice of `npm run differential`.
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { CONVERSIONS, EXECUTIONS, findDifferences, prepareBatch } from "../../tools/differential/batch.js";
import { convertFolder, verifierFaults, workspace } from "./workspace.js";

const { folder } = workspace();
const batch = prepareBatch(0, 12);

test("the programs all come to different results", () => {
  expect(new Set(batch.expected.match(/ -?\d+$/gm)).size).toBe(12);
});

test("their code keeps the invariants, and verifies", () => {
  expect(verifierFaults(writeDex(convertFolder(batch.classes)))).toEqual([]);
});

test.concurrent.each([0, 1, 2])("they agree with HotSpot: way %i", async (way) => {
  expect(await findDifferences(batch, join(folder, `${way}.dex`), CONVERSIONS[way], EXECUTIONS[way])).toEqual([]);
});
