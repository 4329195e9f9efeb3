/**
 * The guest's address space: one WebAssembly memory with a permission for each page. The memory has its full size from
 * the start, as untouched pages cost nothing, so views of it stay valid for the life of the machine.
 */
import { GUEST_START, PAGE_BITS, PAGE_SIZE, READ_LIMITS, WRITE_LIMITS } from "./layout.js";

/** Page permissions, with the values of `PROT_*`. */
export const Protection = { None: 0, Read: 1, Write: 2, ReadWrite: 3, Execute: 4, ReadExecute: 5, All: 7 } as const;

export type Access = "read" | "write" | "execute";

/** A refused access, by guest code or by the host on its behalf. */
export class MemoryFault extends Error {
  constructor(
    /** The first byte refused. Exact up to 2^53. */
    readonly address: number,
    readonly access: Access,
    /** SEGV_MAPERR, SEGV_ACCERR or BUS_ADRALN. */
    readonly kind: "unmapped" | "protected" | "misaligned",
  ) {
    super(`cannot ${access} ${kind} address 0x${address.toString(16)}`);
    this.name = "MemoryFault";
  }
}

const MAPPED = 8;
/** The page has been mapped before, so it may not be zero. */
const USED = 16;
const WASM_PAGE_SIZE = 0x1_0000;
const MAX_SIZE = 2 ** 31;
const REQUIRED = { read: Protection.Read, write: Protection.Write, execute: Protection.Execute };

/** Addresses and lengths are non-negative numbers. All accesses are little-endian and may be unaligned. */
export class GuestMemory {
  readonly wasm: WebAssembly.Memory;
  /** The whole memory, indexed by guest address and unchecked: call `check` first. */
  readonly bytes: Uint8Array;
  /** Likewise unchecked. */
  readonly data: DataView;
  private readonly words: Uint32Array;
  private readonly pages: Uint8Array;

  /** @param codeChanged told of each range in which executable pages are remapped, protected or patched */
  constructor(
    readonly size = MAX_SIZE,
    private readonly codeChanged: (address: number, length: number) => void = () => undefined,
  ) {
    if (size <= GUEST_START || size > MAX_SIZE || size % WASM_PAGE_SIZE !== 0) {
      throw new RangeError(`guest memory must be a multiple of 64 KiB, above 16 MiB and at most 2 GiB, not ${size}`);
    }
    this.wasm = new WebAssembly.Memory({ initial: size / WASM_PAGE_SIZE, maximum: size / WASM_PAGE_SIZE });
    this.bytes = new Uint8Array(this.wasm.buffer);
    this.data = new DataView(this.wasm.buffer);
    this.words = new Uint32Array(this.wasm.buffer);
    this.pages = new Uint8Array(size / PAGE_SIZE);
  }

  /**
   * Whether `map` and `unmap` accept the range: it starts on a page boundary, within the guest's part of the memory.
   */
  isMappable(address: number, length: number): boolean {
    return address % PAGE_SIZE === 0 && address >= GUEST_START && length >= 0 && address + length <= this.size;
  }

