// The two digests in a DEX header. The web's own SHA-1 is of no use here, being asynchronous.
import { adler32, sumOfBytes } from "../java/checksums.js";
import { SHA1_START, makeSha1, shaOf, type Compress } from "../java/digests.js";
import { Header } from "./dex-file.js";

export const checksumOf = (bytes: Uint8Array): number => sumOfBytes(adler32, bytes, 1);

let compressSha1: Compress | undefined;

export function sha1(bytes: Uint8Array): Uint8Array {
  const state = shaOf(bytes, SHA1_START, (compressSha1 ??= makeSha1()));
  const digest = new DataView(new ArrayBuffer(20));
  state.forEach((word, i) => digest.setInt32(4 * i, word));
  return new Uint8Array(digest.buffer);
}

/** Fills in a finished file's signature, then the checksum that covers it. */
export function sealDex(bytes: Uint8Array): void {
  bytes.set(sha1(bytes.subarray(Header.FileSize)), Header.Signature);
  const checksum = checksumOf(bytes.subarray(Header.Signature));
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(Header.Checksum, checksum, true);
}
