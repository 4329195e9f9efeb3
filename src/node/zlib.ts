import type * as NodeZlib from "node:zlib";
import { portableCrc32, type Zlib } from "../archive/zlib.js";
import { builtin } from "./builtins.js";

const zlib = (): typeof NodeZlib => builtin("zlib");

/** A Buffer among plain Uint8Arrays would make every reader's element accesses polymorphic. */
function plain(buffer: Buffer): Uint8Array {
  return new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.length);
}

export const nodeZlib: Zlib = {
  inflateRaw(data, maxSize) {
    // One chunk with room to spare means one allocation and no copy.
    const chunkSize = Math.max(maxSize + 1, zlib().constants.Z_MIN_CHUNK);
    return plain(zlib().inflateRawSync(data, { chunkSize, maxOutputLength: Math.max(maxSize, 1) }));
  },
  deflateRaw: (data) => plain(zlib().deflateRawSync(data)),
  // Node has crc32 from 20.15 on.
  crc32: (data, start = 0) => ((zlib() as Partial<typeof NodeZlib>).crc32 ?? portableCrc32)(data, start),
};
