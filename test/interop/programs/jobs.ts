// The real programs of the interop suite.
import { join } from "node:path";
import { debianJar, npmFile, type DebianJar } from "../../../tools/packages.js";
import { ROOT } from "../../../tools/paths.js";
import { ecjJob, rhinoJob, type Job, type Runner } from "../../../tools/real-programs.js";
import type { CommandLine } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx } from "../../../tools/toolchain.js";

const HERE = join(ROOT, "test", "interop", "programs");
export const DRIVERS = join(HERE, "drivers");

function driven(folder: string, mainClass: string, ...names: DebianJar[]): Job {
  const libraries = names.map(debianJar);
  return { classPath: [compileJava(join(DRIVERS, folder), libraries), ...libraries], args: () => [mainClass] };
}

const guava = (stride: number): Job => ({
  ...driven("guava", "MapSuites", "guava-testlib", "guava", "junit4", "hamcrest"),
  args: () => ["MapSuites", String(stride)],
});

const clojure = (): Job => ({
  classPath: (["clojure", "spec.alpha", "core.specs.alpha"] as const).map(debianJar),
  args: () => ["clojure.main", join(DRIVERS, "inventory.clj")],
});

/** Each job, and the ways in which it must do what it does on HotSpot. */
export const JOBS: Record<string, { create(): Job; runners: readonly Runner[] }> = {
  rhino: { create: () => rhinoJob({ optimisation: -1, rounds: 1 }), runners: ["dx", "unoptimised", "d8"] },
  ecj: { create: () => ecjJob({ copies: 1 }), runners: ["dx", "unoptimised", "d8"] },
  gson: { create: () => driven("gson", "GsonRoundTrip", "gson"), runners: ["dx", "unoptimised", "d8"] },
  "bouncy-castle": {
    create: () => driven("bouncy-castle", "BouncyCastle", "bcprov"),
    runners: ["dx", "unoptimised", "d8"],
  },
  // All of it takes minutes, so it is for running by hand.
  guava: { create: () => guava(1), runners: [] },
  "guava-sample": { create: () => guava(11), runners: ["dx", "unoptimised", "d8"] },
  "rhino-compiling": { create: () => rhinoJob({ optimisation: 9, rounds: 1 }), runners: ["plain"] },
  clojure: { create: clojure, runners: ["plain"] },
};

export function apkCommand(): CommandLine {
  const declarations = [debianJar("commons-lang3"), compileJava(join(HERE, "kotlin-stubs"))];
  const driver = dx(compileJava(join(DRIVERS, "apk"), declarations));
  return [...dalvikvm([driver, npmFile("io.appium.settings", "apks/settings_apk-debug.apk")]), "InsideApk"];
}
