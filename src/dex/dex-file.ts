// A DEX file read on demand. Opening one costs only its header: a VM opens megabytes of DEX and looks at little of it.
import { ByteReader } from "../java/byte-reader.js";
import { parsePrototype, type Prototype } from "../java/descriptors.js";
import { InputError, hex } from "../java/input-error.js";
import { decodeMutf8 } from "../java/mutf8.js";
import { MethodHandleKind, type FieldRef, type MethodHandleRef, type MethodRef } from "./model.js";

export const NO_INDEX = 0xffffffff;
export const OLDEST_VERSION = 35;
/** From this version on, a file is a container that may hold several DEX files. */
export const CONTAINER_VERSION = 41;
/** In characters, for all of a list's descriptors together. */
const MAX_TYPE_LIST_TEXT = 2 ** 22;
const MAX_EXPANSION = 8;
const MIN_ALLOWANCE = 2 ** 21;
/** There are far fewer kinds of section, and each may be listed once. */
export const MAX_MAP_ITEMS = 64;
export const ENDIAN_CONSTANT = 0x12345678;

/** Offsets within header_item. A table's offset follows its size. */
export const enum Header {
  Checksum = 0x08,
  Signature = 0x0c,
  FileSize = 0x20,
  HeaderSize = 0x24,
  EndianTag = 0x28,
  MapOffset = 0x34,
  StringIds = 0x38,
  TypeIds = 0x40,
  ProtoIds = 0x48,
  FieldIds = 0x50,
  MethodIds = 0x58,
  ClassDefs = 0x60,
  Data = 0x68,
  Size = 0x70,
}

/** The kinds of section that map_list names. */
export const enum MapType {
  Header,
  StringIds,
  TypeIds,
  ProtoIds,
  FieldIds,
  MethodIds,
  ClassDefs,
  CallSiteIds,
  MethodHandles,
  MapList = 0x1000,
  TypeLists,
  AnnotationSetRefLists,
  AnnotationSets,
  ClassData = 0x2000,
  Code,
  StringData,
  DebugInfo,
  Annotations,
  EncodedArrays,
  AnnotationsDirectories,
  HiddenApiClassData = 0xf000,
}

/** A run of items of one size. */
export class Table {
  constructor(
    readonly name: string,
    readonly count: number,
    readonly offset: number,
    readonly itemSize: number,
    fileSize: number,
  ) {
    if (count > 0 && offset + count * itemSize > fileSize) {
      throw new InputError(`the ${name} table at offset ${hex(offset)} runs past the end of the file`);
    }
  }

  offsetOf(index: number): number {
    if (index >= this.count) throw new InputError(`${this.name} index ${index} is out of range (${this.count})`);
    return this.offset + index * this.itemSize;
  }
}

/** A class_def_item. An offset is 0 where the class has no such data. */
export interface ClassDef {
  readonly type: string;
  readonly accessFlags: number;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly sourceFileIndex: number;
  readonly annotationsOffset: number;
  readonly classDataOffset: number;
  readonly staticValuesOffset: number;
}

export function isDex(bytes: Uint8Array): boolean {
  return bytes[0] === 0x64 && bytes[1] === 0x65 && bytes[2] === 0x78 && bytes[3] === 0x0a;
}

export class DexFile {
  readonly bytes: Uint8Array;
  readonly version: number;
  readonly strings: Table;
  readonly types: Table;
  readonly protos: Table;
  readonly fields: Table;
  readonly methods: Table;
  readonly classDefs: Table;
  private readonly view: DataView;
  private readonly stringCache = new Map<number, string>();
  private readonly protoCache = new Map<number, string>();
  private readonly prototypeCache = new Map<number, Prototype>();
  /** How much more may be decoded, in items and characters. */
  private allowance: number = Infinity;
  /** By type index, one more than the index of its class_def. */
  private classDefOfType: Uint32Array | undefined;

  /** Every DEX file in `bytes`: one, or all those of a container. */
  static readAll(bytes: Uint8Array, name: string): DexFile[] {
    const files = [new DexFile(bytes, name)];
    for (let last = files[0]; last.version >= CONTAINER_VERSION; files.push(last)) {
      const next = last.headerOffset + last.u4(last.headerOffset + Header.FileSize);
      if (next >= last.u4(last.headerOffset + Header.Size)) break;
      last = new DexFile(last.bytes, `${name}!${files.length + 1}`, next);
    }
    return files;
  }

