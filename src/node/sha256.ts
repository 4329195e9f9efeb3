// SHA-256 (FIPS 180-4). Node's crypto takes longer to load than a small program takes to run, so the first few
// kilobytes are hashed here instead.
import { builtin } from "./builtins.js";

/** About as many bytes as cold JavaScript hashes in the time that loading node:crypto takes. */
const BYTES_WORTH_LOADING = 12 << 10;

const PRIMES: number[] = [];
for (let n = 2; PRIMES.length < 64; n++) {
  let i = 0;
  while (i < PRIMES.length && n % PRIMES[i] !== 0 && PRIMES[i] * PRIMES[i] < n) i++;
  if (i === PRIMES.length || n % PRIMES[i] !== 0) PRIMES.push(n);
}
const fractionBits = (value: number): number => (value * 2 ** 32) | 0;
const ROUND_CONSTANTS = PRIMES.map((prime) => fractionBits(Math.cbrt(prime)));
const INITIAL_STATE = PRIMES.slice(0, 8).map((prime) => fractionBits(Math.sqrt(prime)));

function compress(state: Int32Array, w: Int32Array, view: DataView, at: number): void {
  let [a, b, c, d, e, f, g, h] = state;
  for (let t = 0; t < 64; t++) {
    if (t < 16) {
      w[t] = view.getInt32(at + 4 * t);
    } else {
      const x = w[t - 15];
      const y = w[t - 2];
      const sigma0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      w[t] = w[t - 16] + sigma0 + w[t - 7] + (((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10));
    }
    const sum1 = ((e >>> 6) | (e << 26)) ^ ((e >>> 11) | (e << 21)) ^ ((e >>> 25) | (e << 7));
    const sum0 = ((a >>> 2) | (a << 30)) ^ ((a >>> 13) | (a << 19)) ^ ((a >>> 22) | (a << 10));
    const t1 = h + sum1 + ((e & f) ^ (~e & g)) + ROUND_CONSTANTS[t] + w[t];
    const t2 = sum0 + ((a & b) ^ (a & c) ^ (b & c));
    h = g;
    g = f;
    f = e;
    e = (d + t1) | 0;
    d = c;
    c = b;
    b = a;
    a = (t1 + t2) | 0;
  }
  [a, b, c, d, e, f, g, h].forEach((word, i) => (state[i] += word));
}

export function portableSha256(bytes: Uint8Array): string {
  const padded = new Uint8Array((bytes.length + 72) & ~63);
  padded.set(bytes);
  padded[bytes.length] = 0x80;
  const view = new DataView(padded.buffer);
  view.setBigUint64(padded.length - 8, BigInt(8 * bytes.length));
  const state = new Int32Array(INITIAL_STATE);
  const schedule = new Int32Array(64);
  for (let at = 0; at < padded.length; at += 64) compress(state, schedule, view, at);
  return Array.from(state, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

let bytesHashed = 0;

/** In hexadecimal. */
export function sha256(bytes: Uint8Array): string {
  if ((bytesHashed += bytes.length) < BYTES_WORTH_LOADING) return portableSha256(bytes);
  return builtin("crypto").createHash("sha256").update(bytes).digest("hex");
}
