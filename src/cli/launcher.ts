// Starts a built command as cheaply as Node allows. It is CommonJS, because starting the ES module loader takes longer
// than all that happens here, and it compiles the command's chunks from V8's code cache.
import { readFileSync, renameSync, rmSync, writeFileSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { isNeeded } from "./v8-flags.js";

/** What the build tells a launcher. */
export interface Launch {
  /** The folder of the chunks, from the launcher's own. */
  readonly folder: string;
  readonly entry: string;
  readonly v8Flags: readonly string[];
  /** The modules of Node that the command imports at its start. */
  readonly builtins: readonly string[];
}

declare const LAUNCH: Launch;

/**
 * A cache holds the functions that have run, so it is made at exit, and made again by the next few runs in case the
 * first did little. Its last byte counts them.
 */
const LEARNING_RUNS = 3;

const folder = join(__dirname, LAUNCH.folder);
const chunks: Record<string, (require: typeof load, filename: string) => unknown> = {};
const loaded = new Map<string, unknown>();
const unlearned: { file: string; script: Script; runs: number }[] = [];

/** Beside the file, or among the user's caches for an installation that is read-only. */
function cachePaths(file: string): string[] {
  // V8 checks its own version and flags, but of the source only the length. A file's name has a digest of the rest.
  const name = `${file}.${process.version}-${process.arch}.code-cache`;
  const { XDG_CACHE_HOME, HOME } = process.env;
  const userCaches = XDG_CACHE_HOME || (HOME && join(HOME, ".cache"));
  return userCaches ? [join(folder, name), join(userCaches, "dalvik-ts", "code", name)] : [join(folder, name)];
}

function readCache(file: string): Buffer | undefined {
  let best: Buffer | undefined;
  for (const path of cachePaths(file)) {
    try {
      best = readFileSync(path);
      if (best.at(-1) === LEARNING_RUNS) break;
    } catch {
      // The cache only saves time.
    }
  }
  return best;
}

function writeCache(file: string, contents: Buffer): void {
  for (const path of cachePaths(file)) {
    const draft = `${path}.${Math.random().toString(36).slice(2)}.code-cache`;
    try {
      mkdirSync(dirname(path), { recursive: true });
      try {
        writeFileSync(draft, contents);
        return renameSync(draft, path);
      } finally {
        rmSync(draft, { force: true });
      }
    } catch {
      // Try the next place, or do without.
    }
  }
}

/** A file defines the chunk that it is named for, and perhaps others. */
function compile(file: string): void {
  const filename = join(folder, file);
  const cache = readCache(file);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData: cache?.subarray(0, -1) });
  const runs = script.cachedDataRejected === false ? (cache?.at(-1) ?? 0) : 0;
  if (runs < LEARNING_RUNS) unlearned.push({ file, script, runs });
  Object.assign(chunks, script.runInThisContext());
}

function load(specifier: string): unknown {
  if (specifier.startsWith("file:")) return import(specifier);
  if (!specifier.startsWith("./")) return require(specifier);
  if (!(specifier in chunks)) compile(basename(specifier));
  if (!loaded.has(specifier)) loaded.set(specifier, chunks[specifier](load, join(folder, LAUNCH.entry)));
  return loaded.get(specifier);
}

process.on("exit", (exitCode) => {
  if (exitCode !== 0) return;
  for (const { file, script, runs } of unlearned) {
    writeCache(file, Buffer.concat([script.createCachedData(), Uint8Array.of(runs + 1)]));
  }
});

if (LAUNCH.v8Flags.length > 0) {
  // Once a flag has changed, V8 rejects the code cache of Node's own modules, so these go first.
  LAUNCH.builtins.forEach(load);
  const v8 = load("node:v8") as typeof import("node:v8");
  for (const flag of LAUNCH.v8Flags.filter(isNeeded)) v8.setFlagsFromString(flag);
}
load(`./${LAUNCH.entry}`);
