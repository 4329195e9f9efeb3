// Reads a shared object as a loader sees it: by its program headers, since section headers are often stripped or
// falsified. Every read is checked against the file, so damage is an InputError and never a stray access.
import type { Abi } from "../../arm/index.js";
import { InputError, hex } from "../../java/input-error.js";
import { stringOfCodeUnits } from "../../java/mutf8.js";

export const enum SegmentType {
  Load = 1,
  Dynamic = 2,
  Tls = 7,
  EhFrameHeader = 0x6474e550,
  Relro = 0x6474e552,
  ArmExidx = 0x70000001,
}

export const enum Tag {
  Null = 0,
  Needed = 1,
  PltRelSize = 2,
  Hash = 4,
  StringTable = 5,
  SymbolTable = 6,
  Rela = 7,
  RelaSize = 8,
  Init = 12,
  Soname = 14,
  Rel = 17,
  RelSize = 18,
  PltRel = 20,
  JumpRel = 23,
  InitArray = 25,
  InitArraySize = 27,
  RelrSize = 35,
  Relr = 36,
  AndroidRel = 0x6000000f,
  AndroidRelSize = 0x60000010,
  AndroidRela = 0x60000011,
  AndroidRelaSize = 0x60000012,
  AndroidRelr = 0x6fffe000,
  AndroidRelrSize = 0x6fffe001,
  GnuHash = 0x6ffffef5,
  SymbolVersions = 0x6ffffff0,
}

export interface Segment {
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly address: number;
  readonly fileSize: number;
  readonly memorySize: number;
  readonly alignment: number;
}

export const MAX_IMAGE_SIZE = 1 << 30;
const MAX_SEGMENTS = 256;
const MAX_NEEDED = 1024;
const MAX_NAME_LENGTH = 1 << 16;

const MAGIC = 0x464c457f;
const SHARED_OBJECT = 3;
const MACHINES: Readonly<Record<number, string>> = { 3: "x86", 8: "mips", 62: "x86_64", 243: "riscv64" };
const ARM = 40;
const AARCH64 = 183;

export class ElfFile {
  readonly is64: boolean;
  readonly abi: Abi;
  readonly wordSize: number;
  readonly headersOffset: number;
  readonly headersSize: number;
  readonly segments: readonly Segment[];
  readonly loads: readonly Segment[];
  readonly dynamic = new Map<number, number>();
  readonly needed: readonly string[];
  readonly soname: string | undefined;
  readonly data: DataView;

  constructor(readonly bytes: Uint8Array) {
    this.data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (bytes.length < 64 || this.u32(0) !== MAGIC) throw new InputError("not an ELF file");
    this.is64 = bytes[4] === 2;
    this.abi = this.is64 ? "arm64-v8a" : "armeabi-v7a";
    this.wordSize = this.is64 ? 8 : 4;
    const machine = this.u16(18);
    if (bytes[5] !== 1) throw new InputError("not little-endian");
    if (machine !== (this.is64 ? AARCH64 : ARM)) {
      throw new InputError(`built for ${MACHINES[machine] ?? `machine ${machine}`}, not armeabi-v7a or arm64-v8a`);
    }
    if (this.u16(16) !== SHARED_OBJECT) throw new InputError("not a shared object");

    const count = this.u16(this.is64 ? 56 : 44);
    if (count > MAX_SEGMENTS) throw new InputError(`${count} program headers; the limit is ${MAX_SEGMENTS}`);
    const entrySize = this.is64 ? 56 : 32;
    this.headersOffset = this.word(this.is64 ? 32 : 28);
    this.headersSize = count * entrySize;
    this.segments = Array.from({ length: count }, (_, i) => this.readSegment(this.headersOffset + i * entrySize));
    this.loads = this.segments.filter(({ type, memorySize }) => type === SegmentType.Load && memorySize > 0);
    this.checkLoads();

    this.needed = this.readDynamic().map((name) => this.dynamicString(name));
    const soname = this.dynamic.get(Tag.Soname);
    this.soname = soname === undefined ? undefined : this.dynamicString(soname);
  }

  segment(type: SegmentType): Segment | undefined {
    return this.segments.find((segment) => segment.type === type);
  }

  u16(offset: number): number {
    return this.data.getUint16(this.within(offset, 2), true);
  }

  u32(offset: number): number {
    return this.data.getUint32(this.within(offset, 4), true);
  }

  /** An address or size. One too large to be exact is also too large to pass any check. */
  word(offset: number): number {
    return this.is64 ? this.u32(offset) + this.u32(offset + 4) * 2 ** 32 : this.u32(offset);
  }

  /** A NUL-terminated name, a character for each byte. */
  string(offset: number): string {
    const rest = this.bytes.subarray(this.within(offset, 1), offset + MAX_NAME_LENGTH);
    const length = rest.indexOf(0);
    if (length < 0) throw new InputError(`the name at offset ${hex(offset)} has no end`);
    return stringOfCodeUnits(rest.subarray(0, length));
  }

  dynamicString(index: number): string {
    return this.string(this.table(Tag.StringTable, "string table") + index);
  }

  /** Where in the file the table that a dynamic tag points at begins. */
  table(tag: Tag, what: string, length: number = 0): number {
    const address = this.dynamic.get(tag);
    if (address === undefined) throw new InputError(`no ${what}`);
    const load = this.loads.find((each) => address >= each.address && address + length <= each.address + each.fileSize);
    if (load === undefined) throw new InputError(`the ${what} at ${hex(address)} is in no loaded segment`);
    return load.offset + address - load.address;
  }

  /** Returns `offset`, if the file holds that range. */
  within(offset: number, length: number): number {
    if (offset + length > this.bytes.length) throw new InputError(`offset ${hex(offset)} is past the end of the file`);
    return offset;
  }

  private readSegment(at: number): Segment {
    const field = (index: number): number => this.word(at + index * this.wordSize);
    return {
      type: this.u32(at),
      flags: this.u32(at + (this.is64 ? 4 : 24)),
      offset: field(1),
      address: field(2),
      fileSize: field(4),
      memorySize: field(5),
      alignment: field(this.is64 ? 6 : 7),
    };
  }

  private checkLoads(): void {
    if (this.loads.length === 0) throw new InputError("no loadable segment");
    let end = 0;
    for (const { offset, address, fileSize, memorySize } of this.loads) {
      this.within(offset, fileSize);
      if (fileSize > memorySize || address < end) throw new InputError(`the segment at ${hex(address)} is malformed`);
      end = address + memorySize;
    }
    if (end > 2 ** 32 || end - this.loads[0].address > MAX_IMAGE_SIZE) {
      throw new InputError(`its segments span more than ${MAX_IMAGE_SIZE >> 20} MiB`);
    }
  }

  /** Fills `dynamic`, and returns the values of DT_NEEDED, the one tag that repeats. */
  private readDynamic(): number[] {
    const segment = this.segment(SegmentType.Dynamic);
    const load = segment && this.loads.findLast(({ address }) => address <= segment.address);
    if (segment === undefined || load === undefined) throw new InputError("no dynamic segment");
    const needed: number[] = [];
    for (let at = load.offset + segment.address - load.address; this.word(at) !== Tag.Null; at += 2 * this.wordSize) {
      const value = this.word(at + this.wordSize);
      if (this.word(at) === Tag.Needed) needed.push(value);
      else if (this.dynamic.size < MAX_NEEDED) this.dynamic.set(this.word(at), value);
      if (needed.length > MAX_NEEDED) throw new InputError(`it needs more than ${MAX_NEEDED} libraries`);
    }
    return needed;
  }
}
