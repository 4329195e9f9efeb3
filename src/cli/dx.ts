// The `dx` command.
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { multidexName } from "../archive/android-archive.js";
import { filesForRelease } from "../archive/jar.js";
import { ZipArchive } from "../archive/zip-archive.js";
import { writeZip } from "../archive/zip-writer.js";
import { ClassFile } from "../classfile/class-file.js";
import { writeDex, writeMultidex } from "../dex/write/write-dex.js";
import { ClassPath, convertClass } from "../dx/index.js";
import { withContext } from "../java/input-error.js";
import { nodeZlib } from "../node/zlib.js";
import { UsageError, runCommand } from "./run-command.js";

function filesOf(path: string): (readonly [string, Uint8Array])[] {
  const read = (file: string): Uint8Array => new Uint8Array(readFileSync(file));
  if (path.endsWith(".class")) return [[path, read(path)]];
  if (statSync(path).isDirectory()) {
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).sort();
    return names.filter((name) => statSync(join(path, name)).isFile()).map((name) => [name, read(join(path, name))]);
  }
  const archive = new ZipArchive(read(path), nodeZlib);
  return [...filesForRelease(archive, 17)].map(([name, entry]) => [name, archive.read(entry)]);
}

runCommand("dx", (args) => {
  const output = args.find((arg) => arg.startsWith("--output="))?.slice("--output=".length);
  if (args[0] !== "--dex" || output === undefined) throw new UsageError("usage: dx --dex --output=FILE INPUT...");
  const files = args.filter((arg) => !arg.startsWith("-")).flatMap(filesOf);
  const classes = files.filter(([name]) => name.endsWith(".class") && !name.endsWith("module-info.class"));
  const byType = new Map(classes.map(([, bytes]) => [new ClassFile(bytes).type, bytes]));
  const options = {
    classPath: new ClassPath((type) => byType.get(type)),
    locals: !args.includes("--no-locals"),
    optimize: !args.includes("--no-optimize"),
  };
  const definitions = classes.flatMap(([name, bytes]) => withContext(name, () => convertClass(bytes, options)));
  if (output.endsWith(".dex")) return writeFileSync(output, writeDex(definitions, { version: 38 }));
  const entries = new Map(files.filter(([name]) => !name.endsWith(".class")));
  writeMultidex(definitions, { version: 38 }).forEach((dex, i) => entries.set(multidexName(i), dex));
  writeFileSync(
    output,
    writeZip(
      [...entries].map(([name, data]) => ({ name, data })),
      nodeZlib,
    ),
  );
});
