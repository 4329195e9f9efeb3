// Compiles the programs of many areas at once, since starting javac costs more than compiling a program does.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { cachedFolder, digest } from "../../tools/cache.js";
import { ROOT, filesUnder } from "../../tools/paths.js";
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
    // Programs see the dalvik.* and android.* classes through their sources.
    const library = ["-implicit:none", "-sourcepath", join(ROOT, "libcore")];
    for (const batch of [sources.filter((path) => !isChanged(path)), sources.filter(isChanged)]) {
      if (batch.length > 0) run([...javacCommand(output, []), ...library, ...batch]);
    }
    for (const name of sources.flatMap((path) => directives(readFileSync(path, "utf8"), "remove"))) {
      rmSync(join(output, `${name.replaceAll(".", "/")}.class`));
    }
    for (const path of files) if (!path.endsWith(".java")) cpSync(path, join(output, relative(SUITE, path)));
  });
}

export function assemblePrograms(programs: readonly Program[]): string {
  return assembleSmali(filesOfAreas(programs).filter((path) => path.endsWith(".smali")));
}
