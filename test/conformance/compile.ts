// Compiles the programs of many areas at once, since starting javac costs more than compiling a program does.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { libcoreClassFolder } from "../../tools/boot/libcore.js";
import { JdkModules } from "../../tools/boot/modules.js";
import { cachedFolder, digest } from "../../tools/cache.js";
import { findJdk } from "../../tools/jdk.js";
import { filesUnder } from "../../tools/paths.js";
import { run } from "../../tools/subprocess.js";
import { assembleSmali, javacCommand } from "../../tools/toolchain.js";
import { SUITE, directives, type Program } from "./programs.js";

function filesOfAreas(programs: readonly Program[]): string[] {
  return [...new Set(["support", ...programs.map(({ area }) => area)])].flatMap((area) =>
    filesUnder(join(SUITE, area)),
  );
}

/** A folder named `changed` holds later versions of classes, which their users were not compiled against. */
const isChanged = (path: string): boolean => relative(SUITE, path).split(sep).includes("changed");

/** Returns the folder of class files and resources. */
export function compilePrograms(programs: readonly Program[]): string {
  const files = filesOfAreas(programs).filter((path) => !path.endsWith(".smali"));
  const sources = files.filter((path) => path.endsWith(".java"));
  return cachedFolder(`classes/conformance-${digest(files)}`, (output) => {
    const texts = sources.map((path) => readFileSync(path, "utf8"));
    const usesLibcore = texts.some((text) => /\b(dalvik|android|org\.json)\.\w/.test(text));
    const classPath = usesLibcore ? [libcoreClassFolder(new JdkModules(findJdk()))] : [];
    for (const batch of [sources.filter((path) => !isChanged(path)), sources.filter(isChanged)]) {
      if (batch.length > 0) run([...javacCommand(output, classPath), ...batch]);
    }
    for (const name of texts.flatMap((text) => directives(text, "remove"))) {
      rmSync(join(output, `${name.replaceAll(".", "/")}.class`));
    }
    for (const path of files) if (!path.endsWith(".java")) cpSync(path, join(output, relative(SUITE, path)));
  });
}

export function assemblePrograms(programs: readonly Program[]): string {
  return assembleSmali(filesOfAreas(programs).filter((path) => path.endsWith(".smali")));
}
