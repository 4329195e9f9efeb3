// Guest memory as C sees it: typed values, structures and strings. A "byte string" has a character for each byte, which
// lets libc treat text with JavaScript's string functions and yet keep every byte, valid UTF-8 or not.
import type { Abi, GuestMemory } from "../../arm/index.js";
import { stringOfCodeUnits } from "../../java/mutf8.js";
import { type CLetter, type CType, type CTypes, type CValue, type CValues, ILP32, LP64 } from "./c-types.js";

export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;
export const alignDown = (value: number, alignment: number): number => Math.floor(value / alignment) * alignment;

/** The most that libc turns into a JavaScript string: less than V8's limit, so that one may be appended to it. */
export const MAX_STRING_LENGTH = 1 << 27;

export function bytesOfString(byteString: string): Uint8Array {
  const bytes = new Uint8Array(byteString.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = byteString.charCodeAt(i);
  return bytes;
}

const NOT_ASCII = /[^\0-\x7f]/;

export function encodeUtf8(text: string): string {
  return NOT_ASCII.test(text) ? stringOfCodeUnits(new TextEncoder().encode(text)) : text;
}

export function decodeUtf8(byteString: string): string {
  if (!NOT_ASCII.test(byteString)) return byteString;
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytesOfString(byteString));
}

export class CMemory {
  readonly is64: boolean;
  readonly wordSize: number;
  readonly types: CTypes;

  constructor(
    readonly guest: GuestMemory,
    abi: Abi,
  ) {
    this.is64 = abi === "arm64-v8a";
    this.wordSize = this.is64 ? 8 : 4;
    this.types = this.is64 ? LP64 : ILP32;
  }

  read<Letter extends CLetter>(letter: Letter, address: number): CValues[Letter] {
    return this.types[letter].load(this.guest, address);
  }

  write<Letter extends CLetter>(letter: Letter, address: number, value: CValues[Letter]): void {
    this.types[letter].store(this.guest, address, value);
  }

  /** Fills an out-parameter that may be NULL. */
  writeOptional<Letter extends CLetter>(letter: Letter, address: number, value: CValues[Letter]): void {
    if (address !== 0) this.write(letter, address, value);
  }

  /** Reads a structure whose members have these letters, none of them `L` or `Q`. */
  readStruct(letters: string, address: number): number[] {
    return this.members(letters).map(([type, offset]) => type.load(this.guest, address + offset) as number);
  }

  /** Members beyond the values given become zero. */
  writeStruct(letters: string, address: number, values: readonly CValue[]): void {
    this.members(letters).forEach(([type, offset], i) => type.store(this.guest, address + offset, values[i] ?? 0));
  }

  /** `layout` is like "size:q mode:u". Members that have no value become zero. */
  writeFields(layout: string, address: number, values: Readonly<Record<string, number>>): void {
    const members = layout.split(" ").map((member) => member.split(":"));
    this.writeStruct(
      members.map(([, letter]) => letter).join(""),
      address,
      members.map(([name]) => values[name]),
    );
  }

  /** The byte string at an address, up to its NUL or to `limit` bytes. */
  string(address: number, limit: number = MAX_STRING_LENGTH): string {
    const length = this.guest.stringLength(address, Math.min(limit, MAX_STRING_LENGTH));
    return stringOfCodeUnits(this.guest.view(address, length));
  }

  /** The UTF-8 string at an address. */
  text(address: number): string {
    return decodeUtf8(this.string(address));
  }

  /** Writes a byte string and a NUL, cut short to fit in `capacity` bytes. */
  writeString(address: number, byteString: string, capacity: number = Infinity): void {
    if (capacity === 0) return;
    const length = Math.min(byteString.length, capacity - 1);
    const { bytes } = this.guest;
    this.guest.check(address, length + 1, "write");
    for (let i = 0; i < length; i++) bytes[address + i] = byteString.charCodeAt(i);
    bytes[address + length] = 0;
  }

  private members(letters: string): [type: CType, offset: number][] {
    let end = 0;
    return Array.from(letters, (letter) => {
      const type: CType = this.types[letter as CLetter];
      end = alignUp(end, type.size) + type.size;
      return [type, end - type.size];
    });
  }
}
