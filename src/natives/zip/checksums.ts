import { portableCrc32 } from "../../archive/zlib.js";
import type { NativeTable, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { arrayRange, memoryRange } from "../io/byte-ranges.js";

const ADLER_MODULUS = 65521;
/** So many bytes keep both sums within an int32. */
const ADLER_RUN = 2048;
/** Below this length, a call into the host costs more than it saves. */
const SHORT = 512;

export function adler32(bytes: Uint8Array, adler: number): number {
  let low = adler & 0xffff;
  let high = adler >>> 16;
  for (let i = 0; i < bytes.length;) {
    for (const end = Math.min(bytes.length, i + ADLER_RUN); i < end; i++) high += low += bytes[i];
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
}

function checksumNatives(
  _: Vm,
  library: Library,
  suffix: string,
  sum: (bytes: Uint8Array, start: number) => number,
): NativeTable {
  const one = new Uint8Array(1);
  return {
    "update(II)I": { fast: (start, byte) => ((one[0] = byte), sum(one, start) | 0) },
    [`updateBytes${suffix}`]: (start, array, offset, length) => sum(arrayRange(array, offset, length), start) | 0,
    [`updateByteBuffer${suffix}`]: (start, address: bigint, offset: number, length) =>
      sum(memoryRange(library, address + BigInt(offset), length), start) | 0,
  };
}

export const adler32Natives = (vm: Vm, library: Library): NativeTable => checksumNatives(vm, library, "", adler32);

export const crc32Natives = (vm: Vm, library: Library): NativeTable =>
  checksumNatives(vm, library, "0", (bytes, crc) =>
    (bytes.length < SHORT ? portableCrc32 : vm.host.zlib.crc32)(bytes, crc >>> 0),
  );
