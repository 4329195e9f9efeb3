// Arrays.equals, compare and mismatch come down to one method, which the JDK writes as Unsafe reads of longs. Comparing
// the elements where they lie is several times faster.
import { ElementCode, type JavaArray } from "../../vm/index.js";
import { mismatchOfBytes } from "../intrinsics/byte-runs.js";
import type { Natives } from "../library.js";
import { ARRAY_BASE_OFFSET } from "../variables/places.js";

type Integers = JavaArray<Int8Array | Uint16Array | Int16Array | Int32Array>;
type Search = (one: Integers["d"], i: number, other: Integers["d"], j: number, count: number) => number;

/** Each storage type gets its own copy of the loop, so that V8 sees one kind of array in it. */
function makeSearch(code: ElementCode): Search {
  // V8 checks both arrays anew at each turn, so a turn compares four elements.
  const differs = (step: number): string => `a[i+k+${step}|0]^b[j+k+${step}|0]`;
  const fours = `for(;k<n-3;k+=4)if((${[0, 1, 2, 3].map(differs).join("|")})!==0)break;`;
  const loop = `let k=0;${fours}for(;k<n;k++)if((${differs(0)})!==0)return k;return -1`;
  return (new Function(`return function mismatch${code}(a,i,b,j,n){${loop}}`) as () => Search)();
}

/** By ElementCode. Floats are left to the JDK, which compares their bits. */
const searches: (Search | undefined)[] = [];
searches[ElementCode.Byte] = mismatchOfBytes as Search;

export const arraysSupportNatives: Natives = () => ({
  vectorizedMismatch: {
    fast(
      one: Integers | null,
      oneOffset: number,
      oneHigh: number,
      other: Integers | null,
      otherOffset: number,
      otherHigh: number,
      length: number,
      shift: number,
    ) {
      if (one === null || other?.c !== one.c || (oneHigh | otherHigh) !== 0) return undefined;
      const code = one.c.elementCode;
      if (code < ElementCode.Boolean || code > ElementCode.Long) return undefined;
      const i = (oneOffset - ARRAY_BASE_OFFSET) >> shift;
      const j = (otherOffset - ARRAY_BASE_OFFSET) >> shift;
      if ((i | j | length) < 0 || i + length > one.n || j + length > other.n) return undefined;
      const wide = code === ElementCode.Long ? 1 : 0;
      const search = (searches[code] ??= makeSearch(code));
      // The JDK's callers read -1 as "no mismatch, and nothing left to check".
      return search(one.d, one.o + (i << wide), other.d, other.o + (j << wide), length << wide) >> wide;
    },
  },
});