  /** `name` tells where the file came from, for messages. */
  constructor(
    bytes: Uint8Array,
    readonly name: string,
    readonly headerOffset: number = 0,
  ) {
    // Code is viewed in place as 16-bit units, which needs alignment; a stored ZIP entry may lack it.
    this.bytes = bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
    const header = this.bytes.subarray(headerOffset);
    if (!isDex(header)) throw new InputError("not a DEX file (bad magic number)");
    if (header.length < Header.Size) throw new InputError("truncated: shorter than a DEX header");
    const version = String.fromCharCode(header[4], header[5], header[6]);
    this.version = Number(version);
    if (!(this.version >= OLDEST_VERSION && this.version <= CONTAINER_VERSION) || header[7] !== 0) {
      throw new InputError(`unsupported DEX version ${JSON.stringify(version)}; 035 to 041 are known`);
    }
    if (this.u4(headerOffset + Header.EndianTag) !== ENDIAN_CONSTANT) throw new InputError("bad DEX endian tag");
    const fileSize = this.u4(headerOffset + Header.FileSize);
    if (fileSize < Header.Size) throw new InputError(`the header gives an impossible file size, ${fileSize}`);
    if (fileSize > header.length) {
      throw new InputError(`truncated: the header says ${fileSize} bytes, but there are ${header.length}`);
    }
    this.strings = this.table("string", headerOffset + Header.StringIds, 4);
    this.types = this.table("type", headerOffset + Header.TypeIds, 4);
    this.protos = this.table("proto", headerOffset + Header.ProtoIds, 12);
    this.fields = this.table("field", headerOffset + Header.FieldIds, 8);
    this.methods = this.table("method", headerOffset + Header.MethodIds, 8);
    this.classDefs = this.table("class", headerOffset + Header.ClassDefs, 32);
  }

  /**
   * The same file, for going through all of it once. Items may be shared or overlap, so that a small file could decode
   * to an enormous one; this copy refuses to go on once it has decoded many times its own size.
   */
  bounded(): DexFile {
    const copy = new DexFile(this.bytes, this.name, this.headerOffset);
    copy.allowance = MAX_EXPANSION * this.bytes.length + MIN_ALLOWANCE;
    return copy;
  }

  get exhausted(): boolean {
    return this.allowance < 0;
  }

  spend(items: number): void {
    if ((this.allowance -= items) < 0) throw new InputError(`the file decodes to over ${MAX_EXPANSION} times its size`);
  }

  private table(name: string, sizeAt: number, itemSize: number): Table {
    return new Table(name, this.u4(sizeAt), this.u4(sizeAt + 4), itemSize, this.bytes.length);
  }

  /** A table that only the map lists. */
  private mappedTable(name: string, type: MapType, itemSize: number): Table {
    const map = this.u4(this.headerOffset + Header.MapOffset);
    for (let i = 0, count = Math.min(this.u4(map), MAX_MAP_ITEMS); i < count; i++) {
      const item = map + 4 + 12 * i;
      if (this.u2(item) === (type as number)) return this.table(name, item + 4, itemSize);
    }
    return new Table(name, 0, 0, itemSize, 0);
  }

  get callSites(): Table {
    return this.mappedTable("call site", MapType.CallSiteIds, 4);
  }

  get methodHandles(): Table {
    return this.mappedTable("method handle", MapType.MethodHandles, 8);
  }

  reader(offset: number): ByteReader {
    return new ByteReader(this.bytes, offset);
  }

  u2(offset: number): number {
    return offset + 2 <= this.bytes.length ? this.view.getUint16(offset, true) : this.reader(offset).u2();
  }

  u4(offset: number): number {
    return offset + 4 <= this.bytes.length ? this.view.getUint32(offset, true) : this.reader(offset).u4();
  }

  /** Where the characters of a string start, after its length. */
  private stringStart(index: number): number {
    let at = this.u4(this.strings.offsetOf(index));
    while (this.bytes[at++] >= 0x80);
    return at;
  }

  string(index: number): string {
    let text = this.stringCache.get(index);
    if (text === undefined) {
      const start = this.stringStart(index);
      const end = this.bytes.indexOf(0, start);
      if (end < 0) throw new InputError(`string ${index} runs past the end of the file`);
      this.spend(end - start);
      text = decodeMutf8(this.bytes, start, end);
      this.stringCache.set(index, text);
    }
    return text;
  }

  optionalString(index: number): string | undefined {
    return index === NO_INDEX ? undefined : this.string(index);
  }

  /** Orders string `index` against `text`, without decoding it while it is ASCII. */
  private compareString(index: number, text: string): number {
    const bytes = this.bytes;
    for (let at = this.stringStart(index), i = 0; ; at++, i++) {
      const byte = bytes[at];
      if (!(byte < 0x80)) return this.string(index) < text ? -1 : this.string(index) > text ? 1 : 0;
      if (i === text.length) return byte;
      if (byte === 0) return -1;
      if (byte !== text.charCodeAt(i)) return byte - text.charCodeAt(i);
    }
  }

  type(index: number): string {
    return this.string(this.u4(this.types.offsetOf(index)));
  }

  /** The index of a type, or -1. Types are sorted by descriptor. */
  findType(descriptor: string): number {
    for (let low = 0, high = this.types.count - 1; low <= high;) {
      const middle = (low + high) >>> 1;
      const order = this.compareString(this.u4(this.types.offset + 4 * middle), descriptor);
      if (order === 0) return middle;
      if (order < 0) low = middle + 1;
      else high = middle - 1;
    }
    return -1;
  }

