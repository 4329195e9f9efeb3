// The compression functions of MD5, SHA-1 and SHA-256, which HotSpot has as intrinsics too.
import { block as words, makeMd5, makeSha1, makeSha256, type Compress } from "../../java/digests.js";
import type { ByteArray, IntArray, JavaObject, Slots } from "../../vm/index.js";
import type { Natives } from "../library.js";

const BLOCK_BYTES = 64;
const BLOCK_TICKS = 400;

const digest =
  (make: () => Compress, stateWords: number, littleEndian: boolean): Natives =>
  (vm, _library, cls) => {
    const compress = make();
    const { key } = cls.field("state");
    const fast = (self: JavaObject, block: ByteArray | null, offset: number): 0 | undefined => {
      const state = (self as unknown as Slots)[key] as IntArray | null;
      if (state?.n !== stateWords || block === null || offset < 0 || offset > block.n - BLOCK_BYTES) return undefined;
      const { view } = block.d;
      for (let i = 0, at = block.o + offset; i < 16; i++, at += 4) words[i] = view.getInt32(at, littleEndian);
      compress(state.d, state.o);
      vm.state.spend(BLOCK_TICKS);
      return 0;
    };
    return { "implCompress([BI)V": { fast } };
  };

export const md5Intrinsics = digest(makeMd5, 4, true);
export const sha1Intrinsics = digest(makeSha1, 5, false);
export const sha256Intrinsics = digest(makeSha256, 8, false);
