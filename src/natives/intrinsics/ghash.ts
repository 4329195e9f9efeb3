// GHASH, the authenticator of AES-GCM (NIST SP 800-38D). HotSpot has an instruction for it, so the JDK's own code takes
// one bit at a time. This takes four. An element of the field is four words, and x⁰ is the highest bit of the first.
import type { ByteArray, IntArray } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";

const BLOCK_TICKS = 150;
/** x¹²⁸, as the first word of an element. */
const OVERFLOW = 0xe1 << 24;

/** The key times each polynomial of four bits. */
const multiples = new Int32Array(16 * 4);
/** What multiplying by x⁴ makes of the four bits that it pushes out. */
const reductions = new Int32Array(16).map((_, bits) => {
  let word = 0;
  for (let bit = 0; bit < 4; bit++) word = (word >>> 1) ^ (OVERFLOW & -((bits >> bit) & 1));
  return word;
});
const sum = new Int32Array(4);

/** Where a word of an element is in a pair of longs, each of which has its low word first. */
const placeOf = (word: number): number => word ^ 1;

function fillMultiples({ d, o }: IntArray): void {
  for (let word = 0; word < 4; word++) multiples[4 * 8 + word] = d[o + placeOf(word)];
  for (let at = 4 * 4; at >= 4; at >>= 1) {
    let carry = OVERFLOW & -(multiples[2 * at + 3] & 1);
    for (let word = 0; word < 4; word++) {
      multiples[at + word] = (multiples[2 * at + word] >>> 1) ^ carry;
      carry = multiples[2 * at + word] << 31;
    }
  }
  for (let bits = 3; bits < 16; bits++) {
    const lowest = bits & -bits;
    for (let word = 0; word < 4; word++) {
      multiples[4 * bits + word] = multiples[4 * lowest + word] ^ multiples[4 * (bits ^ lowest) + word];
    }
  }
}

/** Multiplies `sum` by the key, by Horner's rule from its highest power down. */
function multiply(): void {
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let word = 3; word >= 0; word--) {
    for (let rest = sum[word], left = 8; left > 0; left--, rest >>= 4) {
      const at = (rest & 15) << 2;
      const reduction = reductions[d & 15];
      d = ((d >>> 4) | (c << 28)) ^ multiples[at + 3];
      c = ((c >>> 4) | (b << 28)) ^ multiples[at + 2];
      b = ((b >>> 4) | (a << 28)) ^ multiples[at + 1];
      a = (a >>> 4) ^ reduction ^ multiples[at];
    }
  }
  sum[0] = a;
  sum[1] = b;
  sum[2] = c;
  sum[3] = d;
}

export const ghashIntrinsics: Natives = (vm) => ({
  processBlocks: {
    fast(data: ByteArray | null, from: number, blocks: number, state: IntArray | null, key: IntArray | null) {
      if (!holds(data, from, 16 * blocks) || !holds(state, 0, 2) || !holds(key, 0, 2)) return undefined;
      fillMultiples(key);
      for (let word = 0; word < 4; word++) sum[word] = state.d[state.o + placeOf(word)];
      for (let at = data.o + from, end = at + 16 * blocks; at < end; at += 16) {
        for (let word = 0; word < 4; word++) sum[word] ^= data.d.view.getInt32(at + 4 * word);
        multiply();
      }
      for (let word = 0; word < 4; word++) state.d[state.o + placeOf(word)] = sum[word];
      vm.state.spend(BLOCK_TICKS * blocks);
      return 0;
    },
  },
});
