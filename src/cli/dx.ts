// The `dx` command. It takes the original's command line, so that a build script can call either.
import { isMainThread } from "node:worker_threads";
import { dexCommand } from "./dx/dex-command.js";
import { serveAsWorker } from "./dx/threads.js";
import { USAGE } from "./dx/usage.js";
import { UsageError, runCommand } from "./run-command.js";
import { VERSION } from "./version.js";

const MODES = new Map<string, (args: string[]) => void | Promise<number | void>>([
  ["--help", () => void process.stdout.write(USAGE)],
  ["-h", () => void process.stdout.write(USAGE)],
  ["--version", () => void process.stdout.write(`dx version ${VERSION} (dalvik-ts)\n`)],
  ["--dex", dexCommand],
  ["--dump", async (args) => (await import("./dx/dump-command.js")).dumpCommand(args)],
  ["--find-usages", async (args) => (await import("./dx/find-usages.js")).findUsages(args)],
  ["--annotool", async (args) => (await import("./dx/annotool.js")).annotool(args)],
]);

function main(given: string[]): void | Promise<number | void> {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  // The original's launcher hands these to the JVM.
  const flags = given.slice(0, end).filter((arg) => !arg.startsWith("-J"));
  for (const [mode, run] of MODES) {
    if (flags.includes(mode)) return run([...flags.filter((arg) => arg !== mode), ...given.slice(end)]);
  }
  const found = flags.length > 0 ? `${flags[0]} is no command` : "no command";
  throw new UsageError(`${found}; give --dex, --dump, --find-usages or --annotool, or see dx --help`);
}

if (isMainThread) runCommand("dx", main);
else serveAsWorker();
