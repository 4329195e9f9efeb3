// The rest of <stdlib.h>: sorting and searching, random numbers, and integer arithmetic.
import type { Routine } from "../../vm/index.js";
import { NativeCrash, Signal } from "../process/crash.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { type Exports, succeeding } from "./exports.js";

/** BSD's random(): x[i] = x[i - 31] + x[i - 3]. Programs depend on the sequence that a seed gives. */
class AdditiveGenerator {
  private readonly state = new Int32Array(31);
  private position: number = 0;

  constructor(seed: number) {
    const { state } = this;
    state[0] = seed || 1;
    for (let i = 1; i < state.length; i++) state[i] = (((16807 * state[i - 1]) % 0x7fffffff) + 0x7fffffff) % 0x7fffffff;
    for (let i = 0; i < 10 * state.length; i++) this.next();
  }

  next(): number {
    const { state } = this;
    const front = (this.position + 3) % state.length;
    state[front] += state[this.position];
    this.position = (this.position + 1) % state.length;
    return state[front] >>> 1;
  }
}

function quotient(dividend: bigint, divisor: bigint): bigint {
  if (divisor === 0n) throw NativeCrash.ofSignal(Signal.Arithmetic, "Integer divide by zero");
  return dividend / divisor;
}

export function algorithmExports(process: GuestProcess): Exports {
  const { memory, execution } = process;
  const { guest } = memory;
  const { host } = process.vm;

  /** A merge sort of the elements' addresses, which makes the fewest calls. The elements move once, at the end. */
  function* qsort(base: number, count: number, size: number, compare: number, context = 0n): Routine<void> {
    guest.check(base, count * size, "write");
    if (size === 0) return;
    let from = Uint32Array.from({ length: count }, (_, i) => base + i * size);
    let to = new Uint32Array(count);
    for (let run = 1; run < count; run *= 2, [from, to] = [to, from]) {
      for (let next = 0; next < count;) {
        const middle = Math.min(next + run, count);
        const end = Math.min(middle + run, count);
        for (let left = next, right = middle; next < end; next++) {
          const takesLeft =
            right === end ||
            (left < middle && (yield* execution.call(compare, "i:ppL", from[left], from[right], context)) <= 0);
          to[next] = from[takesLeft ? left++ : right++];
        }
      }
    }
    const original = guest.view(base, count * size, "write").slice();
    from.forEach((address, i) =>
      guest.bytes.set(original.subarray(address - base, address - base + size), base + i * size),
    );
  }

  function* bsearch(key: number, base: number, count: number, size: number, compare: number): Routine<number> {
    for (let low = 0, high = count; low < high;) {
      const middle = Math.floor((low + high) / 2);
      const order = yield* execution.call(compare, "i:pp", key, base + middle * size);
      if (order === 0) return base + middle * size;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return 0;
  }

  let additive: AdditiveGenerator | undefined;
  let linear = 0x1234abcd330en;
  const next48 = (): bigint => (linear = BigInt.asUintN(48, linear * 0x5deece66dn + 11n));
  const fillRandom = (to: number, size: number): number => (host.random(guest.view(to, size, "write")), size);
  const randomWord = (): number => {
    const word = new Uint32Array(1);
    host.random(new Uint8Array(word.buffer));
    return word[0];
  };

  /** Leaves a quotient and a remainder in consecutive registers, as the EABI's helpers and AAPCS64's `ldiv` do. */
  function divideInRegisters(letter: "L" | "Q", dividend: bigint, divisor: bigint): void {
    const type = memory.types[letter];
    const result = quotient(dividend, divisor);
    type.set(process.thread.cpu, 0, result);
    type.set(process.thread.cpu, type.size / memory.wordSize, dividend - result * divisor);
  }

  /** armeabi-v7a returns a structure through a hidden first argument. */
  const divideInMemory = (letters: string, to: number, dividend: bigint, divisor: bigint): void =>
    memory.writeStruct(letters, to, [quotient(dividend, divisor), dividend % divisor]);

  const unsigned = (n: bigint): bigint => BigInt.asUintN(64, n);
  const division: Exports = memory.is64
    ? {
        div: fn("Q:ii", (a, b) => BigInt.asUintN(32, quotient(BigInt(a), BigInt(b))) | (BigInt(a % b) << 32n)),
        "ldiv lldiv imaxdiv": fn("v:QQ", (a, b) => divideInRegisters("Q", a, b)),
      }
    : {
        "div ldiv": fn("v:pLL", (...args) => divideInMemory("LL", ...args)),
        "lldiv imaxdiv": fn("v:pQQ", (...args) => divideInMemory("QQ", ...args)),
        "__aeabi_idiv __aeabi_idivmod": fn("v:LL", (a, b) => divideInRegisters("L", a, b)),
        "__aeabi_uidiv __aeabi_uidivmod": fn("v:uu", (a, b) => divideInRegisters("L", BigInt(a), BigInt(b))),
        __aeabi_ldivmod: fn("v:QQ", (a, b) => divideInRegisters("Q", a, b)),
        __aeabi_uldivmod: fn("v:QQ", (a, b) => divideInRegisters("Q", unsigned(a), unsigned(b))),
      };

  return {
    ...division,
    qsort: fn("v:pppp", qsort),
    qsort_r: fn("v:ppppL", qsort),
    bsearch: fn("p:ppppp", bsearch),
    abs: fn("i:i", Math.abs),
    labs: fn("L:L", (n) => (n < 0n ? -n : n)),
    "llabs imaxabs": fn("Q:Q", (n) => (n < 0n ? -n : n)),
    ffs: fn("i:i", (n) => 32 - Math.clz32(n & -n)),
    "rand random": fn("l:", () => (additive ??= new AdditiveGenerator(1)).next()),
    "srand srandom": fn("v:i", (seed) => void (additive = new AdditiveGenerator(seed))),
    rand_r: fn("i:p", (seed) => {
      memory.write("i", seed, Math.imul(memory.read("i", seed), 1103515245) + 12345);
      return memory.read("i", seed) & 0x7fffffff;
    }),
    srand48: fn("v:u", (seed) => void (linear = (BigInt(seed) << 16n) | 0x330en)),
    drand48: fn("d:", () => Number(next48()) / 2 ** 48),
    lrand48: fn("L:", () => next48() >> 17n),
    mrand48: fn("L:", () => BigInt.asIntN(32, next48() >> 16n)),
    arc4random: fn("u:", randomWord),
    arc4random_uniform: fn("u:u", (bound) => {
      for (let word = randomWord(); ; word = randomWord())
        if (bound < 2 || word >= 2 ** 32 % bound) return word % bound || 0;
    }),
    "arc4random_buf getrandom": fn("l:pp", fillRandom),
    getentropy: succeeding("pp", (to, size) => fillRandom(to, size)),
  };
}
