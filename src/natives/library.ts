// What the natives of one VM share: the settings that it was started with, and each part's own state.
import type { ZipArchive } from "../archive/zip-archive.js";
import type { DexFile } from "../dex/dex-file.js";
import { Loader, type ClassSource, type JavaClass, type NativeTable, type Vm } from "../vm/index.js";
import type { CacheEntry, Method, NativeDefinition, Routine } from "../vm/index.js";
import type { BootImage } from "./boot-image.js";

/** A file or folder of a class path, opened. */
export interface ClassPathEntry extends ClassSource {
  /** Undefined for classes that came from memory. */
  readonly path: string | undefined;
  /** If it is one. Native libraries and assets are read from it. */
  readonly archive?: ZipArchive;
  /** Of an AAR or a set of split APKs, the archives that hold the code. */
  readonly parts?: readonly ClassPathEntry[];
  /** The descriptors of its classes. */
  classTypes(): string[];
}

export interface ConvertedClass {
  /** Holds the class `type`, and those that dx made for it. */
  readonly dex: DexFile;
  readonly type: string;
  readonly cached: CacheEntry | undefined;
}

/** How inputs become DEX. That may take dx, which natives cannot import. Each throws an InputError for a bad input. */
export interface ClassReaders {
  /** Reads a DEX file, archive or folder through the VM's host. Undefined if nothing is there. */
  openPath(path: string): ClassPathEntry | undefined;
  openBytes(bytes: Uint8Array): ClassPathEntry;
  convertClassFile(bytes: Uint8Array): ConvertedClass;
}

/** One of `-ea`, `-da`, `-esa` and `-dsa`. */
export interface AssertionDirective {
  readonly enable: boolean;
  /** `system` is all boot classes, and `default` all others. A package takes in its subpackages. */
  readonly scope: "default" | "system" | "package" | "class";
  /** Of the class or the package; empty for the unnamed package, and for the wider scopes. */
  readonly name: string;
}

/** Runs the libraries that apps load. That takes src/jni, which natives cannot import. */
export interface NativeCode {
  /** `name` is a path, or a file's name to look for in the loader's archives and then in `folders`. */
  load(loader: Loader, name: string, folders: readonly string[]): Routine<unknown>;
  /** Finds a native method's code in the loaded libraries, or throws UnsatisfiedLinkError. */
  bind(method: Method): NativeDefinition;
}

export interface LibrarySettings {
  readonly image: BootImage;
  readonly readers: ClassReaders;
  readonly classPath: readonly ClassPathEntry[];
  /** The entries of the class path that do not exist, for the message about a missing main class. */
  readonly missingPaths?: readonly string[];
  /** Called when a program first needs it. Without it, no native library can be loaded. */
  readonly nativeCode?: (library: Library) => NativeCode;
  /** The natives of VMDebug. They take src/debug, which natives cannot import. */
  readonly debugNatives?: Natives;
  /** System properties, over the defaults. */
  readonly properties?: ReadonlyMap<string, string>;
  /** In the order of the command line. */
  readonly assertions?: readonly AssertionDirective[];
}

/** Makes the natives of one boot class, as it is linked. It must not load that class or its subclasses. */
export type Natives = (vm: Vm, library: Library, cls: JavaClass) => NativeTable;

/** Natives from a module that is read only when their class is linked. */
export const later =
  <Name extends string>(load: () => Record<NoInfer<Name>, Natives>, name: Name): Natives =>
  (vm, library, cls) =>
    load()[name](vm, library, cls);

export class Library {
  /** The class path's loader. */
  readonly application: Loader;
  /** Set as the guest halts the VM. */
  exitCode: number | undefined = undefined;
  /** What `close` does, last first. */
  readonly closers: (() => void)[] = [];
  private madeNativeCode: NativeCode | undefined = undefined;
  private readonly parts = new Map<unknown, unknown>();

  constructor(
    readonly vm: Vm,
    readonly settings: LibrarySettings,
  ) {
    this.application = new Loader(vm, vm.boot, [...settings.classPath]);
  }

  get nativeCode(): NativeCode | undefined {
    return (this.madeNativeCode ??= this.settings.nativeCode?.(this));
  }

  /** Ends the VM at once. The running thread goes on only until it next pauses. */
  halt(exitCode: number): void {
    this.exitCode = exitCode;
    this.vm.scheduler.halt();
  }

  /** This VM's one instance of a class that holds state for several tables of natives. */
  part<Part>(type: new (vm: Vm, library: Library) => Part): Part {
    if (!this.parts.has(type)) this.parts.set(type, new type(this.vm, this));
    return this.parts.get(type) as Part;
  }

  /** Gives back what the guest holds of the host: mapped files are written out, and files and sockets closed. */
  close(): void {
    for (const closer of this.closers.splice(0).reverse()) closer();
  }
}
