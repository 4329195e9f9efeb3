// The writer's second pass: lays a file out in one buffer. The id tables have known sizes, so their room is set aside
// first and filled in as the data that they point to is written. Code comes first of all the data, because class_data
// gives its offsets in LEB128, where small numbers are shorter.
import { Access } from "../../java/access-flags.js";
import { ByteWriter } from "../../java/byte-writer.js";
import { InputError } from "../../java/input-error.js";
import { sealDex } from "../checksums.js";
import { ENDIAN_CONSTANT, Header, MapType, NO_INDEX } from "../dex-file.js";
import { isDirectMethod, type DebugInfo } from "../model.js";
import { writeAnnotations } from "./annotations.js";
import { DEBUG_INFO_FIELD, fitStrings, writeCodeItem } from "./code-item.js";
import { writeDebugInfo } from "./debug-info.js";
import { staticValues, writeEncodedArray } from "./encoded-values.js";
import { callSiteValues, type InternedClass, type InternedField, type InternedMethod } from "./intern-class.js";
import type { MemberId, Pools, TypeId } from "./pools.js";
import { Section, type MapItem } from "./section.js";

const CLASS_DEF_SIZE = 32;

/** Offsets within class_def_item. */
const enum ClassField {
  AccessFlags = 4,
  Superclass = 8,
  Interfaces = 12,
  SourceFile = 16,
  Annotations = 20,
  ClassData = 24,
  StaticValues = 28,
}

const isStatic = ({ definition }: InternedField): boolean => (definition.accessFlags & Access.Static) !== 0;
const isDirect = ({ definition }: InternedMethod): boolean => isDirectMethod(definition);

export class FileLayout {
  private readonly out = new ByteWriter(0x4000);
  private readonly map: MapItem[] = [{ type: MapType.Header, count: 1, offset: this.out.skip(Header.Size) }];
  /** By method index. */
  private readonly codeOffsets: Uint32Array;
  private classDefs: number = 0;

  /** The pools are sorted, and the classes and their members in order. */
  constructor(
    private readonly pools: Pools,
    private readonly classes: readonly InternedClass[],
  ) {
    this.codeOffsets = new Uint32Array(pools.methods.length);
  }

  write(version: number, forceJumbo: boolean): Uint8Array {
    const { out, pools, classes } = this;
    const stringIds = this.reserveTable(MapType.StringIds, pools.strings.length, 4);
    const typeIds = this.reserveTable(MapType.TypeIds, pools.types.length, 4);
    const protoIds = this.reserveTable(MapType.ProtoIds, pools.protos.length, 12);
    this.writeMemberIds(MapType.FieldIds, pools.fields);
    this.writeMemberIds(MapType.MethodIds, pools.methods);
    this.classDefs = this.reserveTable(MapType.ClassDefs, classes.length, CLASS_DEF_SIZE);
    const callSiteIds = this.reserveTable(MapType.CallSiteIds, pools.callSites.length, 4);
    const methodHandles = this.reserveTable(MapType.MethodHandles, pools.methodHandles.length, 8);
    pools.types.forEach(({ descriptor }, i) => out.setU4(typeIds + 4 * i, descriptor.index));
    pools.methodHandles.forEach(({ kind, member }, i) => {
      out.setU2(methodHandles + 8 * i, kind);
      out.setU2(methodHandles + 8 * i + 4, member.index);
    });

    const dataStart = out.length;
    this.writeCode(forceJumbo);
    this.writeTypeLists(protoIds);
    this.writeStrings(stringIds);
    this.writeClassData();
    this.writeEncodedArrays(callSiteIds);
    const directories = writeAnnotations(out, pools, classes, (type, alignment) => this.open(type, alignment));
    this.setForClasses(ClassField.Annotations, (_, i) => directories[i]);
    this.writeClassDefs();
    this.writeMap();
    return this.finish(version, dataStart);
  }

  private open(type: MapType, alignment: number): Section {
    const section = new Section(this.out, type, alignment);
    this.map.push(section);
    return section;
  }

  private reserveTable(type: MapType, count: number, itemSize: number): number {
    const offset = this.out.skip(count * itemSize);
    this.map.push({ type, count, offset });
    if (type <= MapType.ClassDefs && count > 0) {
      const field = Header.StringIds + 8 * (type - MapType.StringIds);
      this.out.setU4(field, count);
      this.out.setU4(field + 4, offset);
    }
    return offset;
  }

  private setForClasses(field: number, valueOf: (each: InternedClass, i: number) => number): void {
    this.classes.forEach((each, i) => this.out.setU4(this.classDefs + CLASS_DEF_SIZE * i + field, valueOf(each, i)));
  }

  private writeMemberIds(type: MapType, members: readonly MemberId[]): void {
    const table = this.reserveTable(type, members.length, 8);
    members.forEach(({ owner, signature, name }, i) => {
      this.out.setU2(table + 8 * i, owner.index);
      this.out.setU2(table + 8 * i + 2, signature.index);
      this.out.setU4(table + 8 * i + 4, name.index);
    });
  }

