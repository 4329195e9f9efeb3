import { adler32, crc32, crc32c, sumOfBytes, type Checksum } from "../../java/checksums.js";
import type { ByteArray, NativeTable, Vm } from "../../vm/index.js";
import { holds } from "../intrinsics/arrays.js";
import { arrayRange, memoryRange } from "../io/byte-ranges.js";
import type { Library, Natives } from "../library.js";

/** Below this length, a call into the host costs more than it saves. */
const SHORT = 512;

function checksumNatives({ state }: Vm, library: Library, suffix: string, sum: Checksum): NativeTable {
  const one = new DataView(new ArrayBuffer(1));
  return {
    "update(II)I": { fast: (start, byte) => (one.setInt8(0, byte), sum(start, one, 0, 1)) },
    [`updateBytes${suffix}`]: {
      fast(start: number, array: ByteArray | null, from: number, count: number) {
        if (!holds(array, from, count)) return undefined;
        state.spend(count);
        return sum(start, array.d.view, array.o + from, count);
      },
      general: (start, array, from, count) => sumOfBytes(sum, arrayRange(array, from, count), start) | 0,
    },
    [`updateByteBuffer${suffix}`]: (start, address: bigint, from: number, count) =>
      sumOfBytes(sum, memoryRange(library, address + BigInt(from), count), start) | 0,
  };
}

export const adler32Natives: Natives = (vm, library) => checksumNatives(vm, library, "", adler32);

export const crc32Natives: Natives = (vm, library) =>
  checksumNatives(vm, library, "0", (start, view, from, count) =>
    count < SHORT
      ? crc32(start, view, from, count)
      : vm.host.zlib.crc32(new Uint8Array(view.buffer, view.byteOffset + from, count), start >>> 0) | 0,
  );

/** This class keeps the register as it stands, where the others keep its complement. */
export const crc32cNatives: Natives = ({ state }) => ({
  updateBytes: {
    fast(register: number, array: ByteArray | null, from: number, end: number) {
      if (!holds(array, from, end - from)) return undefined;
      state.spend(end - from);
      return ~crc32c(~register, array.d.view, array.o + from, end - from);
    },
  },
});
