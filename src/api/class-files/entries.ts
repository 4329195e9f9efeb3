// Archives and folders of class files, on a class path. Each class is converted when it is loaded, unless the
// dalvik-cache has it; dx itself is read only then. An archive has one entry in the cache, and a loose class its own.
import { filesForRelease } from "../../archive/jar.js";
import type { ZipArchive } from "../../archive/zip-archive.js";
import { DexFile } from "../../dex/dex-file.js";
import { withContext } from "../../java/input-error.js";
import type { ClassPathEntry, ConvertedClass } from "../../natives/index.js";
import { failed } from "../../vm/host/errno.js";
import type { FileSystem } from "../../vm/host/file-system.js";
import { readFile } from "../../vm/host/read-file.js";
import { NewException, originIn, type CacheEntry, type DalvikCache } from "../../vm/index.js";
import { loadClassFileReader, loadConverter } from "./on-demand.js";

const JAVA_RELEASE = 17;
const CLASS_SUFFIX = ".class";
/** Stops a walk of a folder that links back to itself. */
const MAX_FOLDER_DEPTH = 32;

interface ClassFileInput {
  readonly cached: CacheEntry | undefined;
  /** Which of the cache entry's classes it is. */
  readonly key: string;
  read(): Uint8Array;
}

const looseClass = (bytes: Uint8Array, cache: DalvikCache | undefined): ClassFileInput => ({
  cached: cache?.entryFor(bytes),
  key: "",
  read: () => bytes,
});

function recall({ cached, key }: ClassFileInput, source: string): ConvertedClass | undefined {
  const dex = cached?.get(`dex ${key}`);
  const type = cached?.getText(`type ${key}`);
  return dex && type ? { dex: new DexFile(dex, source), type: JSON.parse(type) as string, cached } : undefined;
}

function convert({ cached, key, read }: ClassFileInput, source: string): ConvertedClass {
  const { dex, type } = loadConverter().convertClassFile(read());
  cached?.set(`dex ${key}`, dex);
  cached?.set(`type ${key}`, JSON.stringify(type));
  return { dex: new DexFile(dex, source), type, cached };
}

export function convertLooseClass(bytes: Uint8Array, cache: DalvikCache | undefined): ConvertedClass {
  const input = looseClass(bytes, cache);
  return recall(input, "defineClass") ?? convert(input, "defineClass");
}

/** `open` and `names` deal in paths within the folder or archive. */
function classFileEntry(
  path: string | undefined,
  open: (name: string) => ClassFileInput | undefined,
  names: () => Iterable<string>,
): ClassPathEntry {
  const source = path ?? "memory";
  const converted = new Map<string, ConvertedClass>();
  const fileNameOf = (descriptor: string): string => descriptor.slice(1, -1) + CLASS_SUFFIX;
  const inputOf = (descriptor: string): ClassFileInput | undefined =>
    /^L[^/.\0][^.\0]*;$/.test(descriptor) ? open(fileNameOf(descriptor)) : undefined;

  function load(descriptor: string): ConvertedClass | undefined {
    const input = inputOf(descriptor);
    if (input === undefined) return undefined;
    const result =
      recall(input, source) ?? withContext(`${source}: ${fileNameOf(descriptor)}`, () => convert(input, source));
    if (result.type !== descriptor) {
      const message = `${descriptor.slice(1, -1)} (wrong name: ${result.type.slice(1, -1)})`;
      throw new NewException("java.lang.NoClassDefFoundError", message);
    }
    for (const each of result.dex.classTypes()) converted.set(each, result);
    return result;
  }

  function find(descriptor: string): ReturnType<ClassPathEntry["find"]> {
    const result = converted.get(descriptor) ?? load(descriptor);
    return result && originIn(result.dex, descriptor, result.cached);
  }

  return {
    path,
    find,
    classTypes: () =>
      [...names()]
        .filter((name) => name.endsWith(CLASS_SUFFIX) && !/^META-INF\/|(^|\/)module-info\.class$/.test(name))
        .map((name) => `L${name.slice(0, -CLASS_SUFFIX.length)};`),
    // The verifier asks about many classes that are never loaded, and so need no converting.
    shapeOf(descriptor) {
      if (converted.has(descriptor)) return find(descriptor)?.def;
      const input = inputOf(descriptor);
      if (input === undefined) return undefined;
      let record = input.cached?.getText(`shape ${input.key}`);
      if (record === undefined) {
        const { type, accessFlags, superclass } = new (loadClassFileReader().ClassFile)(input.read());
        record = JSON.stringify({ type, accessFlags, superclass });
        input.cached?.set(`shape ${input.key}`, record);
      }
      const shape = JSON.parse(record) as { type: string; accessFlags: number; superclass: string | undefined };
      return shape.type === descriptor ? shape : undefined;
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

export function classFolderEntry(files: FileSystem, path: string, cache: DalvikCache | undefined): ClassPathEntry {
  const open = (name: string): ClassFileInput | undefined => {
    const bytes = readFile(files, `${path}/${name}`);
    return bytes && looseClass(bytes, cache);
  };
  return classFileEntry(path, open, () => namesUnder(files, path, "", 0));
}

export function classArchiveEntry(
  archive: ZipArchive,
  path: string | undefined,
  cache: DalvikCache | undefined,
): ClassPathEntry {
  const cached = cache?.entryFor(archive.bytes);
  const entries = filesForRelease(archive, JAVA_RELEASE);
  const open = (key: string): ClassFileInput | undefined => {
    const entry = entries.get(key);
    return entry && { cached, key, read: () => archive.read(entry) };
  };
  return { ...classFileEntry(path, open, () => entries.keys()), archive };
}
