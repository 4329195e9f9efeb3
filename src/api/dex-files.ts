// Joins the archive and DEX readers, which know nothing of each other.
import { dexEntries } from "../archive/android-archive.js";
import { ZipArchive, isZip, type ZipEntry } from "../archive/zip-archive.js";
import type { Zlib } from "../archive/zlib.js";
import { DexFile, isDex } from "../dex/dex-file.js";
import { InputError, withContext } from "../java/input-error.js";
import { loadSplitApks } from "../archive/on-demand.js";

/** `name` is the archive's. */
export function dexFilesOfEntry(archive: ZipArchive, entry: ZipEntry, name: string): DexFile[] {
  return withContext(name, () => {
    const bytes = archive.read(entry);
    return withContext(entry.name, () => DexFile.readAll(bytes, `${name}!${entry.name}`));
  });
}

/** An archive's DEX files in class-path order. Each is unpacked only when the iteration reaches it. */
export function* dexFilesOfArchive(archive: ZipArchive, name: string): Generator<DexFile> {
  for (const entry of withContext(name, () => dexEntries(archive))) yield* dexFilesOfEntry(archive, entry, name);
}

/** The DEX files in a bare DEX file, a container, an archive or a set of split APKs. An archive of class files has none. */
export function readDexFiles(bytes: Uint8Array, name: string, zlib: Zlib): DexFile[] {
  if (isDex(bytes)) return withContext(name, () => DexFile.readAll(bytes, name));
  if (!isZip(bytes)) throw new InputError("neither a DEX file nor a ZIP archive").within(name);
  const archive = withContext(name, () => new ZipArchive(bytes, zlib));
  const splits = withContext(name, () => loadSplitApks().openApkSet(archive));
  if (splits.length === 0) return [...dexFilesOfArchive(archive, name)];
  return splits.flatMap((split) => [...dexFilesOfArchive(split.archive, `${name}!${split.name}`)]);
}
