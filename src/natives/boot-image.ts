// The boot image as one class source. A small program finds all it needs in core.dex; the index, the other DEX files
// and the resources are each read only when something is first looked for in them.
import { ZipArchive } from "../archive/zip-archive.js";
import type { Zlib } from "../archive/zlib.js";
import { DexFile } from "../dex/dex-file.js";
import { packageOf } from "../java/descriptors.js";
import { withContext } from "../java/input-error.js";
import { originIn, type ClassOrigin, type ClassSource } from "../vm/index.js";

export const enum ImageFile {
  Core = "core.dex",
  Index = "index.txt",
  Resources = "resources.zip",
}

/** A line for each package: its name, then the files that hold its classes. It is searched as text, unparsed. */
export function formatIndex(filesByPackage: ReadonlyMap<string, Iterable<string>>): string {
  return [...filesByPackage].map(([name, files]) => `\n${name} ${[...files].join(" ")}`).join("") + "\n";
}

export class BootImage implements ClassSource {
  private readonly dexFiles = new Map<string, DexFile>();
  private index: string | undefined;
  private resources: ZipArchive | undefined;

  /** `read` gives one of the image's files by name. */
  constructor(
    private readonly read: (name: string) => Uint8Array,
    private readonly zlib: Zlib,
  ) {}

  private dex(name: string): DexFile {
    let dex = this.dexFiles.get(name);
    if (dex === undefined) this.dexFiles.set(name, (dex = withContext(name, () => new DexFile(this.read(name), name))));
    return dex;
  }

  private filesOf(packageName: string): string[] {
    const index = (this.index ??= new TextDecoder().decode(this.read(ImageFile.Index)));
    const start = /\s/.test(packageName) ? -1 : index.indexOf(`\n${packageName} `);
    return start < 0 ? [] : index.slice(start + packageName.length + 2, index.indexOf("\n", start + 1)).split(" ");
  }

  find(descriptor: string): ClassOrigin | undefined {
    let origin = originIn(this.dex(ImageFile.Core), descriptor);
    if (origin !== undefined) return origin;
    for (const name of this.filesOf(packageOf(descriptor))) origin ??= originIn(this.dex(name), descriptor);
    return origin;
  }

  /** A resource of the class library, or a file of the JDK's home folder such as `lib/tzdb.dat`. */
  resource(name: string): Uint8Array | undefined {
    return (this.resources ??= new ZipArchive(this.read(ImageFile.Resources), this.zlib)).readFile(name);
  }
}
