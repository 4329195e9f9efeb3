// Unsafe's operations on runs of bytes, in a primitive array or in native memory.
import {
  ElementCode,
  bytesOf,
  copyBytes,
  type ByteArray,
  type FastNative,
  type JavaArray,
  type PrimitiveStorage,
  type Ref,
} from "../../vm/index.js";
import { accessFault, type NativeMemory } from "../native-memory.js";
import { ARRAY_BASE_OFFSET } from "../variables/places.js";

/** A view of the bytes that Unsafe calls (base, offset). It never reaches beyond the array's own part of its slab. */
export function rawBytes(memory: NativeMemory, base: Ref, offset: bigint, byteCount: number): Uint8Array {
  if (base === null) return memory.bytes(offset, byteCount);
  if (base.c.elementCode > ElementCode.Reference) {
    const bytes = bytesOf(base as JavaArray<PrimitiveStorage>);
    const start = Number(offset) - ARRAY_BASE_OFFSET;
    if (start >= 0 && byteCount >= 0 && start + byteCount <= bytes.length)
      return bytes.subarray(start, start + byteCount);
  }
  throw accessFault(`${byteCount} bytes at offset ${offset} of a ${base.c.name}`);
}

/** `copyMemory` between byte arrays and native memory, as buffers use it. Making views would cost more than most copies. */
export function byteCopier({ blocks }: NativeMemory): FastNative {
  /** Where the bytes start in their storage, or a negative number if they are not all there. */
  function startOf(base: ByteArray | null, low: number, high: number, count: number): number {
    if (base === null) return high >>> 0 < blocks.length && low + count <= blocks[high].length ? low : -1;
    const index = low - ARRAY_BASE_OFFSET;
    return base.c.elementCode === ElementCode.Byte && high === 0 && index >= 0 && index + count <= base.n
      ? base.o + index
      : -1;
  }
  return (
    _,
    source: ByteArray | null,
    fromLow: number,
    fromHigh: number,
    target: ByteArray | null,
    toLow: number,
    toHigh: number,
    count: number,
    countHigh: number,
  ) => {
    const from = startOf(source, fromLow, fromHigh, count);
    const to = startOf(target, toLow, toHigh, count);
    if ((from | to | count) < 0 || countHigh !== 0) return undefined;
    copyBytes(source?.d ?? blocks[fromHigh], from, target?.d ?? blocks[toHigh], to, count);
    return 0;
  };
}

/** Reverses each element of `size` bytes. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start + size <= bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}
