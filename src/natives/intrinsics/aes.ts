// AES (FIPS 197), by tables that join SubBytes and MixColumns. Decryption is the equivalent inverse cipher of section
// 5.3.5 with columns 1 and 3 exchanged, which turns its row shifts into encryption's, so that one loop does both.
import { NewException, type ByteArray, type IntArray } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { nonNull } from "../mirrors.js";
import { holds } from "./arrays.js";

const BLOCK_TICKS = 100;
/** Each direction has a table for each row, and then its S-box. */
const BOX = 4 * 256;
const INVERSE = BOX + 256;
const TABLES = new Int32Array(2 * INVERSE);

const doubled = (byte: number): number => (byte << 1) ^ (byte >> 7 === 0 ? 0 : 0x11b);

function fillTables(): void {
  const powers = [1];
  const logarithms: number[] = [];
  for (let i = 0; i < 255; i++) {
    logarithms[powers[i]] = i;
    powers.push(powers[i] ^ doubled(powers[i]));
  }
  const fill = (tables: number, index: number, byte: number, factors: readonly number[]): void => {
    let column = 0;
    if (byte !== 0)
      for (const factor of factors) column = (column << 8) | powers[(logarithms[byte] + logarithms[factor]) % 255];
    for (let row = 0; row < 4; row++)
      TABLES[tables + 256 * row + index] = (column >>> (8 * row)) | (column << (32 - 8 * row));
    TABLES[tables + BOX + index] = byte;
  };
  for (let byte = 0; byte < 256; byte++) {
    const inverse = byte === 0 ? 0 : powers[255 - logarithms[byte]];
    const spread = inverse ^ (inverse << 1) ^ (inverse << 2) ^ (inverse << 3) ^ (inverse << 4);
    const substitute = (spread ^ (spread >> 8) ^ 0x63) & 255;
    fill(0, byte, substitute, [2, 1, 1, 3]);
    fill(INVERSE, substitute, byte, [14, 9, 13, 11]);
  }
}

fillTables();

/** A column after a round, from the four that give it a byte each. */
const mixed = (tables: number, a: number, b: number, c: number, d: number): number =>
  TABLES[tables + (a >>> 24)] ^
  TABLES[tables + 256 + ((b >> 16) & 255)] ^
  TABLES[tables + 512 + ((c >> 8) & 255)] ^
  TABLES[tables + 768 + (d & 255)];

/** The same for the last round, which does not mix. */
const substituted = (box: number, a: number, b: number, c: number, d: number): number =>
  (TABLES[box + (a >>> 24)] << 24) |
  (TABLES[box + ((b >> 16) & 255)] << 16) |
  (TABLES[box + ((c >> 8) & 255)] << 8) |
  TABLES[box + (d & 255)];

const subWord = (word: number): number => substituted(BOX, word, word, word, word);

const schedule = new Int32Array(60);

function expandKey(key: ByteArray, decrypts: boolean, { d, o, n }: IntArray): void {
  const length = key.n >> 2;
  for (let i = 0; i < length; i++) schedule[i] = key.d.view.getInt32(key.o + 4 * i);
  for (let i = length, place = 0, constant = 1; i < n; i++, place = place + 1 === length ? 0 : place + 1) {
    let word = schedule[i - 1];
    if (place === 0) {
      word = subWord((word << 8) | (word >>> 24)) ^ (constant << 24);
      constant = doubled(constant);
    } else if (place === 4 && length === 8) {
      word = subWord(word);
    }
    schedule[i] = schedule[i - length] ^ word;
  }
  for (let i = 0; i < n; i++) {
    const word = schedule[decrypts ? n - 4 - (i & ~3) + (-i & 3) : i];
    // The inverse tables begin by undoing the S-box.
    const boxed = decrypts && i >= 4 && i < n - 4 ? subWord(word) : undefined;
    d[o + i] = boxed === undefined ? word : mixed(INVERSE, boxed, boxed, boxed, boxed);
  }
}

const columns = new Int32Array(4);

