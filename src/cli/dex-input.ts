// Opens what the commands that look at DEX code are given.
import { existsSync, readFileSync, readdirSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { dexFilesOfArchive, readDexFiles } from "../api/dex-files.js";
import { orderSplits } from "../archive/split-apks.js";
import { ZipArchive } from "../archive/zip-archive.js";
import { isClassFile } from "../classfile/class-file.js";
import { DexFile } from "../dex/dex-file.js";
import { InputError, withContext } from "../java/input-error.js";
import { nodeZlib } from "../node/zlib.js";
import { loadDx } from "./on-demand.js";

/** The level from which DEX can express all that a class file can. */
const NEWEST_API_LEVEL = 30;

export function readBytes(path: string): Uint8Array {
  try {
    const buffer = readFileSync(path);
    return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (syscall === undefined && code !== "ERR_FS_FILE_TOO_LARGE") throw error;
    throw new InputError(`${path}: ${/^\w+: ([^,]+)/.exec(message)?.[1] ?? message}`);
  }
}

function filesIn(folder: string, suffix: string): string[] {
  const names = readdirSync(folder).filter((name) => name.endsWith(suffix));
  // By length first, so that classes2.dex comes before classes10.dex.
  return names.sort((a, b) => a.length - b.length || (a < b ? -1 : 1)).map((name) => join(folder, name));
}

/** A folder holds the APKs of one app, or DEX files. */
function readFolder(folder: string): DexFile[] {
  const apks = filesIn(folder, ".apk").map((path) => {
    const bytes = readBytes(path);
    return { name: basename(path), archive: withContext(path, () => new ZipArchive(bytes, nodeZlib)) };
  });
  if (apks.length === 0)
    return filesIn(folder, ".dex").flatMap((path) => readDexFiles(readBytes(path), path, nodeZlib));
  const splits = withContext(folder, () => orderSplits(apks));
  return splits.flatMap(({ name, archive }) => [...dexFilesOfArchive(archive, join(folder, name))]);
}

/** Class files, in a JAR, an AAR or alone, are shown as dx converts them. */
function readFile(path: string): DexFile[] {
  const bytes = readBytes(path);
  const files = isClassFile(bytes) ? [] : readDexFiles(bytes, path, nodeZlib);
  if (files.length > 0) return files;
  try {
    const converted = loadDx().dx(bytes, { minSdkVersion: NEWEST_API_LEVEL });
    return converted.map((dex) => new DexFile(dex, path)).filter(({ classDefs }) => classDefs.count > 0);
  } catch (error) {
    if (error instanceof InputError) error.message = error.message.replace(/^(input 1(: )?)?/, `${path}: `);
    throw error;
  }
}

/** The DEX files of a file or folder. Only a sound archive of nothing but resources has none. */
export function readDexInput(path: string): DexFile[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return readFile(path);
  const files = readFolder(path);
  if (files.length === 0) throw new InputError(`${path}: the folder has no DEX files, and no APKs with code`);
  return files;
}

/** The same, for a command that needs some code to work on. */
export function openDexInput(path: string): DexFile[] {
  const files = readDexInput(path);
  if (files.length === 0) throw new InputError(`${path}: it holds no code`);
  return files;
}

export function openBootImage(): DexFile[] {
  const folder = fileURLToPath(new URL("../../dist/boot/", import.meta.url));
  return existsSync(folder) ? readFolder(folder) : [];
}
