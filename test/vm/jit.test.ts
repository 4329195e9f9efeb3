import { describe, expect, it } from "vitest";
import { start } from "./start.js";

async function compilationsOfStep(kilobytesBetweenExits) {
  const { vm, run } = start();
  let count = 0;
  vm.jit.observers.add((_name, method) => (count += Number(method.name === "step")));
  await run("Detour", String(kilobytesBetweenExits));
  return count;
}

describe("a method that leaves for code it has not met", () => {
  it("is compiled again if it does so often", async () => expect(await compilationsOfStep(1)).toBe(2));

  it("keeps its code if it does so seldom", async () => expect(await compilationsOfStep(4096)).toBe(1));
});
