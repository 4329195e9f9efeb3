import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { VM_FLAGS } from "../../src/cli/v8-flags.js";
import { bundleProgram } from "../../tools/bundle/bundles.js";
import { filesUnder } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";

const scratch = mkdtempSync(join(tmpdir(), "launcher-"));
const built = join(scratch, "built");
beforeAll(() => bundleProgram({ name: "fixture", source: "test/tools/fixture/main.ts", v8Flags: VM_FLAGS }, built));
afterAll(() => rmSync(scratch, { recursive: true }));

function install() {
  const dist = mkdtempSync(join(scratch, "dist-"));
  cpSync(built, dist, { recursive: true });
  const script = join(dist, "bin/fixture.cjs");
  const env = { ...process.env, DALVIK_DEBUG: "", XDG_CACHE_HOME: join(dist, "user") };
  return {
    script,
    run: (action: string) => observe([process.execPath, script, action], { env }),
    caches: (folder = "fixture") => filesUnder(join(dist, folder), ".code-cache"),
  };
}

const ANSWER = { status: 0, stdout: "part loaded\n42\n", stderr: "" };

describe("chunks", () => {
  test("a part is loaded only when asked for, at once or later", async () => {
    const { run } = install();
    expect((await run("idle")).stdout).toBe('import("node:os") true\n');
    expect(await run("now")).toEqual(ANSWER);
    expect(await run("later")).toEqual(ANSWER);
  });
});

describe("the code cache", () => {
  test("is accepted by the next run, V8 flags notwithstanding", async () => {
    const { run, caches } = install();
    await run("now");
    await run("now");
    expect(new Set(caches().map((path) => readFileSync(path).at(-1)))).toEqual(new Set([2]));
  });

  test("is replaced when it is empty, cut short or foreign", async () => {
    const { run, caches } = install();
    await run("now");
    for (const damage of [() => "", (bytes: Buffer) => bytes.subarray(0, 200), () => "foreign".repeat(99)]) {
      for (const path of caches()) writeFileSync(path, damage(readFileSync(path)));
      expect(await run("now")).toEqual(ANSWER);
      for (const path of caches()) expect(readFileSync(path).at(-1)).toBe(1);
    }
  });

  test("moves to the user's caches when its own place cannot be written", async () => {
    const { run, caches } = install();
    await run("now");
    const paths = caches();
    // A folder in the way stops root too, which permissions do not.
    for (const path of paths) {
      rmSync(path);
      mkdirSync(path);
    }
    expect(await run("now")).toEqual(ANSWER);
    expect(caches("user")).toHaveLength(paths.length);
    expect(caches()).toEqual([]);
  });
});

describe("a command that fails", () => {
  test.each([
    ["refuse", 1, /^fixture: app\.dex: too short\n$/],
    ["open", 1, /^fixture: absent\.dex: no such file or directory\n$/],
    ["crash", 70, /^fixture: internal error: [^\n]*\n$/],
  ])("%s gives one line", async (action, status, message) => {
    expect(await install().run(action)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  });

  test("is quiet about a closed pipe", async () => {
    const outcome = await observe(["sh", "-c", '"$0" "$1" flood | head -1', process.execPath, install().script]);
    expect(outcome).toEqual({ status: 0, stdout: "y\n", stderr: "" });
  });
});
