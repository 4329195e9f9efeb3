// Code that runs on ART or on HotSpot must have no faults, even with its locking checked.
import { join } from "node:path";
import { expect, test } from "vitest";
import { DIST, commandScript } from "../../../tools/paths.js";
import { observe } from "../../../tools/subprocess.js";
import { dx } from "../../../tools/toolchain.js";
import { serverApk, settingsApk } from "../dex/apks.js";
import { JOBS } from "../programs/jobs.js";

const INPUTS = {
  "both APKs": () => [settingsApk(), serverApk()],
  "the boot image": () => [join(DIST, "boot")],
  "the real programs after dx": () =>
    [...new Set(Object.values(JOBS).flatMap((job) => job.create().classPath))].map((path) => dx(path)),
};

test.each(Object.keys(INPUTS))("no false fault in %s", async (name) => {
  const paths = INPUTS[name]();
  const { status, stdout } = await observe([
    process.execPath,
    commandScript("dalvik"),
    "verify",
    "--json",
    "--checkmon",
    ...paths,
  ]);
  const { files, faults } = JSON.parse(stdout);
  expect(faults.map(({ message }) => message)).toEqual([]);
  expect(files.filter(({ methods }) => methods > 0)).toHaveLength(paths.length);
  expect(status).toBe(0);
});