  typeList(offset: number): string[] {
    const types: string[] = [];
    let length = 0;
    for (let i = 0, count = offset === 0 ? 0 : this.u4(offset); i < count; i++) {
      types.push(this.type(this.u2(offset + 4 + 2 * i)));
      length += types[i].length + 1;
      if (length > MAX_TYPE_LIST_TEXT) throw new InputError(`the type list at offset ${hex(offset)} is too long`);
    }
    this.spend(length >> 2);
    return types;
  }

  /** A prototype as a method descriptor. */
  proto(index: number): string {
    let descriptor = this.protoCache.get(index);
    if (descriptor === undefined) {
      const at = this.protos.offsetOf(index);
      descriptor = `(${this.typeList(this.u4(at + 8)).join("")})${this.type(this.u4(at + 4))}`;
      this.protoCache.set(index, descriptor);
    }
    return descriptor;
  }

  prototype(index: number): Prototype {
    let prototype = this.prototypeCache.get(index);
    if (prototype === undefined) this.prototypeCache.set(index, (prototype = parsePrototype(this.proto(index))));
    return prototype;
  }

  fieldOwnerIndex(index: number): number {
    return this.u2(this.fields.offsetOf(index));
  }

  fieldType(index: number): string {
    return this.type(this.u2(this.fields.offsetOf(index) + 2));
  }

  /** The first character of a field's type, which is all that laying out an object needs. */
  fieldTypeInitial(index: number): string {
    const type = this.u2(this.fields.offsetOf(index) + 2);
    return String.fromCharCode(this.bytes[this.stringStart(this.u4(this.types.offsetOf(type)))]);
  }

  fieldName(index: number): string {
    return this.string(this.u4(this.fields.offsetOf(index) + 4));
  }

  field(index: number): FieldRef {
    return { owner: this.type(this.fieldOwnerIndex(index)), name: this.fieldName(index), type: this.fieldType(index) };
  }

  methodOwnerIndex(index: number): number {
    return this.u2(this.methods.offsetOf(index));
  }

  methodProtoIndex(index: number): number {
    return this.u2(this.methods.offsetOf(index) + 2);
  }

  methodDescriptor(index: number): string {
    return this.proto(this.methodProtoIndex(index));
  }

  methodName(index: number): string {
    return this.string(this.u4(this.methods.offsetOf(index) + 4));
  }

  /** Orders a method's name against `name`. A class lists its methods in this order. */
  compareMethodName(index: number, name: string): number {
    return this.compareString(this.u4(this.methods.offsetOf(index) + 4), name);
  }

  method(index: number): MethodRef {
    const owner = this.type(this.methodOwnerIndex(index));
    return { owner, name: this.methodName(index), descriptor: this.methodDescriptor(index) };
  }

  /** A method handle's kind, and the index of its field or method. */
  methodHandleItem(index: number): { kind: MethodHandleKind; memberIndex: number } {
    const at = this.methodHandles.offsetOf(index);
    const kind: MethodHandleKind = this.u2(at);
    if (kind > MethodHandleKind.InvokeInterface) throw new InputError(`unknown method handle type ${kind}`);
    return { kind, memberIndex: this.u2(at + 4) };
  }

  methodHandle(index: number): MethodHandleRef {
    const { kind, memberIndex } = this.methodHandleItem(index);
    return { kind, member: kind <= MethodHandleKind.InstanceGet ? this.field(memberIndex) : this.method(memberIndex) };
  }

  classDef(index: number): ClassDef {
    const at = this.classDefs.offsetOf(index);
    const superclass = this.u4(at + 8);
    return {
      type: this.type(this.u4(at)),
      accessFlags: this.u4(at + 4),
      superclass: superclass === NO_INDEX ? undefined : this.type(superclass),
      interfaces: this.typeList(this.u4(at + 12)),
      sourceFileIndex: this.u4(at + 16),
      annotationsOffset: this.u4(at + 20),
      classDataOffset: this.u4(at + 24),
      staticValuesOffset: this.u4(at + 28),
    };
  }

  /** The descriptors of the classes that this file defines. */
  classTypes(): string[] {
    return Array.from({ length: this.classDefs.count }, (_, i) => this.type(this.u4(this.classDefs.offsetOf(i))));
  }

  /** The first definition of a class. */
  findClassDef(descriptor: string): ClassDef | undefined {
    const type = this.findType(descriptor);
    if (type < 0) return undefined;
    const entry = (this.classDefOfType ??= this.indexClassDefs())[type];
    return entry === 0 ? undefined : this.classDef(entry - 1);
  }

  private indexClassDefs(): Uint32Array {
    const { view, classDefs } = this;
    const index = new Uint32Array(this.types.count);
    for (let i = classDefs.count; i > 0; i--) index[view.getUint32(classDefs.offset + 32 * i - 32, true)] = i;
    return index;
  }
}
