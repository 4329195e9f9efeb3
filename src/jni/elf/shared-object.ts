// A shared object in guest memory. Its pages are writable while it is relocated, which also serves text relocations,
// and get their own permissions when it is sealed.
import { PAGE_SIZE, Protection } from "../../arm/index.js";
import { InputError, hex } from "../../java/input-error.js";
import { nameOf } from "../../vm/host/paths.js";
import { type CMemory, alignDown, alignUp } from "../abi/c-memory.js";
import { type ElfFile, type Segment, SegmentType, Tag } from "./elf-file.js";
import { SymbolTable } from "./symbols.js";

export interface LibraryFile {
  /** For an entry of an archive, like `app.apk!/lib/arm64-v8a/libexample.so`. */
  readonly path: string;
  readonly bytes: Uint8Array;
}

/** Finds a library by its file name, or by a path. */
export type LibrarySearch = (name: string) => LibraryFile | undefined;

/** The largest page size that an Android library is laid out for. */
const IMAGE_ALIGNMENT = 0x1_0000;

/** PF_X, PF_W and PF_R are PROT_EXEC, PROT_WRITE and PROT_READ in reverse. */
const protectionOf = (flags: number): number => ((flags & 1) << 2) | (flags & 2) | ((flags & 4) >> 2);

export class SharedObject {
  readonly name: string;
  readonly symbols: SymbolTable;
  readonly start: number;
  readonly size: number;
  /** What turns an address of the file into one of the guest. */
  readonly bias: number;
  readonly dependencies: SharedObject[] = [];
  /** The names of needed libraries that were not found. */
  readonly absent: string[] = [];
  /** Words that are to hold what a resolver function returns. */
  readonly indirect: { readonly place: number; readonly resolver: number }[] = [];
  /** Where its thread-local variables are, from the thread pointer. */
  tlsOffset: number = 0;

  constructor(
    private readonly memory: CMemory,
    readonly file: ElfFile,
    readonly path: string,
    readonly search: LibrarySearch,
  ) {
    this.name = nameOf(path);
    this.symbols = new SymbolTable(file);
    const last = file.loads[file.loads.length - 1];
    const lowest = alignDown(file.loads[0].address, PAGE_SIZE);
    this.size = alignUp(last.address + last.memorySize, PAGE_SIZE) - lowest;
    this.start = memory.guest.allocate(this.size, Protection.ReadWrite, IMAGE_ALIGNMENT);
    if (this.start === 0) throw new InputError(`no room for its ${this.size} bytes in the guest's memory`);
    this.bias = this.start - lowest;
    for (const { offset, fileSize, address } of file.loads) {
      memory.guest.writeBytes(this.bias + address, file.bytes.subarray(offset, offset + fileSize));
    }
  }

  contains(address: number, length: number = 1): boolean {
    return address >= this.start && address + length <= this.start + this.size;
  }

  /** The guest's address for a range that the file names. */
  locate(address: number, length: number, what: string): number {
    if (this.contains(this.bias + address, length)) return this.bias + address;
    throw new InputError(`${what} at ${hex(address)} is outside the library`);
  }

  /** The library and all that it needs, breadth first: the order in which symbols are looked up. */
  get scope(): SharedObject[] {
    const scope = new Set<SharedObject>([this]);
    for (const library of scope) for (const dependency of library.dependencies) scope.add(dependency);
    return [...scope];
  }

  /** The constructors, in order. */
  initializers(): number[] {
    const { dynamic, wordSize } = this.file;
    const init = dynamic.get(Tag.Init) ?? 0;
    const size = dynamic.get(Tag.InitArraySize) ?? 0;
    const functions = init === 0 ? [] : [this.locate(init, 1, "DT_INIT")];
    if (size > this.file.bytes.length) throw new InputError("DT_INIT_ARRAY is larger than the file");
    const array = size === 0 ? 0 : this.locate(dynamic.get(Tag.InitArray) ?? 0, size, "DT_INIT_ARRAY");
    if (this.memory.guest.probe(array, size, "read")) throw new InputError("DT_INIT_ARRAY is not readable");
    for (let at = 0; at + wordSize <= size; at += wordSize) functions.push(this.memory.read("l", array + at));
    // Old toolchains bracket the array with -1 and 0.
    return functions.filter((address) => address > 0);
  }

  /** The initial values of its thread-local variables. Those beyond it start as zero. */
  tlsImage(): Uint8Array {
    const segment = this.file.segment(SegmentType.Tls);
    if (segment === undefined || segment.fileSize === 0) return new Uint8Array(0);
    if (segment.fileSize > segment.memorySize) throw new InputError("the TLS segment is malformed");
    const start = this.locate(segment.address, segment.fileSize, "the TLS segment");
    return this.memory.guest.bytes.subarray(start, start + segment.fileSize);
  }

  seal(): void {
    const { guest } = this.memory;
    const protect = (start: number, end: number, protection: number): unknown =>
      end > start && guest.protect(start, end - start, protection);
    const pagesOf = ({ address, memorySize }: Segment): [number, number] => {
      const start = this.locate(address, memorySize, "a segment");
      return [alignDown(start, PAGE_SIZE), start + memorySize];
    };
    protect(this.start, this.start + this.size, Protection.None);
    for (const load of this.file.loads) {
      const [start, end] = pagesOf(load);
      const shared = guest.protectionAt(start) ?? 0;
      protect(start, end, protectionOf(load.flags));
      protect(start, start + 1, protectionOf(load.flags) | shared);
    }
    const relro = this.file.segment(SegmentType.Relro);
    if (relro !== undefined && this.contains(this.bias + relro.address, relro.memorySize)) {
      const [start, end] = pagesOf(relro);
      protect(start, alignDown(end, PAGE_SIZE), Protection.Read);
    }
  }

  unmap(): void {
    this.memory.guest.unmap(this.start, this.size);
  }
}
