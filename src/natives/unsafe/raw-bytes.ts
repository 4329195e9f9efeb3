// Unsafe's operations on runs of bytes, in a primitive array or in native memory.
import { ElementCode, bytesOf, type JavaArray, type PrimitiveStorage, type Ref } from "../../vm/index.js";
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
