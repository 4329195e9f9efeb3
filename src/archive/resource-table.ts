// Looks single values up in resources.arsc, for the manifest attributes that are references, such as @string/version.
import { ByteReader } from "../java/byte-reader.js";
import { ChunkType, REFERENCE_VALUE, STRING_VALUE, childrenOf, pooledString, readChunk } from "./resource-chunks.js";
import { readResourceValue, type Chunk, type ResourceValue } from "./resource-chunks.js";

const MAX_INDIRECTIONS = 8;
const SPARSE_TYPE = 0x1;
const SHORT_OFFSETS_TYPE = 0x2;
const COMPLEX_ENTRY = 0x1;
const COMPACT_ENTRY = 0x8;
/** Where a type chunk's configuration starts, after the configuration's size. */
const CONFIGURATION_START = 24;

function entryOffset(reader: ByteReader, flags: number, count: number, entry: number): number | undefined {
  if ((flags & SPARSE_TYPE) !== 0) {
    for (let i = 0; i < count; i++) {
      const [index, words] = [reader.u2(), reader.u2()];
      if (index === entry) return 4 * words;
    }
    return undefined;
  }
  if (entry >= count) return undefined;
  const short = (flags & SHORT_OFFSETS_TYPE) !== 0;
  reader.skip(entry * (short ? 2 : 4));
  const offset = short ? reader.u2() : reader.u4();
  return offset === (short ? 0xffff : 0xffffffff) ? undefined : short ? 4 * offset : offset;
}

function valueInType({ bytes, headerSize }: Chunk, id: number): ResourceValue | undefined {
  const reader = new ByteReader(bytes, 8);
  const [typeId, flags, , count, entriesStart] = [reader.u1(), reader.u1(), reader.u2(), reader.u4(), reader.u4()];
  if (typeId !== ((id >> 16) & 0xff)) return undefined;
  const offset = entryOffset(new ByteReader(bytes, headerSize), flags, count, id & 0xffff);
  if (offset === undefined) return undefined;
  reader.offset = entriesStart + offset;
  const [size, entryFlags] = [reader.u2(), reader.u2()];
  if ((entryFlags & COMPACT_ENTRY) !== 0) return { type: entryFlags >> 8, data: reader.u4() };
  reader.offset = entriesStart + offset + size;
  return (entryFlags & COMPLEX_ENTRY) === 0 ? readResourceValue(reader) : undefined;
}

/** The value in the default configuration, or else in the first that has one. */
function findValue(table: Chunk, id: number): ResourceValue | undefined {
  let first: ResourceValue | undefined;
  for (const each of childrenOf(table)) {
    if (each.type !== ChunkType.Package || new ByteReader(each.bytes, 8).u4() !== id >>> 24) continue;
    for (const type of childrenOf(each)) {
      const value = type.type === ChunkType.Type ? valueInType(type, id) : undefined;
      if (value && type.bytes.subarray(CONFIGURATION_START, type.headerSize).every((byte) => byte === 0)) return value;
      first ??= value;
    }
  }
  return first;
}

/** The string or number that a resource id stands for. */
export function resolveResource(arsc: Uint8Array, id: number): string | number | undefined {
  const table = readChunk(arsc, 0);
  let value = findValue(table, id);
  for (let step = 0; value?.type === REFERENCE_VALUE; step++) {
    value = step < MAX_INDIRECTIONS ? findValue(table, value.data) : undefined;
  }
  if (value?.type !== STRING_VALUE) return value?.data;
  return pooledString(
    [...childrenOf(table)].find(({ type }) => type === ChunkType.StringPool),
    value.data,
  );
}
