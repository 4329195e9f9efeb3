// The compression functions of MD5 (RFC 1321), SHA-1 and SHA-256 (FIPS 180-4), for DEX signatures, the names of cache
// entries and MessageDigest. They are generated with their steps written out, which doubles their speed. SHA-256 is
// also here as a loop, which is quicker over the few blocks that start-up hashes.

/** The words of the block to compress, and room for the rest of SHA-256's schedule. */
export const block = new Int32Array(64);

/** Mixes `block` into the words of `state` from `at` on. */
export type Compress = (state: Int32Array, at: number) => void;

const numbers = (length: number): number[] => Array.from({ length }, (_, i) => i);
const rotated = (word: string, distance: number): string => `(${word}<<${distance}|${word}>>>${32 - distance})`;

/** `step` is given the variables in the roles that they have at that step. The block is in `w0` to `w15`. */
function generate(variables: string, steps: number, step: (i: number, roles: string[]) => string): Compress {
  const roles = [...variables];
  const loads = [...roles.map((name, i) => `${name}=s[at+${i}]`), ...numbers(16).map((i) => `w${i}=block[${i}]`)];
  let code = `let ${loads.join()};`;
  for (let i = 0; i < steps; i++) {
    code += step(i, roles);
    roles.unshift(roles.pop() as string);
  }
  code += roles.map((name, i) => `s[at+${i}]+=${name};`).join("");
  return (new Function("block", `return(s,at)=>{${code}}`) as (words: Int32Array) => Compress)(block);
}

const MD5_SHIFTS = [7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21];

export const makeMd5 = (): Compress =>
  generate("abcd", 64, (i, [a, b, c, d]) => {
    const round = i >> 4;
    const mixed = [`${d}^${b}&(${c}^${d})`, `${c}^${d}&(${b}^${c})`, `${b}^${c}^${d}`, `${c}^(${b}|~${d})`][round];
    const word = [i, 5 * i + 1, 3 * i + 5, 7 * i][round] & 15;
    const sine = (Math.abs(Math.sin(i + 1)) * 2 ** 32) | 0;
    return `${a}=${a}+w${word}+${sine}+(${mixed})|0;${a}=${b}+${rotated(a, MD5_SHIFTS[4 * round + (i & 3)])}|0;`;
  });

const SHA1_CONSTANTS = [0x5a827999, 0x6ed9eba1, 0x8f1bbcdc, 0xca62c1d6];
export const SHA1_START: readonly number[] = [0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0];

export const makeSha1 = (): Compress =>
  generate("abcde", 80, (i, [a, b, c, d, e]) => {
    const round = Math.floor(i / 20);
    const [word, ...earlier] = [0, 3, 8, 14].map((back) => `w${(i - back) & 15}`);
    const extend = i < 16 ? "" : `${word}^=${earlier.join("^")};${word}=${rotated(word, 1)};`;
    const parity = `${b}^${c}^${d}`;
    const mixed = [`${d}^${b}&(${c}^${d})`, parity, `${b}&${c}|${d}&(${b}|${c})`, parity][round];
    const sum = `${e}+${word}+${SHA1_CONSTANTS[round] | 0}+(${mixed})+${rotated(a, 5)}`;
    return `${extend}${e}=${sum}|0;${b}=${rotated(b, 30)};`;
  });

const PRIMES: number[] = [];
for (let n = 2; PRIMES.length < 64; n++) {
  let i = 0;
  while (i < PRIMES.length && n % PRIMES[i] !== 0 && PRIMES[i] * PRIMES[i] < n) i++;
  if (i === PRIMES.length || n % PRIMES[i] !== 0) PRIMES.push(n);
}
const fractionBits = (value: number): number => (value * 2 ** 32) | 0;
const SHA256_CONSTANTS = new Int32Array(PRIMES.map((prime) => fractionBits(Math.cbrt(prime))));
export const SHA256_START: readonly number[] = PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));

const sigma = (word: string, ...distances: number[]): string =>
  distances.map((distance) => (distance < 0 ? `${word}>>>${-distance}` : rotated(word, 32 - distance))).join("^");

export const makeSha256 = (): Compress =>
  generate("abcdefgh", 64, (i, [a, b, c, d, e, f, g, h]) => {
    const [word, second, seventh, fifteenth] = [0, 2, 7, 15].map((back) => `w${(i - back) & 15}`);
    const extended = `${word}+(${sigma(fifteenth, 7, 18, -3)})+${seventh}+(${sigma(second, 17, 19, -10)})`;
    const first = `${h}+${word}+${SHA256_CONSTANTS[i]}+(${g}^${e}&(${f}^${g}))+(${sigma(e, 6, 11, 25)})`;
    const last = `${h}+(${a}&${b}|${c}&(${a}|${b}))+(${sigma(a, 2, 13, 22)})`;
    return `${i < 16 ? "" : `${word}=${extended}|0;`}${h}=${first}|0;${d}=${d}+${h}|0;${h}=${last}|0;`;
  });

export const compressSha256: Compress = (state, at) => {
  let a = state[at];
  let b = state[at + 1];
  let c = state[at + 2];
  let d = state[at + 3];
  let e = state[at + 4];
  let f = state[at + 5];
  let g = state[at + 6];
  let h = state[at + 7];
  for (let t = 0; t < 64; t++) {
    if (t >= 16) {
      const x = block[t - 15];
      const y = block[t - 2];
      const sigma0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      const sigma1 = ((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10);
      block[t] = block[t - 16] + sigma0 + block[t - 7] + sigma1;
    }
    const sum1 = ((e >>> 6) | (e << 26)) ^ ((e >>> 11) | (e << 21)) ^ ((e >>> 25) | (e << 7));
    const sum0 = ((a >>> 2) | (a << 30)) ^ ((a >>> 13) | (a << 19)) ^ ((a >>> 22) | (a << 10));
    const first = (h + sum1 + ((e & f) ^ (~e & g)) + SHA256_CONSTANTS[t] + block[t]) | 0;
    const second = (sum0 + ((a & b) ^ (a & c) ^ (b & c))) | 0;
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  state[at] += a;
  state[at + 1] += b;
  state[at + 2] += c;
  state[at + 3] += d;
  state[at + 4] += e;
  state[at + 5] += f;
  state[at + 6] += g;
  state[at + 7] += h;
};

/** Pads and compresses a whole message as SHA-1 and SHA-256 do, and returns the digest's words. */
export function shaOf(bytes: Uint8Array, start: readonly number[], compress: Compress): Int32Array {
  const state = new Int32Array(start);
  const rest = bytes.length % 64;
  const tail = new Uint8Array(rest < 56 ? 64 : 128);
  tail.set(bytes.subarray(bytes.length - rest));
  tail[rest] = 0x80;
  new DataView(tail.buffer).setBigUint64(tail.length - 8, BigInt(bytes.length) * 8n);
  for (const part of [bytes, tail]) {
    const view = new DataView(part.buffer, part.byteOffset, part.length);
    for (let at = 0; at + 64 <= part.length; at += 64) {
      for (let i = 0; i < 16; i++) block[i] = view.getInt32(at + 4 * i);
      compress(state, 0);
    }
  }
  return state;
}
