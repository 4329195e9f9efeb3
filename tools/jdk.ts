// Finds JDK 17, which need not be the default: the class library is made from its jmods, and HotSpot is our judge.
import { existsSync, readFileSync, readdirSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { InputError, withContext } from "../src/java/input-error.js";
import { requireDebianPackages } from "./packages.js";

export interface Jdk {
  readonly home: string;
  /** Such as 17.0.9. */
  readonly version: string;
  /** The path of one of its programs: java, javac, jar, jdb. */
  tool(name: string): string;
}

const EXECUTABLE_SUFFIX = process.platform === "win32" ? ".exe" : "";

/** Folders in which installers put JDKs side by side. */
const INSTALL_FOLDERS = [
  ...["/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", "/opt", "/Library/Java/JavaVirtualMachines"],
  ...["C:/Program Files/Java", "C:/Program Files/Eclipse Adoptium"],
  ...[".sdkman/candidates/java", ".jdks", "Library/Java/JavaVirtualMachines"].map((path) => join(homedir(), path)),
];

function* candidateHomes(): Generator<string> {
  if (process.env.JAVA_HOME) yield process.env.JAVA_HOME;
  for (const folder of (process.env.PATH ?? "").split(delimiter)) {
    const javac = join(folder, `javac${EXECUTABLE_SUFFIX}`);
    if (existsSync(javac)) yield dirname(dirname(realpathSync(javac)));
  }
  for (const folder of INSTALL_FOLDERS.filter(existsSync)) {
    for (const name of readdirSync(folder)) yield* [join(folder, name), join(folder, name, "Contents/Home")];
  }
  yield "/opt/homebrew/opt/openjdk@17/libexec/openjdk.jdk/Contents/Home";
}

function search(): Jdk | undefined {
  for (const home of candidateHomes()) {
    const tool = (name: string): string => join(home, "bin", name + EXECUTABLE_SUFFIX);
    const release = join(home, "release");
    if (![release, tool("javac"), join(home, "jmods", "java.base.jmod")].every(existsSync)) continue;
    const version = /^JAVA_VERSION="(17\b[^"]*)"/m.exec(readFileSync(release, "utf8"))?.[1];
    if (version !== undefined) return { home, version, tool };
  }
  return undefined;
}

let found: Jdk | undefined;

/** Installs the JDK if it is absent and we may. */
export function findJdk(): Jdk {
  return (found ??= search() ?? withContext("found no JDK 17 with its jmods, in JAVA_HOME or elsewhere", install));
}

function install(): Jdk {
  requireDebianPackages("openjdk-17-jdk-headless");
  const jdk = search();
  if (jdk === undefined) throw new InputError("openjdk-17-jdk-headless is installed, but its files are missing");
  return jdk;
}
