// Copies between Java's primitive arrays and guest memory. Making a typed array's view costs more than copying a small
// array does, so all of guest memory poses as one Java array of each type, and the VM's own copy does the work.
import {
  ElementCode,
  type JavaArray,
  type PrimitiveStorage,
  bytesOf,
  copyElements,
  storageOver,
} from "../../vm/index.js";
import type { GuestProcess } from "../process/process.js";

export type PrimitiveArray = JavaArray<PrimitiveStorage>;

type StorageType = new (buffer: ArrayBufferLike) => PrimitiveStorage;

export class ArrayCopier {
  /** By ElementCode. */
  private readonly wholeMemory: (PrimitiveArray | undefined)[] = [];

  constructor(private readonly process: GuestProcess) {}

  elementSize({ c, d }: PrimitiveArray): number {
    return c.elementCode === ElementCode.Long ? 8 : d.BYTES_PER_ELEMENT;
  }

  /** The range must be in bounds, here and in `fromGuest`. */
  toGuest(array: PrimitiveArray, start: number, count: number, address: number): void {
    const { guest } = this.process.memory;
    const size = this.prepare(array, count, address, "write");
    if (address % size === 0) copyElements(array, start, this.memoryLike(array), address / size, count);
    else guest.writeBytes(address, bytesOf(array).subarray(size * start, size * (start + count)));
  }

  fromGuest(array: PrimitiveArray, start: number, count: number, address: number): void {
    const { guest } = this.process.memory;
    const size = this.prepare(array, count, address, "read");
    if (address % size === 0) copyElements(this.memoryLike(array), address / size, array, start, count);
    else bytesOf(array).set(guest.view(address, size * count), size * start);
    if (array.c.elementCode !== ElementCode.Boolean) return;
    // Compiled code counts on a boolean being 0 or 1.
    for (let i = array.o + start, end = i + count; i < end; i++) array.d[i] = array.d[i] === 0 ? 0 : 1;
  }

  /** Checks the guest's side, and returns the size of an element. */
  private prepare(array: PrimitiveArray, count: number, address: number, access: "read" | "write"): number {
    const { memory, vm } = this.process;
    const size = this.elementSize(array);
    memory.guest.check(address, size * count, access);
    vm.state.spend(count);
    return size;
  }

  private memoryLike({ c, d }: PrimitiveArray): PrimitiveArray {
    return (this.wholeMemory[c.elementCode] ??= { c, h: 0, n: 0, d: this.storageLike(d), o: 0 });
  }

  private storageLike(model: PrimitiveStorage): PrimitiveStorage {
    const { bytes } = this.process.memory.guest;
    return model instanceof Int8Array ? storageOver(bytes) : new (model.constructor as StorageType)(bytes.buffer);
  }
}
