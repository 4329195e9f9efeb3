// The places that the build, the tests and the benchmark agree on.
import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../", import.meta.url));
export const DIST = join(ROOT, "dist");

/** Downloads and intermediate results. Entries are named by their inputs, so several checkouts may share it. */
export const BUILD_CACHE = resolve(ROOT, process.env.DALVIK_BUILD_CACHE || ".cache");

/** The built script of a command, to be run with Node. */
export function commandScript(name: "dx" | "dalvikvm" | "dalvik"): string {
  return join(DIST, "bin", `${name}.cjs`);
}

/** The files at any depth whose names end in `suffix`, sorted. None if the folder is absent. */
export function filesUnder(folder: string, suffix = ""): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? filesUnder(path, suffix) : entry.name.endsWith(suffix) ? [path] : [];
    })
    .sort();
}
