// The host's root certificates as a PKCS #12 key store (RFC 7292). It has no MAC, so any password opens it.

const enum Tag {
  Integer = 0x02,
  OctetString = 0x04,
  ObjectId = 0x06,
  Sequence = 0x30,
  Set = 0x31,
  Explicit = 0xa0,
}

/** DER is built as text with one character a byte. */
function der(tag: Tag, ...parts: string[]): string {
  const body = parts.join("");
  const digits = [24, 16, 8, 0]
    .filter((shift) => body.length >>> shift > 0)
    .map((shift) => (body.length >>> shift) & 0xff);
  return String.fromCharCode(tag, ...(body.length < 0x80 ? [body.length] : [0x80 | digits.length, ...digits])) + body;
}

function objectId(dotted: string): string {
  const [first, second, ...rest] = dotted.split(".").map(Number);
  const base128 = (arc: number, more: number): string =>
    (arc < 0x80 ? "" : base128(arc >> 7, 0x80)) + String.fromCharCode((arc & 0x7f) | more);
  return der(Tag.ObjectId, ...[40 * first + second, ...rest].map((arc) => base128(arc, 0)));
}

const DATA = "1.2.840.113549.1.7.1";
const CERTIFICATE_BAG = "1.2.840.113549.1.12.10.1.3";
const X509_CERTIFICATE = "1.2.840.113549.1.9.22.1";
/** The attribute by which Java knows a trusted certificate. */
const TRUSTED_USAGE = "2.16.840.1.113894.746875.1.1";
const ANY_USAGE = "2.5.29.37.0";

const typedBytes = (type: string, bytes: string): string =>
  der(Tag.Sequence, objectId(type), der(Tag.Explicit, der(Tag.OctetString, bytes)));

export function trustStoreOf(certificates: readonly string[]): Uint8Array {
  const trusted = der(Tag.Set, der(Tag.Sequence, objectId(TRUSTED_USAGE), der(Tag.Set, objectId(ANY_USAGE))));
  const bags = certificates.map((pem) => {
    const certificate = typedBytes(X509_CERTIFICATE, atob(pem.replace(/-----[^-]+-----/g, "")));
    return der(Tag.Sequence, objectId(CERTIFICATE_BAG), der(Tag.Explicit, certificate), trusted);
  });
  const contents = der(Tag.Sequence, typedBytes(DATA, der(Tag.Sequence, ...bags)));
  const store = der(Tag.Sequence, der(Tag.Integer, "\x03"), typedBytes(DATA, contents));
  return Uint8Array.from(store, (character) => character.charCodeAt(0));
}
