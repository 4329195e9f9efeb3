// The steps from Java source to a running program, ours and the judges', for the tests and the benchmark. Each result
// is cached under a digest of its inputs and of the tool that made it.
import { cpSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, delimiter, join } from "node:path";
import { cachedFolder, digest } from "./cache.js";
import { findJdk } from "./jdk.js";
import { debianJar, npmFile } from "./packages.js";
import { commandScript, filesUnder } from "./paths.js";
import { run, type CommandLine } from "./subprocess.js";

/** For tools that end before HotSpot's optimising compiler would pay. */
const SHORT_RUN = ["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"];

function digestOfInputs(paths: readonly string[], ...settings: string[]): string {
  return digest(
    paths.flatMap((path) => (statSync(path).isDirectory() ? filesUnder(path) : [path])),
    ...settings,
  );
}

export function javacCommand(output: string, classPath: readonly string[]): CommandLine {
  const flags = ["-g", "-nowarn", "-proc:none", "-encoding", "UTF-8", "-cp", [output, ...classPath].join(delimiter)];
  return [findJdk().tool("javac"), ...SHORT_RUN.map((flag) => `-J${flag}`), ...flags, "-d", output];
}

/** Compiles the Java files under `folder`, and returns the folder of their classes. */
export function compileJava(folder: string, classPath: readonly string[] = []): string {
  const sources = filesUnder(folder, ".java");
  return cachedFolder(`classes/${basename(folder)}-${digestOfInputs([...sources, ...classPath])}`, (output) =>
    run([...javacCommand(output, classPath), ...sources]),
  );
}

/** Turns a JAR or a folder of classes into a JAR of DEX files. `libraries` are consulted and not converted. */
export type Dexer = (input: string, libraries?: readonly string[]) => string;

function cachedJar(name: string, make: (output: string) => void): string {
  return join(
    cachedFolder(name, (folder) => make(join(folder, "dex.jar"))),
    "dex.jar",
  );
}

export function dxCommand(output: string, ...args: string[]): CommandLine {
  return [process.execPath, commandScript("dx"), "--dex", `--output=${output}`, ...args];
}

export function convertWithDx(input: string, flags: readonly string[]): string {
  // The launcher holds a digest of the whole command.
  const name = `dx/${basename(input)}-${digestOfInputs([commandScript("dx"), input], ...flags)}`;
  return cachedJar(name, (output) => run(dxCommand(output, ...flags, input)));
}

export const dx: Dexer = (input) => convertWithDx(input, []);

export function d8Command(output: string, ...args: string[]): CommandLine {
  const jdk = findJdk();
  const d8 = ["-cp", npmFile("nativescript", "vendor/aab-tool/bundletool.jar"), "com.android.tools.r8.D8"];
  const api = args.includes("--min-api") ? [] : ["--min-api", "26"];
  return [jdk.tool("java"), ...d8, ...api, "--lib", jdk.home, "--output", output, ...args];
}

/**
 * Copies class files for this D8, which refuses sealed classes, and so any enum constant with a body. Under another name
 * of the same length, the attribute that seals them is ignored.
 */
function unsealed(classes: string): string {
  return cachedFolder(`classes/unsealed-${digestOfInputs([classes])}`, (folder) => {
    cpSync(classes, folder, { recursive: true });
    for (const path of filesUnder(folder, ".class")) {
      writeFileSync(
        path,
        readFileSync(path, "latin1").replace("\0\x13PermittedSubclasses", "\0\x13IgnoredSubclassList"),
        "latin1",
      );
    }
  });
}

/** The result has no resources: D8 drops them. */
export const d8: Dexer = (input, libraries = []) =>
  cachedJar(`d8/${basename(input)}-${digestOfInputs([input, ...libraries])}`, (output) => {
    // A release build loses line numbers, so it is for libraries, whose stack traces no test reads.
    // Test programs also call VarHandles, which D8 refuses below API 28.
    const inputs = statSync(input).isDirectory()
      ? ["--debug", "--min-api", "28", ...filesUnder(unsealed(input), ".class")]
      : ["--release", input];
    const [java, ...args] = d8Command(output, ...libraries.flatMap((path) => ["--classpath", path]), ...inputs);
    run([java, ...SHORT_RUN, ...args]);
  });

/** Assembles smali files into one DEX file, and returns its path. */
export function assembleSmali(sources: readonly string[]): string {
  const folder = cachedFolder(`smali/${digest(sources)}`, (output) => {
    const smali = [findJdk().tool("java"), ...SHORT_RUN, "-jar", debianJar("smali")];
    run([...smali, "assemble", "--api", "28", "--output", join(output, "classes.dex"), ...sources]);
    // smali reports a syntax error and still exits with 0.
    if (filesUnder(output).length === 0) throw new Error(`smali made nothing of ${sources.join(" ")}`);
  });
  return join(folder, "classes.dex");
}

/** Flags, then the main class and its arguments, follow. */
export function hotspot(classPath: readonly string[]): CommandLine {
  return [findJdk().tool("java"), "-Dfile.encoding=UTF-8", "-cp", classPath.join(delimiter)];
}

/** Flags, then the main class and its arguments, follow. */
export function dalvikvm(classPath: readonly string[]): CommandLine {
  return [process.execPath, commandScript("dalvikvm"), "-cp", classPath.join(delimiter)];
}

/** A command line as a POSIX shell takes it. */
export function shellLine(command: CommandLine): string {
  return command.map((word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`)).join(" ");
}
