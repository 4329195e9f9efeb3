// The arrays of direct buffers. Such an array has a block of native memory for its storage, so nothing is copied and
// neither view is slower for the other. It follows the block when that moves, and outlives it.
import { highOfLong, storageOver, withView, type ByteArray, type NativeTable, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { NativeMemory } from "../native-memory.js";

interface Backing {
  readonly address: bigint;
  readonly array: ByteArray;
}

class BackingArrays {
  /** By the number of the block. */
  private readonly all = new Map<number, Backing>();
  private readonly memory: NativeMemory;

  constructor(
    private readonly vm: Vm,
    library: Library,
  ) {
    this.memory = library.part(NativeMemory);
    this.memory.moveObservers.add((address) => this.follow(highOfLong(address)));
    this.memory.freeObservers.add((address) => this.detach(highOfLong(address)));
  }

  over(address: bigint, length: number): ByteArray {
    const known = this.all.get(highOfLong(address));
    if (known !== undefined) return known.array;
    const d = storageOver(this.memory.bytes(address, length));
    const array: ByteArray = { c: this.vm.boot.load("[B"), h: 0, n: length, d, o: 0 };
    this.vm.heap.reserve(array.c, length);
    this.all.set(highOfLong(address), { address, array });
    return array;
  }

  private follow(block: number): void {
    const backing = this.all.get(block);
    if (backing === undefined) return;
    const { address, array } = backing;
    Object.assign(array, { d: storageOver(this.memory.bytes(address, array.n)) });
  }

  /** A block that has moved lies within memory that will be used again. */
  private detach(block: number): void {
    const array = this.all.get(block)?.array;
    if (array !== undefined && array.d.buffer.byteLength > array.n)
      Object.assign(array, { d: withView(array.d.slice()) });
    this.all.delete(block);
  }
}

export const directByteBufferNatives = (_: Vm, library: Library): NativeTable => ({
  arrayOver: (address: bigint, length: number) => library.part(BackingArrays).over(address, length),
});
