// Converts the JDK to DEX in shards of whole packages. Each shard is cached by what it holds, so that patching one more
// class converts one shard again; and a program reads only the shards that it uses.
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { ClassDefinition } from "../../src/dex/model.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { Arena, convertClass } from "../../src/dx/index.js";
import { descriptorOfName, packageOf } from "../../src/java/descriptors.js";
import { withContext } from "../../src/java/input-error.js";
import { cachedFolder, digest } from "../cache.js";
import { BUILD_CACHE, ROOT, filesUnder } from "../paths.js";
import type { JdkModules } from "./modules.js";

/** Of class files. Their DEX is under half that. */
const SHARD_BYTES = 2 << 20;

export const CONVERTER_SOURCES = [
  ...["java", "classfile", "dex", "dx"].flatMap((folder) => filesUnder(join(ROOT, "src", folder))),
  join(ROOT, "tools/boot/convert.ts"),
];

const arena = new Arena();

/** Boot classes are exempt from access checks, so nestmates need no bridges. */
export function convertBootClass(name: string, bytes: Uint8Array): readonly ClassDefinition[] {
  return withContext(name, () => convertClass(bytes, { keepNestAccess: true, arena }));
}

export function convertJdkClass(modules: JdkModules, type: string): readonly ClassDefinition[] {
  const file = modules.classes.get(type);
  return file === undefined ? [] : convertBootClass(file.path, file.read());
}

/**
 * The types of each shard. The split does not depend on libcore. The first shard cuts across packages: it has the classes
 * that the JDK lists as those which most programs load.
 */
export function planShards(modules: JdkModules, isWanted: (type: string) => boolean): string[][] {
  const list = modules.files.find(({ path }) => path === "lib/classlist")?.read() ?? new Uint8Array(0);
  const listed =
    Buffer.from(list)
      .toString()
      .match(/^[\w/$]+/gm) ?? [];
  const common = new Set(listed.map(descriptorOfName).filter((type) => modules.classes.has(type) && isWanted(type)));
  const packages = new Map<string, string[]>();
  for (const type of [...modules.classes.keys()].sort()) {
    if (common.has(type) || !isWanted(type)) continue;
    if (!packages.has(packageOf(type))) packages.set(packageOf(type), []);
    packages.get(packageOf(type))?.push(type);
  }
  const shards = [[...common]];
  let room = 0;
  for (const name of [...packages.keys()].sort()) {
    const types = packages.get(name) ?? [];
    const size = types.reduce((sum, type) => sum + (modules.classes.get(type)?.size ?? 0), 0);
    if (size > room) {
      shards.push([]);
      room = SHARD_BYTES;
    }
    shards.at(-1)?.push(...types);
    room -= size;
  }
  return shards;
}

/** The latest conversion of a shard by any version of dx. */
function anyConversion(prefix: string): string | undefined {
  const cache = join(BUILD_CACHE, "boot");
  const names = existsSync(cache) ? readdirSync(cache) : [];
  const folders = names
    .filter((name) => name.startsWith(prefix) && !name.includes("."))
    .map((name) => join(cache, name));
  return folders.sort((one, other) => statSync(one).mtimeMs - statSync(other).mtimeMs).at(-1);
}

/** `converter` is the digest of CONVERTER_SOURCES. */
export function convertShard(modules: JdkModules, types: readonly string[], converter: string): Uint8Array {
  const prefix = `shard-${digest([], modules.key, ...types)}-`;
  const folder =
    (process.env.DALVIK_BOOT_REUSE === "1" ? anyConversion(prefix) : undefined) ??
    cachedFolder(`boot/${prefix}${converter}`, (draft) => {
      writeFileSync(join(draft, "classes.dex"), writeDex(types.flatMap((type) => convertJdkClass(modules, type))));
    });
  return readFileSync(join(folder, "classes.dex"));
}
