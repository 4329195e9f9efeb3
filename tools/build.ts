// `npm run build` makes everything in dist/, skipping what is up to date. Arguments name the steps to run.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UsageError, runCommand } from "../src/cli/run-command.js";
import { API_SOURCE, buildBundles } from "./bundle/bundles.js";
import { digest } from "./cache.js";
import { DIST, ROOT, filesUnder } from "./paths.js";
import { run } from "./subprocess.js";

/** Runs `make` unless `output` was made from the sources as they are now. */
async function whenStale(output: string, make: () => void | Promise<void>): Promise<void> {
  const settings = ["package.json", "package-lock.json", "tsconfig.json", "tsconfig.types.json"];
  const sources = ["src", "tools/bundle"].flatMap((folder) => filesUnder(join(ROOT, folder)));
  const current = digest([...sources, ...settings.map((file) => join(ROOT, file))]);
  const stamp = join(DIST, output, ".sources");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  rmSync(stamp, { force: true });
  mkdirSync(join(DIST, output), { recursive: true });
  await make();
  writeFileSync(stamp, current);
}

function buildTypes(): void {
  if (!existsSync(join(ROOT, API_SOURCE))) return;
  rmSync(join(DIST, "types"), { recursive: true, force: true });
  run([process.execPath, "node_modules/typescript/bin/tsc", "--project", "tsconfig.types.json"], { cwd: ROOT });
}

const STEPS = new Map<string, () => Promise<void>>([
  ["bundles", () => whenStale("bin", buildBundles)],
  ["types", () => whenStale("types", buildTypes)],
  ["boot", async () => (await import("./boot/index.js")).buildBootImage()],
  ["natives", async () => (await import("./boot/check-natives.js")).checkNatives()],
]);

runCommand("build", async (args) => {
  for (const name of args.length > 0 ? args : STEPS.keys()) {
    const step = STEPS.get(name);
    if (step === undefined) throw new UsageError(`no step ${name}; there are ${[...STEPS.keys()].join(", ")}`);
    await step();
  }
});
