// The boot image that ships with the package. It is read past the Host, so a sandbox need not grant it.
import { readFileSync } from "node:fs";

export function readImageFile(name: string): Uint8Array {
  const { buffer, byteOffset, length } = readFileSync(new URL(`../../dist/boot/${name}`, import.meta.url));
  return new Uint8Array(buffer, byteOffset, length);
}
