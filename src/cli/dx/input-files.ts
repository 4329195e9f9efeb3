// Finds dx's inputs and libraries on disk.
import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { classFileName, openLibrary, type ClassReader } from "../../api/dx-conversion.js";
import { DxInputs, type ClassInput } from "../../api/dx-inputs.js";
import { isSafeEntryName } from "../../archive/entry-name.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { nodeZlib } from "../../node/zlib.js";
import { readBytes } from "../dex-input.js";

/** The packages under javax that are part of Android itself. */
const CORE_JAVAX =
  "accessibility|crypto|imageio|management|naming|net|print|rmi|security|sip|sound|sql|swing|transaction|xml";
const CORE_CLASS = new RegExp(`^L(java/|javax/((${CORE_JAVAX})/|[^/]*$))`);

function isFolder(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;
}

/** The regular files below a folder, by their names within it, in an order that no file system affects. */
function* filesUnder(folder: string, prefix = "", ancestors: readonly string[] = []): Generator<string> {
  const real = realpathSync(folder);
  if (ancestors.includes(real)) return;
  for (const entry of readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? statSync(path, { throwIfNoEntry: false }) : entry;
    if (target?.isDirectory()) yield* filesUnder(path, `${prefix}${entry.name}/`, [...ancestors, real]);
    else if (target?.isFile()) yield prefix + entry.name;
  }
}

export interface InputFiles {
  readonly inputs: DxInputs;
  /** The file on disk that each class came from. */
  readonly paths: ReadonlyMap<ClassInput, string>;
}

/** `output` is left out where it lies in an input folder, or it would feed on what an earlier run wrote. */
export function readInputs(given: readonly string[], output?: string): InputFiles {
  const inputs = new DxInputs(nodeZlib);
  const paths = new Map<ClassInput, string>();
  const outputPath = output === undefined ? undefined : resolve(output);
  const note = (path: string): void => inputs.classes.slice(paths.size).forEach((input) => paths.set(input, path));
  for (const path of given) {
    if (!isFolder(path)) {
      inputs.add(path, readBytes(path));
      note(path);
      continue;
    }
    for (const name of filesUnder(path)) {
      const source = join(path, name);
      const isDex = /^classes\d*\.dex$/.test(name);
      if (resolve(source) === outputPath || (isDex && resolve(path) === outputPath)) continue;
      if (isDex) inputs.add(source, readBytes(source));
      else inputs.addEntry({ name, source, read: () => readBytes(source) }, source);
      note(source);
    }
  }
  return { inputs, paths };
}

/** A library is a class file, an archive, a folder of classes, or a JDK. */
export function openLibraries(paths: readonly string[]): ClassReader[] {
  return paths.flatMap((path): ClassReader | ClassReader[] => {
    if (!isFolder(path)) return openLibrary(path, readBytes(path), nodeZlib);
    const modules = join(path, "jmods");
    if (isFolder(modules)) {
      const names = readdirSync(modules).filter((name) => /^java\..*\.jmod$/.test(name));
      return openLibraries(names.sort().map((name) => join(modules, name)));
    }
    return (type) => {
      const name = classFileName(type);
      return isSafeEntryName(name) && existsSync(join(path, name)) ? readBytes(join(path, name)) : undefined;
    };
  });
}

/** A class must lie where its name says. A file that is given by itself may be in any folder above that. */
export function checkPath({ source, entryName, type }: ClassInput, remedy = "move it, or use --no-strict"): void {
  // Some file systems store accented letters decomposed.
  const path = (entryName === undefined ? resolve(source).replaceAll(sep, "/") : entryName).normalize();
  const expected = classFileName(type).normalize();
  if (entryName === undefined ? path.endsWith(`/${expected}`) : path === expected) return;
  throw new InputError(`${source}: class name (${type.slice(1, -1)}) does not match path; ${remedy}`);
}

export function checkNotCore({ source, type }: ClassInput): void {
  if (!CORE_CLASS.test(type)) return;
  const remedy = "use --core-library if you are building one";
  throw new InputError(
    `${source}: ${sourceName(type)} belongs to a core library, and an app cannot replace it; ${remedy}`,
  );
}
