// Jobs for real Java programs, which the interop suite checks against HotSpot and the benchmark times.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, relative } from "node:path";
import { cachedFolder, digest } from "./cache.js";
import { findJdk } from "./jdk.js";
import { debianJar } from "./packages.js";
import { ROOT, filesUnder } from "./paths.js";
import { run, type CommandLine } from "./subprocess.js";
import { convertWithDx, d8, dalvikvm, dx, hotspot } from "./toolchain.js";

export interface Job {
  /** JARs and folders of class files. */
  readonly classPath: readonly string[];
  /** The main class and its arguments. Any files that the job writes go to the folder `output`. */
  args(output: string): readonly string[];
}

const RUNNERS = {
  hotspot,
  dx: (classPath) => dalvikvm(classPath.map((path) => dx(path))),
  unoptimised: (classPath) => dalvikvm(classPath.map((path) => convertWithDx(path, ["--no-optimize"]))),
  // D8 drops resources, so they are found behind its DEX, in ours.
  d8: (classPath) => {
    const others = (path: string): string[] => classPath.filter((other) => other !== path && other.endsWith(".jar"));
    return dalvikvm([...classPath.map((path) => d8(path, others(path))), ...classPath.map((path) => dx(path))]);
  },
  /** The VM converts the class files itself. */
  plain: dalvikvm,
} satisfies Record<string, (classPath: readonly string[]) => CommandLine>;

export type Runner = keyof typeof RUNNERS;
export const RUNNER_NAMES = Object.keys(RUNNERS) as Runner[];

export function jobCommand(job: Job, runner: Runner, output: string): CommandLine {
  return [...RUNNERS[runner](job.classPath), ...job.args(output)];
}

/** Removes what a job wrote, and returns a line for each file: its name and a digest of its bytes. */
export function takeFiles(output: string): string {
  const lines = filesUnder(output).map((path) => `${relative(output, path)} ${digest([path])}\n`);
  rmSync(output, { recursive: true, force: true });
  return lines.join("");
}

export function rhinoJob({ optimisation, rounds }: { optimisation: number; rounds: number }): Job {
  const script = join(ROOT, "bench", "scripts", "library.js");
  return {
    classPath: [debianJar("rhino")],
    args: () => ["org.mozilla.javascript.tools.shell.Main", "-opt", String(optimisation), script, String(rounds)],
  };
}

/** This ECJ is too old to read JDK 17's own image. */
function javaBaseJar(): string {
  const jdk = findJdk();
  const folder = cachedFolder(`java-base-${jdk.version}`, (folder) => {
    const unpacked = join(folder, "unpacked");
    run([jdk.tool("jmod"), "extract", "--dir", unpacked, join(jdk.home, "jmods", "java.base.jmod")]);
    rmSync(join(unpacked, "classes", "module-info.class"));
    run([jdk.tool("jar"), "--create", "--file", join(folder, "java-base.jar"), "-C", join(unpacked, "classes"), "."]);
    rmSync(unpacked, { recursive: true });
  });
  return join(folder, "java-base.jar");
}

/** Compiles the benchmark's workloads, each copy in a package of its own. */
export function ecjJob({ copies }: { copies: number }): Job {
  // The compiler is given java.base alone, and reads Java 8.
  const originals = filesUnder(join(ROOT, "bench", "workloads")).filter(
    (path) => !/javax\.xml|util\.logging|^ +record |::strip/m.test(readFileSync(path, "utf8")),
  );
  const sources = cachedFolder(`sources/ecj-${digest(originals, String(copies))}`, (folder) => {
    for (let copy = 0; copy < copies; copy++) {
      mkdirSync(join(folder, `copy${copy}`));
      for (const path of originals) {
        const text = readFileSync(path, "utf8").replace("package workloads;", `package copy${copy};`);
        writeFileSync(join(folder, `copy${copy}`, basename(path)), text);
      }
    }
  });
  const flags = ["-8", "-g", "-proc:none", "-nowarn", "-bootclasspath", javaBaseJar(), "-cp", sources];
  return {
    classPath: [debianJar("ecj")],
    args: (output) => ["org.eclipse.jdt.internal.compiler.batch.Main", ...flags, "-d", output, sources],
  };
}
