// The compression functions of MD5, SHA-1 and SHA-256, which HotSpot has as intrinsics too.
import { block as words, compressSha256, makeMd5, makeSha1, type Compress } from "../../java/digests.js";
import type { ByteArray, IntArray, JavaObject, Slots } from "../../vm/index.js";
import type { Natives } from "../library.js";

const BLOCK_BYTES = 64;
const BLOCK_TICKS = 400;

/** `firstByte` is where in a word the message's first byte goes: 0 for little-endian, 24 for big-endian. */
const digest =
  (make: () => Compress, stateWords: number, firstByte: 0 | 24): Natives =>
  (vm, _library, cls) => {
    const compress = make();
    const { key } = cls.field("state");
    const fast = (self: JavaObject, block: ByteArray | null, offset: number): 0 | undefined => {
      const state = (self as unknown as Slots)[key] as IntArray | null;
      if (state?.n !== stateWords || block === null || offset < 0 || offset > block.n - BLOCK_BYTES) return undefined;
      const { d } = block;
      for (let i = 0, at = block.o + offset; i < 16; i++, at += 4) {
        const low = ((d[at] & 0xff) << firstByte) | ((d[at + 1] & 0xff) << (firstByte ^ 8));
        words[i] = low | ((d[at + 2] & 0xff) << (firstByte ^ 16)) | ((d[at + 3] & 0xff) << (firstByte ^ 24));
      }
      compress(state.d, state.o);
      vm.state.spend(BLOCK_TICKS);
      return 0;
    };
    return { "implCompress([BI)V": { fast } };
  };

export const md5Intrinsics = digest(makeMd5, 4, 0);
export const sha1Intrinsics = digest(makeSha1, 5, 24);
export const sha256Intrinsics = digest(() => compressSha256, 8, 24);
