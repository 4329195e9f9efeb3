// Reading strings, and the loops over its bytes that the library's start-up and its charsets spend their time
// in, which would run in the interpreter first. Each declines what is out of bounds, so that Java can throw.
import { LENGTH, OFFSET, STORAGE, propertyOf } from "../../vm/index.js";
import type { ByteArray, CallSite, CharArray } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { holds } from "./arrays.js";
import { asciiLength, indexOfByte, mismatchOfBytes, narrow, widen } from "./byte-runs.js";
import { stringOperations } from "./string-summaries.js";

/** Expressions for the parts of the first argument, a byte[] or a String. */
function bytesAt(site: CallSite): Record<"n" | "d" | "o", string> {
  const [n, d, o] = [LENGTH, STORAGE, OFFSET].map((part) => site.load(0, part));
  return { n, d, o };
}

/** The places of a char's low and high bytes in a UTF-16 string. */
const halvesOfChar = ({ d, o }: Record<"d" | "o", string>, index: string): string[] =>
  ["", "+1"].map((half) => `${d}[${o}+(${index}<<1)${half}|0]`);

const charOf = ([low, high]: readonly string[]): string => `${low}&255|(${high}&255)<<8`;

/** The Java code's profile says what all strings have been. Written in line, each call learns of its own. */
export const stringIntrinsics: Natives = (vm, _library, cls) => {
  const { equals, compareTo, computeHash, takeChars } = stringOperations(vm, cls);
  const coder = propertyOf(cls.field("coder"));
  return {
    "<init>([CIILjava/lang/Void;)V": { fast: takeChars },
    equals: {
      isPure: true,
      expand: ({ args: [self, other], name }) => `${self}===${other}?1:${name(equals)}(${self},${other})|0`,
      fast: equals,
    },
    "compareTo(Ljava/lang/String;)I": { isPure: true, fast: compareTo },
    computeHash: { isPure: true, fast: computeHash },
    length: { isPure: true, expand: (site) => `${site.load(0, LENGTH)}>>${site.load(0, coder)}` },
    charAt: {
      isPure: true,
      expand(site) {
        const bytes = bytesAt(site);
        const shift = site.load(0, coder);
        const index = site.args[1];
        site.leaveIf(`${index}>>>0>=${bytes.n}>>${shift}`);
        return `${shift}===0?${bytes.d}[${bytes.o}+${index}|0]&255:${charOf(halvesOfChar(bytes, index))}`;
      },
    },
  };
};

export const latin1Intrinsics: Natives = (vm) => ({
  newString: { fast: stringOperations(vm, vm.strings.stringClass).newLatin1 },
  indexOfChar: {
    fast(value: ByteArray | null, char: number, from: number, end: number) {
      if (!holds(value, from, end - from)) return undefined;
      const at = indexOfByte(value.d, char, (value.o + from) | 0, (value.o + end) | 0);
      vm.state.spend((at < 0 ? end - from : at - value.o - from) >> 1);
      return at < 0 ? -1 : (at - value.o) | 0;
    },
  },
  "indexOf([BI[BII)I": {
    fast(value: ByteArray | null, count: number, sought: ByteArray | null, length: number, from: number) {
      if (!holds(value, 0, count) || !holds(sought, 0, length) || length === 0 || from < 0) return undefined;
      if (from > count - length) return -1;
      const { d, o } = value;
      const end = (o + count - length + 1) | 0;
      let at = (o + from - 1) | 0;
      do at = indexOfByte(d, sought.d[sought.o], at + 1, end);
      while (at >= 0 && mismatchOfBytes(d, at, sought.d, sought.o, length) >= 0);
      vm.state.spend((at < 0 ? count : at - o) - from);
      return at < 0 ? -1 : (at - o) | 0;
    },
  },
  "inflate([BI[CII)V": {
    fast(source: ByteArray | null, from: number, target: CharArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      widen(source.d, (source.o + from) | 0, target.d, (target.o + to) | 0, count);
      vm.state.spend(count);
      return 0;
    },
  },
});

function checkedChar(site: CallSite): string[] {
  const bytes = bytesAt(site);
  const index = site.args[1];
  site.leaveIf(`${site.args[0]}===null||${index}>>>0>=${bytes.n}>>1`);
  return halvesOfChar(bytes, index);
}

export const utf16Intrinsics: Natives = ({ state }) => ({
  getChar: { isPure: true, expand: (site) => charOf(checkedChar(site)) },
  putChar: {
    expand(site) {
      const [low, high] = checkedChar(site);
      site.emit(`${low}=${site.args[2]};${high}=${site.args[2]}>>8`);
      return "";
    },
  },
  "getChars([BII[CI)V": {
    fast(value: ByteArray | null, begin: number, end: number, target: CharArray | null, to: number) {
      if (!holds(value, 2 * begin, 2 * (end - begin)) || !holds(target, to, end - begin)) return undefined;
      const { d: bytes, o } = value;
      const { d: chars } = target;
      for (let i = o + 2 * begin, j = target.o + to; i < o + 2 * end; i += 2)
        chars[j++] = (bytes[i] & 0xff) | (bytes[i + 1] << 8);
      state.spend(end - begin);
      return 0;
    },
  },
  "compress([CI[BII)I": {
    fast(source: CharArray | null, from: number, target: ByteArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      state.spend(count);
      return narrow(source.d, source.o + from, target.d, target.o + to, count, 0xff) === count ? count : 0;
    },
  },
});

export const stringCodingIntrinsics: Natives = ({ state }) => ({
  hasNegatives: {
    fast(array: ByteArray | null, from: number, count: number) {
      if (!holds(array, from, count)) return undefined;
      state.spend(count >> 2);
      return asciiLength(array.d, (array.o + from) | 0, count) < count ? 1 : 0;
    },
  },
  implEncodeAsciiArray: {
    fast(source: CharArray | null, from: number, target: ByteArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      state.spend(count);
      return narrow(source.d, source.o + from, target.d, target.o + to, count, 0x7f);
    },
  },
});
