// Finds the signers' certificates in a JAR signature block: a PKCS #7 SignedData (RFC 2315), in BER.
import { ByteReader } from "../java/byte-reader.js";
import { InputError } from "../java/input-error.js";

const MAX_NESTING = 32;
const MAX_CHILDREN = 256;
const INDEFINITE_LENGTH = 0x80;
/** Constructed, context-specific, number 0: it marks SignedData's certificates, and a certificate's version. */
const CONTEXT_0 = 0xa0;

interface Element {
  readonly tag: number;
  readonly content: Uint8Array;
  /** With its tag and length. */
  readonly bytes: Uint8Array;
}

function readElement(reader: ByteReader, depth: number): Element {
  if (depth > MAX_NESTING) throw new InputError(`its ASN.1 nests more than ${MAX_NESTING} deep`);
  const start = reader.offset;
  const tag = reader.u1();
  let length = reader.u1();
  let content: Uint8Array;
  if (length === INDEFINITE_LENGTH) {
    while (reader.bytes[reader.offset] !== 0) readElement(reader, depth + 1);
    content = reader.bytes.subarray(start + 2, reader.skip(2));
  } else {
    if (length > INDEFINITE_LENGTH) length = reader.slice(length & 0x7f).reduce((sum, byte) => sum * 256 + byte, 0);
    content = reader.slice(length);
  }
  return { tag, content, bytes: reader.bytes.subarray(start, reader.offset) };
}

function childrenOf(parent: Element | undefined): Element[] {
  if (parent === undefined) throw new InputError("not a PKCS #7 signature");
  const children: Element[] = [];
  for (const reader = new ByteReader(parent.content); reader.offset < parent.content.length;) {
    if (children.push(readElement(reader, 0)) > MAX_CHILDREN) throw new InputError("not a PKCS #7 signature");
  }
  return children;
}

/** A certificate's issuer and serial number, which is how a signer names it. */
function identityOf(certificate: Element): (Element | undefined)[] {
  const fields = childrenOf(childrenOf(certificate)[0]);
  const [serial, , issuer] = fields[0]?.tag === CONTEXT_0 ? fields.slice(1) : fields;
  return [issuer, serial];
}

function sameContent(a: Element | undefined, b: Element | undefined): boolean {
  return (
    a !== undefined && a.content.length === b?.content.length && a.content.every((byte, i) => byte === b.content[i])
  );
}

/** Each signer's own certificate, in DER. The block may also hold the rest of their chains, in any order. */
export function signerCertificates(block: Uint8Array): Uint8Array[] {
  const [, wrapped] = childrenOf(readElement(new ByteReader(block), 0));
  const fields = childrenOf(childrenOf(wrapped)[0]);
  const certificates = childrenOf(fields.find(({ tag }) => tag === CONTEXT_0));
  if (certificates.length === 0) return [];
  const identities = certificates.map(identityOf);
  return childrenOf(fields.at(-1)).map((signer) => {
    const [issuer, serial] = childrenOf(childrenOf(signer)[1]);
    const match = identities.findIndex((each) => sameContent(each[1], serial) && sameContent(each[0], issuer));
    return certificates[Math.max(match, 0)].bytes;
  });
}
