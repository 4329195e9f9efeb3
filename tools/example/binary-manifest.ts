// Writes the smallest AndroidManifest.xml in Android's binary form, so that the example needs no Android SDK.

const NONE = 0xffffffff;
const enum Chunk {
  StringPool = 0x1,
  Xml = 0x3,
  StartElement = 0x102,
  EndElement = 0x103,
}

const words = (...values: number[]): Buffer => Buffer.from(Uint32Array.from(values).buffer);
const pair = (low: number, high: number): number => low + high * 0x10000;

function chunk(type: Chunk, header: Buffer, ...body: Buffer[]): Buffer {
  const contents = Buffer.concat([header, ...body]);
  return Buffer.concat([words(pair(type, 8 + header.length), 8 + contents.length), contents]);
}

function stringPool(strings: readonly string[]): Buffer {
  const encoded = strings.map((text) => Buffer.from(`${String.fromCharCode(text.length)}${text}\0`, "utf16le"));
  const offsets = encoded.map((_, count) => Buffer.concat(encoded.slice(0, count)).length);
  const data = Buffer.concat(encoded);
  const header = words(strings.length, 0, 0, 28 + 4 * strings.length, 0);
  return chunk(Chunk.StringPool, header, words(...offsets), data, Buffer.alloc(-data.length & 3));
}

/** `<manifest package="…"/>` */
export function binaryManifest(packageName: string): Buffer {
  const [manifest, attribute, value] = [0, 1, 2];
  const line = words(1, NONE);
  const stringValue = words(NONE, attribute, value, pair(8, 0x300), value);
  return chunk(
    Chunk.Xml,
    words(),
    stringPool(["manifest", "package", packageName]),
    chunk(Chunk.StartElement, line, words(NONE, manifest, pair(20, 20), 1, 0), stringValue),
    chunk(Chunk.EndElement, line, words(NONE, manifest)),
  );
}
