// Bit counting and rounding, which the engine does in an instruction or two.
import type { Expansion } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { LONG_DECIMALS } from "./decimals.js";

/** An Expansion in which `$f` stands for the function, and `$0`, `$1` for the arguments. */
const calling =
  (template: string, f: unknown): Expansion =>
  (site) =>
    template.replace(/\$(\w)/g, (_, name: string) => (name === "f" ? site.name(f) : site.args[Number(name)]));

const trailingZeros = (word: string): string => `32-$f(~${word}&${word}-1)`;

function bitCount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** With a distance that is known, the Java code's two shifts fold to less. */
const rotation =
  (direction: "" | "0-"): Expansion =>
  (site) => {
    if (site.constant(2) !== undefined) return undefined;
    const [a, b, distance] = site.args;
    const [low, high, n] = [site.temporary(), site.temporary(), site.temporary()];
    site.emit(`${n}=${direction}${distance}|0;if((${n}&32)===0)${low}=${a},${high}=${b};else ${low}=${b},${high}=${a}`);
    return [`${low}<<${n}|${high}>>>1>>>~${n}`, `${high}<<${n}|${low}>>>1>>>~${n}`];
  };

export const integerIntrinsics: Natives = () => ({
  numberOfLeadingZeros: { isPure: true, expand: calling("$f($0)", Math.clz32) },
  numberOfTrailingZeros: { isPure: true, expand: calling(trailingZeros("$0"), Math.clz32) },
});

export const longIntrinsics: Natives = () => ({
  ...LONG_DECIMALS,
  bitCount: { isPure: true, expand: calling("$f($0)+$f($1)|0", bitCount) },
  rotateLeft: { isPure: true, expand: rotation("") },
  rotateRight: { isPure: true, expand: rotation("0-") },
  numberOfLeadingZeros: { isPure: true, expand: calling("$1===0?32+$f($0):$f($1)", Math.clz32) },
  numberOfTrailingZeros: {
    isPure: true,
    expand: calling(`$0===0?32+${trailingZeros("$1")}:${trailingZeros("$0")}`, Math.clz32),
  },
});

// JavaScript rounds as Java does: to the nearest, and a half upwards.
export const mathIntrinsics: Natives = ({ state }) => ({
  "round(D)J": {
    fast(value: number) {
      if (!(Math.abs(value) < 2 ** 52)) return undefined;
      const rounded = Math.round(value);
      state.high = Math.floor(rounded / 2 ** 32) | 0;
      return rounded | 0;
    },
  },
  "round(F)I": { fast: (value: number) => (Math.abs(value) < 2 ** 30 ? Math.round(value) | 0 : undefined) },
});
