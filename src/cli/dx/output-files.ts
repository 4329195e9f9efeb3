// What `dx --dex` leaves on disk: a DEX file, a folder of them, or an archive that also holds the inputs' resources.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { classFileName } from "../../api/dx-conversion.js";
import { readResource, type DxInputs, type Resource } from "../../api/dx-inputs.js";
import { multidexName } from "../../archive/android-archive.js";
import { isSafeEntryName } from "../../archive/entry-name.js";
import { MANIFEST_NAME } from "../../archive/jar.js";
import { writeZip, type NewZipEntry } from "../../archive/zip-writer.js";
import { withContext } from "../../java/input-error.js";
import { nodeZlib } from "../../node/zlib.js";
import type { Output } from "./dex-settings.js";

const DEX_NAME = /^classes\d*\.dex$/;
const PLAIN_MANIFEST = "Manifest-Version: 1.0\r\nDex-Location: classes.dex\r\n\r\n";

/** The first of several resources of one name counts, as on a class path; but service lists are all read there. */
function mergeResources(name: string, namesakes: readonly Resource[]): NewZipEntry {
  const [first] = namesakes;
  if (namesakes.length > 1 && name.startsWith("META-INF/services/")) {
    return { name, data: Buffer.concat(namesakes.flatMap((resource) => [readResource(resource), Buffer.from("\n")])) };
  }
  if ("read" in first) return { name, data: first.read() };
  return { name, data: withContext(first.source, () => first.archive.readPacked(first.entry)) };
}

export function archiveOf(
  path: string,
  dexFiles: readonly Uint8Array[],
  inputs: DxInputs,
  options: { keepsClasses: boolean; warn: (message: string) => void },
): Uint8Array {
  const byName = new Map<string, Resource[]>([[MANIFEST_NAME, []]]);
  const loose = inputs.classes.flatMap(({ entryName, type, source, bytes }) =>
    entryName === undefined ? { name: classFileName(type), source, read: () => bytes } : [],
  );
  for (const resource of [...inputs.resources, ...loose]) {
    const { name, source } = resource;
    if (name.endsWith(".class") && !options.keepsClasses) continue;
    if (!isSafeEntryName(name) || DEX_NAME.test(name)) options.warn(`${source}: left out ${JSON.stringify(name)}`);
    else if (byName.has(name)) byName.get(name)?.push(resource);
    else byName.set(name, [resource]);
  }
  // The manifest comes first, which is the only place where JarInputStream looks for it.
  const [manifest, ...resources] = [...byName].map(([name, namesakes]): NewZipEntry[] => {
    if (namesakes.length > 0) return [mergeResources(name, namesakes)];
    return path.endsWith(".jar") ? [{ name, data: Buffer.from(PLAIN_MANIFEST) }] : [];
  });
  const code = dexFiles.map((data, i) => ({ name: multidexName(i), data }));
  return writeZip([...manifest, ...code, ...resources.flat()], nodeZlib);
}

/** The files that hold an earlier run's DEX code. */
export function existingFiles({ path, form }: Output): string[] {
  if (form !== "folder") return existsSync(path) ? [path] : [];
  const files: string[] = [];
  for (let file; existsSync((file = join(path, multidexName(files.length))));) files.push(file);
  return files;
}
