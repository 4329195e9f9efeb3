// Opens the entries of a class path, all through the VM's host.
import { aarJars, dexEntries, isAar, multidexName } from "../archive/android-archive.js";
import { manifestClassPath } from "../archive/jar.js";
import { loadSplitApks } from "../archive/on-demand.js";
import { ZipArchive, isZip } from "../archive/zip-archive.js";
import { DexFile, isDex } from "../dex/dex-file.js";
import { InputError, withContext } from "../java/input-error.js";
import type { ClassPathEntry, ClassReaders } from "../natives/index.js";
import { failed } from "../vm/host/errno.js";
import { FileType, typeOf } from "../vm/host/file-system.js";
import type { Host } from "../vm/host/host.js";
import { readFile } from "../vm/host/read-file.js";
import { originIn, type ClassOrigin, type CacheEntry, type DalvikCache } from "../vm/index.js";
import { dexFilesOfEntry } from "./dex-files.js";
import { loadClassFiles, loadFileChecks } from "./on-demand.js";

const IN_MEMORY = "DEX file in memory";
const MAX_CLASS_PATH_LENGTH = 10_000;

export interface ReaderSettings {
  /** Without one, classes are converted and verified on every run. */
  readonly cache?: DalvikCache;
  /** Whether a DEX file with a wrong checksum is refused. */
  readonly checksDexSums?: boolean;
}

/** Each of `unopened` is opened only when a search reaches it: an app may have megabytes of DEX that a run never needs. */
function dexEntry(
  path: string | undefined,
  unopened: readonly (() => DexFile[])[],
  settings: ReaderSettings,
): ClassPathEntry {
  const opened: { dex: DexFile; cached: CacheEntry | undefined }[][] = [];
  const open = (position: number): (typeof opened)[number] =>
    (opened[position] ??= unopened[position]().map((dex) => {
      if (settings.checksDexSums) withContext(dex.name, () => loadFileChecks().verifyChecksum(dex));
      return { dex, cached: settings.cache?.entryFor(dex.bytes) };
    }));
  for (let i = 0; i < (settings.checksDexSums ? unopened.length : 1); i++) open(i);
  return {
    path,
    classTypes: () => unopened.flatMap((_, position) => open(position).flatMap(({ dex }) => dex.classTypes())),
    find(descriptor) {
      let origin: ClassOrigin | undefined;
      for (let i = 0; i < unopened.length && origin === undefined; i++) {
        for (const { dex, cached } of open(i)) origin ??= originIn(dex, descriptor, cached);
      }
      return origin;
    },
  };
}

/** An AAR or a set of split APKs, whose code is in other archives. */
function composite(path: string | undefined, parts: readonly ClassPathEntry[], archive?: ZipArchive): ClassPathEntry {
  return {
    path,
    archive,
    parts,
    classTypes: () => parts.flatMap((part) => part.classTypes()),
    find: (descriptor) =>
      parts.reduce<ClassOrigin | undefined>((found, part) => found ?? part.find(descriptor), undefined),
  };
}

function folderEntry({ files, zlib }: Host, path: string, settings: ReaderSettings): ClassPathEntry {
  const dexFiles: DexFile[] = [];
  for (let name, bytes; (bytes = readFile(files, (name = `${path}/${multidexName(dexFiles.length)}`)));) {
    dexFiles.push(withContext(name, () => new DexFile(bytes, name)));
  }
  if (dexFiles.length > 0) return dexEntry(path, [() => dexFiles], settings);
  if (failed(files.stat(`${path}/base.apk`))) return loadClassFiles().classFolderEntry(files, path, settings.cache);
  const names = files.readdir(path);
  const apks = (failed(names) ? [] : names).flatMap((name) => {
    const bytes = name.endsWith(".apk") ? readFile(files, `${path}/${name}`) : undefined;
    return bytes ? { name, archive: withContext(`${path}/${name}`, () => new ZipArchive(bytes, zlib)) } : [];
  });
  const splits = withContext(path, () => loadSplitApks().orderSplits(apks));
  return composite(
    path,
    splits.map(({ name, archive }) => archiveEntry(`${path}/${name}`, archive, settings)),
  );
}

function archiveEntry(path: string | undefined, archive: ZipArchive, settings: ReaderSettings): ClassPathEntry {
  const name = path ?? IN_MEMORY;
  const entries = withContext(name, () => dexEntries(archive));
  if (entries.length === 0)
    return withContext(name, () => loadClassFiles().classArchiveEntry(archive, path, settings.cache));
  return {
    ...dexEntry(
      path,
      entries.map((entry) => () => dexFilesOfEntry(archive, entry, name)),
      settings,
    ),
    archive,
  };
}

function fileEntry(
  { zlib }: Host,
  path: string | undefined,
  bytes: Uint8Array,
  settings: ReaderSettings,
): ClassPathEntry {
  const name = path ?? IN_MEMORY;
  if (isDex(bytes)) return dexEntry(path, [() => withContext(name, () => DexFile.readAll(bytes, name))], settings);
  if (!isZip(bytes)) throw new InputError(`${name}: neither a DEX file nor a ZIP archive`);
  const archive = withContext(name, () => new ZipArchive(bytes, zlib));
  const inner = withContext(name, () => {
    if (archive.find(multidexName(0))) return [];
    if (!isAar(archive)) return loadSplitApks().openApkSet(archive);
    return aarJars(archive).map((entry) => ({ name: entry.name, archive: new ZipArchive(archive.read(entry), zlib) }));
  });
  if (inner.length === 0) return archiveEntry(path, archive, settings);
  const parts = inner.map((each) => archiveEntry(path && `${path}!/${each.name}`, each.archive, settings));
  return composite(path, parts, isAar(archive) ? archive : undefined);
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
    const { path, archive, parts } = entry;
    if (parts !== undefined) {
      // An AAR keeps its own place, for its assets and native libraries.
      classPath.push(...(archive === undefined ? [] : [{ ...composite(path, []), archive }]), ...parts);
      continue;
    }
    classPath.push(entry);
    if (path === undefined || archive === undefined) continue;
    // dx copies a manifest as it is, so that of a DEX archive may name JARs whose converted copies are also given.
    if (!followsAllManifests && dexEntries(archive).length > 0) continue;
    pending.unshift(...withContext(path, () => manifestClassPath(archive, path)));
  }
  return { classPath, missingPaths };
}
