// Opens the entries of a class path, all through the VM's host. Class files are converted one by one as they are loaded.
import { dexEntries, multidexName } from "../archive/android-archive.js";
import { filesForRelease, manifestClassPath } from "../archive/jar.js";
import { ZipArchive, isZip } from "../archive/zip-archive.js";
import { DexFile, isDex } from "../dex/dex-file.js";
import { InputError, withContext } from "../java/input-error.js";
import type { ClassPathEntry, ClassReaders } from "../natives/index.js";
import { failed } from "../vm/host/errno.js";
import { FileType, typeOf, type FileSystem } from "../vm/host/file-system.js";
import type { Host } from "../vm/host/host.js";
import { readFile } from "../vm/host/read-file.js";
import { NewException, type ClassOrigin } from "../vm/index.js";
import { dexFilesOfArchive } from "./dex-files.js";
import { loadClassFiles } from "./on-demand.js";

const JAVA_RELEASE = 17;
const CLASS_SUFFIX = ".class";
/** Stops a walk of a folder that links back to itself. */
const MAX_FOLDER_DEPTH = 32;
const MAX_CLASS_PATH_LENGTH = 10_000;

function originIn(dex: DexFile, descriptor: string): ClassOrigin | undefined {
  const def = withContext(dex.name, () => dex.findClassDef(descriptor));
  return def && { dex, def };
}

function dexEntry(path: string | undefined, dexFiles: readonly DexFile[]): ClassPathEntry {
  return {
    path,
    classTypes: () => dexFiles.flatMap((dex) => dex.classTypes()),
    find(descriptor) {
      let origin: ClassOrigin | undefined;
      for (const dex of dexFiles) origin ??= originIn(dex, descriptor);
      return origin;
    },
  };
}

/** `read` and `names` deal in paths within the folder or archive. */
function classFileEntry(
  path: string | undefined,
  read: (name: string) => Uint8Array | undefined,
  names: () => Iterable<string>,
): ClassPathEntry {
  const converted = new Map<string, DexFile>();
  const convert = (descriptor: string): void => {
    const name = descriptor.slice(1, -1) + CLASS_SUFFIX;
    const bytes = /^L[^/.\0][^.\0]*;$/.test(descriptor) ? read(name) : undefined;
    if (bytes === undefined) return;
    const { dex, type } = withContext(`${path}: ${name}`, () => loadClassFiles().convertClassFile(bytes));
    if (type !== descriptor) {
      const message = `${descriptor.slice(1, -1)} (wrong name: ${type.slice(1, -1)})`;
      throw new NewException("java.lang.NoClassDefFoundError", message);
    }
    for (const each of dex.classTypes()) converted.set(each, dex);
  };
  return {
    path,
    classTypes: () =>
      [...names()]
        .filter((name) => name.endsWith(CLASS_SUFFIX))
        .map((name) => `L${name.slice(0, -CLASS_SUFFIX.length)};`),
    find(descriptor) {
      if (!converted.has(descriptor)) convert(descriptor);
      const dex = converted.get(descriptor);
      return dex && originIn(dex, descriptor);
    },
  };
}

function* namesUnder(files: FileSystem, folder: string, prefix: string, depth: number): Generator<string> {
  const names = depth < MAX_FOLDER_DEPTH ? files.readdir(`${folder}/${prefix}`) : [];
  for (const name of failed(names) ? [] : names) {
    if (name.includes(".")) yield prefix + name;
    else yield* namesUnder(files, folder, `${prefix}${name}/`, depth + 1);
  }
}

function folderEntry({ files }: Host, path: string): ClassPathEntry {
  const dexFiles: DexFile[] = [];
  for (let name, bytes; (bytes = readFile(files, (name = `${path}/${multidexName(dexFiles.length)}`)));) {
    dexFiles.push(withContext(name, () => new DexFile(bytes, name)));
  }
  if (dexFiles.length > 0) return dexEntry(path, dexFiles);
  return classFileEntry(
    path,
    (name) => readFile(files, `${path}/${name}`),
    () => namesUnder(files, path, "", 0),
  );
}

function fileEntry({ zlib }: Host, path: string | undefined, bytes: Uint8Array): ClassPathEntry {
  const name = path ?? "DEX file in memory";
  if (isDex(bytes)) return withContext(name, () => dexEntry(path, DexFile.readAll(bytes, name)));
  if (!isZip(bytes)) throw new InputError(`${name}: neither a DEX file nor a ZIP archive`);
  const archive = withContext(name, () => new ZipArchive(bytes, zlib));
  if (withContext(name, () => dexEntries(archive)).length > 0)
    return { ...dexEntry(path, [...dexFilesOfArchive(archive, name)]), archive };
  const entries = withContext(name, () => filesForRelease(archive, JAVA_RELEASE));
  const read = (entryName: string): Uint8Array | undefined => {
    const entry = entries.get(entryName);
    return entry && withContext(name, () => archive.read(entry));
  };
  return { ...classFileEntry(path, read, () => entries.keys()), archive };
}

export function classReaders(host: Host): ClassReaders {
  return {
    openBytes: (bytes) => fileEntry(host, undefined, bytes),
    convertClassFile: (bytes) => loadClassFiles().convertClassFile(bytes),
    openPath(path) {
      const stat = host.files.stat(path);
      if (!failed(stat) && typeOf(stat) === FileType.Directory) return folderEntry(host, path);
      const bytes = readFile(host.files, path);
      return bytes && fileEntry(host, path, bytes);
    },
  };
}

/** Opens each entry once, and after an archive those that its manifest names. */
export function openClassPath(
  readers: ClassReaders,
  inputs: readonly (string | Uint8Array)[],
  followsAllManifests: boolean = false,
): { classPath: ClassPathEntry[]; missingPaths: string[] } {
  const classPath: ClassPathEntry[] = [];
  const missingPaths: string[] = [];
  const seen = new Set<string | Uint8Array>();
  const pending = [...inputs];
  for (let input; (input = pending.shift()) !== undefined;) {
    if (seen.has(input)) continue;
    if (seen.add(input).size > MAX_CLASS_PATH_LENGTH) {
      throw new InputError(`the class path has more than ${MAX_CLASS_PATH_LENGTH} entries`);
    }
    const entry = typeof input === "string" ? readers.openPath(input) : readers.openBytes(input);
    if (entry === undefined) {
      missingPaths.push(input as string);
      continue;
    }
    classPath.push(entry);
    const { path, archive } = entry;
    if (path === undefined || archive === undefined) continue;
    // dx copies a manifest as it is, so that of a DEX archive may name JARs whose converted copies are also given.
    if (!followsAllManifests && dexEntries(archive).length > 0) continue;
    pending.unshift(...withContext(path, () => manifestClassPath(archive, path)));
  }
  return { classPath, missingPaths };
}
