import { expect, test } from "vitest";
import { runInProcess } from "./in-process.js";

const REPORT = [
  "Potential deadlock: monitors are taken in an order that forms a cycle",
  '"main" is locking (a Locks$A) while holding (a Locks$C)',
  "  at Locks.nest(Locks.java:33)",
  '"first" earlier locked (a Locks$B) while holding (a Locks$A)',
  "  at Locks.nest(Locks.java:33)",
  '"first" earlier locked (a Locks$C) while holding (a Locks$B)',
  "  at Locks.nest(Locks.java:33)",
];

test.each([
  ["off", 0, ["went on"], []],
  ["warn", 0, ["went on"], REPORT],
  ["err", 0, ["dalvik.system.PotentialDeadlockError false false"], REPORT],
  ["err -Xjitthreshold:0", 0, ["dalvik.system.PotentialDeadlockError false false"], REPORT],
  ["abort", 134, [], REPORT],
])("-Xdeadlockpredict:%s", async (mode, status, out, report) => {
  const result = await runInProcess(`-Xdeadlockpredict:${mode} Locks`);
  const log = result.log
    .filter((line) => !/^ {2}at (?!Locks.nest)/.test(line))
    .map((line) => line.replace(/<\w+> /g, ""));
  expect({ ...result, log }).toMatchObject({ status, out, log: report });
});