  /** Maps zeroed pages over whatever was there, like `MAP_FIXED`. Lengths are rounded up to whole pages. */
  map(address: number, length: number, protection: number): void {
    this.update(address, length, (state, page) => {
      if (state & USED) this.bytes.fill(0, page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
      return USED | MAPPED | (protection & Protection.All);
    });
  }

  unmap(address: number, length: number): void {
    this.update(address, length, (state) => state & USED);
  }

  /** Returns false, and changes nothing, if part of the range is not mapped. */
  protect(address: number, length: number, protection: number): boolean {
    if (!this.isMappable(address, length) || this.firstRefused(address, length, MAPPED) >= 0) return false;
    this.update(address, length, () => USED | MAPPED | (protection & Protection.All));
    return true;
  }

  /** The lowest unmapped range of that length at or above `from`, or 0 if there is none. */
  findFree(length: number, alignment = PAGE_SIZE, from = GUEST_START): number {
    const count = Math.ceil(length / PAGE_SIZE);
    const step = Math.ceil(alignment / PAGE_SIZE);
    let first = Math.ceil(Math.max(from, GUEST_START) / PAGE_SIZE / step) * step;
    for (let page = first; first + count <= this.pages.length; page++) {
      if (page === first + count) return first * PAGE_SIZE;
      if (this.pages[page] & MAPPED) {
        first = Math.ceil((page + 1) / step) * step;
        page = first - 1;
      }
    }
    return 0;
  }

  /** Maps zeroed pages wherever there is room. Returns their address, or 0 if there is none. */
  allocate(length: number, protection: number = Protection.ReadWrite, alignment = PAGE_SIZE): number {
    const address = this.findFree(length, alignment);
    if (address !== 0) this.map(address, length, protection);
    return address;
  }

  /** The permissions of the page that holds an address, or undefined if it is not mapped. */
  protectionAt(address: number): number | undefined {
    const state = this.stateAt(address);
    return state & MAPPED ? state & Protection.All : undefined;
  }

  /** The fault that an access would raise, if any. */
  probe(address: number, length: number, access: Access): MemoryFault | undefined {
    const refused = this.firstRefused(address, length, REQUIRED[access]);
    if (refused < 0) return undefined;
    return new MemoryFault(refused, access, this.stateAt(refused) & MAPPED ? "protected" : "unmapped");
  }

  /** Throws a `MemoryFault` unless the guest could make the access. So do all the methods below. */
  check(address: number, length: number, access: Access): void {
    const limits = access === "read" ? READ_LIMITS : WRITE_LIMITS;
    const limit = this.words[limits / 4 + (address >>> PAGE_BITS)];
    if (address + length <= limit && (address | length) >= 0 && access !== "execute") return;
    // A negative number is a 32-bit pointer or size that was read as signed.
    const fault = this.probe(address < 0 ? address >>> 0 : address, length < 0 ? length >>> 0 : length, access);
    if (fault) throw fault;
  }

  /** A window on guest memory, not a copy. */
  view(address: number, length: number, access: Access = "read"): Uint8Array {
    this.check(address, length, access);
    return this.bytes.subarray(address, address + length);
  }

  writeBytes(address: number, source: Uint8Array): void {
    this.check(address, source.length, "write");
    if (source.length > 0) this.bytes.set(source, address);
  }

  /** Writes to mapped pages whatever their permissions, as a loader or a debugger does. */
  patch(address: number, source: Uint8Array): void {
    const refused = this.firstRefused(address, source.length, MAPPED);
    if (refused >= 0) throw new MemoryFault(refused, "write", "unmapped");
    this.bytes.set(source, address);
    this.codeChanged(address, source.length);
  }

  /** `memmove`. */
  copy(target: number, source: number, length: number): void {
    this.check(source, length, "read");
    this.check(target, length, "write");
    this.bytes.copyWithin(target, source, source + length);
  }

  /** `memset`. */
  fill(address: number, value: number, length: number): void {
    this.check(address, length, "write");
    this.bytes.fill(value, address, address + length);
  }

  /** `strnlen`: touches no page beyond the terminator. */
  stringLength(address: number, limit = Infinity): number {
    const { bytes } = this;
    const end = address + limit;
    let at = address;
    while (at < end) {
      this.check(at, 1, "read");
      const stop = Math.min(end, (at | (PAGE_SIZE - 1)) + 1);
      for (; at < stop; at++) if (bytes[at] === 0) return at - address;
    }
    return limit;
  }

  readInt8(address: number): number {
    this.check(address, 1, "read");
    return this.data.getInt8(address);
  }

  readUint8(address: number): number {
    this.check(address, 1, "read");
    return this.data.getUint8(address);
  }

  readInt16(address: number): number {
    this.check(address, 2, "read");
    return this.data.getInt16(address, true);
  }

  readUint16(address: number): number {
    this.check(address, 2, "read");
    return this.data.getUint16(address, true);
  }

  readInt32(address: number): number {
    this.check(address, 4, "read");
    return this.data.getInt32(address, true);
  }

  readUint32(address: number): number {
    this.check(address, 4, "read");
    return this.data.getUint32(address, true);
  }

  readBigInt64(address: number): bigint {
    this.check(address, 8, "read");
    return this.data.getBigInt64(address, true);
  }

  readBigUint64(address: number): bigint {
    this.check(address, 8, "read");
    return this.data.getBigUint64(address, true);
  }

  readFloat32(address: number): number {
    this.check(address, 4, "read");
    return this.data.getFloat32(address, true);
  }

  readFloat64(address: number): number {
    this.check(address, 8, "read");
    return this.data.getFloat64(address, true);
  }

  writeInt8(address: number, value: number): void {
    this.check(address, 1, "write");
    this.data.setInt8(address, value);
  }

  writeInt16(address: number, value: number): void {
    this.check(address, 2, "write");
    this.data.setInt16(address, value, true);
  }

  writeInt32(address: number, value: number): void {
    this.check(address, 4, "write");
    this.data.setInt32(address, value, true);
  }

  writeBigInt64(address: number, value: bigint): void {
    this.check(address, 8, "write");
    this.data.setBigInt64(address, value, true);
  }

  writeFloat32(address: number, value: number): void {
    this.check(address, 4, "write");
    this.data.setFloat32(address, value, true);
  }

  writeFloat64(address: number, value: number): void {
    this.check(address, 8, "write");
    this.data.setFloat64(address, value, true);
  }

  private stateAt(address: number): number {
    return address >= 0 && address < this.size ? this.pages[address >>> PAGE_BITS] : 0;
  }

  /** The first address in the range whose page lacks the bit, or -1. */
  private firstRefused(address: number, length: number, bit: number): number {
    if (length === 0) return -1;
    let at = address;
    do {
      if (!(this.stateAt(at) & bit)) return at;
      at += PAGE_SIZE - (at % PAGE_SIZE);
    } while (at < address + length);
    return -1;
  }

  private update(address: number, length: number, change: (state: number, page: number) => number): void {
    if (!this.isMappable(address, length)) {
      throw new RangeError(`${length} bytes at 0x${address.toString(16)} are not whole pages of guest memory`);
    }
    const first = address / PAGE_SIZE;
    const end = first + Math.ceil(length / PAGE_SIZE);
    let before = 0;
    for (let page = first; page < end; page++) {
      before |= this.pages[page];
      const state = change(this.pages[page], page);
      // The hardware has no write-only pages, and Android's code pages can be read.
      this.pages[page] = state & Protection.All ? state | Protection.Read : state;
    }
    for (let page = first - 1; page < end; page++) {
      this.words[READ_LIMITS / 4 + page] = this.limit(page, Protection.Read);
      this.words[WRITE_LIMITS / 4 + page] = this.limit(page, Protection.Write);
    }
    if (before & Protection.Execute) this.codeChanged(address, length);
  }

  private limit(page: number, bit: number): number {
    if (!(this.pages[page] & bit)) return 0;
    const next = (page + 1) * PAGE_SIZE;
    return this.stateAt(next) & bit ? next + PAGE_SIZE : next;
  }
}
