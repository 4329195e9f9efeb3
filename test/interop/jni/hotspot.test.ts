// The same Java and the same C, built for this host and run on HotSpot with glibc, say what must be printed.
import { describe, expect, test } from "vitest";
import type { ArmTarget } from "../../../tools/arm-toolchain.js";
import { compileLibrary } from "../../../tools/jni-toolchain.js";
import type { Outcome } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../../tools/toolchain.js";
import { TARGETS, classes, libraryPath, runHotSpot, runInTemporaryFolder, runOurs } from "./harness.js";
import { writeSignatures } from "./signatures.js";

function expectAgreement(ours: Outcome, judge: Outcome): void {
  expect(judge.status).toBe(0);
  expect(ours.stderr).toBe("");
  expect(ours.stdout.split("\n")).toEqual(judge.stdout.split("\n"));
  expect(ours.status).toBe(0);
}

describe.each(TARGETS)("$abi", (target) => {
  test("libc", async () => {
    expectAgreement(await runOurs(target, "libc", "Run", "libc"), await runHotSpot("libc", "Run", "libc"));
  });

  test.each([[[]], [["-Xcheck:jni", "-Xjniopts:forcecopy"]], [["-Xjitthreshold:0"]]])(
    "JNI's functions %j",
    async (flags) => {
      expectAgreement(
        await runOurs(target, "functions", ...flags, "Functions", classes()),
        await runHotSpot("functions", "Functions", classes()),
      );
    },
  );

  test("random signatures of up to 40 arguments", async () => {
    const { javaFolder, cSource } = writeSignatures(1);
    const compiled = compileJava(javaFolder);
    const rest = (built: ArmTarget | undefined) => [
      libraryPath(compileLibrary(built, "signatures", cSource)),
      "Signatures",
    ];
    const ours = await runInTemporaryFolder([...dalvikvm([dx(compiled)]), ...rest(target)]);
    expectAgreement(ours, await runInTemporaryFolder([...hotspot([compiled]), ...rest(undefined)]));
  });
});
