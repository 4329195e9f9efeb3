// An app that comes as several APKs: a base and its splits, in a folder or packed as .apks, .xapk or .apkm.
import { InputError, withContext } from "../java/input-error.js";
import { multidexName } from "./android-archive.js";
import { ANDROID_MANIFEST_NAME, readAndroidManifest } from "./android-manifest.js";
import { MAX_ENTRY_SIZE, ZipArchive, checkUnpackedSize, type ZipEntry } from "./zip-archive.js";

export interface NamedArchive {
  readonly name: string;
  readonly archive: ZipArchive;
}

/** The APKs in a set; none if the archive is something else, such as an app with an APK among its assets. */
function apkSetEntries(archive: ZipArchive): ZipEntry[] {
  if (archive.find(ANDROID_MANIFEST_NAME) || archive.find(multidexName(0))) return [];
  const apks = archive.entries().filter(({ name }) => name.endsWith(".apk"));
  // Beside the splits, bundletool puts whole APKs for old devices, each with all of the code.
  const splits = apks.filter(({ name }) => /^(splits\/|asset-slices\/)?[^/]+$/.test(name));
  return splits.length > 0 ? splits : apks.filter(({ name }) => name.startsWith("standalones/")).slice(0, 1);
}

/** The base, then its splits by name: the order of the class path. Of several variants of one split, the first is kept. */
export function orderSplits(apks: readonly NamedArchive[]): NamedArchive[] {
  const bySplit = new Map<string, NamedArchive>();
  let app: string | undefined;
  for (const apk of apks) {
    const manifest = withContext(apk.name, () => readAndroidManifest(apk.archive));
    if (manifest === undefined) throw new InputError(`${apk.name}: not an APK: it has no ${ANDROID_MANIFEST_NAME}`);
    app ??= manifest.packageName;
    if (manifest.packageName !== app)
      throw new InputError(`${apk.name}: it is part of ${manifest.packageName}, not of ${app}`);
    if (!bySplit.has(manifest.split ?? "")) bySplit.set(manifest.split ?? "", apk);
  }
  if (!bySplit.has("")) throw new InputError("the set has splits but no base APK");
  return [...bySplit].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, apk]) => apk);
}

/** The APKs of a set, in order; none if the archive is not a set. */
export function openApkSet(set: ZipArchive): NamedArchive[] {
  const entries = apkSetEntries(set);
  checkUnpackedSize(entries, 2 * MAX_ENTRY_SIZE);
  const apks = entries.map((entry) => {
    const bytes = set.read(entry);
    return { name: entry.name, archive: withContext(entry.name, () => new ZipArchive(bytes, set.zlib)) };
  });
  return apks.length === 0 ? [] : orderSplits(apks);
}
