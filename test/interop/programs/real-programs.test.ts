import { mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { filesUnder } from "../../../tools/paths.js";
import { jobCommand, takeFiles, type Job, type Runner } from "../../../tools/real-programs.js";
import { observe, type Outcome } from "../../../tools/subprocess.js";
import { directives } from "../../conformance/programs.js";
import { DRIVERS, JOBS, apkCommand } from "./jobs.js";

const scratch = mkdtempSync(join(tmpdir(), "real-programs-"));
afterAll(() => rmSync(scratch, { recursive: true }));

describe.each(Object.entries(JOBS).filter(([, { runners }]) => runners.length > 0))(
  "%s",
  (name, { create, runners }) => {
    const output = join(scratch, name, "output");
    const caches = join(scratch, name, "caches");
    let job: Job;
    let expected: Outcome;

    async function perform(runner: Runner): Promise<Outcome> {
      const outcome = await observe(jobCommand(job, runner, output), {
        env: { ...process.env, XDG_CACHE_HOME: caches },
      });
      return { ...outcome, stdout: outcome.stdout + takeFiles(output) };
    }

    beforeAll(async () => {
      job = create();
      expected = await perform("hotspot");
      expect(expected).toMatchObject({ status: 0, stdout: expect.stringMatching(/./), stderr: "" });
    });

    test.each(runners)("prints and writes what it does on HotSpot: %s", async (runner) => {
      expect(await perform(runner)).toEqual(expected);
    });

    if (!runners.includes("plain")) return;
    test("runs again from the cache", async () => {
      const entries = (): [string, number][] => filesUnder(caches).map((path) => [path, statSync(path).mtimeMs]);
      if (entries().length === 0) await perform("plain");
      const before = entries();
      expect(before).not.toEqual([]);
      expect(await perform("plain")).toEqual(expected);
      expect(entries()).toEqual(expect.arrayContaining(before));
    });
  },
);

test("a driver calls commons-lang3 and Kotlin code inside an APK", async () => {
  const lines = directives(readFileSync(join(DRIVERS, "apk", "InsideApk.java"), "utf8"), "expect");
  expect(await observe(apkCommand())).toEqual({ status: 0, stdout: `${lines.join("\n")}\n`, stderr: "" });
});
