// Loads libraries with all that they need, and binds their symbols. It runs no guest code: constructors are the
// caller's to run. Android refuses a library that lacks a symbol; here each such symbol gets an address that faults,
// so a library is usable as long as it keeps away from what is missing.
import { type Abi, Protection } from "../../arm/index.js";
import { InputError, withContext } from "../../java/input-error.js";
import { nameOf } from "../../vm/host/paths.js";
import { type CMemory, alignUp } from "../abi/c-memory.js";
import { ElfFile, SegmentType } from "./elf-file.js";
import { SharedObject, type LibraryFile, type LibrarySearch } from "./shared-object.js";
import { Formula, forEachRelocation } from "./relocations.js";
import { type ElfSymbol, SymbolType } from "./symbols.js";

/** The libraries that are not loaded from files. */
export interface SystemLibraries {
  provides(library: string): boolean;
  addressOf(symbol: string): number | undefined;
}

export interface Definition {
  readonly library: SharedObject;
  readonly symbol: ElfSymbol;
}

/** Each thread has this much above its thread pointer: Bionic's slots, then every library's variables. */
export const TLS_SIZE = 0x4_0000;
const TLS_START = 256;
/** The function of every TLS descriptor. It is no C identifier, so no library can mean it. */
export const TLS_DESCRIPTOR_FUNCTION = "tlsdesc.static";

/** Room for the fields of a missing object, or the entries of a missing vtable. */
const TRAP_SIZE = 256;
const MAX_TRAPS = 1 << 16;
const MAX_LIBRARIES = 1024;

export function findDefinition(scope: readonly SharedObject[], name: string): Definition | undefined {
  for (const library of scope) {
    const symbol = withContext(library.name, () => library.symbols.find(name));
    if (symbol !== undefined) return { library, symbol };
  }
  return undefined;
}

export class Linker {
  /** In the order of loading. */
  readonly libraries: SharedObject[] = [];
  /** Told of each library once it is linked. */
  readonly observers = new Set<(library: SharedObject) => void>();
  private tlsUsed: number = TLS_START;
  private readonly traps: { readonly library: SharedObject; readonly name: string }[] = [];
  private trapArea: number = 0;

  constructor(
    private readonly memory: CMemory,
    private readonly abi: Abi,
    readonly system: SystemLibraries,
  ) {}

  /** A library that is loaded already, by its path, file name or soname. */
  loaded(name: string): SharedObject | undefined {
    return this.libraries.find((each) => each.path === name || each.name === name || each.file.soname === name);
  }

  containing(address: number): SharedObject | undefined {
    return this.libraries.find((library) => library.contains(address));
  }

  /** If the address stands for an unresolved symbol, says which. */
  describeTrap(address: number): string | undefined {
    const trap = address >= this.trapArea ? this.traps.at((address - this.trapArea) / TRAP_SIZE) : undefined;
    if (trap === undefined) return undefined;
    const absent = [...new Set(trap.library.scope.flatMap((library) => library.absent))];
    const hint = absent.length === 0 ? "" : `; these needed libraries were not found: ${absent.join(", ")}`;
    return `cannot locate symbol "${trap.name}" referenced by "${trap.library.name}"${hint}`;
  }

  /** The addresses that stand for a symbol which no library has. */
  trapsFor(symbol: string): number[] {
    return this.traps.flatMap(({ name }, i) => (name === symbol ? this.trapArea + i * TRAP_SIZE : []));
  }

  /** Loads all or nothing. */
  load(file: LibraryFile, search: LibrarySearch): SharedObject {
    const known = this.loaded(file.path);
    if (known !== undefined) return known;
    const { libraries, tlsUsed } = this;
    const first = libraries.length;
    const trapCount = this.traps.length;
    try {
      const root = this.map(file, search);
      for (let i = first; i < libraries.length; i++) this.mapDependencies(libraries[i]);
      // Libraries outside the root's own scope come last: Android's older linkers searched them all.
      const scope = [...new Set([...root.scope, ...libraries])];
      for (const library of libraries.slice(first)) withContext(library.path, () => this.link(library, scope));
    } catch (error) {
      for (const library of libraries.splice(first)) library.unmap();
      this.tlsUsed = tlsUsed;
      this.traps.length = trapCount;
      throw error;
    }
    for (const library of libraries.slice(first)) for (const observer of this.observers) observer(library);
    return libraries[first];
  }

