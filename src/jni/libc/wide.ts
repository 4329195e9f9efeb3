// Wide strings, of 32-bit characters, and their conversion to and from UTF-8.
import { Errno } from "../../vm/host/errno.js";
import { type CMemory, MAX_STRING_LENGTH, encodeUtf8 } from "../abi/c-memory.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { toLower } from "./ctype.js";
import type { Exports } from "./exports.js";
import { findMatch } from "./memory.js";

const INVALID = -1;
const INCOMPLETE = -2;
const WEOF = -1;
const CHARACTER_TICKS = 4;
/** The least code point that takes so many bytes. */
const SHORTEST = [0, 0, 0x80, 0x800, 0x10000];

const isScalar = (c: number): boolean => c >= 0 && c <= 0x10ffff && (c < 0xd800 || c > 0xdfff);
export const utf8OfCharacter = (c: number): string => encodeUtf8(String.fromCodePoint(isScalar(c) ? c : 0xfffd));

function wideLength(memory: CMemory, string: number, limit: number = Infinity): number {
  let length = 0;
  while (length < limit && memory.read("i", string + 4 * length) !== 0) length++;
  return length;
}

/** A wide string, as the byte string of its UTF-8. */
export function readWideString(memory: CMemory, string: number): string {
  const length = wideLength(memory, string, MAX_STRING_LENGTH / 4);
  return Array.from({ length }, (_, i) => utf8OfCharacter(memory.read("i", string + 4 * i))).join("");
}

/** Writes no terminator, and returns the count of characters. */
export function writeWideText(memory: CMemory, to: number, text: string): number {
  const characters = Array.from(text, (character) => character.codePointAt(0) as number);
  characters.forEach((c, i) => memory.write("i", to + 4 * i, c));
  return characters.length;
}

