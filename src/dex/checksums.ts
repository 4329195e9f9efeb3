// The two digests in a DEX header. The web's own SHA-1 is of no use here, being asynchronous.
import { SHA1_START, makeSha1, shaOf, type Compress } from "../java/digests.js";
import { Header } from "./dex-file.js";

const ADLER_MODULUS = 65521;
/** The most bytes that can be summed before a signed 32-bit sum could overflow. */
const ADLER_RUN = 3800;

/** RFC 1950. */
export function adler32(bytes: Uint8Array): number {
  let a = 1;
  let b = 0;
  for (let at = 0; at < bytes.length;) {
    for (const end = Math.min(at + ADLER_RUN, bytes.length); at < end; at++) {
      a = (a + bytes[at]) | 0;
      b = (b + a) | 0;
    }
    a %= ADLER_MODULUS;
    b %= ADLER_MODULUS;
  }
  return ((b << 16) | a) >>> 0;
}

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
  const checksum = adler32(bytes.subarray(Header.Signature));
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(Header.Checksum, checksum, true);
}
