// The form of one file of the dalvik-cache:
//
//   the SHA-256 of all that follows, in hexadecimal
//   a line of JSON: [the file's own name, [[a record's name, its length], ...]]
//   the records
import { sha256 } from "./sha256.js";

const DIGEST_LENGTH = 64;
const NEWLINE = 0x0a;

export type Records = Map<string, Buffer>;
type Index = [fileName: string, lengths: [name: string, length: number][]];

export function formatRecords(fileName: string, records: Records): Buffer {
  const index: Index = [fileName, [...records].map(([name, { length }]) => [name, length])];
  const head = Buffer.from(`${" ".repeat(DIGEST_LENGTH)}${JSON.stringify(index)}\n`);
  const file = Buffer.concat([head, ...records.values()]);
  file.write(sha256(file.subarray(DIGEST_LENGTH)), "latin1");
  return file;
}

/** Empty if the file is damaged, or was written under another name. */
export function parseRecords(fileName: string, file: Buffer): Records {
  const records: Records = new Map();
  if (file.toString("latin1", 0, DIGEST_LENGTH) !== sha256(file.subarray(DIGEST_LENGTH))) return records;
  let at = file.indexOf(NEWLINE) + 1;
  const [writtenAs, lengths] = JSON.parse(file.toString("utf8", DIGEST_LENGTH, at)) as Index;
  if (writtenAs === fileName)
    for (const [name, length] of lengths) records.set(name, file.subarray(at, (at += length)));
  return records;
}