export function wideExports(process: GuestProcess): Exports {
  const { memory } = process;
  const { guest } = memory;
  const at = (string: number, index: number): number => {
    process.vm.state.spend(CHARACTER_TICKS);
    return memory.read("i", string + 4 * index);
  };
  const wcslen = (string: number, limit?: number): number => {
    const length = wideLength(memory, string, limit);
    process.vm.state.spend(CHARACTER_TICKS * length);
    return length;
  };
  const illegal = (): number => process.checked(Errno.EILSEQ);
  let sharedState = 0;

  /** An `mbstate_t` holds the bytes of a character that is still incomplete. */
  function mbrtowc(result: number, source: number, size: number, ownState: number): number {
    const state = ownState || (sharedState ||= process.allocate(8));
    const sequence = [...guest.view(state, guest.stringLength(state, 3))];
    memory.write("i", state, 0);
    if (source === 0) return 0;
    for (let used = 1; used <= size; used++) {
      const byte = guest.readUint8(source + used - 1);
      sequence.push(byte);
      const length = Math.clz32(~(sequence[0] << 24)) || 1;
      if (sequence.length > 1 ? byte >> 6 !== 2 : byte >> 6 === 2 || length > 4) return illegal();
      if (sequence.length < length) continue;
      const c = sequence.reduce(
        (bits, next, i) => (i === 0 ? next & (0xff >> length) : (bits << 6) | (next & 0x3f)),
        0,
      );
      if (c < SHORTEST[length] || !isScalar(c)) return illegal();
      memory.writeOptional("i", result, c);
      return c === 0 ? 0 : used;
    }
    guest.writeBytes(state, Uint8Array.from(sequence));
    return INCOMPLETE;
  }

  function wcrtomb(to: number, c: number): number {
    if (to === 0) return 1;
    if (!isScalar(c)) return illegal();
    const encoded = new TextEncoder().encode(String.fromCodePoint(c));
    guest.writeBytes(to, encoded);
    return encoded.length;
  }

  /** Both return the count, and where the source goes on: 0 once its terminator is converted. */
  function decode(to: number, source: number, size: number, room: number, state: number): [number, number] {
    let count = 0;
    let next = source;
    for (; next < source + size && (to === 0 || count < room); count++) {
      const used = mbrtowc(to && to + 4 * count, next, source + size - next, state);
      if (used === 0) return [count, 0];
      if (used < 0) return used === INVALID ? [INVALID, next] : [count, source + size];
      next += used;
    }
    return [count, next];
  }

  function encode(to: number, source: number, size: number, room: number): [number, number] {
    let count = 0;
    let index = 0;
    for (; index < size; index++) {
      const c = at(source, index);
      if (!isScalar(c)) return [illegal(), source + 4 * index];
      const { length } = utf8OfCharacter(c);
      if (to !== 0 && count + length > room) break;
      if (to !== 0) wcrtomb(to + count, c);
      if (c === 0) return [count, 0];
      count += length;
    }
    return [count, source + 4 * index];
  }

  function restartable(convert: typeof decode, to: number, cursor: number, size: number, room: number, state: number) {
    const [count, next] = convert(to, memory.read("p", cursor), size, room, state);
    if (to !== 0) memory.write("p", cursor, next);
    return count;
  }

  function compare(a: number, b: number, limit: number, endsAtNul: boolean, fold = (c: number) => c): number {
    for (let i = 0; i < limit; i++) {
      const difference = fold(at(a, i)) - fold(at(b, i));
      if (difference !== 0 || (endsAtNul && at(a, i) === 0)) return Math.sign(difference);
    }
    return 0;
  }

  function find(string: number, c: number, count: number): number {
    for (let i = 0; i < count; i++) if (at(string, i) === c) return string + 4 * i;
    return 0;
  }

  function copy(to: number, from: number, length: number, padding: number): number {
    guest.copy(to, from, 4 * length);
    guest.fill(to + 4 * length, 0, 4 * padding);
    return to;
  }

  return {
    "mbrtowc mbrtoc32": fn("l:pppp", mbrtowc),
    mbrlen: fn("l:ppp", (source, size, state) => mbrtowc(0, source, size, state)),
    mbtowc: fn("i:ppp", (result, source, size) => {
      const used = mbrtowc(result, source, size, 0);
      return used === INCOMPLETE ? (mbrtowc(0, 0, 0, 0), illegal()) : used;
    }),
    mbsinit: fn("i:p", (state) => state === 0 || memory.read("i", state) === 0),
    "wcrtomb c32rtomb": fn("l:pi", wcrtomb),
    wctomb: fn("i:pi", (to, c) => to && wcrtomb(to, c)),
    btowc: fn("i:i", (c) => (c >>> 7 === 0 ? c : WEOF)),
    wctob: fn("i:i", (c) => (c >>> 7 === 0 ? c : WEOF)),
    mbstowcs: fn("l:ppp", (to, source, room) => decode(to, source, Infinity, room, 0)[0]),
    mbsrtowcs: fn("l:pppp", (to, cursor, room, state) => restartable(decode, to, cursor, Infinity, room, state)),
    mbsnrtowcs: fn("l:ppppp", (...args) => restartable(decode, ...args)),
    wcstombs: fn("l:ppp", (to, source, room) => encode(to, source, Infinity, room)[0]),
    wcsrtombs: fn("l:pppp", (to, cursor, room, state) => restartable(encode, to, cursor, Infinity, room, state)),
    wcsnrtombs: fn("l:ppppp", (...args) => restartable(encode, ...args)),

    wcslen: fn("p:p", (string) => wcslen(string)),
    wcsnlen: fn("p:pp", wcslen),
    "wcscmp wcscoll wcscoll_l": fn("i:pp", (a, b) => compare(a, b, Infinity, true)),
    wcsncmp: fn("i:ppp", (a, b, limit) => compare(a, b, limit, true)),
    wcscasecmp: fn("i:pp", (a, b) => compare(a, b, Infinity, true, toLower)),
    wcsncasecmp: fn("i:ppp", (a, b, limit) => compare(a, b, limit, true, toLower)),
    wcscpy: fn("p:pp", (to, from) => copy(to, from, wcslen(from), 1)),
    wcsncpy: fn("p:ppp", (to, from, size) => copy(to, from, wcslen(from, size), size - wcslen(from, size))),
    "wcslcpy wcsxfrm wcsxfrm_l": fn("p:ppp", (to, from, size) => {
      if (size > 0) copy(to, from, wcslen(from, size - 1), 1);
      return wcslen(from);
    }),
    wcscat: fn("p:pp", (to, from) => (copy(to + 4 * wcslen(to), from, wcslen(from), 1), to)),
    wcsncat: fn("p:ppp", (to, from, limit) => (copy(to + 4 * wcslen(to), from, wcslen(from, limit), 1), to)),
    wcsdup: fn("p:p", (string) => copy(process.allocate(4 * wcslen(string) + 4), string, wcslen(string), 1)),
    wcschr: fn("p:pi", (string, c) => find(string, c, wcslen(string) + 1)),
    wcsrchr: fn("p:pi", (string, c) => {
      for (let i = wcslen(string); i >= 0; i--) if (at(string, i) === c) return string + 4 * i;
      return 0;
    }),
    wcsstr: fn("p:pp", function* (string, needle) {
      const length = wcslen(needle);
      const matches = (rest: number): boolean => compare(rest, needle, length, true) === 0;
      const end = yield* findMatch(process.vm.state, string, Infinity, 4, (rest) => matches(rest) || at(rest, 0) === 0);
      return matches(end) ? end : 0;
    }),
    wmemchr: fn("p:pip", find),
    wmemcmp: fn("i:ppp", (a, b, count) => compare(a, b, count, false)),
    "wmemcpy wmemmove": fn("p:ppp", (to, from, count) => copy(to, from, count, 0)),
    wmemset: fn("p:pip", (to, c, count) => {
      for (let i = 0; i < count; i++) memory.write("i", to + 4 * i, c);
      return to;
    }),
  };
}
