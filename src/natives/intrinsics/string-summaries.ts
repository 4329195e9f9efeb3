// Compares, hashes and makes strings. A String's characters lie in a slab, and in a large map the step there
// misses the processor's cache. So a String keeps a summary in three words of its own, made when it is first needed:
//
//   bytes 0 to 10   those of its value, padded with zeros
//   byte 11         its length in bytes plus one, up to 127; and the coder in the top bit
//
// That settles most comparisons, and all work on a short string, without a loop. Words are little-endian.
import { LARGE_ARRAY_BYTES, copyBytes, withView } from "../../vm/index.js";
import type { ByteArray, ByteStorage, CharArray, FastNative, JavaClass, JavaObject } from "../../vm/index.js";
import type { JavaString, StringLayout, Vm } from "../../vm/index.js";
import { holds } from "./arrays.js";
import { firstSet, hashOfBytes, hashOfWord, mismatchOfBytes, narrow } from "./byte-runs.js";

const SHORT = 11;
/** The longest length that a summary tells from longer ones. */
const MAX_TOLD = 125;
const TEXT_BITS = 0xffffff;

/** By length and word, the bits that hold the string's bytes. */
const MASKS = new Int32Array(3 * (SHORT + 1));
for (let length = 1; length <= SHORT; length++) new Int8Array(MASKS.buffer).fill(-1, 12 * length, 13 * length);

/** The number that undoes a multiplication by 31, in 32 bits. */
const INVERSE_OF_31 = 0xbdef7bdf | 0;
/** By length, what takes the padding out of the hash of twelve bytes. */
const UNPADDING = new Int32Array(SHORT + 2).fill(1);
for (let length = SHORT; length >= 0; length--) UNPADDING[length] = Math.imul(UNPADDING[length + 1], INVERSE_OF_31);

const scratch = withView(new Int8Array(SHORT + 1));

/** Its fields' keys are those of the VM's String class. */
type Text = JavaString & Record<string, number>;

const lengthIn = (lastWord: number): number => ((lastWord >> 24) & 127) - 1;

type StringOperations = Record<"equals" | "compareTo" | "computeHash" | "newLatin1" | "takeChars", FastNative>;

