// Decodes the four encodings of relocations (REL, RELA, RELR and Android's APS2) into one form.
import { InputError } from "../../java/input-error.js";
import { type ElfFile, Tag } from "./elf-file.js";

/** What a relocation computes, in the terms of the ARM ELF specifications. */
export const enum Formula {
  None,
  /** B + A */
  Relative,
  /** S + A */
  Absolute,
  /** S + A, where a REL entry's place holds no addend. */
  Slot,
  /** S + A - P */
  PcRelative,
  /** What the function at B + A returns. */
  Indirect,
  TlsModule,
  TlsModuleOffset,
  TlsThreadOffset,
  TlsDescriptor,
}

/** `addend` is undefined if it is in the place. */
export type RelocationVisitor = (formula: Formula, place: number, symbol: number, addend: number | undefined) => void;

const ARM_FORMULAS: Readonly<Record<number, Formula>> = {
  0: Formula.None,
  2: Formula.Absolute,
  3: Formula.PcRelative,
  17: Formula.TlsModule,
  18: Formula.TlsModuleOffset,
  19: Formula.TlsThreadOffset,
  21: Formula.Slot,
  22: Formula.Slot,
  23: Formula.Relative,
  160: Formula.Indirect,
};

const AARCH64_FORMULAS: Readonly<Record<number, Formula>> = {
  0: Formula.None,
  256: Formula.None,
  257: Formula.Absolute,
  260: Formula.PcRelative,
  1025: Formula.Slot,
  1026: Formula.Slot,
  1027: Formula.Relative,
  1028: Formula.TlsModule,
  1029: Formula.TlsModuleOffset,
  1030: Formula.TlsThreadOffset,
  1031: Formula.TlsDescriptor,
  1032: Formula.Indirect,
};

const PACKED_MAGIC = 0x32535041;
const enum Group {
  SharesInfo = 1,
  SharesStride = 2,
  SharesAddend = 4,
  HasAddends = 8,
}

type Decoder = (file: ElfFile, start: number, end: number, visit: RelocationVisitor) => void;

function visitEntry(file: ElfFile, visit: RelocationVisitor, place: number, info: number, addend?: number): void {
  const typeRange = file.is64 ? 2 ** 32 : 256;
  const formula: Formula | undefined = (file.is64 ? AARCH64_FORMULAS : ARM_FORMULAS)[info % typeRange];
  if (formula === undefined) throw new InputError(`unsupported relocation type ${info % typeRange}`);
  if (formula !== Formula.None) visit(formula, place, Math.floor(info / typeRange), addend);
}

function plain(hasAddends: boolean): Decoder {
  return (file, start, end, visit) => {
    const { wordSize, data } = file;
    const size = (hasAddends ? 3 : 2) * wordSize;
    const signed = (at: number): number => (file.is64 ? Number(data.getBigInt64(at, true)) : data.getInt32(at, true));
    for (let at = start; at + size <= end; at += size) {
      const addend = hasAddends ? signed(at + 2 * wordSize) : undefined;
      visitEntry(file, visit, file.word(at), file.word(at + wordSize), addend);
    }
  };
}

/** An even entry is an address, and an odd one a bitmap of the words that follow. */
const relr: Decoder = (file, start, end, visit) => {
  const { wordSize, bytes } = file;
  let next = 0;
  for (let at = start; at + wordSize <= end; at += wordSize) {
    if ((bytes[at] & 1) === 0) {
      visit(Formula.Relative, file.word(at), 0, undefined);
      next = file.word(at) + wordSize;
      continue;
    }
    for (let bit = 1; bit < 8 * wordSize; bit++, next += wordSize) {
      if ((bytes[at + (bit >> 3)] >> (bit & 7)) & 1) visit(Formula.Relative, next, 0, undefined);
    }
  }
};

/** Groups of SLEB128 numbers, each leaving out the fields that its entries share. */
function packed(hasAddends: boolean): Decoder {
  return (file, start, end, visit) => {
    if (file.u32(start) !== PACKED_MAGIC) throw new InputError("packed relocations do not begin with APS2");
    let at = start + 4;
    const next = (): number => {
      let value = 0n;
      for (let bits = 7; at < end && bits <= 70; bits += 7) {
        const byte = file.bytes[at++];
        value |= BigInt(byte & 0x7f) << BigInt(bits - 7);
        if (byte < 0x80) return Number(BigInt.asIntN(Math.min(bits, 8 * file.wordSize), value));
      }
      throw new InputError("packed relocations are cut short");
    };
    let left = next();
    // A group takes no room for its entries, but each of them has a word of the file to relocate.
    if (left < 0 || left > file.bytes.length / file.wordSize) throw new InputError(`${left} packed relocations`);
    let place = next();
    let addend = 0;
    while (left > 0) {
      const count = next();
      if (count <= 0 || count > left) throw new InputError(`a group of ${count} packed relocations`);
      left -= count;
      const flags = next();
      const stride = flags & Group.SharesStride ? next() : undefined;
      const info = flags & Group.SharesInfo ? next() : undefined;
      const ownAddends = (flags & (Group.HasAddends | Group.SharesAddend)) === Group.HasAddends;
      if (!ownAddends) addend = flags & Group.HasAddends ? addend + next() : 0;
      for (let i = 0; i < count; i++) {
        place += stride ?? next();
        const ownInfo = info ?? next();
        if (ownAddends) addend += next();
        visitEntry(file, visit, place, ownInfo, hasAddends ? addend : undefined);
      }
    }
  };
}

export function forEachRelocation(file: ElfFile, visit: RelocationVisitor): void {
  const tables: readonly [address: Tag, size: Tag, Decoder][] = [
    [Tag.AndroidRel, Tag.AndroidRelSize, packed(false)],
    [Tag.AndroidRela, Tag.AndroidRelaSize, packed(true)],
    [Tag.Relr, Tag.RelrSize, relr],
    [Tag.AndroidRelr, Tag.AndroidRelrSize, relr],
    [Tag.Rel, Tag.RelSize, plain(false)],
    [Tag.Rela, Tag.RelaSize, plain(true)],
    [Tag.JumpRel, Tag.PltRelSize, plain(file.dynamic.get(Tag.PltRel) === Tag.Rela)],
  ];
  for (const [addressTag, sizeTag, decode] of tables) {
    const size = file.dynamic.get(sizeTag) ?? 0;
    if (size === 0) continue;
    const start = file.table(addressTag, "relocation table", size);
    decode(file, start, start + size, visit);
  }
}
