// Modified UTF-8: NUL takes two bytes, and each half of a surrogate pair is encoded by itself.
import { InputError, hex } from "./input-error.js";

const ARGUMENT_LIMIT = 4096;

/** The string of these UTF-16 code units, lone surrogates included. */
export function stringOfCodeUnits(units: Uint8Array | Uint16Array): string {
  // apply takes any array-like, and is several times faster than spreading a typed array.
  if (units.length <= ARGUMENT_LIMIT) return String.fromCharCode.apply(null, units as unknown as number[]);
  let text = "";
  for (let at = 0; at < units.length; at += ARGUMENT_LIMIT) {
    text += stringOfCodeUnits(units.subarray(at, at + ARGUMENT_LIMIT));
  }
  return text;
}

export function decodeMutf8(bytes: Uint8Array, start: number, end: number): string {
  if (end - start > ARGUMENT_LIMIT) return decodeAnyMutf8(bytes, start, end);
  // Most texts are short and ASCII. V8 makes a string of a plain array much sooner than of a view of the bytes.
  const units = new Array<number>(end - start);
  for (let at = start; at < end; at++) {
    if (!(bytes[at] < 0x80)) return decodeAnyMutf8(bytes, start, end);
    units[at - start] = bytes[at];
  }
  return String.fromCharCode.apply(null, units);
}

function decodeAnyMutf8(bytes: Uint8Array, start: number, end: number): string {
  let at = start;
  const continuation = (): number => {
    if (at >= end || (bytes[at] & 0xc0) !== 0x80) throw new InputError(`bad MUTF-8 at offset ${hex(at)}`);
    return bytes[at++] & 0x3f;
  };
  const units = new Uint16Array(end - start);
  let length = 0;
  while (at < end) {
    const lead = bytes[at++];
    if (lead < 0x80) units[length++] = lead;
    else if ((lead & 0xe0) === 0xc0) units[length++] = ((lead & 0x1f) << 6) | continuation();
    else if ((lead & 0xf0) === 0xe0) units[length++] = ((lead & 0x0f) << 12) | (continuation() << 6) | continuation();
    else throw new InputError(`bad MUTF-8 at offset ${hex(at - 1)}`);
  }
  return stringOfCodeUnits(units.subarray(0, length));
}

/** Writes `text` at `start`, where there must be room for three bytes a character, and returns the end. */
export function encodeMutf8Into(text: string, bytes: Uint8Array, start: number): number {
  let at = start;
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit !== 0 && unit < 0x80) {
      bytes[at++] = unit;
      continue;
    }
    if (unit < 0x800) {
      bytes[at++] = 0xc0 | (unit >> 6);
    } else {
      bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (unit & 0x3f);
  }
  return at;
}

export function encodeMutf8(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length * 3);
  return bytes.subarray(0, encodeMutf8Into(text, bytes, 0));
}
