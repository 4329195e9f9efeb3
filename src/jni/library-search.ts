// Where native libraries are found: in the archives that a class loader and its parents load from, and in folders.
import type { ZipArchive } from "../archive/zip-archive.js";
import type { Abi } from "../arm/index.js";
import { withContext } from "../java/input-error.js";
import type { ClassPathEntry, Library } from "../natives/library.js";
import { failed } from "../vm/host/errno.js";
import { FileType, typeOf } from "../vm/host/file-system.js";
import { readFile } from "../vm/host/read-file.js";
import type { Loader } from "../vm/index.js";
import type { LibraryFile } from "./elf/shared-object.js";

/** The names of each ABI's folder. The 64-bit one comes first, as a device that runs both prefers it. */
const ABI_FOLDERS: Readonly<Record<Abi, readonly string[]>> = {
  "arm64-v8a": ["arm64-v8a"],
  "armeabi-v7a": ["armeabi-v7a", "armeabi"],
};
const ABIS = Object.keys(ABI_FOLDERS) as Abi[];
/** An APK's libraries are under the first, and an AAR's under the second. */
const LIBRARY_ENTRY = /^(?:lib|jni)\/([^/]+)\/([^/]+\.so)$/;

interface Shipped {
  readonly folder: string;
  readonly name: string;
  readonly path: string;
  read(): Uint8Array;
}

function shippedIn(path: string, archive: ZipArchive): Shipped[] {
  return archive.entries().flatMap((entry) => {
    const [, folder, name] = LIBRARY_ENTRY.exec(entry.name) ?? [];
    const read = (): Uint8Array => withContext(path, () => archive.read(entry));
    return name === undefined ? [] : { folder, name, path: `${path}!/${entry.name}`, read };
  });
}

/** The archives on a loader's own class path. */
export function archivesOf({ sources }: Loader): { readonly path: string; readonly archive: ZipArchive }[] {
  const entries = (sources as Partial<ClassPathEntry>[]).flatMap((entry) => [entry, ...(entry.parts ?? [])]);
  return entries.flatMap(({ path = "memory", archive }) => (archive ? { path, archive } : []));
}

export class LibraryPlaces {
  private readonly shipped: Shipped[] = [];
  private readonly archivePaths: string[] = [];

  constructor(
    private readonly library: Library,
    loader: Loader,
    private readonly folders: readonly string[],
  ) {
    for (let each: Loader | undefined = loader; each !== undefined; each = each.parent) {
      for (const { path, archive } of archivesOf(each)) {
        this.archivePaths.push(path);
        this.shipped.push(...withContext(path, () => shippedIn(path, archive)));
      }
    }
  }

  /** Of the ABIs that have this library, the one with the most libraries: the app will want the others too. */
  preferredAbi(name: string): Abi {
    const countFor = (abi: Abi): number => {
      const all = this.shipped.filter(({ folder }) => ABI_FOLDERS[abi].includes(folder));
      return this.find(name, abi) === undefined ? -1 : new Set(all.map((each) => each.name)).size;
    };
    return countFor(ABIS[1]) > countFor(ABIS[0]) ? ABIS[1] : ABIS[0];
  }

  /** `name` is a file's name, or a path, which may lead into an archive as in `app.apk!/lib/arm64-v8a/libexample.so`. */
  read(name: string, abi: Abi): LibraryFile | undefined {
    const found = this.find(name, abi);
    const bytes = found?.read();
    return found && bytes && { path: found.path, bytes };
  }

  /** Says where a library was looked for, and which other ABIs have it. */
  describeAbsence(name: string, abi: Abi | undefined): string {
    if (name.includes("/")) return `library "${name}" not found`;
    const others = [...new Set(this.shipped.filter((each) => each.name === name).map(({ folder }) => folder))];
    const places = [...this.archivePaths, ...this.folders].join(", ") || "any archive, and java.library.path is empty";
    const hint = others.length === 0 ? "" : `; it is there for ${others.join(", ")}`;
    return `couldn't find "${name}" for ${abi ?? ABIS.join(" or ")} in ${places}${hint}`;
  }

  private find(name: string, abi: Abi): { readonly path: string; read(): Uint8Array | undefined } | undefined {
    if (name.includes("/")) return this.atPath(name);
    for (const folder of ABI_FOLDERS[abi]) {
      const shipped = this.shipped.find((each) => each.folder === folder && each.name === name);
      if (shipped !== undefined) return shipped;
    }
    const paths = this.folders.flatMap((folder) => [`${folder}/${abi}/${name}`, `${folder}/${name}`]);
    return paths.map((path) => this.atPath(path)).find(Boolean);
  }

  private atPath(path: string): ReturnType<LibraryPlaces["find"]> {
    const { files } = this.library.vm.host;
    const [outer, inner] = path.split("!/");
    if (inner !== undefined) {
      const known = this.shipped.find((each) => each.path === path);
      const archive = known ? undefined : this.library.settings.readers.openPath(outer)?.archive;
      return known ?? (archive?.find(inner) && { path, read: () => archive.readFile(inner) });
    }
    const real = files.realpath(path);
    const stat = failed(real) ? real : files.stat(real);
    if (failed(real) || failed(stat) || typeOf(stat) !== FileType.Regular) return undefined;
    return { path: real, read: () => readFile(files, real) };
  }
}
