// Declares conformance programs as Vitest tests.
import { beforeAll, describe, test } from "vitest";
import type { CommandLine } from "../../tools/subprocess.js";
import { shellLine } from "../../tools/toolchain.js";
import type { Program } from "./programs.js";
import { applies, check, commandFor, isKnownFailure, prepare, type Way } from "./runner.js";

export function describePrograms(way: Way, programs: readonly Program[]): void {
  describe(way, () => {
    let vm: CommandLine;
    beforeAll(() => void (vm = prepare(way, programs)));
    for (const program of programs.filter((program) => applies(way, program))) {
      test.concurrent(program.name, async ({ expect }) => {
        const faults = await check(vm, program);
        if (isKnownFailure(way, program)) expect(faults, "it passes: take it out of known-failures.txt").not.toBe("");
        else if (faults !== "") expect.fail(`${faults}\n${shellLine(commandFor(vm, program))}`);
      });
    }
  });
}
