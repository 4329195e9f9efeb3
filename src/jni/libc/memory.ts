// The mem* functions. Most calls are for a few bytes, where a loop beats the call into a typed array's builtin.
import { type GuestMemory, PAGE_SIZE } from "../../arm/index.js";
import { Pause, type Routine, type Vm } from "../../vm/index.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, fortify } from "./exports.js";

const SHORT = 64;
/** About how many bytes a bulk operation gets through in a tick. */
const BYTES_PER_TICK = 8;

/** Finds a byte, touching no page beyond it. Returns its address, or 0. */
function findByte(guest: GuestMemory, start: number, byte: number, length: number): number {
  const { bytes } = guest;
  for (let at = start, end = start + length; at < end;) {
    guest.check(at, 1, "read");
    for (const stop = Math.min(end, (at | (PAGE_SIZE - 1)) + 1); at < stop; at++) if (bytes[at] === byte) return at;
  }
  return 0;
}

/** The first address up to `last` that matches, or 0. The work is quadratic at worst, so it gives way to other threads. */
export function* findMatch(
  state: Vm["state"],
  first: number,
  last: number,
  step: number,
  matches: (address: number) => boolean,
): Routine<number> {
  for (let at = first; at <= last; at += step) {
    if (matches(at)) return at;
    if (--state.ticks < 0) yield Pause.Reschedule;
  }
  return 0;
}

export function memoryExports(process: GuestProcess): Exports {
  const { guest } = process.memory;
  const { bytes, data } = guest;
  const { state } = process.vm;

  function memmove(to: number, from: number, length: number): number {
    if (length > SHORT || (to > from && to < from + length)) {
      guest.copy(to, from, length);
      state.spend(length / BYTES_PER_TICK);
      return to;
    }
    guest.check(from, length, "read");
    guest.check(to, length, "write");
    let i = 0;
    for (; i + 4 <= length; i += 4) data.setInt32(to + i, data.getInt32(from + i, true), true);
    for (; i < length; i++) bytes[to + i] = bytes[from + i];
    return to;
  }

  function memset(to: number, value: number, length: number): number {
    guest.check(to, length, "write");
    if (length <= SHORT) for (let i = 0; i < length; i++) bytes[to + i] = value;
    else {
      bytes.fill(value, to, to + length);
      state.spend(length / BYTES_PER_TICK);
    }
    return to;
  }

  function memcmp(a: number, b: number, length: number): number {
    guest.check(a, length, "read");
    guest.check(b, length, "read");
    let i = 0;
    while (i + 4 <= length && data.getInt32(a + i, true) === data.getInt32(b + i, true)) i += 4;
    state.spend(i);
    for (; i < length; i++) if (bytes[a + i] !== bytes[b + i]) return bytes[a + i] - bytes[b + i];
    return 0;
  }

  function memchr(start: number, value: number, length: number): number {
    const found = findByte(guest, start, value & 0xff, length);
    state.spend(found === 0 ? length : found - start);
    return found;
  }

  function memrchr(start: number, value: number, length: number): number {
    const index = guest.view(start, length).lastIndexOf(value & 0xff);
    return index < 0 ? 0 : start + index;
  }

  const eabi = (name: string): string => ["", "4", "8"].map((alignment) => `__aeabi_${name}${alignment}`).join(" ");
  return {
    [`memcpy memmove ${eabi("memcpy")} ${eabi("memmove")}`]: fn("p:ppp", memmove),
    mempcpy: fn("p:ppp", (to, from, length) => memmove(to, from, length) + length),
    bcopy: fn("v:ppp", (from, to, length) => memmove(to, from, length)),
    memset: fn("p:pip", memset),
    [eabi("memset")]: fn("v:ppi", (to, length, value) => memset(to, value, length)),
    [`bzero explicit_bzero ${eabi("memclr")}`]: fn("v:pp", (to, length) => memset(to, 0, length)),
    "memcmp bcmp": fn("i:ppp", memcmp),
    memchr: fn("p:pip", memchr),
    memrchr: fn("p:pip", memrchr),
    memccpy: fn("p:ppip", (to, from, value, length) => {
      const found = memchr(from, value, length);
      memmove(to, from, found === 0 ? length : found + 1 - from);
      return found && to + found + 1 - from;
    }),
    memmem: fn("p:pppp", (start, length, needle, size) =>
      findMatch(state, start, start + length - size, 1, (at) => memcmp(at, needle, size) === 0),
    ),
    "__memcpy_chk __memmove_chk": fn("p:pppp", (to, from, length, room) => {
      fortify("memcpy", length, room);
      return memmove(to, from, length);
    }),
    __memset_chk: fn(
      "p:pipp",
      (to, value, length, room) => (fortify("memset", length, room), memset(to, value, length)),
    ),
    __memchr_chk: fn(
      "p:pipp",
      (at, value, length, room) => (fortify("memchr", length, room), memchr(at, value, length)),
    ),
    __memrchr_chk: fn("p:pipp", (at, value, size, room) => (fortify("memrchr", size, room), memrchr(at, value, size))),
  };
}
