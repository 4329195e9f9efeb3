// `dx --dex`: read, convert, write. Nothing on disk changes until all of it has succeeded.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { gatherDefinitions, inVersionFor } from "../../api/dx-conversion.js";
import type { DxInputs } from "../../api/dx-inputs.js";
import { multidexName } from "../../archive/android-archive.js";
import type { ClassDefinition } from "../../dex/model.js";
import { printable } from "../../dex/print/literals.js";
import { OverflowError, writeDex, writeMultidex } from "../../dex/write/write-dex.js";
import { originalOf } from "../../dx/desugar/synthesis.js";
import { ApiLevel, apiLevelOf } from "../../dx/options.js";
import { descriptorOfName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { replaceFiles } from "./atomic-files.js";
import { STANDARD_OUTPUT, parseDexSettings, type DexSettings } from "./dex-settings.js";
import { planIncrement } from "./incremental.js";
import { checkNotCore, checkPath, readInputs, type InputFiles } from "./input-files.js";
import { archiveOf, existingFiles } from "./output-files.js";
import { startProgress } from "./progress.js";
import { listing, overflowReport, statistics, wrap } from "./reports.js";
import { convertAll } from "./threads.js";

/** What the original exits with when the classes do not fit. */
const EXIT_OVERFLOW = 2;

export async function dexCommand(args: string[]): Promise<number> {
  try {
    await convertAndWrite(args);
    return 0;
  } catch (error) {
    if (!(error instanceof OverflowError) || error.overflow.owners.length === 0 || args.includes("--multi-dex"))
      throw error;
    process.stderr.write(overflowReport(error.overflow));
    return EXIT_OVERFLOW;
  }
}

async function convertAndWrite(args: string[]): Promise<void> {
  const settings = parseDexSettings(args);
  const { flags, output } = settings;
  const files = readInputs(settings.inputs, output?.path);
  const { classes, merged, resources } = files.inputs;
  const hasContent = classes.length + merged.length > 0 || (output?.form === "archive" && resources.length > 0);
  if (!hasContent && !flags["no-files"]) throw new InputError(`no class files in ${settings.inputs.join(", ")}`);
  for (const input of classes) {
    if (!flags["no-strict"]) checkPath(input);
    if (!flags["core-library"]) checkNotCore(input);
  }
  const dexFiles = writeDexFiles(settings, await convert(settings, files));
  deliver(settings, dexFiles, files.inputs);
  if (flags.statistics) report(settings, statistics(dexFiles));
}

/** Standard output is for reports, unless the DEX file is going there. */
function report({ output }: DexSettings, text: string): void {
  (output?.path === STANDARD_OUTPUT ? process.stderr : process.stdout).write(text);
}

function warn({ flags }: DexSettings, message: string): void {
  if (!flags["no-warning"]) process.stderr.write(`dx: warning: ${printable(message)}\n`);
}

async function convert(settings: DexSettings, files: InputFiles): Promise<ClassDefinition[]> {
  const { flags, output } = settings;
  const { inputs } = files;
  const earlier = flags.incremental && output !== undefined ? existingFiles(output) : [];
  const { changed, kept } =
    earlier.length > 0
      ? planIncrement(files, earlier, apiLevelOf(settings) < ApiLevel.InterfaceMethods)
      : { changed: inputs.classes, kept: [] };
  if (flags.verbose) report(settings, changed.map(({ source }) => `processing ${printable(source)}...\n`).join(""));
  const progress = await startProgress(changed.length);
  const converted = await convertAll(settings, inputs.classes, changed, (done) => progress?.update(done)).finally(() =>
    progress?.stop(),
  );
  for (const { warnings } of converted) for (const warning of warnings) warn(settings, warning);
  return gatherDefinitions(inputs, changed, converted).concat(kept);
}

function writeDexFiles(settings: DexSettings, definitions: readonly ClassDefinition[]): Uint8Array[] {
  const { flags, output, mainDexList = [] } = settings;
  const forceJumbo = flags["force-jumbo"];
  if (!flags["multi-dex"] && (output === undefined || output.form === "dex")) {
    return [inVersionFor(settings, (version) => writeDex(definitions, { version, forceJumbo }))];
  }
  if (definitions.length === 0 && output?.form === "archive") return [];
  // A main class needs the classes that desugaring made for it as early as it is needed itself.
  const listed = new Set(
    mainDexList.map((line) => descriptorOfName(line.replaceAll("\\", "/").replace(/\.class$/, ""))),
  );
  const main = definitions.filter((each) => listed.has(each.type) || listed.has(originalOf(each)));
  const options = {
    forceJumbo,
    mainDexClasses: new Set(main.map(({ type }) => type)),
    minimalMainDex: flags["minimal-main-dex"],
  };
  return inVersionFor(settings, (version) => writeMultidex(definitions, { ...options, version }));
}

function deliver(settings: DexSettings, dexFiles: readonly Uint8Array[], inputs: DxInputs): void {
  const { flags, output } = settings;
  const files = new Map<string, Uint8Array | string>();
  const dumpTo = flags["dump-to"] ?? (flags["dump-method"] || flags["verbose-dump"] ? STANDARD_OUTPUT : undefined);
  if (dumpTo !== undefined) {
    const text = listing(dexFiles, { method: flags["dump-method"], verbose: flags["verbose-dump"] === true });
    if (dumpTo === STANDARD_OUTPUT) report(settings, wrap(text, settings.dumpWidth));
    else files.set(dumpTo, wrap(text, settings.dumpWidth));
  }
  if (output?.path === STANDARD_OUTPUT) {
    process.stdout.write(dexFiles[0]);
  } else if (output?.form === "dex") {
    files.set(output.path, dexFiles[0]);
  } else if (output?.form === "folder") {
    dexFiles.forEach((bytes, i) => files.set(join(output.path, multidexName(i)), bytes));
  } else if (output !== undefined) {
    const options = {
      keepsClasses: flags["keep-classes"] === true,
      warn: (message: string) => warn(settings, message),
    };
    files.set(output.path, archiveOf(output.path, dexFiles, inputs, options));
  }
  // An earlier run's surplus files would be loaded along with the new ones.
  const stale = output?.form === "folder" ? existingFiles(output).slice(dexFiles.length) : [];
  replaceFiles(files);
  for (const path of stale) rmSync(path);
}
