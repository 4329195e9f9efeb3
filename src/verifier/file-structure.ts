// The checks of a DEX file as a whole: its header, its map and its id tables. A VM skips them, since it reads lazily and
// checks each thing as it reads; they tell whether Android would accept the file.
import { checksumOf } from "../dex/checksums.js";
import { CONTAINER_VERSION, Header, MAX_MAP_ITEMS, MapType, type DexFile, type Table } from "../dex/dex-file.js";
import { readCallSite } from "../dex/encoded-values.js";
import { nameSyntax, quotedName, type NameSyntax } from "../dex/names.js";
import { isReference, shortyOf } from "../java/descriptors.js";
import { hex } from "../java/input-error.js";
import { reject } from "./fault.js";

const CONTAINER_HEADER_SIZE = 0x78;
const MAX_TYPES = 0xffff;

/** Each kind of section's name in the specification, and the alignment of its items. */
const SECTIONS: ReadonlyMap<MapType, readonly [name: string, alignment: number]> = new Map([
  [MapType.Header, ["header_item", 4]],
  [MapType.StringIds, ["string_id_item", 4]],
  [MapType.TypeIds, ["type_id_item", 4]],
  [MapType.ProtoIds, ["proto_id_item", 4]],
  [MapType.FieldIds, ["field_id_item", 4]],
  [MapType.MethodIds, ["method_id_item", 4]],
  [MapType.ClassDefs, ["class_def_item", 4]],
  [MapType.CallSiteIds, ["call_site_id_item", 4]],
  [MapType.MethodHandles, ["method_handle_item", 4]],
  [MapType.MapList, ["map_list", 4]],
  [MapType.TypeLists, ["type_list", 4]],
  [MapType.AnnotationSetRefLists, ["annotation_set_ref_list", 4]],
  [MapType.AnnotationSets, ["annotation_set_item", 4]],
  [MapType.ClassData, ["class_data_item", 1]],
  [MapType.Code, ["code_item", 4]],
  [MapType.StringData, ["string_data_item", 1]],
  [MapType.DebugInfo, ["debug_info_item", 1]],
  [MapType.Annotations, ["annotation_item", 1]],
  [MapType.EncodedArrays, ["encoded_array_item", 1]],
  [MapType.AnnotationsDirectories, ["annotations_directory_item", 4]],
  [MapType.HiddenApiClassData, ["hiddenapi_class_data_item", 4]],
]);

const describe = (type: MapType) => SECTIONS.get(type) ?? reject(`the map lists an unknown section, ${hex(type)}`);

/** The check of -Xcheckdexsum. */
export function verifyChecksum(dex: DexFile): void {
  const start = dex.headerOffset;
  const stated = dex.u4(start + Header.Checksum);
  const actual = checksumOf(dex.bytes.subarray(start + Header.Signature, start + dex.u4(start + Header.FileSize)));
  if (stated !== actual) reject(`bad checksum: the header says ${hex(stated)}, but the contents give ${hex(actual)}`);
}

/** The SHA-1 signature goes unchecked, as it does on Android. */
export function checkHeader(dex: DexFile): void {
  const field = (offset: Header): number => dex.u4(dex.headerOffset + offset);
  const isContainer = dex.version >= CONTAINER_VERSION;
  const size = isContainer ? CONTAINER_HEADER_SIZE : Header.Size;
  if (field(Header.HeaderSize) !== size)
    reject(`the header's size is given as ${field(Header.HeaderSize)}, not ${size}`);
  if (isContainer && field(Header.Size + 4) !== dex.headerOffset) reject("the header gives a wrong offset for itself");
  for (const { name, count } of [dex.types, dex.protos]) {
    if (count > MAX_TYPES) reject(`the ${name} table has ${count} entries; ${MAX_TYPES} is the most`);
  }
}

interface Extent {
  readonly count: number;
  readonly start: number;
  end: number;
}

/** A checked map_list. */
export class SectionMap {
  private readonly extents = new Map<MapType, Extent>();

  constructor(dex: DexFile) {
    const offset = dex.u4(dex.headerOffset + Header.MapOffset);
    if (offset === 0 || offset % 4 !== 0) reject(`the map's offset, ${hex(offset)}, is not valid`);
    const count = dex.u4(offset);
    if (count > MAX_MAP_ITEMS) reject(`the map lists ${count} sections`);
    const end = dex.version >= CONTAINER_VERSION ? dex.bytes.length : dex.u4(Header.FileSize);
    let previous: Extent | undefined;
    for (let at = offset + 4; at < offset + 4 + 12 * count; at += 12) {
      const type: MapType = dex.u2(at);
      const extent = { count: dex.u4(at + 4), start: dex.u4(at + 8), end };
      const [name, alignment] = describe(type);
      if (this.extents.has(type)) reject(`the map lists ${name} twice`);
      if (extent.start <= (previous?.start ?? -1)) reject(`the map lists ${name} out of order`);
      if (extent.start >= end || extent.start % alignment !== 0)
        reject(`${name} has a bad offset, ${hex(extent.start)}`);
      if (previous !== undefined) previous.end = extent.start;
      this.extents.set(type, (previous = extent));
    }
    this.checkAgrees(MapType.Header, { count: 1, offset: dex.headerOffset, itemSize: Header.Size });
    this.checkAgrees(MapType.MapList, { count: 1, offset, itemSize: 4 + 12 * count });
    const tables = [dex.strings, dex.types, dex.protos, dex.fields, dex.methods, dex.classDefs];
    [...tables, dex.callSites, dex.methodHandles].forEach((table, i) => this.checkAgrees(MapType.StringIds + i, table));
  }

