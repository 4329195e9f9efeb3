// Runs the Java programs of this folder with their C libraries, here and on HotSpot.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeZip } from "../../../src/archive/zip-writer.js";
import { nodeZlib } from "../../../src/node/zlib.js";
import { ARM_TARGETS, type ArmTarget } from "../../../tools/arm-toolchain.js";
import { cachedFolder, digest } from "../../../tools/cache.js";
import { compileLibrary } from "../../../tools/jni-toolchain.js";
import { type CommandLine, type Outcome, observe } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../../tools/toolchain.js";

export const HERE = dirname(fileURLToPath(import.meta.url));
/** The NDK compiles armeabi-v7a to Thumb. */
export const TARGETS: readonly ArmTarget[] = [ARM_TARGETS.thumb, ARM_TARGETS.a64];

export const classes = (): string => compileJava(join(HERE, "java"));

/** The library of `c/<name>.c`. Calls to libc stay calls. */
export const library = (target: ArmTarget | undefined, name: string, ...flags: string[]): string =>
  compileLibrary(target, name, join(HERE, "c", `${name}.c`), ["-fno-builtin", "-w", ...flags]);

export const libraryPath = (...libraries: string[]): string =>
  `-Djava.library.path=${libraries.map(dirname).join(":")}`;

/** An APK of these files. */
export function archive(files: Readonly<Record<string, Uint8Array | string>>): string {
  const entries = Object.entries(files).map(([name, data]) => ({ name, data: Buffer.from(data) }));
  const zip = Buffer.from(writeZip(entries, nodeZlib));
  const folder = cachedFolder(`jni/archive-${digest([], zip.toString("base64"))}`, (output) =>
    writeFileSync(join(output, "app.apk"), zip),
  );
  return join(folder, "app.apk");
}

export async function inTemporaryFolder<T>(use: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "jni-"));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export const runInTemporaryFolder = (command: CommandLine): Promise<Outcome> =>
  inTemporaryFolder((cwd) => observe(command, { cwd, timeout: 120_000 }));

/** `args` are flags, the main class, and its arguments. */
export const runOurs = (target: ArmTarget, name: string, ...args: string[]): Promise<Outcome> =>
  runInTemporaryFolder([...dalvikvm([dx(classes())]), libraryPath(library(target, name)), ...args]);

export const runHotSpot = (name: string, ...args: string[]): Promise<Outcome> =>
  runInTemporaryFolder([...hotspot([classes()]), libraryPath(library(undefined, name)), ...args]);

export interface CaseOutcomes {
  readonly status: Outcome["status"];
  /** What each case printed. */
  readonly out: Readonly<Record<string, string>>;
  readonly err: Readonly<Record<string, string>>;
}

function byCase(text: string): Record<string, string> {
  const sections = text.split(/^== (\w+)\n/m).slice(1);
  return Object.fromEntries(sections.flatMap((name, i) => (i % 2 === 0 ? [[name, sections[i + 1].trimEnd()]] : [])));
}

/** Runs cases of a library that includes cases.h, in one VM. */
export async function runCases(
  path: string,
  names: readonly string[],
  flags: readonly string[] = [],
  archives: string[] = [],
): Promise<CaseOutcomes> {
  const vm = [...dalvikvm([dx(classes()), ...archives]), libraryPath(path), ...flags];
  const { status, stdout, stderr } = await runInTemporaryFolder([
    ...vm,
    "Cases",
    basename(path, ".so").slice(3),
    ...names,
  ]);
  return { status, out: byCase(stdout), err: byCase(stderr) };
}
