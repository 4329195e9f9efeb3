// Draws instructions from the decoders' own tables, and states that favour the edges of each type.
import { AARCH32_TABLES } from "../../../src/arm/a32/index.js";
import { A64_TABLE } from "../../../src/arm/a64/index.js";
import type { DecodeTable, Encoding } from "../../../src/arm/decode-table.js";
import { DATA, START, type Trial, Word } from "./trials.js";

export type InstructionSet = "a32" | "thumb" | "a64";

export interface InstructionClass {
  readonly row: Encoding;
  readonly table: DecodeTable;
}

/** These would make system calls, upset the judge's own thread pointer, or tell one processor model from another. */
const NOT_COMPARABLE = /^(svc|hint|mrs\/msr|mrc |mcr |swp|dc zva|it$)/;
/** Where 15 in a register field is the program counter, or has another meaning, and not UNPREDICTABLE. */
const MAY_BE_15: readonly [RegExp, string][] = [
  [/^data processing \((register|immediate)\)/, "nd"],
  [/^(add|mov) \(high\)/, "md"],
  [/^(addw|subw|bfi|sxt|tbb|vldr)/, "n"],
  [/^(smlad|smlsd$|smmla|usada8|mul\/mla\/mls|smlaxy$)/, "a"],
  [/^ldr\/str \((immediate|offset)/, "t"],
  [/^(vmrs|lda\/stl)/, "t"],
  [/^(lda\/stl|ldrexb|strexb)/, "u"],
  [/^vld(\/vst)? \(/, "m"],
];
const ACCESSES_MEMORY = /^(v?ld|st[rl]|cas|tbb)/;

const EDGES = [
  [0, 1, 2, 7, 8, 0x7f, 0x80, 0x81, 0xf8, 0xff],
  [0, 1, 15, 16, 0xff, 0x3c00, 0x7bff, 0x7c00, 0x7d00, 0x7e00, 0x7fff, 0x8000, 0x8001, 0xfff0, 0xffff],
  [
    0, 1, 31, 32, 33, 0xe0, 0x7fff, 0x8000, 0x7fffff, 0x800000, 0x33000000, 0x3f000000, 0x3f800000, 0x3fc00000,
    0x40200000, 0xffffff, 0x3f7fffff, 0x40000000,
  ]
    .concat([0x477ff000, 0x4f000000, 0x4f800000, 0x7f7fffff, 0x7f800000, 0x7f800123, 0x7fc00456, 0x7fffffff])
    .flatMap((bits) => [bits, bits + 2 ** 31]),
];
const DOUBLES = [
  0,
  5e-324,
  1e-310,
  2 ** -1022,
  2 ** -1021 - 2 ** -1074,
  1e-160,
  1e-40,
  2 ** -126 - 2 ** -160,
  0.5,
  1 - 2 ** -53,
  1,
  1.5,
  2,
  2.5,
  2 ** 31,
  2 ** 32,
  2 ** 63,
  2 ** 64,
  1e160,
  Number.MAX_VALUE,
  Infinity,
];
/** Low and high words: NaNs, and the ends of the integers. */
const DOUBLEWORDS = [
  [1, 0x7ff00123],
  [2, 0xfff80456],
  [-1, -1],
  [-1, 0x7fffffff],
  [0, 0x80000000],
  [63, 0],
  [64, 0],
  [-1, 0],
];

export class TrialSource {
  readonly classes: readonly InstructionClass[];

  constructor(
    private readonly set: InstructionSet,
    private seed: number,
  ) {
    const { conditional, unconditional, thumb16, thumb32 } = AARCH32_TABLES;
    const tables = {
      a64: [A64_TABLE],
      a32: [conditional, unconditional],
      thumb: [thumb16, thumb32, conditional, unconditional],
    }[set];
    this.classes = tables
      .flatMap((table) => table.encodings.map((row) => ({ row, table })))
      .filter(({ row, table }) => !NOT_COMPARABLE.test(row.name) && this.encode(table, row.value).length > 0);
  }

  /** Mulberry32. */
  word(): number {
    let x = (this.seed = (this.seed + 0x6d2b79f5) | 0);
    x = Math.imul(x ^ (x >>> 15), x | 1);
    x ^= x + Math.imul(x ^ (x >>> 7), x | 61);
    return (x ^ (x >>> 14)) >>> 0;
  }

  below(limit: number): number {
    return this.word() % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** The halfwords of a word that the row matches, or none if this draw is UNPREDICTABLE or another row's. */
  instruction({ row, table }: InstructionClass): number[] {
    let word = this.word();
    for (const { shift, width } of row.fields) {
      const ones = ((1 << width) - 1) << shift;
      if (width > 2 && this.below(4) === 0) word = this.below(2) ? word | ones : word & ~ones;
    }
    if (table === AARCH32_TABLES.conditional) word = (word & 0x0fff_ffff) | (Math.min(this.below(28), 14) << 28);
    word = (word & ~row.mask) | row.value;
    if (table === AARCH32_TABLES.thumb16) word &= 0xffff;
    return table.find(word) === row && this.isPredictable(row, table, word) ? this.encode(table, word) : [];
  }

  /** @param pointer what half of the general registers hold, while the others hold small numbers */
  trial(halfwords: readonly number[], pointer?: number): Trial {
    const trial = new Uint32Array(Word.count);
    const is64 = this.set === "a64";
    for (let n = 0; n < (is64 ? 32 : 15); n++) {
      if (pointer !== undefined && this.below(8) > 0)
        trial[n * 2] = this.below(3) ? pointer + this.below(8) * 16 : this.below(8) * 16;
      else this.fill(trial.subarray(n * 2, n * 2 + 2), is64 ? this.below(7) : this.below(3));
      if (!is64) trial[n * 2 + 1] = 0;
    }
    const kind = this.below(7);
    for (let i = Word.vectors; i < Word.vectors + (is64 ? 128 : 64); i += 2) {
      this.fill(trial.subarray(i, i + 2), this.below(4) ? kind : this.below(7));
    }
    trial[Word.pc] = START + Number(this.set === "thumb");
    trial[Word.status] = this.word() & (is64 ? 0xf000_0000 : 0xf00f_0000);
    trial[Word.floatStatus] = this.word() & ((is64 ? 0 : 0xf000_0000) | (this.below(4) ? 0 : 0x03c0_0000));
    trial.fill({ a64: 0, a32: 0xe7f0_00f0, thumb: 0xdede_dede }[this.set], Word.filler);
    new Uint16Array(trial.buffer, Word.code * 4).set(halfwords);
    return trial;
  }

  /** A pointer from which an access that faulted at `address` would have reached the data page. */
  static aim(pointer: number, address: number): number {
    return (pointer + DATA + 0x400 - (address & ~15)) >>> 0;
  }

  private fill(words: Uint32Array, kind: number): void {
    const view = <T>(type: new (buffer: ArrayBufferLike, offset: number, length: number) => T, length: number): T =>
      new type(words.buffer, words.byteOffset, length);
    const moderate = (): number => (this.word() / 2 ** 31 - 1 + this.word() / 2 ** 62) * 2 ** (this.below(24) - 8);
    words.set([this.word(), this.word()]);
    if (kind === 1) view(Uint32Array, 2).set([this.pick(EDGES[2]), this.pick(EDGES[2])]);
    else if (kind === 2) {
      const size = this.below(2);
      view<Uint8Array | Uint16Array>(size ? Uint16Array : Uint8Array, 8 >> size).forEach(
        (_, i, lanes) => (lanes[i] = this.pick(EDGES[size])),
      );
    } else if (kind === 3) view(Float32Array, 2).set([moderate(), moderate()]);
    else if (kind === 4) view(Float64Array, 1)[0] = moderate();
    else if (kind === 5) view(Float64Array, 1)[0] = this.pick(DOUBLES) * this.pick([1, -1]);
    else if (kind === 6) words.set(this.pick(DOUBLEWORDS));
  }

  private isPredictable(row: Encoding, table: DecodeTable, word: number): boolean {
    const fields: Record<string, number> = {};
    for (const { name, shift, width } of row.fields)
      fields[name] = ((fields[name] ?? 0) << width) | ((word >>> shift) & ((1 << width) - 1));
    const isVector = /^v/.test(row.name) || table === AARCH32_TABLES.unconditional;
    const general = isVector ? (ACCESSES_MEMORY.test(row.name) ? "nm" : "tu") : "dnmtuas";
    const registers = Object.entries(fields).filter(([name]) => name.length === 1 && general.includes(name));
    const numbers = registers.map(([, value]) => value);
    const mustDiffer =
      ACCESSES_MEMORY.test(row.name) || /^(vmov \(two|u?m(ull|aal)|smla(ld|lxy|xy\/|d to))/.test(row.name);
    if (mustDiffer && table !== AARCH32_TABLES.thumb16 && new Set(numbers.map((n) => n >> 1)).size < numbers.length)
      return false;
    if (row.name.startsWith("vswp") && fields.d === fields.m) return false;
    if (fields.list !== undefined && fields.W && fields.list & (1 << fields.n)) return false;
    if (this.set === "a64") return true;
    const allowed = MAY_BE_15.map(([names, letters]) => (names.test(row.name) ? letters : "")).join("");
    return registers.every(([name, value]) => value !== 15 || allowed.includes(name));
  }

  /** Thumb has A32's coprocessor and NEON encodings under other top bytes, and none of its other ones. */
  private encode(table: DecodeTable, word: number): number[] {
    if (this.set !== "thumb") return [word & 0xffff, word >>> 16];
    if (table === AARCH32_TABLES.thumb16) return [word];
    let top = word >>> 24;
    if (table === AARCH32_TABLES.conditional) top = (top & 0x0f) >= 0x0c ? 0xe0 | (top & 0x0f) : 0;
    if (table === AARCH32_TABLES.unconditional) {
      const isPreload = top === 0xf4 && word & 0x10_0000;
      top = isPreload ? 0 : ({ 0xf2: 0xef, 0xf3: 0xff, 0xf4: 0xf9, 0xfe: 0xfe }[top] ?? 0);
    }
    return top === 0 ? [] : [(top << 8) | ((word >>> 16) & 0xff), word & 0xffff];
  }
}
