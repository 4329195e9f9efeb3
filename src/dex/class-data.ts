// Reads class_data_item: the fields and methods that a class declares.
import type { DexFile } from "./dex-file.js";

export interface EncodedField {
  /** Into the file's field table. */
  readonly index: number;
  readonly accessFlags: number;
}

export interface EncodedMethod {
  /** Into the file's method table. */
  readonly index: number;
  readonly accessFlags: number;
  /** 0 for an abstract or native method. */
  readonly codeOffset: number;
}

/** Each list is in index order, and so sorted by name. */
export interface ClassData {
  readonly staticFields: readonly EncodedField[];
  readonly instanceFields: readonly EncodedField[];
  readonly directMethods: readonly EncodedMethod[];
  readonly virtualMethods: readonly EncodedMethod[];
}

const EMPTY: ClassData = { staticFields: [], instanceFields: [], directMethods: [], virtualMethods: [] };

export function readClassData(dex: DexFile, offset: number): ClassData {
  if (offset === 0) return EMPTY;
  const reader = dex.reader(offset);
  const members = (count: number, haveCode: boolean): EncodedMethod[] => {
    const list: EncodedMethod[] = [];
    for (let i = 0, index = 0; i < count; i++) {
      index += reader.uleb128();
      list.push({ index, accessFlags: reader.uleb128(), codeOffset: haveCode ? reader.uleb128() : 0 });
    }
    dex.spend(count);
    return list;
  };
  const counts = [reader.uleb128(), reader.uleb128(), reader.uleb128(), reader.uleb128()];
  return {
    staticFields: members(counts[0], false),
    instanceFields: members(counts[1], false),
    directMethods: members(counts[2], true),
    virtualMethods: members(counts[3], true),
  };
}