/** Runs the cipher on `columns`. */
function runRounds({ d: keys, o, n }: IntArray, decrypts: boolean): void {
  const tables = decrypts ? INVERSE : 0;
  const second = decrypts ? 3 : 1;
  let a = columns[0] ^ keys[o];
  let b = columns[second] ^ keys[o + 1];
  let c = columns[2] ^ keys[o + 2];
  let d = columns[second ^ 2] ^ keys[o + 3];
  let at = o + 4;
  for (; at < o + n - 4; at += 4) {
    const nextA = mixed(tables, a, b, c, d) ^ keys[at];
    const nextB = mixed(tables, b, c, d, a) ^ keys[at + 1];
    const nextC = mixed(tables, c, d, a, b) ^ keys[at + 2];
    d = mixed(tables, d, a, b, c) ^ keys[at + 3];
    a = nextA;
    b = nextB;
    c = nextC;
  }
  columns[0] = substituted(tables + BOX, a, b, c, d) ^ keys[at];
  columns[second] = substituted(tables + BOX, b, c, d, a) ^ keys[at + 1];
  columns[2] = substituted(tables + BOX, c, d, a, b) ^ keys[at + 2];
  columns[second ^ 2] = substituted(tables + BOX, d, a, b, c) ^ keys[at + 3];
}

/** For CBC: the last block of cipher text, and the one before it. For CTR, `latest` is the counter. ECB keeps both zero. */
const latest = new Int32Array(4);
const earlier = new Int32Array(4);

function transformBlock(
  keys: IntArray,
  decrypts: boolean,
  chains: boolean,
  input: DataView,
  from: number,
  output: DataView,
  to: number,
): void {
  for (let i = 0; i < 4; i++) {
    const word = input.getInt32(from + 4 * i);
    columns[i] = decrypts ? word : word ^ latest[i];
    earlier[i] = latest[i];
    if (chains) latest[i] = word;
  }
  runRounds(keys, decrypts);
  for (let i = 0; i < 4; i++) {
    output.setInt32(to + 4 * i, decrypts ? columns[i] ^ earlier[i] : columns[i]);
    if (chains && !decrypts) latest[i] = columns[i];
  }
}

function countBlock(keys: IntArray, input: DataView, from: number, output: DataView, to: number): void {
  for (let i = 0; i < 4; i++) columns[i] = latest[i];
  runRounds(keys, false);
  for (let i = 0; i < 4; i++) output.setInt32(to + 4 * i, columns[i] ^ input.getInt32(from + 4 * i));
  for (let i = 3; i >= 0; i--) if (++latest[i] !== 0) break;
}

/** As in AESCrypt.java. */
const enum Mode {
  Encrypt,
  Decrypt,
  Count,
}

type Bytes = ByteArray | null;

function within(array: Bytes, start: number, length: number): ByteArray {
  if (holds(nonNull(array), start, length)) return nonNull(array);
  throw new NewException("java.lang.ArrayIndexOutOfBoundsException", `${length} bytes from ${start}`);
}

export const aesNatives: Natives = (vm) => ({
  expandKey(key: Bytes, decrypts: number) {
    const keys = vm.arrays.allocate<IntArray>(vm.boot.load("[I"), nonNull(key).n + 28);
    expandKey(nonNull(key), decrypts !== 0, keys);
    return keys;
  },
  "transform([II[B[BII[BI)V"(
    keys: IntArray | null,
    mode: Mode,
    chain: Bytes,
    input: Bytes,
    from: number,
    length: number,
    output: Bytes,
    to: number,
  ) {
    const source = within(input, from, length);
    const target = within(output, to, length);
    if (chain !== null) within(chain, 0, 16);
    for (let i = 0; i < 4; i++) latest[i] = chain === null ? 0 : chain.d.view.getInt32(chain.o + 4 * i);
    for (let at = 0; at + 16 <= length; at += 16) {
      const i = source.o + from + at;
      const j = target.o + to + at;
      if (mode === Mode.Count) countBlock(nonNull(keys), source.d.view, i, target.d.view, j);
      else transformBlock(nonNull(keys), mode === Mode.Decrypt, chain !== null, source.d.view, i, target.d.view, j);
    }
    if (chain !== null) for (let i = 0; i < 4; i++) chain.d.view.setInt32(chain.o + 4 * i, latest[i]);
    vm.state.spend(BLOCK_TICKS * (length >> 4));
  },
});
