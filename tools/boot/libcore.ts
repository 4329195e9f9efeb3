// Compiles libcore/. There are no modules at run time, so javac is told that everything is part of java.base.
import { writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { writeZip } from "../../src/archive/zip-writer.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { cachedFolder, digest } from "../cache.js";
import { ROOT, filesUnder } from "../paths.js";
import { run } from "../subprocess.js";
import type { JdkModules } from "./modules.js";

export const LIBCORE = join(ROOT, "libcore");

/** A JAR of the classes outside java.base. */
function otherModules(modules: JdkModules): string {
  const folder = cachedFolder(`boot/classes-${modules.key}`, (draft) => {
    const entries = [...modules.classes]
      .filter(([, file]) => file.module !== "java.base")
      .map(([type, file]) => ({ name: `${type.slice(1, -1)}.class`, data: file.read(), stored: true }));
    writeFileSync(join(draft, "classes.jar"), writeZip(entries, nodeZlib));
  });
  return join(folder, "classes.jar");
}

/** Returns the paths of the class files. */
export function compileLibcore(modules: JdkModules): string[] {
  return filesUnder(libcoreClassFolder(modules), ".class");
}

export function libcoreClassFolder(modules: JdkModules): string {
  const sources = filesUnder(LIBCORE, ".java");
  const options = [
    "-encoding",
    "UTF-8",
    "-proc:none",
    "-nowarn",
    "-XDignore.symbol.file",
    "-Xlint:-removal",
    "-XDstringConcat=inline",
  ];
  return cachedFolder(`boot/libcore-${digest(sources, modules.key, ...options)}`, (draft) => {
    const list = join(draft, "sources.txt");
    writeFileSync(list, sources.map((source) => JSON.stringify(source)).join("\n"));
    const patch = `java.base=${LIBCORE}${delimiter}${otherModules(modules)}`;
    const quickStart = ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC"];
    const oneModule = ["--limit-modules", "java.base", "--patch-module", patch];
    run([modules.jdk.tool("javac"), ...quickStart, ...options, ...oneModule, "-d", draft, `@${list}`]);
  });
}
