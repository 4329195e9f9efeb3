// Compression comes from the host, whose native code is far faster than ours could be.
import { crc32, sumOfBytes } from "../java/checksums.js";

export interface Zlib {
  /** Throws if `data` is damaged or holds more than `maxSize` bytes. */
  inflateRaw(data: Uint8Array, maxSize: number): Uint8Array;
  deflateRaw(data: Uint8Array): Uint8Array;
  /** `start` is the CRC of the data that came before. */
  crc32(data: Uint8Array, start?: number): number;
}

/** For a host that has no CRC-32 of its own. */
export const portableCrc32 = (data: Uint8Array, start: number = 0): number => sumOfBytes(crc32, data, start);
