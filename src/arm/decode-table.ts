/**
 * Instruction encodings as rows of a table. A pattern lists a word's fields from the top bit down, as the Arm
 * Architecture Reference Manual draws them: "sf 00100101 hw:2 imm:16 d:5". Digits must match, "-" matches anything, a
 * name without a width is one bit, and fields that share a name are joined. The first row that matches wins.
 */
import type { Builder } from "./translate/builder.js";

type NameOf<Token extends string> = Token extends `${"0" | "1" | "-"}${string}`
  ? never
  : Token extends `${infer Name}:${string}`
    ? Name
    : Token;
type NamesOf<Pattern extends string> = Pattern extends `${infer Token} ${infer Rest}`
  ? NameOf<Token> | NamesOf<Rest>
  : NameOf<Pattern>;

export type Fields<Names extends string> = Readonly<Record<Names, number>>;

interface Field {
  readonly name: string;
  readonly shift: number;
  readonly width: number;
  /** Whether it supplies the lower bits of a field that began earlier. */
  isJoined: boolean;
}

export interface Encoding {
  readonly name: string;
  readonly mask: number;
  readonly value: number;
  readonly fields: readonly Field[];
  readonly extract: (word: number) => Fields<string>;
  readonly translate: (b: Builder, fields: Fields<string>) => void;
}

/** Thrown by a row for a word that it matches but that is no instruction. */
export class UndefinedInstruction extends Error {}

export function reject(): never {
  throw new UndefinedInstruction();
}

/** Rejects the instruction unless a condition on its fields holds. */
export function demand(condition: unknown): asserts condition {
  if (!condition) reject();
}

/** Every word's fields go into the same object, as a fresh one would pass through a chain of shapes. */
function extractor(fields: Encoding["fields"]): Encoding["extract"] {
  const values: Record<string, number> = {};
  return (word) => {
    for (let i = 0; i < fields.length; i++) {
      const { name, shift, width, isJoined } = fields[i];
      const bits = (word >>> shift) & ((1 << width) - 1);
      values[name] = isJoined ? (values[name] << width) | bits : bits;
    }
    return values;
  };
}

export function encoding<Pattern extends string>(
  name: string,
  pattern: Pattern,
  translate: (b: Builder, fields: Fields<NamesOf<Pattern>>) => void,
): Encoding {
  const fields: Field[] = [];
  let mask = 0;
  let value = 0;
  let shift = 0;
  for (const token of pattern.split(" ").reverse()) {
    if ("01-".includes(token[0])) {
      for (let i = token.length - 1; i >= 0; i--, shift++) {
        if (token[i] !== "-") mask |= 1 << shift;
        if (token[i] === "1") value |= 1 << shift;
      }
    } else {
      const [field, width = "1"] = token.split(":");
      for (const later of fields) later.isJoined ||= later.name === field;
      fields.unshift({ name: field, shift, width: Number(width), isJoined: false });
      shift += Number(width);
    }
  }
  if (shift !== 16 && shift !== 32) throw new Error(`the pattern of ${name} has ${shift} bits`);
  return { name, mask, value, fields, extract: extractor(fields), translate };
}

/** Makes rows that share a pattern, and differ in the values that they fix for some of its fields. */
export function family<Pattern extends string>(pattern: Pattern) {
  const base = encoding(pattern, pattern, reject);
  type Named = Fields<NamesOf<Pattern>>;
  return (name: string, fixed: Partial<Named>, translate: (b: Builder, fields: Named) => void): Encoding => {
    let { mask, value } = base;
    const rest: Record<string, number | undefined> = { ...fixed };
    for (const { name: field, shift, width } of base.fields.toReversed()) {
      const wanted = rest[field];
      if (wanted === undefined) continue;
      mask |= ((1 << width) - 1) << shift;
      value |= (wanted & ((1 << width) - 1)) << shift;
      rest[field] = wanted >> width;
    }
    return { ...base, name, mask, value, translate };
  };
}

export function signExtend(value: number, width: number): number {
  return (value << (32 - width)) >> (32 - width);
}

export class DecodeTable {
  /** The rows that can match, by the word's top bits. */
  private readonly candidates = new Map<number, Encoding[]>();

  /** @param keyMask the bits that best tell rows apart */
  constructor(
    readonly encodings: readonly Encoding[],
    private readonly keyMask: number,
  ) {}

  find(word: number): Encoding | undefined {
    const key = word & this.keyMask;
    let rows = this.candidates.get(key);
    if (!rows) {
      rows = this.encodings.filter(({ mask, value }) => ((key ^ value) & mask & this.keyMask) === 0);
      this.candidates.set(key, rows);
    }
    for (const row of rows) if ((word & row.mask) === row.value) return row;
    return undefined;
  }

  translate(b: Builder, word: number): void {
    const row = this.find(word) ?? reject();
    row.translate(b, row.extract(word));
  }
}
