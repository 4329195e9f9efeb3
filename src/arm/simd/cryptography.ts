/** The AES, SHA-1 and SHA-256 instructions, after FIPS 197 and FIPS 180-4. */
import type { Expr } from "../wasm/expr.js";
import { lookUp } from "./integer.js";
import { fromLanes, getLane, type LaneOperation, type Lanes, permute, vectorConstant, ZEROS } from "./lanes.js";

const AES_POLYNOMIAL = 0x11b;

/** The S-box: the inverse in GF(256), then an affine map. Powers of 3 run through the whole field. */
function substitutionBox(): number[] {
  const powers = [1];
  for (let x = 1; powers.length < 255; powers.push(x)) x ^= (x << 1) ^ (x & 0x80 ? AES_POLYNOMIAL : 0);
  const box = [0x63];
  powers.forEach((x, i) => {
    const inverse = powers[(255 - i) % 255];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    box[x] = (spread ^ (spread >> 8) ^ 0x63) & 0xff;
  });
  return box;
}

/** AESE and AESD: AddRoundKey, ShiftRows and SubBytes, or their inverses. */
function aesRound(decrypts: boolean): LaneOperation {
  return (l, key, _, state) => {
    const forward = substitutionBox();
    const box = decrypts ? forward.map((_, byte) => forward.indexOf(byte)) : forward;
    const table = Array.from({ length: 16 }, (_, row) => vectorConstant((i) => box[row * 16 + i]));
    const shifted = permute(0, [l.let(state.xor(key))], (i) => (i * (decrypts ? 13 : 5)) % 16);
    return lookUp(l.resized(0), table, 256, l.let(shifted));
  };
}

function rotateColumns(x: Expr, rows: number): Expr {
  return permute(0, [x], (i) => (i & ~3) | ((i + rows) & 3));
}

function double(l: Lanes, value: Expr): Expr {
  const bytes = l.resized(0);
  const x = l.let(value);
  return bytes.add(x, x).xor(bytes.isNegative(x).and(bytes.constant(AES_POLYNOMIAL)));
}

function mixColumns(l: Lanes, x: Expr): Expr {
  const pairs = l.let(x.xor(rotateColumns(x, 1)));
  return double(l, pairs).xor(rotateColumns(x, 1)).xor(rotateColumns(pairs, 2));
}

/** The inverse matrix is the forward one times (5, 0, 4, 0). */
const unmixColumns: LaneOperation = (l, x) =>
  mixColumns(l, l.let(x.xor(double(l, double(l, x.xor(rotateColumns(x, 2)))))));

/** AESE, AESD, AESMC and AESIMC, in the order that both sets number them. */
export const AES: readonly LaneOperation[] = [aesRound(false), aesRound(true), mixColumns, unmixColumns];

type Mixer = (x: Expr, y: Expr, z: Expr) => Expr;
const choice: Mixer = (x, y, z) => y.xor(z).and(x).xor(z);
const parity: Mixer = (x, y, z) => x.xor(y).xor(z);
const majority: Mixer = (x, y, z) => x.and(y).or(x.or(y).and(z));

function words(l: Lanes, vector: Expr): Expr[] {
  return [0, 1, 2, 3].map((i) => l.let(getLane(2, vector, i)));
}

function sha1Rounds(mix: Mixer): LaneOperation {
  return (l, fifth, schedule, state) => {
    let [a, b, c, d, e] = [...words(l, state), getLane(2, fifth, 0)];
    for (const w of words(l, schedule)) {
      [a, b, c, d, e] = [
        l.let(
          e
            .add(w)
            .add(mix(b, c, d))
            .add(a.ror(27)),
        ),
        a,
        l.let(b.ror(2)),
        c,
        d,
      ];
    }
    return fromLanes(2, [a, b, c, d]);
  };
}

/** Four rounds; returns the eight working variables. */
function sha256Rounds(l: Lanes, low: Expr, high: Expr, schedule: Expr): Expr[] {
  let state = [...words(l, low), ...words(l, high)];
  for (const w of words(l, schedule)) {
    const [a, b, c, d, e, f, g, h] = state;
    const sum = l.let(
      h
        .add(w)
        .add(choice(e, f, g))
        .add(parity(e.ror(6), e.ror(11), e.ror(25))),
    );
    const next = sum.add(majority(a, b, c)).add(parity(a.ror(2), a.ror(13), a.ror(22)));
    state = [l.let(next), a, b, c, l.let(d.add(sum)), e, f, g];
  }
  return state;
}

/** Four words of `low` and `high`, set end to end, from the given one on. */
function window(low: Expr, high: Expr, first: number): Expr {
  return permute(2, [low, high], (i) => i + first);
}

const sha256Schedule1: LaneOperation = (l, x, y, accumulator) => {
  const schedule = words(l, y).slice(2);
  for (const partial of words(l, l.let(l.resized(2).add(accumulator, window(x, y, 1))))) {
    const w = schedule[schedule.length - 2];
    schedule.push(l.let(partial.add(parity(w.ror(17), w.ror(19), w.lsr(10)))));
  }
  return fromLanes(2, schedule.slice(2));
};

/** SHA1C, SHA1P, SHA1M, SHA1SU0, SHA256H, SHA256H2 and SHA256SU1. */
export const SHA_THREE_REGISTERS: readonly LaneOperation[] = [
  sha1Rounds(choice),
  sha1Rounds(parity),
  sha1Rounds(majority),
  (_, x, y, accumulator) => window(accumulator, x, 2).xor(accumulator).xor(y),
  (l, x, y, accumulator) => fromLanes(2, sha256Rounds(l, accumulator, x, y).slice(0, 4)),
  (l, x, y, accumulator) => fromLanes(2, sha256Rounds(l, x, accumulator, y).slice(4)),
  sha256Schedule1,
];

/** SHA1H, SHA1SU1 and SHA256SU0. */
export const SHA_TWO_REGISTERS: readonly LaneOperation[] = [
  (_, x) => permute(2, [fromLanes(2, [getLane(2, x, 0).ror(2)]), ZEROS], (i) => (i === 0 ? 0 : 4 + i)),
  (l, x, _, accumulator) => {
    const [a, b, c, d] = words(l, l.let(accumulator.xor(window(x, ZEROS, 1))));
    return fromLanes(2, [a.ror(31), b.ror(31), c.ror(31), d.ror(31).xor(a.ror(30))]);
  },
  (l, x, _, accumulator) => {
    const mixed = words(l, l.let(window(accumulator, x, 1))).map((w) => parity(w.ror(7), w.ror(18), w.lsr(3)));
    return l.resized(2).add(accumulator, fromLanes(2, mixed));
  },
];
