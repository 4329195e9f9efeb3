// The strings that native code gives to JNI. Without CheckJNI anything goes, as on Android: standard UTF-8's four-byte
// form is understood, and a byte that fits no sequence stands for itself.
import type { GuestMemory } from "../../arm/index.js";
import { stringOfCodeUnits } from "../../java/mutf8.js";
import { MAX_STRING_LENGTH } from "../abi/c-memory.js";

const isContinuation = (byte: number): boolean => byte >> 6 === 2;
/** How many bytes a sequence has, by its first; 0 for a continuation byte. */
const sequenceLength = (lead: number): number =>
  lead < 0x80 ? 1 : isContinuation(lead) ? 0 : Math.clz32(~(lead << 24));

const bytesAt = (memory: GuestMemory, address: number): Uint8Array =>
  memory.view(address, memory.stringLength(address, MAX_STRING_LENGTH));

export function readModifiedUtf8(memory: GuestMemory, address: number): string {
  const bytes = bytesAt(memory, address);
  let ascii = 0;
  while (ascii < bytes.length && bytes[ascii] < 0x80) ascii++;
  if (ascii === bytes.length) return stringOfCodeUnits(bytes);
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes[at]);
    let c = bytes[at++];
    const rest = bytes.subarray(at, at + length - 1);
    if (length >= 2 && length <= 4 && rest.length === length - 1 && rest.every(isContinuation)) {
      c = rest.reduce((bits, byte) => (bits << 6) | (byte & 0x3f), c & (0x7f >> length));
      at += rest.length;
    }
    if (c > 0xffff) units[count++] = 0xd7c0 + (c >> 10);
    units[count++] = c > 0xffff ? 0xdc00 + (c & 0x3ff) : c;
  }
  return stringOfCodeUnits(units.subarray(0, count));
}

/** What keeps a string from being modified UTF-8, if anything does. */
export function flawInModifiedUtf8(memory: GuestMemory, address: number): string | undefined {
  const bytes = bytesAt(memory, address);
  const flaw = (role: string, at: number): string =>
    `illegal ${role} byte 0x${(bytes[at] ?? 0).toString(16)} at offset ${at}`;
  for (let at = 0, length; at < bytes.length; at += length) {
    length = sequenceLength(bytes[at]);
    if (length === 0 || length > 3) return flaw("start", at);
    for (let i = at + 1; i < at + length; i++) if (!isContinuation(bytes[i] ?? 0)) return flaw("continuation", i);
  }
  return undefined;
}
