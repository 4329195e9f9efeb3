// A shared object's symbols. Lookups go through the file's own hash table, so a library costs nothing for the symbols
// that nobody asks for.
import { InputError } from "../../java/input-error.js";
import { type ElfFile, Tag } from "./elf-file.js";

export const enum SymbolType {
  Object = 1,
  Function = 2,
  Tls = 6,
  Indirect = 10,
}

export interface ElfSymbol {
  readonly name: string;
  /** Bit 0 is set for Thumb code. */
  readonly value: number;
  readonly size: number;
  readonly type: number;
  readonly isDefined: boolean;
  readonly isLocal: boolean;
  readonly isWeak: boolean;
}

const LOCAL = 0;
const WEAK = 2;
const HIDDEN_VERSION = 0x8000;
const SECTION_SYMTAB = 2;
/** Far longer than any linker makes one. A longer chain is a cycle, or is meant to make lookups slow. */
const MAX_CHAIN = 4096;

export function gnuHash(name: string): number {
  let hash = 5381;
  for (let i = 0; i < name.length; i++) hash = (Math.imul(hash, 33) + name.charCodeAt(i)) >>> 0;
  return hash;
}

export function sysvHash(name: string): number {
  let hash = 0;
  for (let i = 0; i < name.length; i++) {
    hash = (hash << 4) + name.charCodeAt(i);
    hash = (hash ^ ((hash >>> 24) & 0xf0)) & 0x0fffffff;
  }
  return hash;
}

export class SymbolTable {
  private readonly symbols: number;
  private readonly strings: number;
  private readonly versions: number | undefined;
  private readonly isGnu: boolean;
  private readonly bucketCount: number;
  private readonly buckets: number;
  /** Where the chain entry of symbol 0 is, or would be. */
  private readonly chains: number;
  private byAddress: ElfSymbol[] | undefined = undefined;

  constructor(private readonly file: ElfFile) {
    this.symbols = file.table(Tag.SymbolTable, "symbol table");
    this.strings = file.table(Tag.StringTable, "string table");
    this.versions = file.dynamic.has(Tag.SymbolVersions) ? file.table(Tag.SymbolVersions, "version table") : undefined;
    this.isGnu = file.dynamic.has(Tag.GnuHash);
    const hash = file.table(this.isGnu ? Tag.GnuHash : Tag.Hash, "hash table");
    this.bucketCount = file.u32(hash);
    this.buckets = hash + (this.isGnu ? 16 + file.u32(hash + 8) * file.wordSize : 8);
    this.chains = file.within(this.buckets, 4 * this.bucketCount) + 4 * this.bucketCount;
    if (this.isGnu) this.chains -= 4 * file.u32(hash + 4);
  }

  at(index: number): ElfSymbol {
    return this.read(this.symbols, index, this.strings);
  }

  /** The symbol that the file exports by this name. */
  find(name: string): ElfSymbol | undefined {
    const { file, isGnu } = this;
    if (this.bucketCount === 0) return undefined;
    const hash = isGnu ? gnuHash(name) : sysvHash(name);
    let index = file.u32(this.buckets + 4 * (hash % this.bucketCount));
    for (let steps = 0; index !== 0; steps++) {
      if (steps === MAX_CHAIN) throw new InputError("a chain of the hash table has no end");
      const link = this.link(index);
      if (!isGnu || (link ^ hash) >>> 1 === 0) {
        const symbol = this.at(index);
        if (symbol.name === name && symbol.isDefined && !symbol.isLocal && !this.isSuperseded(index)) return symbol;
      }
      index = !isGnu ? link : link & 1 ? 0 : index + 1;
    }
    return undefined;
  }

  /** The function or object that covers an address, with the help of `.symtab` if the file still has one. */
  covering(address: number): ElfSymbol | undefined {
    this.byAddress ??= this.listAll();
    return this.byAddress.find(({ value, size }) => address >= (value & ~1) && address < (value & ~1) + size);
  }

  private link(index: number): number {
    if (this.chains + 4 * index < this.buckets) throw new InputError("the hash table names an unhashed symbol");
    return this.file.u32(this.chains + 4 * index);
  }

  private isSuperseded(index: number): boolean {
    return this.versions !== undefined && (this.file.u16(this.versions + 2 * index) & HIDDEN_VERSION) !== 0;
  }

  private get entrySize(): number {
    return this.file.is64 ? 24 : 16;
  }

  private read(table: number, index: number, strings: number): ElfSymbol {
    const { file } = this;
    const at = table + index * this.entrySize;
    const [info, value] = file.is64 ? [at + 4, at + 8] : [at + 12, at + 4];
    const binding = (file.u16(info) >> 4) & 15;
    return {
      name: file.string(strings + file.u32(at)),
      value: file.word(value),
      size: file.word(value + file.wordSize),
      type: file.u16(info) & 15,
      isDefined: file.u16(info + 2) !== 0,
      isLocal: binding === LOCAL,
      isWeak: binding === WEAK,
    };
  }

  /** Names only serve reports, so a damaged table yields those that came before the damage. */
  private listAll(): ElfSymbol[] {
    const all: ElfSymbol[] = [];
    const add = (table: number, count: number, strings: number): void => {
      for (let index = 1; index < count; index++) all.push(this.read(table, index, strings));
    };
    try {
      add(this.symbols, this.countDynamic(), this.strings);
      const [table, size, strings] = this.findSymtab() ?? [0, 0, 0];
      add(table, size / this.entrySize, strings);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
    return all.filter(({ isDefined, type }) => isDefined && type !== SymbolType.Tls);
  }

  private countDynamic(): number {
    const { file } = this;
    if (!this.isGnu) return file.u32(this.buckets - 4);
    let last = 0;
    for (let i = 0; i < this.bucketCount; i++) last = Math.max(last, file.u32(this.buckets + 4 * i));
    while (last !== 0 && (this.link(last) & 1) === 0) last++;
    return last + 1;
  }

  private findSymtab(): [table: number, size: number, strings: number] | undefined {
    const { file } = this;
    const { wordSize, is64 } = file;
    const header = (index: number): number => file.word(is64 ? 40 : 32) + index * (is64 ? 64 : 40);
    const offsetField = 8 + 2 * wordSize;
    for (let index = 0; index < file.u16(is64 ? 60 : 48); index++) {
      if (file.u32(header(index) + 4) !== SECTION_SYMTAB) continue;
      const at = header(index) + offsetField;
      return [file.word(at), file.word(at + wordSize), file.word(header(file.u32(at + 2 * wordSize)) + offsetField)];
    }
    return undefined;
  }
}
