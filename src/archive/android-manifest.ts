// Reads who an app is from its AndroidManifest.xml: binary in an APK, plain text in an AAR.
import { ByteReader } from "../java/byte-reader.js";
import { InputError, withContext } from "../java/input-error.js";
import { decodeName } from "./entry-name.js";
import { ChunkType, REFERENCE_VALUE, STRING_VALUE, childrenOf, pooledString, readChunk } from "./resource-chunks.js";
import { readResourceValue, type Chunk } from "./resource-chunks.js";
import { resolveResource } from "./resource-table.js";
import type { ZipArchive } from "./zip-archive.js";

export const ANDROID_MANIFEST_NAME = "AndroidManifest.xml";

export interface AndroidManifest {
  readonly packageName: string;
  /** Undefined for a base APK. */
  readonly split: string | undefined;
  /** With versionCodeMajor in its high 32 bits. */
  readonly versionCode: number;
  readonly versionName: string | undefined;
  readonly minSdkVersion: number;
  readonly targetSdkVersion: number;
  /** The class of the app's Application object, in full. */
  readonly applicationClass: string | undefined;
  readonly debuggable: boolean;
}

/** Android knows its own attributes by id, whatever the file calls them. */
const ATTRIBUTE_NAMES: ReadonlyMap<number, string> = new Map([
  [0x01010003, "name"],
  [0x0101000f, "debuggable"],
  [0x0101020c, "minSdkVersion"],
  [0x0101021b, "versionCode"],
  [0x0101021c, "versionName"],
  [0x01010270, "targetSdkVersion"],
  [0x01010576, "versionCodeMajor"],
]);
const PLAIN_ATTRIBUTES = ["package", "split"];
const ELEMENTS = ["manifest", "uses-sdk", "application"];
/** Bounds the strings that are decoded, each of which may be as long as the file. */
const MAX_STRING_CHARACTERS = 2 ** 26;
const ATTRIBUTE_SIZE = 20;

/** By element and attribute, as in `uses-sdk minSdkVersion`. */
type Attributes = Map<string, string | number>;
type Resolver = (id: number) => string | number | undefined;

class BinaryManifestReader {
  readonly attributes: Attributes = new Map();
  private pool: Chunk | undefined;
  private resourceIds: Uint8Array = new Uint8Array(0);
  private decoded: number = 0;

  constructor(
    bytes: Uint8Array,
    private readonly resolve: Resolver,
  ) {
    const wanted = new Set(ELEMENTS);
    let depth = 0;
    for (const chunk of childrenOf(readChunk(bytes, 0))) {
      if (chunk.type === ChunkType.StringPool) this.pool ??= chunk;
      else if (chunk.type === ChunkType.ResourceMap) this.resourceIds = chunk.bytes.subarray(chunk.headerSize);
      else if (chunk.type === ChunkType.EndElement && --depth === 0) break;
      else if (chunk.type === ChunkType.StartElement && depth++ <= 1) {
        const name = this.string(new ByteReader(chunk.bytes, chunk.headerSize + 4).u4()) ?? "";
        if (wanted.delete(name)) this.readAttributes(name, chunk);
      }
    }
  }

  private string(index: number): string | undefined {
    const text = pooledString(this.pool, index);
    if ((this.decoded += text?.length ?? 0) > MAX_STRING_CHARACTERS) throw new InputError("its strings are too long");
    return text;
  }

  private attributeName(index: number): string | undefined {
    const id = 4 * index + 4 <= this.resourceIds.length ? new ByteReader(this.resourceIds, 4 * index).u4() : 0;
    if (ATTRIBUTE_NAMES.has(id)) return ATTRIBUTE_NAMES.get(id);
    const name = this.string(index);
    return PLAIN_ATTRIBUTES.find((each) => each === name);
  }

  private readAttributes(element: string, { bytes, headerSize }: Chunk): void {
    const reader = new ByteReader(bytes, headerSize + 8);
    const [start, size, count] = [reader.u2(), Math.max(reader.u2(), ATTRIBUTE_SIZE), reader.u2()];
    const seen = new Set<string>();
    for (let i = 0; i < count; i++) {
      reader.offset = headerSize + start + i * size + 4;
      const [name, raw, { type, data }] = [this.attributeName(reader.u4()), reader.u4(), readResourceValue(reader)];
      if (name === undefined || seen.has(name)) continue;
      seen.add(name);
      const typed = type === STRING_VALUE ? this.string(data) : type === REFERENCE_VALUE ? this.resolve(data) : data;
      const value = PLAIN_ATTRIBUTES.includes(name) ? (this.string(raw) ?? typed) : typed;
      if (value !== undefined) this.attributes.set(`${element} ${name}`, value);
    }
  }
}

function readTextAttributes(text: string): Attributes {
  const attributes: Attributes = new Map();
  for (const [, element, body] of text.matchAll(/<!--[^]*?(?:-->|$)|<(manifest|uses-sdk|application)\s([^<>]*)/g)) {
    for (const [, name, , value] of body?.matchAll(/(?<![\w-])(\w+)\s*=\s*(["'])([^"']*)\2/g) ?? []) {
      attributes.set(`${element} ${name}`, value);
    }
  }
  return attributes;
}

/** `resolve` gives the value of a resource id, for attributes that are references. */
export function parseAndroidManifest(bytes: Uint8Array, resolve: Resolver = () => undefined): AndroidManifest {
  const isText = /^\s*<[?!m]/.test(decodeName(bytes.subarray(bytes[0] === 0xef ? 3 : 0, 64)));
  const attributes = isText
    ? readTextAttributes(decodeName(bytes))
    : new BinaryManifestReader(bytes, resolve).attributes;
  const text = (key: string): string | undefined => attributes.get(key)?.toString();
  const number = (key: string, otherwise: number): number => Number(attributes.get(key)) || otherwise;
  const packageName = text("manifest package");
  if (packageName === undefined) throw new InputError("it names no package");
  const application = text("application name");
  const minSdkVersion = number("uses-sdk minSdkVersion", 1);
  return {
    packageName,
    split: text("manifest split") || undefined,
    versionCode: number("manifest versionCodeMajor", 0) * 2 ** 32 + number("manifest versionCode", 0),
    versionName: text("manifest versionName"),
    minSdkVersion,
    targetSdkVersion: number("uses-sdk targetSdkVersion", minSdkVersion),
    applicationClass: application?.replace(/^\.|^(?!.*\.)/, () => `${packageName}.`),
    debuggable: ![undefined, "0", "false"].includes(text("application debuggable")),
  };
}

/** Undefined if the archive has no manifest. */
export function readAndroidManifest(archive: ZipArchive): AndroidManifest | undefined {
  const bytes = archive.readFile(ANDROID_MANIFEST_NAME);
  let arsc: Uint8Array | undefined;
  const resolve: Resolver = (id) => {
    arsc ??= archive.readFile("resources.arsc");
    return arsc && withContext("resources.arsc", () => resolveResource(arsc as Uint8Array, id));
  };
  return bytes && withContext(ANDROID_MANIFEST_NAME, () => parseAndroidManifest(bytes, resolve));
}
