// Memory outside the Java heap, as Unsafe and direct buffers see it. An address is a block's number in the high word
// and an offset in the low word, so a look-up is one load, and no arithmetic that stays in bounds leaves its block.
import {
  NewException,
  highOfLong,
  longOfWords,
  lowOfLong,
  storageOver,
  withView,
  type ByteStorage,
  type Vm,
} from "../vm/index.js";

const MAX_BLOCK_BYTES = 0x7fffffff;
/** Allocated blocks may take twice the heap's limit together, and at least this much. */
const MIN_LIMIT_BYTES = 256 << 20;
const NO_BLOCK = withView(new Int8Array(0));

export function accessFault(what: string): NewException {
  return new NewException("java.lang.InternalError", `a fault occurred in an unsafe memory access: ${what}`);
}

/** Get a VM's with `library.part(NativeMemory)`. */
export class NativeMemory {
  /** By number. An unused one is empty. Generated code reads this. */
  readonly blocks: ByteStorage[] = [NO_BLOCK];
  /** Told of each block's address as it is freed. */
  readonly freeObservers = new Set<(address: bigint) => void>();
  /** Told of an address in each block that has been moved. */
  readonly moveObservers = new Set<(address: bigint) => void>();
  /** What each block counts against the limit. */
  private readonly charges: number[] = [0];
  private readonly freeNumbers: number[] = [];
  private available: number;

  constructor(vm: Vm) {
    this.available = Math.max(2 * vm.options.heapBytes, MIN_LIMIT_BYTES);
  }

  /** The address of a new block of zeros, or 0 if there is no room. */
  allocate(byteCount: number): bigint {
    if (byteCount > Math.min(this.available, MAX_BLOCK_BYTES)) return 0n;
    try {
      return this.add(withView(new Int8Array(byteCount)), byteCount);
    } catch (error) {
      if (error instanceof RangeError) return 0n;
      throw error;
    }
  }

  /** Gives an address to bytes that someone else owns, until it is freed. */
  adopt(view: Uint8Array): bigint {
    return this.add(storageOver(view), 0);
  }

  /** Makes the addresses below 2^31 those of native code. */
  setLowestBlock(view: Uint8Array): void {
    this.blocks[0] = storageOver(view);
  }

  private add(block: ByteStorage, charge: number): bigint {
    const number = this.freeNumbers.pop() ?? this.blocks.length;
    this.blocks[number] = block;
    this.charges[number] = charge;
    this.available -= charge;
    return longOfWords(0, number);
  }

  /** The whole block that `address` is in, and where in it. */
  locate(address: bigint): { block: Uint8Array; offset: number } {
    const block = this.blocks[this.numberOf(address)];
    return { block: new Uint8Array(block.buffer, block.byteOffset, block.length), offset: lowOfLong(address) };
  }

  private numberOf(address: bigint): number {
    const number = highOfLong(address);
    if ((this.blocks[number] ?? NO_BLOCK) === NO_BLOCK) throw accessFault(`no memory at 0x${address.toString(16)}`);
    return number;
  }

  /** A view of bytes that lie in one block. */
  bytes(address: bigint, byteCount: number): Uint8Array {
    if (byteCount === 0) return new Uint8Array(0);
    const { block, offset } = this.locate(address);
    if (offset < 0 || byteCount < 0 || offset + byteCount > block.length) {
      throw accessFault(`${byteCount} bytes at offset ${offset} of a block of ${block.length}`);
    }
    return block.subarray(offset, offset + byteCount);
  }

  /** Moves the block that `address` is in to `view`, which is as long. Its addresses stay as they are. */
  relocate(address: bigint, view: Uint8Array): void {
    view.set(this.locate(address).block);
    this.blocks[highOfLong(address)] = storageOver(view);
    for (const observer of this.moveObservers) observer(address);
  }

  /** As C's realloc. */
  reallocate(address: bigint, byteCount: number): bigint {
    const { block } = this.locate(address);
    const moved = this.allocate(byteCount);
    if (moved !== 0n) {
      this.locate(moved).block.set(block.subarray(0, byteCount));
      this.free(address);
    }
    return moved;
  }

  free(address: bigint): void {
    const number = this.numberOf(address);
    if (lowOfLong(address) !== 0 || number === 0)
      throw accessFault(`0x${address.toString(16)} is not the start of a block`);
    for (const observer of this.freeObservers) observer(address);
    this.blocks[number] = NO_BLOCK;
    this.available += this.charges[number];
    this.freeNumbers.push(number);
  }
}
