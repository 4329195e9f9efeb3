// What dx is given, sorted by content into class files to convert, DEX classes to merge and resources to keep.
import { aarJars, dexEntries, isAar } from "../archive/android-archive.js";
import { filesForRelease, isSignatureFile } from "../archive/jar.js";
import { ZipArchive, isZip, type ZipEntry } from "../archive/zip-archive.js";
import type { Zlib } from "../archive/zlib.js";
import { ClassFile, isClassFile } from "../classfile/class-file.js";
import { readClassDefinitions } from "../dex/class-definitions.js";
import { DexFile, isDex } from "../dex/dex-file.js";
import type { ClassDefinition } from "../dex/model.js";
import { Access } from "../java/access-flags.js";
import { sourceName } from "../java/descriptors.js";
import { InputError, withContext } from "../java/input-error.js";

/** Of a multi-release JAR, dx takes what the class library's own release would. */
const JAVA_RELEASE = 17;
const JMOD_CLASSES = "classes/";
/** Every class is held in memory until the DEX is written. */
const MAX_CLASS_BYTES = 2 ** 30;

export interface ClassInput {
  /** Where it came from, for messages. */
  readonly source: string;
  /** Its path within its archive or folder; undefined for a file given by itself. */
  readonly entryName: string | undefined;
  readonly type: string;
  readonly bytes: Uint8Array;
}

/** A file that is read only if the output is an archive. One from an archive can be copied still compressed. */
export type Resource = { readonly name: string; readonly source: string } & (
  { readonly archive: ZipArchive; readonly entry: ZipEntry } | { readonly read: () => Uint8Array }
);

export function isClassEntry(name: string): boolean {
  return name.endsWith(".class") && !name.startsWith("META-INF/") && !/(^|\/)module-info\.class$/.test(name);
}

/** The files of a JAR, AAR or jmod by the names that a class loader would use, each with the archive that holds it. */
export function* filesOfArchive(archive: ZipArchive, source: string): Generator<Resource & { archive: ZipArchive }> {
  if (withContext(source, () => isAar(archive))) {
    for (const entry of aarJars(archive)) {
      const bytes = withContext(source, () => archive.read(entry));
      const jarSource = `${source}: ${entry.name}`;
      const jar = withContext(jarSource, () => new ZipArchive(bytes, archive.zlib));
      yield* filesOfJar(jar, jarSource);
    }
  } else {
    yield* filesOfJar(archive, source);
  }
}

function* filesOfJar(archive: ZipArchive, source: string): Generator<Resource & { archive: ZipArchive }> {
  const prefix = String.fromCharCode(archive.bytes[0], archive.bytes[1]) === "JM" ? JMOD_CLASSES : "";
  for (const [name, entry] of withContext(source, () => filesForRelease(archive, JAVA_RELEASE))) {
    if (name.startsWith(prefix)) yield { name: name.slice(prefix.length), source, archive, entry };
  }
}

export function readResource(resource: Resource): Uint8Array {
  return "read" in resource
    ? resource.read()
    : withContext(resource.source, () => resource.archive.read(resource.entry));
}

export class DxInputs {
  readonly classes: ClassInput[] = [];
  readonly merged: ClassDefinition[] = [];
  /** In the order given, class files among them. Names may repeat. */
  readonly resources: Resource[] = [];
  private readonly sources = new Map<string, string>();
  private classBytes = 0;

  constructor(private readonly zlib: Zlib) {}

  /** Adds a class file, a DEX file or an archive. */
  add(source: string, bytes: Uint8Array): void {
    if (isDex(bytes)) this.addDex(source, bytes);
    else if (isClassFile(bytes) || source.endsWith(".class")) this.addClass(source, bytes, undefined);
    else if (isZip(bytes)) this.addArchive(source, bytes);
    else throw new InputError(`${source}: not a class file, a DEX file or a ZIP archive`);
  }

  /** Adds a file of a folder or an archive. `source` names the class, if it is one. */
  addEntry(resource: Resource, source: string): void {
    if (isSignatureFile(resource.name)) return;
    this.resources.push(resource);
    if (isClassEntry(resource.name)) this.addClass(source, readResource(resource), resource.name);
  }

  private addArchive(source: string, bytes: Uint8Array): void {
    const archive = withContext(source, () => new ZipArchive(bytes, this.zlib));
    const code = withContext(source, () => dexEntries(archive));
    for (const entry of code)
      this.addDex(`${source}: ${entry.name}`, readResource({ ...entry, source, archive, entry }));
    const codeNames = new Set(code.map(({ name }) => name));
    for (const file of filesOfArchive(archive, source)) {
      if (!codeNames.has(file.name)) this.addEntry(file, `${file.source}: ${file.name}`);
    }
  }

  private addClass(source: string, bytes: Uint8Array, entryName: string | undefined): void {
    this.classBytes += bytes.length;
    if (this.classBytes > MAX_CLASS_BYTES) throw new InputError(`${source}: the classes come to more than 1 GiB`);
    const { type, accessFlags } = withContext(source, () => ClassFile.readHead(bytes));
    if (accessFlags & Access.Module && type === "Lmodule-info;") return;
    this.claim(type, source);
    this.classes.push({ source, entryName, type, bytes });
  }

  private addDex(source: string, bytes: Uint8Array): void {
    for (const definition of withContext(source, () => DexFile.readAll(bytes, source).flatMap(readClassDefinitions))) {
      this.claim(definition.type, source);
      this.merged.push(definition);
    }
  }

  /** Refuses a class that an earlier input defines too. */
  claim(type: string, source: string): void {
    const earlier = this.sources.get(type);
    if (earlier !== undefined)
      throw new InputError(`duplicate class ${sourceName(type)}, in ${earlier} and in ${source}`);
    this.sources.set(type, source);
  }
}
