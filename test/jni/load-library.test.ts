// From System.loadLibrary to a crash, with a library assembled by hand. test/interop/jni has those that need a compiler.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sampleLibrary } from "../../tools/fuzz/elf-samples.js";
import { ROOT } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";
import { compileJava, dalvikvm } from "../../tools/toolchain.js";

const FUNCTIONS = {
  "armeabi-v7a": {
    Java_Sample_load: [0xe5920000, 0xe12fff1e], // ldr r0, [r2]; bx lr
    Java_Sample_add: [0xe0820003, 0xe12fff1e], // add r0, r2, r3; bx lr
    Java_Sample_version: [0xe5901000, 0xe591f010], // ldr r1, [r0]; ldr pc, [r1, #16], which is GetVersion
  },
  "arm64-v8a": {
    Java_Sample_load: [0xb9400040, 0xd65f03c0], // ldr w0, [x2]; ret
    Java_Sample_add: [0x0b030040, 0xd65f03c0], // add w0, w2, w3; ret
    Java_Sample_version: [0xf9400001, 0xf9401021, 0xd61f0020], // ldr x1, [x0]; ldr x1, [x1, #32]; br x1
  },
};

test.each(["armeabi-v7a", "arm64-v8a"] as const)("%s", async (abi) => {
  const folder = mkdtempSync(join(tmpdir(), "jni-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, "libsample.so"),
    sampleLibrary({ abi, isModern: true, functions: FUNCTIONS[abi], imports: [] }),
  );
  const classes = compileJava(join(ROOT, "test", "jni", "program"));
  const crash = "signal 11 (Address not mapped to object) at address 0x42 [at libsample.so:0x600]";
  expect(await observe([...dalvikvm([classes]), `-Djava.library.path=${folder}`, "Sample"])).toEqual({
    status: 0,
    stdout: `499500 10006\n${crash} Java_Sample_load Sample.load(Native Method)\n`,
    stderr: "",
  });
});
