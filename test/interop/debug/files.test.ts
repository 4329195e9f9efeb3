// Android's own tools judge the method trace and the heap dump.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, expect, test } from "vitest";
import { libcoreClassFolder } from "../../../tools/boot/libcore.js";
import { JdkModules } from "../../../tools/boot/modules.js";
import { findJdk } from "../../../tools/jdk.js";
import { requireDebianPackages } from "../../../tools/packages.js";
import { ROOT } from "../../../tools/paths.js";
import { run } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx } from "../../../tools/toolchain.js";

const folder = mkdtempSync(`${tmpdir()}/debug-`);
afterAll(() => rmSync(folder, { recursive: true }));
beforeAll(() => {
  requireDebianPackages("dmtracedump", "hprof-conv");
  const classes = compileJava(`${ROOT}/test/interop/debug/programs`, [libcoreClassFolder(new JdkModules(findJdk()))]);
  run([...dalvikvm([dx(classes)]), "Traced", `${folder}/out`]);
});

test("dmtracedump counts the calls", () => {
  const report = run(["dmtracedump", `${folder}/out.trace`]);
  const calls = (name) => new RegExp(`^\\[\\d+\\].* (\\d+\\+\\d+) +\\d+ Traced.${name} `, "m").exec(report)?.[1];
  // fib(10) makes 2 × F(11) − 1 = 177 calls, all but one of them recursive.
  expect(["fib", "fail", "once"].map(calls)).toEqual(["1+176", "1+3", "1+0"]);
});

test("hprof-conv converts the dump, with the program's objects in it", () => {
  run(["/usr/lib/android-sdk/platform-tools/hprof-conv", `${folder}/out.hprof`, `${folder}/converted.hprof`]);
  const converted = readFileSync(`${folder}/converted.hprof`);
  expect(converted.toString("latin1", 0, 18)).toBe("JAVA PROFILE 1.0.2");
  expect(converted.includes(Buffer.from("000000010b0123456789abcdef", "hex"))).toBe(true);
  // A byte[] is its id, a stack trace, its length, type 8 and the bytes. A String has that id as its last field.
  const at = converted.indexOf("\0\0\0\x09\x08KEPT TEXT");
  expect(at).toBeGreaterThan(0);
  expect(converted.subarray(at - 13, at - 9)).toEqual(converted.subarray(at - 8, at - 4));
});
