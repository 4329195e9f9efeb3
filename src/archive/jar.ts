// What the JAR File Specification adds to ZIP: the manifest, signature files and multi-release entries.
import { decodeName } from "./entry-name.js";
import type { ZipArchive, ZipEntry } from "./zip-archive.js";

export const MANIFEST_NAME = "META-INF/MANIFEST.MF";
const VERSIONED_NAME = /^META-INF\/versions\/([1-9]\d*)\/(.*)$/s;
const FIRST_VERSIONED_RELEASE = 9;

/** The main section's attributes, by lower-case name. */
export function parseManifest(bytes: Uint8Array): Map<string, string> {
  // Lines are joined before they are decoded, since a line may be broken in the middle of a character.
  const joined = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const endsLine = bytes[at] === 0x0a || bytes[at] === 0x0d;
    if (bytes[at] === 0x0d && bytes[at + 1] === 0x0a) at++;
    if (!endsLine) joined[length++] = bytes[at];
    else if (bytes[at + 1] === 0x20) at++;
    else if (length > 0 && joined[length - 1] === 0x0a) break;
    else joined[length++] = 0x0a;
  }
  const attributes = new Map<string, string>();
  for (const line of decodeName(joined.subarray(0, length)).split("\n")) {
    const colon = line.indexOf(":");
    if (colon > 0) attributes.set(line.slice(0, colon).trim().toLowerCase(), line.slice(colon + 1).trim());
  }
  return attributes;
}

/** Empty when the archive has no manifest. */
export function readManifest(jar: ZipArchive): Map<string, string> {
  return parseManifest(jar.readFile(MANIFEST_NAME) ?? new Uint8Array(0));
}

/** Whether an entry is part of a JAR signature, which any change to the signed entries breaks. */
export function isSignatureFile(name: string): boolean {
  return /^META-INF\/([^/]+\.(SF|RSA|DSA|EC)|SIG-[^/]+)$/i.test(name);
}

/**
 * The files that Java `release` sees, by the name it sees them under: in a multi-release JAR the newest version up to
 * `release` replaces the base one. Folders and the entries under META-INF/versions themselves are left out.
 */
export function filesForRelease(jar: ZipArchive, release: number): Map<string, ZipEntry> {
  const multiRelease = readManifest(jar).get("multi-release")?.toLowerCase() === "true";
  const files = new Map<string, ZipEntry>();
  const versions = new Map<string, number>();
  for (const entry of jar.entries()) {
    if (entry.name.endsWith("/")) continue;
    const versioned = VERSIONED_NAME.exec(entry.name);
    const name = versioned?.[2] ?? entry.name;
    const version = Number(versioned?.[1] ?? 0);
    if (versioned && !(multiRelease && version >= FIRST_VERSIONED_RELEASE && version <= release)) continue;
    if (version <= (versions.get(name) ?? -1)) continue;
    files.set(name, entry);
    versions.set(name, version);
  }
  return files;
}

function decodeUrlPath(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The local files and folders that the Class-Path attribute of the JAR at `path` names. */
export function manifestClassPath(jar: ZipArchive, path: string): string[] {
  const folder = path.slice(0, path.lastIndexOf("/") + 1);
  return (readManifest(jar).get("class-path")?.match(/\S+/g) ?? [])
    .map((url) => url.replace(/^file:(\/\/(?=\/))?/i, ""))
    .filter((url) => !/^[a-z][a-z\d+.-]*:/i.test(url))
    .map((url) => withoutDots((url.startsWith("/") ? "" : folder) + decodeUrlPath(url)));
}

/** As a URL is resolved, without looking at any file. JARs that name each other then come to the same paths. */
function withoutDots(path: string): string {
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === ".." && parts.length > 0 && parts.at(-1) !== "..") parts.pop();
    else if (part !== "." && part !== "") parts.push(part);
  }
  return (path.startsWith("/") ? "/" : "") + parts.join("/") || ".";
}
