import { ZipArchive } from "../../src/archive/zip-archive.js";
import { writeZip } from "../../src/archive/zip-writer.js";
import { nodeZlib } from "../../src/node/zlib.js";

type Files = Record<string, string | Uint8Array>;

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);
export const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

export function zipOf(files: Files): Uint8Array {
  const entries = Object.entries(files).map(([name, data]) => ({
    name,
    data: typeof data === "string" ? bytesOf(data) : data,
  }));
  return writeZip(entries, nodeZlib);
}

export const archiveOf = (files: Files): ZipArchive => new ZipArchive(zipOf(files), nodeZlib);
