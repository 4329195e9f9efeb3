// `dalvik dexopt`: fills the dalvik-cache, so that even the first run of a program finds its classes ready.
import type { Command } from "commander";
import { createVm } from "../../api/create-vm.js";
import { dexopt } from "../../api/dexopt.js";
import { printable } from "../../dex/print/literals.js";
import { InputError } from "../../java/input-error.js";
import { readImageFile } from "../../node/boot-image.js";
import { openDalvikCache } from "../../node/dalvik-cache.js";
import { createNodeHost } from "../../node/host.js";
import { writeOutput } from "../output.js";

interface Options {
  readonly cacheDir?: string;
  readonly lib: readonly string[];
  readonly checkmon?: boolean;
}

async function optimize(files: readonly string[], { cacheDir, lib, checkmon = false }: Options): Promise<void> {
  const cache = openDalvikCache(cacheDir);
  if (cache === undefined) throw new InputError("there is no home folder for the cache; give --cache-dir");
  const classPath = [...files, ...lib];
  const options = { checksMonitors: checkmon };
  const library = createVm({ host: createNodeHost(), readImageFile, classPath, cache, options });
  const missing = classPath.find((path) => library.settings.missingPaths?.includes(path));
  if (missing !== undefined) throw new InputError(`${missing}: no such file or directory`);
  for (const entry of library.settings.classPath) {
    const { path = "" } = entry;
    if (!files.includes(path)) continue;
    const { classes, faults } = dexopt(library, entry);
    cache.save();
    const summary = `${classes - faults.length} of ${classes} classes ready in ${cache.folder}`;
    await writeOutput([...faults, summary].map((line) => `${printable(`${path}: ${line}`)}\n`));
    if (faults.length > 0) process.exitCode = 1;
  }
}

export function define(command: Command): void {
  command
    .argument("<file...>", "a class path: DEX files, APKs, and archives or folders of DEX or class files")
    .option("--cache-dir <folder>", "the cache, in place of $XDG_CACHE_HOME/dalvik-ts/dalvik-cache")
    .option("--lib <file>", "more of the class path, to be consulted only", (path, all: string[]) => [...all, path], [])
    .option("--checkmon", "verify as -Xverifyopt:checkmon does")
    .addHelpText("after", "\nExits 1 if a class is ill formed or the cache cannot be written; other classes are kept.")
    .action(optimize);
}
