// The middle of a Base64 text (RFC 4648), where there is no padding or line break. HotSpot has these as intrinsics too.
import type { ByteArray } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";

const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
/** The basic alphabet, and then the one for URLs. */
const ALPHABETS = ["+/", "-_"].map((last) => `${LETTERS}${LETTERS.toLowerCase()}0123456789${last}`).join("");
const CHARACTERS = Uint8Array.from(ALPHABETS, (character) => character.charCodeAt(0));
const VALUES = new Int8Array(2 * 256).fill(-1);
CHARACTERS.forEach((character, i) => (VALUES[256 * (i >> 6) + character] = i & 63));

type Bytes = ByteArray | null;

export const base64EncoderIntrinsics: Natives = ({ state }) => ({
  encodeBlock: {
    fast(_: unknown, source: Bytes, from: number, end: number, target: Bytes, to: number, isUrl: number) {
      const count = Math.ceil((end - from) / 3) | 0;
      if (!holds(source, from, 3 * count) || !holds(target, to, 4 * count)) return undefined;
      const alphabet = (isUrl & 1) << 6;
      const input = source.d.view;
      const output = target.d.view;
      for (let left = count, i = source.o + from, j = target.o + to; left > 0; left--, i += 3, j += 4) {
        const bits = (input.getUint16(i) << 8) | input.getUint8(i + 2);
        const first = CHARACTERS[alphabet | (bits >> 18)] | (CHARACTERS[alphabet | ((bits >> 12) & 63)] << 8);
        const second = CHARACTERS[alphabet | ((bits >> 6) & 63)] | (CHARACTERS[alphabet | (bits & 63)] << 8);
        output.setInt32(j, first | (second << 16), true);
      }
      state.spend(4 * count);
      return 0;
    },
  },
});

export const base64DecoderIntrinsics: Natives = ({ state }) => ({
  /** Stops before a group that has any other character, and returns how many bytes it has written. */
  decodeBlock: {
    fast(_: unknown, source: Bytes, from: number, end: number, target: Bytes, to: number, isUrl: number) {
      if (!holds(source, from, end - from) || !holds(target, to, 0)) return undefined;
      const count = Math.min((end - from) >> 2, ((target.n - to) / 3) | 0);
      const alphabet = (isUrl & 1) << 8;
      const input = source.d.view;
      const output = target.d.view;
      let done = 0;
      for (let i = source.o + from, j = target.o + to; done < count; done++, i += 4, j += 3) {
        const word = input.getInt32(i, true);
        const first = (VALUES[alphabet | (word & 255)] << 6) | VALUES[alphabet | ((word >> 8) & 255)];
        const second = (VALUES[alphabet | ((word >> 16) & 255)] << 6) | VALUES[alphabet | (word >>> 24)];
        const bits = (first << 12) | second;
        if (bits < 0) break;
        output.setUint16(j, bits >> 8);
        output.setUint8(j + 2, bits);
      }
      state.spend(4 * done);
      return 3 * done;
    },
  },
});
