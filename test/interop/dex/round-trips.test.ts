// Our printer and our writer, each judged by what baksmali makes of their output.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readClassDefinitions } from "../../../src/dex/class-definitions.js";
import { writeDex } from "../../../src/dex/write/write-dex.js";
import { findJdk } from "../../../tools/jdk.js";
import { debianJar, requireDebianPackages } from "../../../tools/packages.js";
import { commandScript, filesUnder } from "../../../tools/paths.js";
import { observe } from "../../../tools/subprocess.js";
import { assemblePrograms } from "../../conformance/compile.js";
import { findPrograms } from "../../conformance/programs.js";
import { dexFilesOf, settingsApk } from "./apks.js";

const folder = mkdtempSync(join(tmpdir(), "round-trips-"));
beforeAll(() => requireDebianPackages("dexdump"));
afterAll(() => rmSync(folder, { recursive: true }));

async function run(command: string[]): Promise<void> {
  expect(await observe(command)).toMatchObject({ status: 0, stderr: "" });
}

const tool = (name: "smali" | "baksmali", ...args: string[]) =>
  run([findJdk().tool("java"), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", debianJar(name), ...args]);

/** By class. Whether a zero is spelt out, and how call sites are numbered, is each writer's own choice. */
async function disassemble(...dexFiles: string[]): Promise<Map<string, string>> {
  const output = mkdtempSync(join(folder, "baksmali-"));
  for (const dex of dexFiles) await tool("baksmali", "disassemble", "--api", "28", "--output", output, dex);
  const normalised = (text: string) =>
    text
      .replace(/^(\.field .*) = (null|false|0x0[tsL]?|0\.0f?|'\\u0000')$/gm, "$1")
      .replace(/call_site_\d+/g, "call_site");
  return new Map(filesUnder(output).map((path) => [relative(output, path), normalised(readFileSync(path, "utf8"))]));
}

function expectSameCode(actual: Map<string, string>, expected: Map<string, string>): void {
  expect([...actual.keys()]).toEqual([...expected.keys()]);
  for (const [name, text] of expected) expect(actual.get(name), name).toBe(text);
}

const INPUTS = { "the settings APK": settingsApk, "every opcode": () => assemblePrograms(findPrograms("smali")) };

test.each(Object.keys(INPUTS))("%s survives dalvik dump and smali, and a merge", async (name) => {
  const input = INPUTS[name]();
  const files = dexFilesOf(input);
  const own = mkdtempSync(join(folder, "input-"));
  const save = (file: string, bytes: Uint8Array) => (writeFileSync(join(own, file), bytes), join(own, file));
  const original = await disassemble(...files.map(({ bytes }, i) => save(`${i}.dex`, bytes)));
  expect(original.size).toBeGreaterThan(5);

  await run([process.execPath, commandScript("dalvik"), "dump", input, "-o", join(own, "smali")]);
  await tool("smali", "assemble", "--api", "28", "--output", join(own, "assembled.dex"), join(own, "smali"));
  expectSameCode(await disassemble(join(own, "assembled.dex")), original);

  const classes = files.flatMap(readClassDefinitions);
  expectSameCode(await disassemble(save("merged.dex", writeDex(classes))), original);
  for (const dex of [join(own, "merged.dex"), save("jumbo.dex", writeDex(classes, { forceJumbo: true }))]) {
    await run(["dexdump", "-o", "/dev/null", dex]);
  }
});
