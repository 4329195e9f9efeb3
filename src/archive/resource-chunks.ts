// The chunks and string pools that Android's binary XML and resources.arsc are both made of (ResourceTypes.h).
// Only what Android itself checks is checked, since packers damage the rest to defeat analysts' tools.
import { ByteReader } from "../java/byte-reader.js";
import { InputError, hex } from "../java/input-error.js";
import { stringOfCodeUnits } from "../java/mutf8.js";
import { decodeName } from "./entry-name.js";

export const enum ChunkType {
  StringPool = 0x001,
  StartElement = 0x102,
  EndElement = 0x103,
  ResourceMap = 0x180,
  Package = 0x200,
  Type = 0x201,
}

const CHUNK_HEADER_SIZE = 8;
const UTF8_FLAG = 0x100;

export interface Chunk {
  readonly type: ChunkType;
  readonly headerSize: number;
  /** The whole chunk, header included. */
  readonly bytes: Uint8Array;
}

export function readChunk(bytes: Uint8Array, offset: number): Chunk {
  const reader = new ByteReader(bytes, offset);
  const [type, headerSize, size] = [reader.u2(), reader.u2(), reader.u4()];
  if (headerSize < CHUNK_HEADER_SIZE || headerSize > size || offset + size > bytes.length) {
    throw new InputError(`damaged: the chunk at offset ${hex(offset)} has a bad size`);
  }
  return { type, headerSize, bytes: bytes.subarray(offset, offset + size) };
}

export function* childrenOf({ bytes, headerSize }: Chunk): Generator<Chunk> {
  for (let at = headerSize; at + CHUNK_HEADER_SIZE <= bytes.length;) {
    const child = readChunk(bytes, at);
    yield child;
    at += child.bytes.length;
  }
}

/** A Res_value. */
export interface ResourceValue {
  readonly type: number;
  readonly data: number;
}

export const REFERENCE_VALUE = 0x01;
export const STRING_VALUE = 0x03;

export function readResourceValue(reader: ByteReader): ResourceValue {
  reader.skip(3);
  return { type: reader.u1(), data: reader.u4() };
}

/** A string of a pool chunk; undefined if there is none of that index. */
export function pooledString(pool: Chunk | undefined, index: number): string | undefined {
  if (pool === undefined) return undefined;
  const reader = new ByteReader(pool.bytes, CHUNK_HEADER_SIZE);
  const [count, , flags, stringsStart] = [reader.u4(), reader.u4(), reader.u4(), reader.u4()];
  if (index >= count) return undefined;
  reader.offset = pool.headerSize + 4 * index;
  reader.offset = stringsStart + reader.u4();
  // A length takes one unit, or two if the first has its top bit set.
  if ((flags & UTF8_FLAG) !== 0) {
    const length = (first = reader.u1()): number => (first < 0x80 ? first : ((first & 0x7f) << 8) | reader.u1());
    length();
    return decodeName(reader.slice(length()));
  }
  const first = reader.u2();
  const length = first < 0x8000 ? first : ((first & 0x7fff) << 16) | reader.u2();
  return stringOfCodeUnits(new Uint16Array(new Uint8Array(reader.slice(2 * length)).buffer));
}
