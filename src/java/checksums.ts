// Adler-32 (RFC 1950) and the 32-bit CRCs, four bytes at a time.

/** Continues the checksum `start` over `count` bytes. The result is an int32. */
export type Checksum = (start: number, view: DataView, from: number, count: number) => number;

/** A Checksum of whole arrays, whose result has no sign. */
export const sumOfBytes = (checksum: Checksum, { buffer, byteOffset, length }: Uint8Array, start: number): number =>
  checksum(start | 0, new DataView(buffer, byteOffset, length), 0, length) >>> 0;

const ADLER_MODULUS = 65521;
/** The most bytes that can be summed before a signed 32-bit sum could overflow. */
const ADLER_RUN = 3800;

export const adler32: Checksum = (start, view, from, count) => {
  let low = start & 0xffff;
  let high = start >>> 16;
  for (let at = from; at < from + count;) {
    const end = Math.min(at + ADLER_RUN, from + count);
    for (; at < end - 3; at += 4) {
      const word = view.getInt32(at, true);
      const first = (low + (word & 255)) | 0;
      const second = (first + ((word >> 8) & 255)) | 0;
      const third = (second + ((word >> 16) & 255)) | 0;
      low = (third + (word >>> 24)) | 0;
      high = (high + first + second + third + low) | 0;
    }
    for (; at < end; at++) high = (high + (low = (low + view.getUint8(at)) | 0)) | 0;
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return (high << 16) | low;
};

/** Part `k` of the table has what a byte leaves in the register after `k` more bytes of zero. */
function crcTable(polynomial: number): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let i = 0; i < table.length; i++) {
    let value = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (polynomial & -(value & 1));
    table[i] = value;
  }
  return table;
}

function crc(polynomial: number): Checksum {
  let made: Int32Array | undefined;
  return (start, view, from, count) => {
    const table = (made ??= crcTable(polynomial));
    const end = from + count;
    let value = ~start;
    let at = from;
    for (; at < end - 3; at += 4) {
      const word = value ^ view.getInt32(at, true);
      const earlier = table[768 + (word & 255)] ^ table[512 + ((word >> 8) & 255)];
      value = earlier ^ table[256 + ((word >> 16) & 255)] ^ table[word >>> 24];
    }
    for (; at < end; at++) value = table[(value ^ view.getUint8(at)) & 255] ^ (value >>> 8);
    return ~value;
  };
}

export const crc32 = crc(0xedb88320);
/** Castagnoli's, of RFC 3720. */
export const crc32c = crc(0x82f63b78);
