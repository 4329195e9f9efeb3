// Where Android's archives keep their code: DEX files in an APK or JAR, JARs in an AAR.
import { MAX_ENTRY_SIZE, checkUnpackedSize, type ZipArchive, type ZipEntry } from "./zip-archive.js";

/** `classes.dex`, `classes2.dex` and so on, counting from 0. */
export function multidexName(index: number): string {
  return index === 0 ? "classes.dex" : `classes${index + 1}.dex`;
}

/** The DEX files in the order that ART loads them. As there, the first missing number ends the list. */
export function dexEntries(archive: ZipArchive): ZipEntry[] {
  const entries: ZipEntry[] = [];
  for (let entry; (entry = archive.find(multidexName(entries.length)));) entries.push(entry);
  checkUnpackedSize(entries, MAX_ENTRY_SIZE);
  return entries;
}

export function isAar(archive: ZipArchive): boolean {
  if (!archive.find("AndroidManifest.xml") || archive.find(multidexName(0))) return false;
  return archive.find("classes.jar") !== undefined || aarJars(archive).length > 0;
}

/** An AAR's own classes, then the libraries that it bundles. */
export function aarJars(aar: ZipArchive): ZipEntry[] {
  const own = aar.find("classes.jar");
  const libraries = aar.entries().filter(({ name }) => /^libs\/[^/]+\.jar$/.test(name));
  return own ? [own, ...libraries] : libraries;
}
