// What string concatenation does. The Java code for one append, inlined with its way of growing, makes over a thousand
// characters of JavaScript, so V8 would spend most of its time on a method in optimising copies of it.
import { LARGE_ARRAY_BYTES, copyBytes } from "../../vm/index.js";
import type { ByteArray, CharArray, JavaObject, JavaString, Slots } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";
import { narrow } from "./byte-runs.js";
import { decimalLength, putDecimal } from "./decimals.js";

export const builderIntrinsics: Natives = ({ arrays, state, strings }, _library, cls) => {
  const [valueKey, coderKey, countKey] = ["value", "coder", "count"].map((name) => cls.field(name).key);
  const { coderKey: stringCoderKey } = strings;

  /** To the capacity that `ensureCapacity` documents. A large array is left to Java, for the heap to admit. */
  function grow(self: Slots, least: number): ByteArray | undefined {
    const old = self[valueKey] as ByteArray;
    const coder = self[coderKey] as number;
    const length = Math.max(least, 2 * (old.n >> coder) + 2);
    if (least < 0 || length >= LARGE_ARRAY_BYTES >> coder || state.exhausted) return undefined;
    return (self[valueKey] = arrays.growShortBytes(old, length << coder));
  }

  /** The builder's bytes, with room for so many chars. */
  function reserve(self: Slots, least: number): ByteArray | undefined {
    const value = self[valueKey] as ByteArray | null;
    if (value === null) return undefined;
    return least >>> 0 <= value.n >> (self[coderKey] as number) ? value : grow(self, least);
  }

  return {
    ensureCapacityInternal: {
      isPure: true,
      expand(site) {
        const [self, least] = site.args;
        const value = `${self}.${valueKey}`;
        const isShort = `${least}>>>0>${value}.n>>${self}.${coderKey}`;
        site.leaveIf(`${value}===null||${isShort}&&${site.name(grow)}(${self},${least})===void 0`);
        return "";
      },
      fast: (self: Slots, least: number) => reserve(self, least) && 0,
    },
    "append(Ljava/lang/String;)Ljava/lang/AbstractStringBuilder;": {
      fast(self: Slots & JavaObject, text: (Slots & JavaString) | null) {
        const coder = self[coderKey] as number;
        if (text === null || text[stringCoderKey] !== coder) return undefined;
        const count = self[countKey] as number;
        if (count < 0) return undefined;
        const end = (count + (text.n >> coder)) | 0;
        const value = reserve(self, end);
        if (value === undefined) return undefined;
        copyBytes(text.d, text.o, value.d, (value.o + (count << coder)) | 0, (end - count) << coder);
        self[countKey] = end;
        return self;
      },
    },
    "appendChars([CII)V": {
      fast(self: Slots, chars: CharArray | null, start: number, end: number) {
        const value = self[valueKey] as ByteArray | null;
        const count = self[countKey] as number;
        const length = end - start;
        if (self[coderKey] !== 0 || !holds(chars, start, length) || !holds(value, count, length)) return undefined;
        // What lies beyond the count is free to change.
        if (narrow(chars.d, chars.o + start, value.d, value.o + count, length, 0xff) < length) return undefined;
        state.spend(length);
        self[countKey] = (count + length) | 0;
        return 0;
      },
    },
    "append(I)Ljava/lang/AbstractStringBuilder;": {
      fast(self: Slots & JavaObject, number: number) {
        const count = self[countKey] as number;
        const end = (count + decimalLength(number)) | 0;
        const value = self[coderKey] === 0 && count >= 0 ? reserve(self, end) : undefined;
        if (value === undefined) return undefined;
        putDecimal(value, count, end, number);
        self[countKey] = end;
        return self;
      },
    },
  };
};