  private writeCode(forceJumbo: boolean): void {
    const { out, pools } = this;
    const codeItems = this.open(MapType.Code, 4);
    const pending: { codeOffset: number; debugInfo: DebugInfo }[] = [];
    for (const { methods } of this.classes) {
      for (const { id, definition, targets } of methods) {
        if (definition.code === undefined) continue;
        try {
          const code = fitStrings(definition.code, targets, forceJumbo);
          const codeOffset = (this.codeOffsets[id.index] = codeItems.begin());
          writeCodeItem(out, pools, code, targets);
          if (code.debugInfo !== undefined) pending.push({ codeOffset, debugInfo: code.debugInfo });
        } catch (error) {
          const name = `${id.owner.descriptor.text}->${definition.name}${definition.descriptor}`;
          throw error instanceof InputError ? error.within(name) : error;
        }
      }
    }
    const debugItems = this.open(MapType.DebugInfo, 1);
    for (const { codeOffset, debugInfo } of pending) {
      const start = debugItems.begin();
      writeDebugInfo(out, pools, debugInfo);
      out.setU4(codeOffset + DEBUG_INFO_FIELD, debugItems.share(start));
    }
  }

  private writeTypeLists(protoIds: number): void {
    const { out, pools } = this;
    const section = this.open(MapType.TypeLists, 4);
    const writeList = (types: readonly TypeId[]): number => {
      if (types.length === 0) return 0;
      const start = section.begin();
      out.u4(types.length);
      for (const { index } of types) out.u2(index);
      return section.share(start);
    };
    pools.protos.forEach(({ shorty, returnType, parameters }, i) => {
      out.setU4(protoIds + 12 * i, shorty.index);
      out.setU4(protoIds + 12 * i + 4, returnType.index);
      out.setU4(protoIds + 12 * i + 8, writeList(parameters));
    });
    this.setForClasses(ClassField.Interfaces, ({ definition }) =>
      writeList(definition.interfaces.map((type) => pools.type(type))),
    );
  }

  private writeStrings(stringIds: number): void {
    const out = this.out;
    const section = this.open(MapType.StringData, 1);
    this.pools.strings.forEach(({ text }, i) => {
      out.setU4(stringIds + 4 * i, section.begin());
      out.uleb128(text.length);
      out.mutf8(text);
      out.u1(0);
    });
  }

  private writeMembers(members: readonly (InternedField | InternedMethod)[], haveCode: boolean): void {
    let previous = 0;
    for (const { id, definition } of members) {
      this.out.uleb128(id.index - previous);
      this.out.uleb128(definition.accessFlags);
      if (haveCode) this.out.uleb128(this.codeOffsets[id.index]);
      previous = id.index;
    }
  }

  private writeClassData(): void {
    const section = this.open(MapType.ClassData, 1);
    this.setForClasses(ClassField.ClassData, ({ fields, methods }) => {
      if (fields.length + methods.length === 0) return 0;
      const start = section.begin();
      const lists = [
        fields.filter(isStatic),
        fields.filter((field) => !isStatic(field)),
        methods.filter(isDirect),
        methods.filter((method) => !isDirect(method)),
      ];
      for (const list of lists) this.out.uleb128(list.length);
      lists.forEach((list, i) => this.writeMembers(list, i >= 2));
      return start;
    });
  }

  private writeEncodedArrays(callSiteIds: number): void {
    const { out, pools } = this;
    const section = this.open(MapType.EncodedArrays, 1);
    // Not shared: call_site_ids must be in the order of their offsets.
    pools.callSites.forEach(({ site }, i) => {
      out.setU4(callSiteIds + 4 * i, section.begin());
      writeEncodedArray(out, pools, callSiteValues(site));
    });
    this.setForClasses(ClassField.StaticValues, ({ fields }) => {
      const values = staticValues(fields.filter(isStatic).map(({ definition }) => definition));
      if (values.length === 0) return 0;
      const start = section.begin();
      writeEncodedArray(out, pools, values);
      return section.share(start);
    });
  }

  private writeClassDefs(): void {
    const indexOf = (pool: "string" | "type", text: string | undefined): number =>
      text === undefined ? NO_INDEX : this.pools[pool](text).index;
    this.setForClasses(0, ({ id }) => id.index);
    this.setForClasses(ClassField.AccessFlags, ({ definition }) => definition.accessFlags);
    this.setForClasses(ClassField.Superclass, ({ definition }) => indexOf("type", definition.superclass));
    this.setForClasses(ClassField.SourceFile, ({ definition }) => indexOf("string", definition.sourceFile));
  }

  private writeMap(): void {
    const out = this.out;
    out.setU4(Header.MapOffset, this.open(MapType.MapList, 4).begin());
    const items = this.map.filter(({ count }) => count > 0);
    out.u4(items.length);
    for (const { type, count, offset } of items) {
      out.u4(type);
      out.u4(count);
      out.u4(offset);
    }
  }

  private finish(version: number, dataStart: number): Uint8Array {
    const out = this.out;
    out.setU4(Header.FileSize, out.length);
    out.setU4(Header.HeaderSize, Header.Size);
    out.setU4(Header.EndianTag, ENDIAN_CONSTANT);
    out.setU4(Header.Data, out.length - dataStart);
    out.setU4(Header.Data + 4, dataStart);
    // A copy, so that the buffer's spare room is neither kept alive nor sent to another thread.
    const bytes = out.bytes().slice();
    bytes.set(Array.from(`dex\n0${version}`, (character) => character.charCodeAt(0)));
    sealDex(bytes);
    return bytes;
  }
}
