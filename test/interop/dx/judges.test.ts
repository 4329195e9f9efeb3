// Judges of dx that owe nothing to our VM.
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { prepareBatch } from "../../../tools/differential/batch.js";
import { programSource } from "../../../tools/differential/programs.js";
import { debianJar, requireDebianPackages } from "../../../tools/packages.js";
import { commandScript } from "../../../tools/paths.js";
import { observe, run } from "../../../tools/subprocess.js";
import { convertWithDx, dxCommand, hotspot } from "../../../tools/toolchain.js";
import { PROGRAMS, workspace } from "../../dx/workspace.js";

const { folder } = workspace();
beforeAll(() => requireDebianPackages("dexdump", "enjarify"));

test("generated programs print the same once enjarify has turned their DEX back into class files", () => {
  const { classes, args, expected } = prepareBatch(0, 20);
  const [dex, jar] = [join(folder, "programs.dex"), join(folder, "programs.jar")];
  run(dxCommand(dex, "--no-locals", "--min-sdk-version=21", classes));
  // Debian's package is installed for Debian's Python, which need not be the first on the PATH.
  run(["enjarify", "--fast", "--output", jar, dex], { env: { ...process.env, PYTHON: "/usr/bin/python3" } });
  // enjarify's table of constants has 1 for the float 2^24, whoever made the DEX.
  const judged = (output: string) =>
    output.split("\n").filter((_, seed) => !programSource(seed).includes("(float) 16777217.0"));
  expect(judged(expected).length).toBeGreaterThan(12);
  expect(judged(run([...hotspot([jar]), ...args]))).toEqual(judged(expected));
});

test.each([
  ["kotlin-stdlib", []],
  ["scala-library", []],
  ["clojure", []],
  ["commons-lang3", ["--min-sdk-version=21", "--debug"]],
] as const)("%s %j is accepted by dexdump and the verifier", async (name, flags) => {
  const jar = convertWithDx(debianJar(name), flags);
  expect(await observe(["dexdump", "-c", jar])).toMatchObject({ status: 0, stderr: "" });
  expect(await observe([process.execPath, commandScript("dalvik"), "verify", jar])).toMatchObject({ status: 0 });
});

test.each([26, 28])("dexdump accepts desugared code for API level %i", async (level) => {
  const jar = convertWithDx(PROGRAMS, [`--min-sdk-version=${level}`]);
  expect(await observe(["dexdump", "-c", jar])).toMatchObject({ status: 0, stderr: "" });
});
