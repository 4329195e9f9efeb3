// The bytes that Java hands to a native, by array or by address. Both are checked here, whatever Java has checked: an
// array shares its storage with others, and reflection can call any native.
import { NewException, type ByteArray, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { NativeMemory } from "../native-memory.js";

export function arrayRange(array: ByteArray | null, offset: number = 0, length: number = array?.n ?? 0): Uint8Array {
  if (array === null) throw new NewException("java.lang.NullPointerException");
  if (offset < 0 || length < 0 || length > array.n - offset) {
    throw new NewException("java.lang.IndexOutOfBoundsException");
  }
  return new Uint8Array(array.d.buffer, array.d.byteOffset + array.o + offset, length);
}

export function memoryRange(library: Library, address: bigint, length: number): Uint8Array {
  return library.part(NativeMemory).bytes(address, length);
}

export function memoryView(library: Library, address: bigint, length: number): DataView {
  const { buffer, byteOffset } = memoryRange(library, address, length);
  return new DataView(buffer, byteOffset, length);
}

/** Paths, arguments and the environment are UTF-8. */
export const textOf = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
export const newTextBytes = (vm: Vm, text: string): ByteArray => vm.arrays.ofBytes(new TextEncoder().encode(text));