  private map({ path, bytes }: LibraryFile, search: LibrarySearch): SharedObject {
    return withContext(path, () => {
      const file = new ElfFile(bytes);
      if (file.abi !== this.abi) throw new InputError(`built for ${file.abi}, but this VM runs ${this.abi}`);
      if (this.libraries.length === MAX_LIBRARIES) throw new InputError(`${MAX_LIBRARIES} libraries are loaded`);
      const library = new SharedObject(this.memory, file, path, search);
      this.libraries.push(library);
      const tls = file.segment(SegmentType.Tls);
      if (tls !== undefined) {
        library.tlsOffset = alignUp(this.tlsUsed, Math.max(tls.alignment, 16));
        this.tlsUsed = library.tlsOffset + tls.memorySize;
        if (this.tlsUsed > TLS_SIZE) throw new InputError(`thread-local variables exceed ${TLS_SIZE >> 10} KiB`);
      }
      return library;
    });
  }

  private mapDependencies(library: SharedObject): void {
    for (const name of library.file.needed.map(nameOf)) {
      if (this.system.provides(name)) continue;
      let dependency = this.loaded(name);
      const file = dependency === undefined ? library.search(name) : undefined;
      if (file !== undefined) dependency = this.loaded(file.path) ?? this.map(file, library.search);
      if (dependency === undefined) library.absent.push(name);
      else library.dependencies.push(dependency);
    }
  }

  private link(library: SharedObject, scope: readonly SharedObject[]): void {
    const { memory } = this;
    const { wordSize } = library.file;
    const bindings = new Map<number, Binding>();
    forEachRelocation(library.file, (formula, offset, index, explicit) => {
      const place = library.locate(offset, (formula === Formula.TlsDescriptor ? 2 : 1) * wordSize, "a relocation");
      const addend = explicit ?? (formula === Formula.Slot ? 0 : memory.read("l", place));
      if (formula === Formula.Relative) return memory.write("l", place, library.bias + addend);
      if (formula === Formula.Indirect) return void library.indirect.push({ place, resolver: library.bias + addend });

      let binding = bindings.get(index);
      if (binding === undefined) bindings.set(index, (binding = this.bind(library, index, scope)));
      const { address, tlsBase, isIndirect } = binding;
      if (isIndirect) library.indirect.push({ place, resolver: address });
      switch (formula) {
        case Formula.PcRelative:
          return memory.write("l", place, address + addend - place);
        case Formula.TlsModule:
          // All TLS is static, so a module is known by where its block is.
          return memory.write("l", place, tlsBase);
        case Formula.TlsThreadOffset:
          return memory.write("l", place, tlsBase + address + addend);
        case Formula.TlsDescriptor: {
          const descriptor = [this.system.addressOf(TLS_DESCRIPTOR_FUNCTION) ?? 0, tlsBase + address + addend];
          return memory.writeStruct("pl", place, descriptor);
        }
        default:
          return memory.write("l", place, address + addend);
      }
    });
    library.seal();
    // Reading these now refuses a damaged library before anything depends on it.
    library.initializers();
    library.tlsImage();
  }

  private bind(library: SharedObject, index: number, scope: readonly SharedObject[]): Binding {
    if (index === 0) return { address: 0, tlsBase: library.tlsOffset, isIndirect: false };
    const wanted = library.symbols.at(index);
    const { name } = wanted;
    const own = wanted.isDefined ? { library, symbol: wanted } : undefined;
    const found = (wanted.isLocal ? undefined : findDefinition(scope, name)) ?? own;
    if (found === undefined) {
      const address = this.system.addressOf(name) ?? (wanted.isWeak ? 0 : this.createTrap(library, name));
      return { address, tlsBase: 0, isIndirect: false };
    }
    const { type, value } = found.symbol;
    const address = type === SymbolType.Tls ? value : found.library.bias + value;
    return { address, tlsBase: found.library.tlsOffset, isIndirect: type === SymbolType.Indirect };
  }

  private createTrap(library: SharedObject, name: string): number {
    this.trapArea ||= this.memory.guest.allocate(MAX_TRAPS * TRAP_SIZE, Protection.None);
    if (this.trapArea === 0 || this.traps.length === MAX_TRAPS) throw new InputError(`cannot locate symbol "${name}"`);
    return this.trapArea + (this.traps.push({ library, name }) - 1) * TRAP_SIZE;
  }
}

interface Binding {
  /** For a thread-local variable, its offset in its library's block. */
  readonly address: number;
  readonly tlsBase: number;
  readonly isIndirect: boolean;
}
