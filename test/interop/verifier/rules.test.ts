import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { DexFile } from "../../../src/dex/dex-file.js";
import type { VerifyFault } from "../../../src/verifier/fault.js";
import { verifyFile } from "../../../src/verifier/verify-file.js";
import { assembleSmali } from "../../../tools/toolchain.js";
import { withLibrary } from "../../verifier/library.js";

function verifySmali(name: string) {
  const path = fileURLToPath(new URL(name, import.meta.url));
  const dex = new DexFile(readFileSync(assembleSmali([path])), name);
  return { source: readFileSync(path, "utf8"), ...verifyFile(dex, withLibrary(dex), { checkMonitors: true }) };
}

describe("ill-formed methods", () => {
  const { source, faults, methods } = verifySmali("IllFormed.smali");
  const cases = [...source.matchAll(/^\.method .* (\S+)$[^]*?^ +(\S+).*# reject: (.*)$/gm)];

  test("each has a case, and a fault", () => {
    expect(methods).toBeGreaterThanOrEqual(60);
    expect([cases.length, faults.length]).toEqual([methods, methods]);
  });

  test.each(cases.map((match) => match.slice(1)))("%s", (signature, instruction, problem) => {
    const fault = (faults as VerifyFault[]).find(({ method }) => method === `LIllFormed;->${signature}`);
    expect(fault).toMatchObject({ instruction, problem: expect.stringContaining(problem) });
  });
});

test("what ART accepts is accepted", () => {
  const { source, faults, methods } = verifySmali("WellFormed.smali");
  expect(faults.map(({ message }) => message)).toEqual([]);
  expect(methods).toBe(source.match(/^\.method/gm).length);
});
