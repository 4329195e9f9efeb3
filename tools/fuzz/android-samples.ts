// Small files in the formats that only Android's own tools write, for the fuzzer to start from.
import { findCentralDirectory } from "../../src/archive/zip-directory.js";
import { RecordSize } from "../../src/archive/zip-format.js";

type Bytes = readonly number[];

const u2 = (...values: number[]): Bytes => values.flatMap((value) => [value & 0xff, (value >> 8) & 0xff]);
const u4 = (...values: number[]): Bytes => values.flatMap((value) => u2(value, value >> 16));
const utf8 = (text: string): Bytes => [...new TextEncoder().encode(text)];
const NONE = -1;

function chunk(type: number, header: Bytes, ...parts: Bytes[]): Bytes {
  const body = parts.flat();
  return [...u2(type, 8 + header.length), ...u4(8 + header.length + body.length), ...header, ...body];
}

function stringPool(strings: readonly string[], inUtf8: boolean): Bytes {
  const encoded = strings.map((text) =>
    inUtf8
      ? [text.length, utf8(text).length, ...utf8(text), 0]
      : u2(text.length, ...text.split("").map((unit) => unit.charCodeAt(0)), 0),
  );
  const offsets = encoded.map((_, i) => encoded.slice(0, i).flat().length);
  const header = u4(strings.length, 0, inUtf8 ? 0x100 : 0, 28 + 4 * strings.length, 0);
  return chunk(0x001, header, u4(...offsets), ...encoded, new Array<number>(-encoded.flat().length & 3).fill(0));
}

const value = (type: number, data: number): Bytes => [...u2(8), 0, type, ...u4(data)];
const VERSION_NAME_ID = 0x7f010001;

/** Version 7 of an app for API 21 to 34. Its version's name is in `resourceTable`. */
export function binaryManifest(packageName: string, split: string | undefined, inUtf8: boolean): Uint8Array {
  // Android's attributes have their names blanked, as packers leave them.
  const ids = {
    versionCode: 0x0101021b,
    versionName: 0x0101021c,
    min: 0x0101020c,
    target: 0x01010270,
    name: 0x01010003,
  };
  const strings = Object.keys(ids).map(() => "");
  const index = (text: string): number => strings.push(text) - 1;
  const typed = (name: keyof typeof ids, type: number, data: number): Bytes => [
    ...u4(NONE, Object.keys(ids).indexOf(name), NONE),
    ...value(type, data),
  ];
  const plain = (name: string, text: string): Bytes => [
    ...u4(NONE, index(name), index(text)),
    ...value(3, index(text)),
  ];
  const element = (name: string, attributes: Bytes[], ...children: Bytes[]): Bytes => [
    ...chunk(0x102, u4(1, NONE), u4(NONE, index(name)), u2(20, 20, attributes.length, 0, 0, 0), ...attributes),
    ...children.flat(),
    ...chunk(0x103, u4(1, NONE), u4(NONE, index(name))),
  ];
  const identity = [plain("package", packageName), ...(split === undefined ? [] : [plain("split", split)])];
  const root = element(
    "manifest",
    [typed("versionCode", 0x10, 7), typed("versionName", 1, VERSION_NAME_ID), ...identity],
    element("uses-sdk", [typed("min", 0x10, 21), typed("target", 0x10, 34)]),
    element("application", [typed("name", 3, index(".App"))]),
  );
  return Uint8Array.from(
    chunk(0x003, [], stringPool(strings, inUtf8), chunk(0x180, [], u4(...Object.values(ids))), root),
  );
}

/** A resources.arsc in which the manifest's version name refers to another resource, which is this text. */
export function resourceTable(versionName: string): Uint8Array {
  const entries = [value(3, 0), value(1, VERSION_NAME_ID - 1)].map((each) => [...u2(8, 0), ...u4(0), ...each]);
  const configuration = u4(16, 0, 0, 0);
  const type = chunk(0x201, [1, 0, 0, 0, ...u4(2, 44), ...configuration], u4(0, 16), ...entries);
  return Uint8Array.from(chunk(0x002, u4(1), stringPool([versionName], true), chunk(0x200, u4(0x7f), type)));
}

const der = (tag: number, ...parts: Bytes[]): Bytes => [tag, 0x81, parts.flat().length, ...parts.flat()];
const ber = (tag: number, ...parts: Bytes[]): Bytes => [tag, 0x80, ...parts.flat(), 0, 0];
const [INTEGER, SEQUENCE, SET, CONTEXT_0] = [0x02, 0x30, 0x31, 0xa0];
const ISSUER = der(SEQUENCE, der(0x0c, utf8("example")));

/** The outline of an X.509 certificate. */
export function certificate(serial: number): Uint8Array {
  const fields = [der(CONTEXT_0, der(INTEGER, [2])), der(INTEGER, [serial]), der(SEQUENCE), ISSUER];
  return Uint8Array.from(der(SEQUENCE, der(SEQUENCE, ...fields)));
}

/** A JAR signature block that holds certificates 1 and 2, and is signed by the second. */
export function signatureBlock(): Uint8Array {
  const signer = der(SEQUENCE, der(INTEGER, [1]), der(SEQUENCE, ISSUER, der(INTEGER, [2])));
  const certificates = ber(CONTEXT_0, [...certificate(1)], [...certificate(2)]);
  const signedData = ber(SEQUENCE, der(INTEGER, [1]), der(SET), der(SEQUENCE), certificates, der(SET, signer));
  return Uint8Array.from(ber(SEQUENCE, der(0x06, [42]), ber(CONTEXT_0, signedData)));
}

/** The archive with an APK Signing Block whose v2 signer has certificate 3. */
export function withSigningBlock(zip: Uint8Array): Uint8Array {
  const prefixed = (...parts: Bytes[]): Bytes => [...u4(parts.flat().length), ...parts.flat()];
  const signers = prefixed(prefixed(prefixed(prefixed(), prefixed(prefixed([...certificate(3)])))));
  const pairs = [...u4(4, 0, 0x42726577), ...u4(4 + signers.length, 0, 0x7109871a), ...signers];
  const size = u4(pairs.length + 24, 0);
  const block = [...size, ...pairs, ...size, ...utf8("APK Sig Block 42")];
  const start = findCentralDirectory(zip)?.start ?? 0;
  const signed = Uint8Array.from([...zip.subarray(0, start), ...block, ...zip.subarray(start)]);
  signed.set(u4(start + block.length), signed.length - RecordSize.End + 16);
  return signed;
}
