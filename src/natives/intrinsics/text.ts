// Reading, comparing and making strings, and the loops over its bytes that the library's start-up and its charsets spend their time
// in, which would run in the interpreter first. Each declines what is out of bounds, so that Java can throw.
import { LARGE_ARRAY_BYTES, copyBytes } from "../../vm/index.js";
import type { ByteArray, CallSite, CharArray, FastNative, JavaObject, Layout, Slots, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { mismatchOfBytes } from "../unsafe/mismatch.js";
import { holds } from "./arrays.js";

/** From this many chars on, the engine's own loop repays the making of a view. */
const LONG_RUN = 128;

/** The places of a char's low and high bytes in a UTF-16 string. */
const halvesOfChar = (value: string, index: string): string[] =>
  ["", "+1"].map((half) => `${value}.d[${value}.o+(${index}<<1)${half}|0]`);

function charOf(value: string, index: string): string {
  const [low, high] = halvesOfChar(value, index);
  return `${low}&255|(${high}&255)<<8`;
}

/** The Java code's profile says what all strings have been. Written in line, each call learns of its own. */
export const stringIntrinsics: Natives = (_vm, _library, cls) => {
  const [valueKey, coderKey] = ["value", "coder"].map((name) => cls.field(name).key);
  function equals(self: Slots, other: (Slots & JavaObject) | null): number {
    if (other?.c !== cls) return 0;
    const one = self[valueKey] as ByteArray | null;
    const two = other[valueKey] as ByteArray | null;
    if (one === null || two === null || one.n !== two.n || self[coderKey] !== other[coderKey]) return 0;
    return mismatchOfBytes(one.d, one.o, two.d, two.o, one.n) < 0 ? 1 : 0;
  }
  const partsOf = (site: CallSite): { value: string; coder: string; length: string } => {
    const value = site.temporary();
    const coder = `${site.args[0]}.${coderKey}`;
    site.emit(`${value}=${site.args[0]}.${valueKey}`);
    return { value, coder, length: `${value}.n>>${coder}` };
  };
  return {
    equals: {
      isPure: true,
      expand: ({ args: [self, other], name }) => `${self}===${other}?1:${name(equals)}(${self},${other})|0`,
      fast: (self: Slots, other: (Slots & JavaObject) | null) => (self === other ? 1 : equals(self, other)),
    },
    length: {
      isPure: true,
      expand(site) {
        const { value, length } = partsOf(site);
        site.leaveIf(`${value}===null`);
        return length;
      },
    },
    charAt: {
      isPure: true,
      expand(site) {
        const { value, coder, length } = partsOf(site);
        const index = site.args[1];
        site.leaveIf(`${value}===null||${index}>>>0>=${length}`);
        return `${coder}===0?${value}.d[${value}.o+${index}|0]&255:${charOf(value, index)}`;
      },
    },
  };
};

function latin1Maker({ arrays, state, strings }: Vm): FastNative {
  const { stringClass, valueKey } = strings;
  const layout = stringClass.layout as Layout;
  const allocate = layout.allocatorOf(stringClass);
  const { byteSize } = layout;
  const empty = strings.intern("");
  return (source: ByteArray | null, from: number, count: number) => {
    if (!holds(source, from, count) || count >= LARGE_ARRAY_BYTES || state.exhausted) return undefined;
    if (count === 0) return empty;
    const value = arrays.newShortBytes(count);
    copyBytes(source.d, (source.o + from) | 0, value.d, value.o, count);
    const string = allocate();
    (string as unknown as Slots)[valueKey] = value;
    state.spend(byteSize);
    return string;
  };
}

export const latin1Intrinsics: Natives = (vm) => ({
  newString: { fast: latin1Maker(vm) },
  "compareTo([B[B)I": {
    fast(one: ByteArray | null, other: ByteArray | null) {
      if (one === null || other === null) return undefined;
      const at = mismatchOfBytes(one.d, one.o, other.d, other.o, Math.min(one.n, other.n));
      return at < 0 ? one.n - other.n : (one.d[one.o + at] & 0xff) - (other.d[other.o + at] & 0xff);
    },
  },
  "hashCode([B)I": {
    fast(value: ByteArray | null) {
      if (value === null) return undefined;
      const { d, o, n } = value;
      let hash = 0;
      for (let i = o; i < o + n; i++) hash = (Math.imul(hash, 31) + (d[i] & 0xff)) | 0;
      vm.state.spend(n);
      return hash;
    },
  },
  "inflate([BI[CII)V": {
    fast(source: ByteArray | null, from: number, target: CharArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      const { d: bytes, o } = source;
      const { d: chars, o: start } = target;
      if (count >= LONG_RUN) chars.set(new Uint8Array(bytes.buffer, bytes.byteOffset + o + from, count), start + to);
      else for (let i = 0; i < count; i++) chars[start + to + i] = bytes[o + from + i] & 0xff;
      vm.state.spend(count);
      return 0;
    },
  },
});

function checkedChar(site: CallSite): [value: string, index: string] {
  const [value, index] = site.args;
  site.leaveIf(`${value}===null||${index}>>>0>=${value}.n>>1`);
  return [value, index];
}

export const utf16Intrinsics: Natives = ({ state }) => ({
  getChar: { isPure: true, expand: (site) => charOf(...checkedChar(site)) },
  putChar: {
    expand(site) {
      const [low, high] = halvesOfChar(...checkedChar(site));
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
      return narrow(source, from, target, to, count, 0xff) === count ? count : 0;
    },
  },
});

/** Copies chars to bytes until one is above `limit`, and returns how many. */
function narrow(source: CharArray, from: number, target: ByteArray, to: number, count: number, limit: number): number {
  const { d: chars, o } = source;
  const { d: bytes, o: start } = target;
  let i = 0;
  for (; i < count && chars[o + from + i] <= limit; i++) bytes[start + to + i] = chars[o + from + i];
  return i;
}

export const stringCodingIntrinsics: Natives = ({ state }) => ({
  hasNegatives: {
    fast(array: ByteArray | null, from: number, count: number) {
      if (!holds(array, from, count)) return undefined;
      const { d, o } = array;
      state.spend(count);
      for (let i = o + from; i < o + from + count; i++) if (d[i] < 0) return 1;
      return 0;
    },
  },
  implEncodeAsciiArray: {
    fast(source: CharArray | null, from: number, target: ByteArray | null, to: number, count: number) {
      if (!holds(source, from, count) || !holds(target, to, count)) return undefined;
      state.spend(count);
      return narrow(source, from, target, to, count, 0x7f);
    },
  },
});
