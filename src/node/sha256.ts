// SHA-256 (FIPS 180-4). Node's crypto takes longer to load than a small program takes to run, so the first few
// kilobytes are hashed here instead.
import { SHA256_START, compressSha256, shaOf } from "../java/digests.js";
import { builtin } from "./builtins.js";

/** About as many bytes as cold JavaScript hashes in the time that loading node:crypto takes. */
const BYTES_WORTH_LOADING = 12 << 10;

export function portableSha256(bytes: Uint8Array): string {
  const words = shaOf(bytes, SHA256_START, compressSha256);
  return Array.from(words, (word) => (word >>> 0).toString(16).padStart(8, "0")).join("");
}

let bytesHashed = 0;

/** In hexadecimal. */
export function sha256(bytes: Uint8Array): string {
  if ((bytesHashed += bytes.length) < BYTES_WORTH_LOADING) return portableSha256(bytes);
  return builtin("crypto").createHash("sha256").update(bytes).digest("hex");
}
