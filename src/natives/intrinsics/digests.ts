// The compression functions of MD5 (RFC 1321), SHA-1 and SHA-256 (FIPS 180-4). HotSpot has these as intrinsics too. Here
// they gain by keeping the message schedule in one array of known length, which needs no checks.
import type { ByteArray, IntArray, JavaObject, Slots } from "../../vm/index.js";
import type { Natives } from "../library.js";

const BLOCK_BYTES = 64;
const BLOCK_TICKS = 400;
const schedule = new Int32Array(80);

type Compress = (state: Int32Array, at: number) => void;

const rotate = (word: number, distance: number): number => (word << distance) | (word >>> (32 - distance));

const MD5_SINES = Int32Array.from({ length: 64 }, (_, i) => Math.abs(Math.sin(i + 1)) * 2 ** 32);
const MD5_SHIFTS = Int32Array.of(7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21);

const md5: Compress = (state, at) => {
  let a = state[at],
    b = state[at + 1],
    c = state[at + 2],
    d = state[at + 3];
  for (let i = 0; i < 64; i++) {
    let mixed: number;
    if (i < 16) mixed = ((b & c) | (~b & d)) + schedule[i];
    else if (i < 32) mixed = ((d & b) | (~d & c)) + schedule[(5 * i + 1) & 15];
    else if (i < 48) mixed = (b ^ c ^ d) + schedule[(3 * i + 5) & 15];
    else mixed = (c ^ (b | ~d)) + schedule[(7 * i) & 15];
    const next = (b + rotate((a + mixed + MD5_SINES[i]) | 0, MD5_SHIFTS[((i >> 2) & 12) | (i & 3)])) | 0;
    a = d;
    d = c;
    c = b;
    b = next;
  }
  state[at] += a;
  state[at + 1] += b;
  state[at + 2] += c;
  state[at + 3] += d;
};

const sha1: Compress = (state, at) => {
  const w = schedule;
  for (let i = 16; i < 80; i++) w[i] = rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
  let a = state[at],
    b = state[at + 1],
    c = state[at + 2],
    d = state[at + 3],
    e = state[at + 4];
  for (let i = 0; i < 80; i++) {
    let mixed: number;
    if (i < 20) mixed = (((b & c) | (~b & d)) + 0x5a827999) | 0;
    else if (i < 40) mixed = ((b ^ c ^ d) + 0x6ed9eba1) | 0;
    else if (i < 60) mixed = (((b & c) | (b & d) | (c & d)) + (0x8f1bbcdc | 0)) | 0;
    else mixed = ((b ^ c ^ d) + (0xca62c1d6 | 0)) | 0;
    const next = (rotate(a, 5) + mixed + e + w[i]) | 0;
    e = d;
    d = c;
    c = rotate(b, 30);
    b = a;
    a = next;
  }
  state[at] += a;
  state[at + 1] += b;
  state[at + 2] += c;
  state[at + 3] += d;
  state[at + 4] += e;
};

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

const SHA256_ROOTS = Int32Array.from(primes(64), (prime) => (Math.cbrt(prime) % 1) * 2 ** 32);

const sha256: Compress = (state, at) => {
  const w = schedule;
  for (let i = 16; i < 64; i++) {
    const x = w[i - 15],
      y = w[i - 2];
    w[i] =
      w[i - 16] + (rotate(x, 25) ^ rotate(x, 14) ^ (x >>> 3)) + w[i - 7] + (rotate(y, 15) ^ rotate(y, 13) ^ (y >>> 10));
  }
  let a = state[at],
    b = state[at + 1],
    c = state[at + 2],
    d = state[at + 3];
  let e = state[at + 4],
    f = state[at + 5],
    g = state[at + 6],
    h = state[at + 7];
  for (let i = 0; i < 64; i++) {
    const first =
      (h + (rotate(e, 26) ^ rotate(e, 21) ^ rotate(e, 7)) + ((e & f) ^ (~e & g)) + SHA256_ROOTS[i] + w[i]) | 0;
    const second = ((rotate(a, 30) ^ rotate(a, 19) ^ rotate(a, 10)) + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  state[at] += a;
  state[at + 1] += b;
  state[at + 2] += c;
  state[at + 3] += d;
  state[at + 4] += e;
  state[at + 5] += f;
  state[at + 6] += g;
  state[at + 7] += h;
};

/** `firstByte` is where in a word the message's first byte goes: 0 for little-endian, 24 for big-endian. */
const digest =
  (compress: Compress, stateWords: number, firstByte: 0 | 24): Natives =>
  (vm, _library, cls) => {
    const { key } = cls.field("state");
    const fast = (self: JavaObject, block: ByteArray | null, offset: number): 0 | undefined => {
      const state = (self as unknown as Slots)[key] as IntArray | null;
      if (state?.n !== stateWords || block === null || offset < 0 || offset > block.n - BLOCK_BYTES) return undefined;
      const { d } = block;
      for (let i = 0, at = block.o + offset; i < 16; i++, at += 4) {
        const low = ((d[at] & 0xff) << firstByte) | ((d[at + 1] & 0xff) << (firstByte ^ 8));
        schedule[i] = low | ((d[at + 2] & 0xff) << (firstByte ^ 16)) | ((d[at + 3] & 0xff) << (firstByte ^ 24));
      }
      compress(state.d, state.o);
      vm.state.spend(BLOCK_TICKS);
      return 0;
    };
    return { "implCompress([BI)V": { fast } };
  };

export const md5Intrinsics = digest(md5, 4, 0);
export const sha1Intrinsics = digest(sha1, 5, 24);
export const sha256Intrinsics = digest(sha256, 8, 24);
