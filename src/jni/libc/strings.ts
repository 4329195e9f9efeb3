// The str* functions. Each reads no further than C's would, as the page after a string's end may be unmapped.
import { PAGE_SIZE } from "../../arm/index.js";
import { type Errno, strerror } from "../../vm/host/errno.js";
import { nameOf, parentOf } from "../../vm/host/paths.js";
import type { Routine } from "../../vm/index.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { toLower } from "./ctype.js";
import { type Exports, fortify, succeeding } from "./exports.js";
import { findMatch } from "./memory.js";

const errorText = (errno: number): string => (errno === 0 ? "Success" : strerror(-errno as Errno));
const withoutTrailingSlashes = (path: string): string => path.replace(/(?<=[^/])\/+$/, "");

export function stringExports(process: GuestProcess): Exports {
  const { memory } = process;
  const { guest } = memory;
  const { bytes } = guest;
  const { state } = process.vm;

  function strlen(string: number, limit?: number): number {
    const length = guest.stringLength(string, limit);
    state.spend(length);
    return length;
  }

  /** The address of the first byte that is NUL or passes the test. */
  function scan(string: number, test: (byte: number) => boolean): number {
    let at = string;
    for (let byte; (byte = guest.readUint8(at)) !== 0 && !test(byte);) at++;
    state.spend(4 * (at - string));
    return at;
  }

  function compare(a: number, b: number, limit: number, ignoresCase: boolean): number {
    for (let i = 0; i < limit;) {
      guest.check(a + i, 1, "read");
      guest.check(b + i, 1, "read");
      const stop = Math.min(limit, i + PAGE_SIZE - Math.max((a + i) % PAGE_SIZE, (b + i) % PAGE_SIZE));
      for (; i < stop; i++) {
        const x = bytes[a + i];
        const difference = ignoresCase ? toLower(x) - toLower(bytes[b + i]) : x - bytes[b + i];
        if (difference !== 0 || x === 0) return difference;
      }
      state.spend(PAGE_SIZE);
    }
    return 0;
  }

  /** Copies at most `limit` characters and a NUL, and returns the address of the NUL. */
  function append(name: string, to: number, from: number, limit: number, room: number = Infinity): number {
    const length = strlen(from, limit);
    fortify(name, length + 1, room);
    guest.copy(to, from, length);
    guest.writeInt8(to + length, 0);
    return to + length;
  }

  function concatenate(name: string, to: number, from: number, limit: number, room: number = Infinity): number {
    const length = strlen(to);
    append(name, to + length, from, limit, room - length);
    return to;
  }

  function stpncpy(to: number, from: number, size: number, room: number = Infinity): number {
    fortify("strncpy", size, room);
    const length = strlen(from, size);
    guest.copy(to, from, length);
    guest.fill(to + length, 0, size - length);
    return to + length;
  }

  function strlcpy(to: number, from: number, size: number, room: number = Infinity): number {
    fortify("strlcpy", size, room);
    if (size > 0) append("strlcpy", to, from, size - 1);
    return strlen(from);
  }

  function strlcat(to: number, from: number, size: number, room: number = Infinity): number {
    fortify("strlcat", size, room);
    const length = strlen(to, size);
    return length + strlcpy(to + length, from, size - length);
  }

  function strchr(string: number, value: number): number {
    const at = scan(string, (byte) => byte === (value & 0xff));
    return bytes[at] === (value & 0xff) ? at : 0;
  }

  function strrchr(string: number, value: number): number {
    const index = guest.view(string, strlen(string) + 1).lastIndexOf(value & 0xff);
    return index < 0 ? 0 : string + index;
  }

  function* search(string: number, needle: number, ignoresCase: boolean): Routine<number> {
    const length = strlen(needle);
    const matches = (at: number): boolean => compare(at, needle, length, ignoresCase) === 0;
    const end = yield* findMatch(state, string, Infinity, 1, (at) => matches(at) || bytes[at] === 0);
    return matches(end) ? end : 0;
  }

  function span(string: number, set: string, inside: boolean): number {
    // Repeats in a long set would make each step slow.
    const members = set.length > 256 ? [...new Set(set)].join("") : set;
    return scan(string, (byte) => members.includes(String.fromCharCode(byte)) !== inside);
  }

  /** Ends the token at `start`, and returns the address of what follows it, or 0. */
  function cut(start: number, delimiters: string): number {
    const end = span(start, delimiters, false);
    if (bytes[end] === 0) return 0;
    guest.writeInt8(end, 0);
    return end + 1;
  }

  function strtok(string: number, delimiters: string, saved: number): number {
    const rest = string || memory.read("p", saved);
    const start = rest && span(rest, delimiters, true);
    const found = start !== 0 && bytes[start] !== 0;
    memory.write("p", saved, found ? cut(start, delimiters) : 0);
    return found ? start : 0;
  }

  const strndup = (string: number, limit: number): number => {
    const copy = process.allocate(strlen(string, limit) + 1);
    append("strdup", copy, string, limit);
    return copy;
  };

  let tokenState = 0;
  let pathResult = 0;
  /** dirname and basename return a buffer that the next call takes back. */
  const pathPart = (part: (path: string) => string) =>
    fn("p:p", (path) => {
      const result = part(withoutTrailingSlashes(path === 0 ? "" : memory.string(path))) || ".";
      if (pathResult !== 0) process.heap.release(pathResult);
      return (pathResult = process.duplicate(result));
    });

  return {
    strlen: fn("p:p", (string) => strlen(string)),
    strnlen: fn("p:pp", strlen),
    "strcmp strcoll strcoll_l": fn("i:pp", (a, b) => compare(a, b, Infinity, false)),
    strncmp: fn("i:ppp", (a, b, limit) => compare(a, b, limit, false)),
    "strcasecmp strcasecmp_l": fn("i:pp", (a, b) => compare(a, b, Infinity, true)),
    "strncasecmp strncasecmp_l": fn("i:ppp", (a, b, limit) => compare(a, b, limit, true)),
    strcpy: fn("p:pp", (to, from) => (append("strcpy", to, from, Infinity), to)),
    stpcpy: fn("p:pp", (to, from) => append("stpcpy", to, from, Infinity)),
    strncpy: fn("p:ppp", (to, from, size) => (stpncpy(to, from, size), to)),
    stpncpy: fn("p:ppp", stpncpy),
    "strlcpy strxfrm strxfrm_l": fn("p:ppp", strlcpy),
    strcat: fn("p:pp", (to, from) => concatenate("strcat", to, from, Infinity)),
    strncat: fn("p:ppp", (to, from, limit) => concatenate("strncat", to, from, limit)),
    strlcat: fn("p:ppp", strlcat),
    "strchr index": fn("p:pi", strchr),
    strchrnul: fn("p:pi", (string, value) => strchr(string, value) || string + strlen(string)),
    strrchr: fn("p:pi", strrchr),
    strstr: fn("p:pp", (string, needle) => search(string, needle, false)),
    strcasestr: fn("p:pp", (string, needle) => search(string, needle, true)),
    strspn: fn("p:ps", (string, set) => span(string, set, true) - string),
    strcspn: fn("p:ps", (string, set) => span(string, set, false) - string),
    strpbrk: fn("p:ps", (string, set) => {
      const at = span(string, set, false);
      return bytes[at] === 0 ? 0 : at;
    }),
    strtok: fn("p:ps", (string, delimiters) => strtok(string, delimiters, (tokenState ||= process.allocate(8)))),
    strtok_r: fn("p:psp", strtok),
    strsep: fn("p:ps", (saved, delimiters) => {
      const start = memory.read("p", saved);
      if (start !== 0) memory.write("p", saved, cut(start, delimiters));
      return start;
    }),
    strdup: fn("p:p", (string) => strndup(string, Infinity)),
    strndup: fn("p:pp", strndup),
    "strerror strerror_l": fn("p:i", (errno) => process.constant(errorText(errno))),
    strerror_r: succeeding("ipp", (errno, to, size) => memory.writeString(to, errorText(errno), size)),
    __gnu_strerror_r: fn("p:ipp", (errno, to, size) => (memory.writeString(to, errorText(errno), size), to)),
    "basename __gnu_basename": pathPart((path) => nameOf(path) || path.slice(0, 1)),
    dirname: pathPart((path) => (path.includes("/") ? withoutTrailingSlashes(parentOf(path)) : "")),

    __strlen_chk: fn("p:pp", (string, room) => (fortify("strlen", strlen(string) + 1, room), strlen(string))),
    __strcpy_chk: fn("p:ppp", (to, from, room) => (append("strcpy", to, from, Infinity, room), to)),
    __stpcpy_chk: fn("p:ppp", (to, from, room) => append("stpcpy", to, from, Infinity, room)),
    "__strncpy_chk __strncpy_chk2": fn("p:pppp", (to, from, size, room) => (stpncpy(to, from, size, room), to)),
    "__stpncpy_chk __stpncpy_chk2": fn("p:pppp", stpncpy),
    __strlcpy_chk: fn("p:pppp", strlcpy),
    __strcat_chk: fn("p:ppp", (to, from, room) => concatenate("strcat", to, from, Infinity, room)),
    __strncat_chk: fn("p:pppp", (to, from, limit, room) => concatenate("strncat", to, from, limit, room)),
    __strlcat_chk: fn("p:pppp", strlcat),
    __strchr_chk: fn("p:pip", (string, value, room) => {
      fortify("strchr", (strchr(string, value) || string + strlen(string)) + 1 - string, room);
      return strchr(string, value);
    }),
    __strrchr_chk: fn("p:pip", (at, value, room) => (fortify("strrchr", strlen(at) + 1, room), strrchr(at, value))),
  };
}