export function stringOperations(vm: Vm, stringClass: JavaClass): StringOperations {
  const { state } = vm;
  const { byteSlab } = vm.arrays;
  const coderKey = stringClass.field("coder").key;
  const [first, second, last] = [0, 1, 2].map((word) => stringClass.field(`summary${word}`).key);

  /** Returns the last word. */
  function summarize(text: Text, bytes: ByteStorage, start: number, length: number): number {
    const shown = Math.min(length, SHORT);
    const hasRoom = start < bytes.length - SHORT;
    if (!hasRoom) copyBytes(bytes, start, scratch, 0, shown);
    const { view } = hasRoom ? bytes : scratch;
    const at = hasRoom ? start : 0;
    text[first] = view.getInt32(at, true) & MASKS[3 * shown];
    text[second] = view.getInt32((at + 4) | 0, true) & MASKS[3 * shown + 1];
    const tag = (Math.min(length, MAX_TOLD + 1) + 1) | (text[coderKey] << 7);
    return (text[last] = (view.getInt32((at + 8) | 0, true) & MASKS[3 * shown + 2]) | (tag << 24));
  }

  /** The last word. It is negative for a UTF-16 string. */
  function summaryOf(text: Text): number {
    return text[last] !== 0 ? text[last] | 0 : summarize(text, text.d, text.o, text.n);
  }

  function charAt({ d, o }: Text, coder: number, index: number): number {
    return coder === 0 ? d.view.getUint8(o + index) : d.view.getUint16(o + 2 * index, true);
  }

  function compareValues(one: Text, two: Text): number {
    const coder = one[coderKey] & 1;
    const otherCoder = two[coderKey] & 1;
    const common = Math.min(one.n >> coder, two.n >> otherCoder);
    const start = coder === otherCoder ? mismatchOfBytes(one.d, one.o, two.d, two.o, common << coder) >> coder : 0;
    for (let i = start; i >= 0 && i < common; i++) {
      const difference = charAt(one, coder, i) - charAt(two, otherCoder, i);
      if (difference !== 0) return difference;
    }
    return (one.n >> coder) - (two.n >> otherCoder);
  }

  function equals(self: Text, other: Text | null): number {
    if (other === null || other.c !== stringClass) return 0;
    const summary = summaryOf(self);
    if (((summary ^ summaryOf(other)) | (self[first] ^ other[first]) | (self[second] ^ other[second])) !== 0) return 0;
    return lengthIn(summary) <= SHORT || compareValues(self, other) === 0 ? 1 : 0;
  }

  function compareTo(self: Text, other: Text | null): number | undefined {
    if (other === null) return undefined;
    const summary = summaryOf(self);
    const otherSummary = summaryOf(other);
    if (summary < 0 || otherSummary < 0) return compareValues(self, other);
    let word = self[first] | 0;
    let otherWord = other[first] | 0;
    let start = 0;
    if (word === otherWord) {
      start = self[second] === other[second] ? 8 : 4;
      word = start === 4 ? self[second] | 0 : summary & TEXT_BITS;
      otherWord = start === 4 ? other[second] | 0 : otherSummary & TEXT_BITS;
    }
    const place = word === otherWord ? SHORT - start : firstSet(word ^ otherWord);
    const length = lengthIn(summary);
    const otherLength = lengthIn(otherSummary);
    if (start + place >= Math.min(length, otherLength)) {
      return Math.max(length, otherLength) <= MAX_TOLD ? length - otherLength : compareValues(self, other);
    }
    if (word === otherWord) return compareValues(self, other);
    return ((word >> (place << 3)) & 255) - ((otherWord >> (place << 3)) & 255);
  }

  function hashValue(text: Text): number {
    const { d, o, n } = text;
    state.spend(n);
    if (text[coderKey] === 0) return hashOfBytes(d, o, n);
    let hash = 0;
    for (let i = 0; i < n >> 1; i++) hash = (Math.imul(hash, 31) + charAt(text, 1, i)) | 0;
    return hash;
  }

  function computeHash(text: Text): number {
    const summary = summaryOf(text);
    const length = lengthIn(summary);
    if (summary < 0 || length >>> 0 > SHORT) return hashValue(text);
    const padded = hashOfWord(hashOfWord(hashOfWord(0, text[first]), text[second]), summary & TEXT_BITS);
    return Math.imul(padded, UNPADDING[length]);
  }

  const { shape, byteSize } = stringClass.layout as StringLayout;
  let empty: JavaObject | undefined;

  function newLatin1(source: ByteArray | null, from: number, count: number): JavaObject | undefined {
    if (!holds(source, from, count) || count >= LARGE_ARRAY_BYTES || state.exhausted) return undefined;
    if (count === 0) return (empty ??= vm.strings.intern(""));
    const text = new shape(stringClass) as Text;
    byteSlab.giveBytes(text, count);
    const { d, o } = text;
    state.spend(byteSize);
    if (count > SHORT || o >= d.length - SHORT) {
      copyBytes(source.d, (source.o + from) | 0, d, o, count);
      return text;
    }
    // The padding falls on the part of the slab that is still free, and so zero.
    const summary = summarize(text, source.d, (source.o + from) | 0, count);
    d.view.setInt32(o, text[first], true);
    d.view.setInt32((o + 4) | 0, text[second], true);
    d.view.setInt32((o + 8) | 0, summary & TEXT_BITS, true);
    return text;
  }

  /** The constructor from chars: Latin-1 if they allow it, and else UTF-16. */
  function takeChars(text: Text, source: CharArray | null, from: number, count: number): number | undefined {
    if (!holds(source, from, count) || count >= LARGE_ARRAY_BYTES >> 1 || state.exhausted) return undefined;
    const start = (source.o + from) | 0;
    state.spend(count);
    byteSlab.giveBytes(text, count);
    if (narrow(source.d, start, text.d, text.o, count, 0xff) === count) return 0;
    byteSlab.giveBytes(text, 2 * count);
    text[coderKey] = 1;
    const { d: chars } = source;
    const { d, o } = text;
    for (let i = 0; i < count; i++) d.view.setUint16((o + 2 * i) | 0, chars[(start + i) | 0], true);
    return 0;
  }

  return { equals, compareTo, computeHash, newLatin1, takeChars };
}
