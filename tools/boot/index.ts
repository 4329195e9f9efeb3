// Builds dist/boot: the JDK's modules with libcore laid over them. Every class is in exactly one of its DEX files.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { ClassDefinition } from "../../src/dex/model.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { binaryName, descriptorOfName, packageOf } from "../../src/java/descriptors.js";
import { ImageFile, formatIndex } from "../../src/natives/boot-image.js";
import { digest } from "../cache.js";
import { findJdk } from "../jdk.js";
import { DIST, ROOT, filesUnder } from "../paths.js";
import { CONVERTER_SOURCES, convertBootClass, convertJdkClass, convertShard, planShards } from "./convert.js";
import { LIBCORE, compileLibcore } from "./libcore.js";
import { JdkModules } from "./modules.js";
import { applyPatches, type Overlay } from "./patches.js";
import { resourceArchive, writeNotices } from "./resources.js";

export const BOOT_IMAGE = join(DIST, "boot");
const TOOL_FOLDER = join(ROOT, "tools/boot");
/** Holds a digest of all that the image was made from. */
export const STAMP = ".sources";

function readList(name: string): string[] {
  const lines = readFileSync(join(TOOL_FOLDER, name), "utf8").split(/\r?\n/);
  return lines.filter((line) => line !== "" && !line.startsWith("#"));
}

const OMITTED = readList("omitted-classes.txt");
const isOmitted = (type: string): boolean => OMITTED.some((prefix) => binaryName(type).startsWith(prefix));

/** Tells which of the JDK's classes go into the image as they are. */
function keptClasses({ classes, patched }: Overlay): (type: string) => boolean {
  const overlaid = new Set(classes.map(({ type }) => type));
  const isReplaced = (type: string): boolean => overlaid.has(type) && !patched.has(type);
  return (type) => !overlaid.has(type) && !isReplaced(type.replace(/\$.*;/, ";")) && !isOmitted(type);
}

function writeImage(modules: JdkModules, converter: string, folder: string): void {
  const libcore = compileLibcore(modules).flatMap((path) => convertBootClass(basename(path), readFileSync(path)));
  const overlay = applyPatches(libcore, (type) => convertJdkClass(modules, type));
  const isKept = keptClasses(overlay);
  const startup = new Set(readList("startup-classes.txt").map(descriptorOfName));
  const filesByPackage = new Map<string, Set<string>>();
  const writeIndexed = (name: string, types: readonly string[], dex: Uint8Array): void => {
    writeFileSync(join(folder, name), dex);
    for (const each of types.map(packageOf))
      filesByPackage.set(each, (filesByPackage.get(each) ?? new Set()).add(name));
  };

  const isStartup = ({ type }: ClassDefinition): boolean => startup.has(type);
  const core = [...startup].filter(isKept).flatMap((type) => convertJdkClass(modules, type));
  writeFileSync(join(folder, ImageFile.Core), writeDex([...core, ...overlay.classes.filter(isStartup)]));
  const rest = overlay.classes.filter((definition) => !isStartup(definition));
  const restTypes = rest.map(({ type }) => type);
  writeIndexed("libcore.dex", restTypes, writeDex(rest));
  planShards(modules, (type) => !isOmitted(type)).forEach((shard, number) => {
    const types = shard.filter((type) => isKept(type) && !startup.has(type));
    if (types.length > 0) writeIndexed(`jdk-${number + 1}.dex`, types, convertShard(modules, types, converter));
  });
  writeFileSync(join(folder, ImageFile.Index), formatIndex(filesByPackage));

  const hasClass = (name: string): boolean => filesByPackage.has(packageOf(descriptorOfName(name)));
  writeFileSync(join(folder, ImageFile.Resources), resourceArchive(modules, hasClass));
  writeNotices(modules, folder);
}

export function buildBootImage(): void {
  const jdk = findJdk();
  const converter = digest(CONVERTER_SOURCES);
  const sources = [...filesUnder(LIBCORE), ...filesUnder(TOOL_FOLDER), join(ROOT, "src/natives/boot-image.ts")];
  const current = digest(sources, jdk.home, jdk.version, converter, process.env.DALVIK_BOOT_REUSE ?? "");
  const stamp = join(BOOT_IMAGE, STAMP);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;

  const draft = `${BOOT_IMAGE}.draft`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  try {
    writeImage(new JdkModules(jdk), converter, draft);
    writeFileSync(join(draft, STAMP), current);
    rmSync(BOOT_IMAGE, { recursive: true, force: true });
    renameSync(draft, BOOT_IMAGE);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}
