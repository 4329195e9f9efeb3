// Runs a program from dalvikvm's command line, whose flags are the tables beside this file.
import { writeSync } from "node:fs";
import { BOOT_IMAGE, createVm } from "../../api/create-vm.js";
import { readManifest } from "../../archive/jar.js";
import { InputError, withContext } from "../../java/input-error.js";
import { runMain, type Library } from "../../natives/index.js";
import { readImageFile } from "../../node/boot-image.js";
import { openDalvikCache } from "../../node/dalvik-cache.js";
import { createNodeHost } from "../../node/host.js";
import { withoutOptimiser } from "../../node/optimiser.js";
import { failed } from "../../vm/host/errno.js";
import type { Host } from "../../vm/host/host.js";
import { parseCommandLine } from "./command-line.js";
import type { Invocation } from "./flag.js";
import { loadAllFlags, loadConfinement, loadStackDump } from "./on-demand.js";
import { UsageError } from "../run-command.js";
import { VERSION } from "../version.js";

/** `folder/*` stands for the archives and DEX files in a folder, and an empty entry for the current folder. */
function expand({ files }: Host, entry: string): string[] {
  if (entry !== "*" && !entry.endsWith("/*")) return [entry || "."];
  const folder = entry.slice(0, -1);
  const names = files.readdir(folder || ".");
  const found = failed(names) ? [] : names.filter((name) => /\.(jar|apk|dex)$/i.test(name));
  return found.length === 0 ? [entry] : found.sort().map((name) => folder + name);
}

function classPathOf({ jar, classPath = process.env.CLASSPATH ?? "." }: Invocation, host: Host): string[] {
  return jar === undefined ? classPath.split(":").flatMap((entry) => expand(host, entry)) : [jar];
}

function mainClassOf({ settings }: Library, jar: string): string {
  return withContext(jar, () => {
    const archive = settings.classPath[0]?.archive;
    if (archive === undefined) throw new InputError(settings.classPath[0] ? "not an archive" : "no such file");
    const name = readManifest(archive).get("main-class");
    if (!name) throw new InputError("its manifest has no Main-Class; give it with -cp, and name the class");
    return name;
  });
}

/** Returns the exit code. `onCreation` is called before any Java runs. */
export async function runProgram(args: string[], onCreation?: (library: Library) => void): Promise<number> {
  const run = parseCommandLine(args);
  if (run.showsVersion || run.only === "version") writeSync(1, `DalvikVM version ${VERSION} (dalvik-ts)\n`);
  if (run.only === "help") writeSync(1, loadAllFlags().helpText());
  if (run.only !== undefined || (run.showsVersion && run.jar === undefined && args.length === 0)) return 0;
  if (run.jar === undefined && args.length === 0) throw new UsageError("no class to run; try -help");

  const realHost = createNodeHost();
  realHost.withoutOptimiser = withoutOptimiser;
  if (run.reducesSignals) realHost.onSignal = () => () => {};
  const { confinement, jar } = run;
  const classPath = classPathOf(run, realHost);
  const { before, middle = [BOOT_IMAGE], after } = run.bootClassPath;
  const bootClassPath = [...before, ...middle, ...after].filter((path) => path !== "");
  const codePaths = [...classPath, ...bootClassPath.filter((path) => path !== BOOT_IMAGE)];
  const host = confinement
    ? loadConfinement().confinedHost(confinement, realHost, codePaths, run.cacheFolder)
    : realHost;
  const followsAllManifests = jar !== undefined;
  const cache = run.usesCache ? openDalvikCache(run.cacheFolder) : undefined;
  const library = createVm({ ...run, host, cache, readImageFile, classPath, bootClassPath, followsAllManifests });
  const mainClass = jar === undefined ? (args.shift() as string) : mainClassOf(library, jar);
  if (confinement) loadConfinement().enforceLimits(confinement, realHost, library);
  realHost.onSignal("SIGQUIT", () => run.ignoresQuit || loadStackDump().dumpStacks(library, run.stackTraceFile));
  for (const prepare of run.preparations) await prepare(library, realHost);
  onCreation?.(library);
  return runMain(library, mainClass, args);
}
