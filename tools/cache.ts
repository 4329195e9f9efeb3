// Work that is done once. A result is named by a digest of its inputs and appears by a rename, so it is never stale or
// half written, and processes that race for it need no lock.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BUILD_CACHE } from "./paths.js";

/** A short name for the names and contents of `files`, and for the `settings` that they are used with. */
export function digest(files: readonly string[], ...settings: string[]): string {
  const hash = createHash("sha256").update(JSON.stringify(settings));
  for (const file of files) hash.update(`\0${basename(file)}\0`).update(readFileSync(file));
  return hash.digest("hex").slice(0, 16);
}

/** The folder `name` of the build cache. If it is not there yet, `fill` is given an empty folder that becomes it. */
export function cachedFolder(name: string, fill: (folder: string) => void): string {
  const folder = join(BUILD_CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(dirname(folder), { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    fill(draft);
    if (!existsSync(folder)) renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
