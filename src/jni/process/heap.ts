// malloc. Blocks come in size classes, four to each doubling, and large ones have pages of their own. The free lists are
// out of the guest's reach; only a header lies before each block, so an overrun, a double free or a stray pointer is
// caught at `free` and cannot mislead the allocator.
import { type GuestMemory, PAGE_SIZE, Protection } from "../../arm/index.js";
import { alignUp } from "../abi/c-memory.js";
import { NativeCrash, addressText } from "./crash.js";

/** A check word, and the block's size class. */
const HEADER = 8;
const ALIGNMENT = 16;
const CHECK = 0x5a17c0de;
const MAX_SMALL = 1 << 20;
const SPAN = 1 << 16;

/** The size of each class's blocks, header included. */
const SIZES: number[] = [];
for (let size = ALIGNMENT; size <= MAX_SMALL; size += Math.max(ALIGNMENT, 2 ** (29 - Math.clz32(size))))
  SIZES.push(size);

function classOf(size: number): number {
  if (size <= 128) return (size - 1) >> 4;
  const shift = 29 - Math.clz32(size - 1);
  return 4 * (shift - 4) + ((size - 1) >> shift);
}

/** A block that is large or unusually aligned. */
interface Outsized {
  readonly size: number;
  readonly release: () => void;
}

export class NativeHeap {
  /** Bytes in blocks that have not been freed. */
  used: number = 0;
  private readonly free: number[][] = SIZES.map(() => []);
  private readonly outsized = new Map<number, Outsized>();

  constructor(private readonly memory: GuestMemory) {}

  /** Returns 0 if there is no room. */
  allocate(size: number): number {
    if (size > MAX_SMALL - HEADER) return this.allocatePages(size, PAGE_SIZE);
    const sizeClass = classOf(size + HEADER);
    const address = this.free[sizeClass].pop() ?? this.refill(sizeClass);
    if (address === 0) return 0;
    this.memory.data.setInt32(address - 8, address ^ sizeClass ^ CHECK, true);
    this.memory.data.setInt32(address - 4, sizeClass, true);
    this.used += SIZES[sizeClass];
    return address;
  }

  allocateZeroed(size: number): number {
    const address = this.allocate(size);
    // Fresh pages are zero already, and touching them would make the host commit them.
    if (address !== 0 && size <= MAX_SMALL - HEADER) this.memory.bytes.fill(0, address, address + size);
    return address;
  }

  /** `alignment` is a power of two. */
  allocateAligned(size: number, alignment: number): number {
    if (alignment <= ALIGNMENT) return this.allocate(size);
    if (size + alignment > MAX_SMALL - HEADER) return this.allocatePages(size, alignment);
    const block = this.allocate(size + alignment);
    if (block === 0) return 0;
    const address = alignUp(block + 1, alignment);
    this.memory.data.setInt32(address - 4, -1, true);
    this.outsized.set(address, { size, release: () => this.release(block) });
    return address;
  }

  release(address: number): void {
    const sizeClass = this.classAt(address);
    if (sizeClass < 0) {
      this.outsizedAt(address).release();
      this.outsized.delete(address);
      return;
    }
    this.memory.data.setInt32(address - 8, 0, true);
    this.used -= SIZES[sizeClass];
    this.free[sizeClass].push(address);
  }

  usableSize(address: number): number {
    const sizeClass = this.classAt(address);
    return sizeClass < 0 ? this.outsizedAt(address).size : SIZES[sizeClass] - HEADER;
  }

  /** Returns 0, and keeps the block, if there is no room. */
  resize(address: number, size: number): number {
    const usable = this.usableSize(address);
    if (size <= usable && size >= usable / 4) return address;
    // A large block that grows a little at a time would otherwise be copied at every step.
    const moved = (size > usable && size > MAX_SMALL && this.allocate(Math.ceil(size * 1.25))) || this.allocate(size);
    if (moved === 0) return 0;
    this.memory.copy(moved, address, Math.min(size, usable));
    this.release(address);
    return moved;
  }

  /** The size class of a live small block, or -1. */
  private classAt(address: number): number {
    if (address < HEADER || address >= this.memory.size) return -1;
    const { data } = this.memory;
    const sizeClass = data.getInt32(address - 4, true);
    const isSound = data.getInt32(address - 8, true) === (address ^ sizeClass ^ CHECK);
    return isSound && sizeClass >= 0 && sizeClass < SIZES.length ? sizeClass : -1;
  }

  private outsizedAt(address: number): Outsized {
    const block = this.outsized.get(address);
    if (block !== undefined) return block;
    throw NativeCrash.ofAbort(`invalid or already freed pointer ${addressText(address)}, or heap corruption before it`);
  }

  private refill(sizeClass: number): number {
    const size = SIZES[sizeClass];
    const length = alignUp(size + ALIGNMENT, SPAN);
    const span = this.memory.allocate(length);
    if (span === 0) return 0;
    const first = span + ALIGNMENT;
    const count = Math.floor((length - HEADER) / size);
    for (let i = count - 1; i > 0; i--) this.free[sizeClass].push(first + i * size);
    return first;
  }

  private allocatePages(wanted: number, alignment: number): number {
    if (wanted >= this.memory.size || alignment >= this.memory.size) return 0;
    const size = alignUp(Math.max(wanted, 1), PAGE_SIZE);
    const address = this.memory.allocate(size, Protection.ReadWrite, Math.max(alignment, PAGE_SIZE));
    if (address === 0) return 0;
    const release = (): void => {
      this.memory.unmap(address, size);
      this.used -= size;
    };
    this.used += size;
    this.outsized.set(address, { size, release });
    return address;
  }
}
