// C programs at three levels of optimisation must print what they print under qemu-user.
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { runStaticProgram } from "../../../tools/arm-program.js";
import { ARM_TARGETS, compileC, FREESTANDING } from "../../../tools/arm-toolchain.js";
import { observe } from "../../../tools/subprocess.js";

describe.each(Object.entries(ARM_TARGETS))("%s", (_, target) => {
  describe.each(["control.c", "numbers.c"])("%s", (name) => {
    test.each(["-O0", "-O2", "-O3"])("%s", async (level) => {
      const source = fileURLToPath(new URL(`programs/${name}`, import.meta.url));
      const program = compileC(target, source, [level, "-fwrapv", ...FREESTANDING]);
      const judge = await observe([...target.qemu, program]);
      expect(judge.status).toBe(0);
      expect(runStaticProgram(target.abi, program)).toBe(judge.stdout);
      // With so little fuel, every loop and call is left and resumed.
      if (level === "-O2") expect(runStaticProgram(target.abi, program, 3)).toBe(judge.stdout);
    });
  });
});
