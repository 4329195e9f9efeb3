// Code that runs on ART or on HotSpot must have no faults, even with its locking checked.
import { join } from "node:path";
import { expect, test } from "vitest";
import { DIST, commandScript } from "../../../tools/paths.js";
import { observe } from "../../../tools/subprocess.js";
import { dx } from "../../../tools/toolchain.js";
import { serverApk, settingsApk } from "../dex/apks.js";
import { JOBS } from "../programs/jobs.js";

async function expectNoFaults(paths: readonly string[]): Promise<void> {
  const command = [process.execPath, commandScript("dalvik"), "verify", "--json", "--checkmon"];
  const { status, stdout } = await observe([...command, ...paths]);
  const { files, faults } = JSON.parse(stdout);
  expect(faults.map(({ message }) => message)).toEqual([]);
  expect(files.some(({ methods }) => methods > 0)).toBe(true);
  expect(status).toBe(0);
}

test("no false fault in the two APKs", () => expectNoFaults([settingsApk(), serverApk()]));

test("no false fault in the boot image", () => expectNoFaults([join(DIST, "boot")]));

test.each(Object.keys(JOBS))("no false fault in %s after dx", (name) =>
  expectNoFaults(JOBS[name].create().classPath.map((path) => dx(path))),
);
