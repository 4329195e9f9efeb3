// The names of archive entries, which are text from an input and never to be trusted as paths.
import { stringOfCodeUnits } from "../java/mutf8.js";

/** Java and Android read names as UTF-8 whatever the entry's flags say. Other bytes are kept, as Latin-1. */
export function decodeName(bytes: Uint8Array): string {
  let at = 0;
  while (at < bytes.length && bytes[at] < 0x80) at++;
  if (at === bytes.length) return stringOfCodeUnits(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return stringOfCodeUnits(bytes);
  }
}

/** Whether the name, joined to a folder, stays inside it on every system. */
export function isSafeEntryName(name: string): boolean {
  return !/^$|^[/\\]|^[A-Za-z]:|\0/.test(name) && !name.split(/[/\\]/).some((part) => /^\.\.[. ]*$/.test(part));
}