  private checkAgrees(type: MapType, { count, offset, itemSize }: Pick<Table, "count" | "offset" | "itemSize">): void {
    const extent = this.extents.get(type) ?? { count: 0, start: offset, end: Infinity };
    const [name] = describe(type);
    if (extent.count !== count || (count > 0 && extent.start !== offset))
      reject(`the map and the header disagree on ${name}`);
    if (offset + count * itemSize > extent.end) reject(`the ${name} section overlaps the next`);
  }

  /** Demands that an offset, unless it is 0, could be that of an item of this kind. */
  checkOffset(type: MapType, offset: number): void {
    const extent = this.extents.get(type);
    const [name, alignment] = describe(type);
    if (offset === 0 || (extent && offset >= extent.start && offset < extent.end && offset % alignment === 0)) return;
    reject(`there is no ${name} at offset ${hex(offset)}`);
  }
}

function compareKeys(a: readonly number[], b: readonly number[]): number {
  const differing = a.findIndex((value, i) => value !== b[i]);
  return differing < 0 || differing >= b.length ? a.length - b.length : a[differing] - b[differing];
}

/** Checks the entries of the id tables. */
export class IdChecks {
  private readonly syntax: NameSyntax;

  constructor(
    private readonly dex: DexFile,
    private readonly map: SectionMap,
  ) {
    this.syntax = nameSyntax(dex.version);
  }

  /** Each table with the check of one of its entries. */
  tables(): readonly (readonly [Table, (index: number) => void])[] {
    const { dex } = this;
    return [
      [dex.strings, (i) => this.checkString(i)],
      [dex.types, (i) => this.checkType(i)],
      [dex.protos, (i) => this.checkProto(i)],
      [dex.fields, (i) => this.checkField(i)],
      [dex.methods, (i) => this.checkMethod(i)],
      [dex.methodHandles, (i) => dex.methodHandle(i)],
      [dex.callSites, (i) => this.checkCallSite(i)],
    ];
  }

  private checkOrder(table: Table, index: number, keyAt: (offset: number) => readonly number[]): void {
    if (index === 0 || compareKeys(keyAt(table.offsetOf(index - 1)), keyAt(table.offsetOf(index))) < 0) return;
    reject("it is out of order, or repeats the one before");
  }

  private checkString(index: number): void {
    const { dex } = this;
    const offset = dex.u4(dex.strings.offsetOf(index));
    this.map.checkOffset(MapType.StringData, offset || -1);
    const text = dex.string(index);
    const length = dex.reader(offset).uleb128();
    if (length !== text.length) reject(`its length is given as ${length}, but it has ${text.length} characters`);
    if (index > 0 && dex.string(index - 1) >= text) reject("it is out of order, or repeats the one before");
  }

  private checkType(index: number): void {
    const type = this.dex.type(index);
    if (!this.syntax.typeDescriptor(type)) reject(`${quotedName(type)} is not a valid descriptor`);
    this.checkOrder(this.dex.types, index, (at) => [this.dex.u4(at)]);
  }

  private checkProto(index: number): void {
    const { dex } = this;
    const at = dex.protos.offsetOf(index);
    this.map.checkOffset(MapType.TypeLists, dex.u4(at + 8));
    const [stated, actual] = [dex.string(dex.u4(at)), shortyOf(dex.prototype(index))];
    if (stated !== actual) reject(`its shorty is given as ${JSON.stringify(stated)}, not "${actual}"`);
    this.checkOrder(dex.protos, index, (proto) => {
      const list = dex.u4(proto + 8);
      const length = list === 0 ? 0 : dex.u4(list);
      return [dex.u4(proto + 4), ...Array.from({ length }, (_, i) => dex.u2(list + 4 + 2 * i))];
    });
  }

  private checkMember(table: Table, index: number, name: string): void {
    const { dex } = this;
    dex.spend(name.length >> 4);
    if (!this.syntax.memberName(name)) reject(`${quotedName(name)} is not a valid name`);
    this.checkOrder(table, index, (at) => [dex.u2(at), dex.u4(at + 4), dex.u2(at + 2)]);
  }

  private checkField(index: number): void {
    const { owner, name, type } = this.dex.field(index);
    if (owner[0] !== "L") reject(`its owner, ${owner}, is not a class`);
    if (type === "V") reject("its type is void");
    this.checkMember(this.dex.fields, index, name);
  }

  private checkMethod(index: number): void {
    const { owner, name } = this.dex.method(index);
    if (!isReference(owner)) reject(`its owner, ${owner}, is not a class or an array`);
    this.checkMember(this.dex.methods, index, name);
  }

  private checkCallSite(index: number): void {
    this.map.checkOffset(MapType.EncodedArrays, this.dex.u4(this.dex.callSites.offsetOf(index)));
    readCallSite(this.dex, index);
  }
}
