// Opens the entries of a class path, all through the VM's host.
import { dexEntries, multidexName } from "../archive/android-archive.js";
import { manifestClassPath } from "../archive/jar.js";
import { ZipArchive, isZip } from "../archive/zip-archive.js";
import { DexFile, isDex } from "../dex/dex-file.js";
import { InputError, withContext } from "../java/input-error.js";
import type { ClassPathEntry, ClassReaders } from "../natives/index.js";
import { failed } from "../vm/host/errno.js";
import { FileType, typeOf } from "../vm/host/file-system.js";
import type { Host } from "../vm/host/host.js";
import { readFile } from "../vm/host/read-file.js";
import { originIn, type ClassOrigin, type DalvikCache } from "../vm/index.js";
import { dexFilesOfArchive } from "./dex-files.js";
import { loadClassFiles, loadFileChecks } from "./on-demand.js";

const MAX_CLASS_PATH_LENGTH = 10_000;

export interface ReaderSettings {
  /** Without one, classes are converted and verified on every run. */
  readonly cache?: DalvikCache;
  /** Whether a DEX file with a wrong checksum is refused. */
  readonly checksDexSums?: boolean;
}

function dexEntry(path: string | undefined, dexFiles: readonly DexFile[], settings: ReaderSettings): ClassPathEntry {
  if (settings.checksDexSums) {
    for (const dex of dexFiles) withContext(dex.name, () => loadFileChecks().verifyChecksum(dex));
  }
  const cached = dexFiles.map((dex) => settings.cache?.entryFor(dex.bytes));
  return {
    path,
    classTypes: () => dexFiles.flatMap((dex) => dex.classTypes()),
    find(descriptor) {
      let origin: ClassOrigin | undefined;
      for (let i = 0; i < dexFiles.length; i++) origin ??= originIn(dexFiles[i], descriptor, cached[i]);
      return origin;
    },
  };
}

function folderEntry({ files }: Host, path: string, settings: ReaderSettings): ClassPathEntry {
  const dexFiles: DexFile[] = [];
  for (let name, bytes; (bytes = readFile(files, (name = `${path}/${multidexName(dexFiles.length)}`)));) {
    dexFiles.push(withContext(name, () => new DexFile(bytes, name)));
  }
  if (dexFiles.length > 0) return dexEntry(path, dexFiles, settings);
  return loadClassFiles().classFolderEntry(files, path, settings.cache);
}

function fileEntry(
  { zlib }: Host,
  path: string | undefined,
  bytes: Uint8Array,
  settings: ReaderSettings,
): ClassPathEntry {
  const name = path ?? "DEX file in memory";
  if (isDex(bytes)) {
    const dexFiles = withContext(name, () => DexFile.readAll(bytes, name));
    return dexEntry(path, dexFiles, settings);
  }
  if (!isZip(bytes)) throw new InputError(`${name}: neither a DEX file nor a ZIP archive`);
  const archive = withContext(name, () => new ZipArchive(bytes, zlib));
  if (withContext(name, () => dexEntries(archive)).length > 0)
    return { ...dexEntry(path, [...dexFilesOfArchive(archive, name)], settings), archive };
  return withContext(name, () => loadClassFiles().classArchiveEntry(archive, path, settings.cache));
}

export function classReaders(host: Host, settings: ReaderSettings = {}): ClassReaders {
  return {
    openBytes: (bytes) => fileEntry(host, undefined, bytes, settings),
    convertClassFile: (bytes) => loadClassFiles().convertLooseClass(bytes, settings.cache),
    openPath(path) {
      const stat = host.files.stat(path);
      if (!failed(stat) && typeOf(stat) === FileType.Directory) return folderEntry(host, path, settings);
      const bytes = readFile(host.files, path);
      return bytes && fileEntry(host, path, bytes, settings);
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
