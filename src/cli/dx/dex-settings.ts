// What the flags of `dx --dex` mean. The result is plain data, so that worker threads can be sent it.
import { statSync } from "node:fs";
import { delimiter, extname } from "node:path";
import type { Positions } from "../../dx/emit/debug-recorder.js";
import { UsageError } from "../run-command.js";
import { FLAG, VALUE, oneOf, parseFlags, readList, wholeNumber } from "./arguments.js";

const OPTIONS = {
  "allow-all-interface-method-invokes": FLAG,
  "core-library": FLAG,
  debug: FLAG,
  "dump-method": VALUE,
  "dump-to": VALUE,
  "dump-width": VALUE,
  "force-jumbo": FLAG,
  incremental: FLAG,
  "input-list": { ...VALUE, multiple: true },
  "keep-classes": FLAG,
  lib: { ...VALUE, multiple: true },
  "main-dex-list": VALUE,
  "min-sdk-version": VALUE,
  "minimal-main-dex": FLAG,
  "multi-dex": FLAG,
  "no-files": FLAG,
  "no-locals": FLAG,
  "no-optimize": FLAG,
  "no-optimize-list": VALUE,
  "no-strict": FLAG,
  "no-warning": FLAG,
  "num-threads": VALUE,
  "optimize-list": VALUE,
  output: VALUE,
  positions: VALUE,
  statistics: FLAG,
  verbose: FLAG,
  "verbose-dump": FLAG,
} as const;

type Flag = keyof typeof OPTIONS;

const EXCLUSIVE: readonly (readonly [Flag, Flag])[] = [
  ["optimize-list", "no-optimize-list"],
  ["incremental", "multi-dex"],
];
const REQUIRED: readonly (readonly [flag: Flag, needs: Flag])[] = [
  ["main-dex-list", "multi-dex"],
  ["minimal-main-dex", "main-dex-list"],
  ["incremental", "output"],
];

export const STANDARD_OUTPUT = "-";
export const MIN_DUMP_WIDTH = 40;

export interface Output {
  readonly path: string;
  readonly form: "dex" | "archive" | "folder";
}

function outputOf(path: string): Output {
  const extension = extname(path).toLowerCase();
  if (path === STANDARD_OUTPUT) return { path, form: "dex" };
  if (/[/\\]$/.test(path) || statSync(path, { throwIfNoEntry: false })?.isDirectory()) return { path, form: "folder" };
  if (extension === ".dex") return { path, form: "dex" };
  if ([".jar", ".zip", ".apk"].includes(extension)) return { path, form: "archive" };
  if (extension === "" && path !== "") return { path, form: "folder" };
  throw new UsageError(`the output ${JSON.stringify(path)} must end in .dex, .jar, .zip or .apk, or be a folder`);
}

export type DexSettings = ReturnType<typeof parseDexSettings>;

export function parseDexSettings(args: string[]) {
  const { values: flags, positionals } = parseFlags(args, OPTIONS);
  for (const [one, other] of EXCLUSIVE) {
    if (flags[one] && flags[other]) throw new UsageError(`--${one} cannot be used with --${other}`);
  }
  for (const [flag, needs] of REQUIRED)
    if (flags[flag] && !flags[needs]) throw new UsageError(`--${flag} needs --${needs}`);
  const output = flags.output === undefined ? undefined : outputOf(flags.output);
  if (flags["multi-dex"] && output?.form === "dex")
    throw new UsageError("--multi-dex needs an archive or a folder as output");
  const inputs = [...positionals, ...(flags["input-list"] ?? []).flatMap(readList)];
  if (inputs.length === 0 && !flags["no-files"]) throw new UsageError("no input files; see dx --help");
  const methodList = flags["optimize-list"] ?? flags["no-optimize-list"];
  return {
    flags,
    inputs,
    output,
    libraries: (flags.lib ?? []).flatMap((paths) => paths.split(delimiter)).filter((path) => path !== ""),
    minSdkVersion: wholeNumber("min-sdk-version", flags["min-sdk-version"], 1),
    threads: wholeNumber("num-threads", flags["num-threads"], 1),
    dumpWidth: wholeNumber("dump-width", flags["dump-width"], MIN_DUMP_WIDTH),
    positions: oneOf<Positions>("positions", flags.positions ?? "lines", ["none", "important", "lines"]),
    /** Methods as `com/example/Parser/parse`. */
    listedMethods:
      methodList === undefined ? undefined : new Set(readList(methodList).map((line) => line.replaceAll(".", "/"))),
    mainDexList: flags["main-dex-list"] === undefined ? undefined : readList(flags["main-dex-list"]),
  };
}
