// The steps of a whole conversion, which the API runs in a row and the command spreads over threads.
import { ZipArchive } from "../archive/zip-archive.js";
import type { Zlib } from "../archive/zlib.js";
import { ClassFile, isClassFile } from "../classfile/class-file.js";
import type { ClassDefinition } from "../dex/model.js";
import { SPACES_VERSION } from "../dex/names.js";
import { ClassPath, convertClass, dexVersionOf, type ConvertOptions } from "../dx/index.js";
import { ApiLevel, apiLevelOf } from "../dx/options.js";
import { InputError, withContext } from "../java/input-error.js";
import { filesOfArchive, isClassEntry, readResource, type ClassInput, type DxInputs } from "./dx-inputs.js";

/** Gives the bytes of a class file by its descriptor. */
export type ClassReader = (type: string) => Uint8Array | undefined;

/** Reads from a class file or an archive that is only consulted. */
export function openLibrary(source: string, bytes: Uint8Array, zlib: Zlib): ClassReader {
  if (isClassFile(bytes)) {
    const own = withContext(source, () => ClassFile.readHead(bytes)).type;
    return (type) => (type === own ? bytes : undefined);
  }
  const archive = withContext(source, () => new ZipArchive(bytes, zlib));
  const files = [...filesOfArchive(archive, source)].filter(({ name }) => isClassEntry(name));
  const byName = new Map(files.map((file) => [file.name, file]));
  return (type) => {
    const file = byName.get(classFileName(type));
    return file && readResource(file);
  };
}

export function classFileName(type: string): string {
  return `${type.slice(1, -1)}.class`;
}

export function classPathOf(classes: readonly ClassInput[], libraries: readonly ClassReader[]): ClassPath {
  const byType = new Map(classes.map(({ type, bytes }) => [type, bytes]));
  return new ClassPath((type) => libraries.reduce((found, read) => found ?? read(type), byType.get(type)));
}

export interface Converted {
  /** The class, then its synthetic classes. */
  readonly definitions: readonly ClassDefinition[];
  readonly warnings: readonly string[];
}

export function convertInput({ source, bytes }: ClassInput, options: ConvertOptions): Converted {
  const warnings = new Set<string>();
  const warn = (message: string): void => void warnings.add(`${source}: ${message}`);
  const definitions = withContext(source, () => convertClass(bytes, { ...options, warn }));
  return { definitions, warnings: [...warnings] };
}

/** Everything to write, in the order of the inputs. `converted` has an item for each of `classes`. */
export function gatherDefinitions(
  inputs: DxInputs,
  classes: readonly ClassInput[],
  converted: readonly Converted[],
): ClassDefinition[] {
  converted.forEach(({ definitions }, i) => {
    for (const { type } of definitions.slice(1)) inputs.claim(type, `the desugaring of ${classes[i].source}`);
  });
  return converted.flatMap(({ definitions }) => definitions).concat(inputs.merged);
}

/** Writes in the API level's DEX version. Version 040 only widens the syntax of names, so it is used only for that. */
export function inVersionFor<T>(options: ConvertOptions, write: (version: number) => T): T {
  try {
    return write(dexVersionOf(options));
  } catch (error) {
    if (!(error instanceof InputError) || apiLevelOf(options) < ApiLevel.SpacesInNames) throw error;
    return write(SPACES_VERSION);
  }
}
