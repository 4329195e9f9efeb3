// `dalvik verify`: lists the faults of whole files. Damage that stops a file from opening is one more fault.
import type { Command } from "commander";
import type { DexFile } from "../../dex/dex-file.js";
import { printable } from "../../dex/print/literals.js";
import { InputError } from "../../java/input-error.js";
import { VerifyFault } from "../../verifier/fault.js";
import { hierarchyOfFiles, verifyFile } from "../../verifier/verify-file.js";
import { openBootImage, readDexInput } from "../dex-input.js";
import { writeOutput } from "../output.js";

interface Options {
  readonly json?: boolean;
  readonly checkmon?: boolean;
  readonly lib: readonly string[];
}

interface Fault {
  readonly file: string;
  /** The whole line of the plain report. */
  readonly message: string;
  readonly method?: string;
  readonly offset?: number;
  readonly instruction?: string;
  readonly expected?: string;
  readonly found?: string;
}

interface FileResult {
  readonly file: string;
  classes: number;
  methods: number;
  faults: Fault[];
}

function describeFault({ name: file }: DexFile, error: InputError): Fault {
  const message = `${file}: ${error.message}`;
  if (!(error instanceof VerifyFault)) return { file, message };
  const { method, pc: offset, instruction, expected, found } = error;
  return { file, message, method, offset, instruction, expected, found };
}

function verifyInput(file: string, libraries: readonly DexFile[], options: Options): FileResult {
  const result: FileResult = { file, classes: 0, methods: 0, faults: [] };
  try {
    const files = readDexInput(file);
    // An app may bundle its own version of a library class, and is judged by the one that it was compiled against.
    const hierarchy = hierarchyOfFiles([...files, ...libraries]);
    for (const dex of files) {
      const { classes, methods, faults } = verifyFile(dex, hierarchy, { checkMonitors: options.checkmon });
      result.classes += classes;
      result.methods += methods;
      result.faults = result.faults.concat(faults.map((fault) => describeFault(dex, fault)));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    result.faults.push({ file, message: error.message });
  }
  return result;
}

const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;

function* plainReport({ file, classes, methods, faults }: FileResult): Generator<string> {
  for (const { message } of faults) yield `${printable(message)}\n`;
  if (classes === 0 && faults.length > 0) return;
  const verdict = faults.length === 0 ? "no faults" : counted(faults.length, "fault", "faults");
  yield `${printable(file)}: ${verdict} in ${counted(classes, "class", "classes")} and ${counted(methods, "method", "methods")}\n`;
}

async function verify(paths: readonly string[], options: Options): Promise<void> {
  const libraries = [...options.lib.flatMap(readDexInput), ...openBootImage()];
  const results: FileResult[] = [];
  for (const path of paths) {
    const result = verifyInput(path, libraries, options);
    results.push(result);
    if (result.faults.length > 0) process.exitCode = 1;
    if (options.json !== true) await writeOutput(plainReport(result));
  }
  if (options.json !== true) return;
  const faults = results.flatMap((result) => result.faults);
  const files = results.map((result) => ({ ...result, faults: result.faults.length }));
  await writeOutput([JSON.stringify({ ok: faults.length === 0, files, faults }), "\n"]);
}

export function define(command: Command): void {
  command
    .argument("<file...>", "DEX, JAR, APK or split APK set")
    .option("--json", "print one JSON object")
    .option("--checkmon", "also demand that every monitor entered is left, in reverse order")
    .option("--lib <file>", "more classes to check types against", (path, all: string[]) => [...all, path], [])
    .addHelpText("after", "\nExits 0 when there are no faults, and 1 when there are. An absent class is not a fault.")
    .action(verify);
}
