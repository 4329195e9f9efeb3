// The certificates that an APK says it is signed with, which apps read and derive keys from. No signature is verified.
import { ByteReader } from "../java/byte-reader.js";
import { InputError, withContext } from "../java/input-error.js";
import { decodeName } from "./entry-name.js";
import { signerCertificates } from "./pkcs7.js";
import type { ZipArchive } from "./zip-archive.js";

const MAGIC = "APK Sig Block 42";
/** The block's size again, and the magic. */
const FOOTER_SIZE = 8 + MAGIC.length;
/** Schemes v2, v3 and v3.1. After a key rotation, PackageInfo.signatures still gives the oldest key, which v2 holds. */
const SCHEME_IDS = [0x7109871a, 0xf05368c0, 0x1b93ad61];
/** Android's own limit. */
const MAX_SIGNERS = 10;

/** The values of the schemes in the APK Signing Block, which lies just before the central directory. */
function readSigningBlock({ bytes, directory }: ZipArchive): Map<number, Uint8Array> {
  const values = new Map<number, Uint8Array>();
  const footer = directory.start - FOOTER_SIZE;
  if (footer < 0 || decodeName(bytes.subarray(footer + 8, directory.start)) !== MAGIC) return values;
  const start = directory.start - new ByteReader(bytes, footer).u8();
  if (start < 8 || start > footer) throw new InputError("its size is wrong");
  for (const reader = new ByteReader(bytes.subarray(start, footer)); reader.offset < reader.bytes.length;) {
    const pair = new ByteReader(reader.slice(reader.u8()));
    const id = pair.u4();
    if (SCHEME_IDS.includes(id) && !values.has(id)) values.set(id, pair.bytes.subarray(4));
  }
  return values;
}

const prefixed = (reader: ByteReader): ByteReader => new ByteReader(reader.slice(reader.u4()));

function certificatesOfScheme(value: Uint8Array): Uint8Array[] {
  const certificates: Uint8Array[] = [];
  for (const signers = prefixed(new ByteReader(value)); signers.offset < signers.bytes.length;) {
    const signedData = prefixed(prefixed(signers));
    // The digests come first, then the chain, which starts with the signer's own certificate.
    prefixed(signedData);
    if (certificates.push(prefixed(prefixed(signedData)).bytes) === MAX_SIGNERS) break;
  }
  return certificates;
}

/** One X.509 certificate, in DER, for each signer; none if the archive is not signed. */
export function signingCertificates(apk: ZipArchive): Uint8Array[] {
  const fromBlock = withContext("the APK Signing Block", () => {
    const block = readSigningBlock(apk);
    const value = SCHEME_IDS.map((id) => block.get(id)).find((each) => each !== undefined);
    return value && certificatesOfScheme(value);
  });
  if (fromBlock !== undefined) return fromBlock;
  const blocks = apk.entries().filter(({ name }) => /^META-INF\/[^/]+\.(RSA|DSA|EC)$/i.test(name));
  return blocks.slice(0, MAX_SIGNERS).flatMap((entry) => {
    const block = apk.read(entry);
    return withContext(entry.name, () => signerCertificates(block));
  });
}
