// ART's dexdump runs the structural verifier of Android over each DEX file that it opens.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { isDex } from "../../../src/dex/dex-file.js";
import { requireDebianPackages } from "../../../tools/packages.js";
import { DIST, filesUnder } from "../../../tools/paths.js";
import { observe } from "../../../tools/subprocess.js";
import { dx } from "../../../tools/toolchain.js";
import { compilePrograms } from "../../conformance/compile.js";
import { findPrograms } from "../../conformance/programs.js";
import { JOBS } from "./jobs.js";

beforeAll(() => requireDebianPackages("dexdump"));

/** Some of Clojure's JARs hold only sources. */
const hasCode = (jar: string): boolean => readFileSync(jar).includes("classes.dex");

async function expectAccepted(paths: readonly string[]): Promise<void> {
  expect(paths).not.toEqual([]);
  for (const path of paths) {
    expect(await observe(["dexdump", "-o", "/dev/null", path]), path).toMatchObject({ status: 0, stderr: "" });
  }
}

test("dexdump accepts the boot image", () =>
  expectAccepted(filesUnder(join(DIST, "boot")).filter((path) => isDex(readFileSync(path)))));

test("dexdump accepts the conformance programs", () => expectAccepted([dx(compilePrograms(findPrograms("java")))]));

test.each(Object.keys(JOBS))("dexdump accepts %s", (name) =>
  expectAccepted(
    JOBS[name]
      .create()
      .classPath.map((path) => dx(path))
      .filter(hasCode),
  ),
);
