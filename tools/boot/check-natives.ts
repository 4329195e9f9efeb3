// Compares the boot image with the tables of natives. A native method with no implementation fails only when it is
// called, and a table's entry that names no method never runs; this finds both without running anything.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { classReaders } from "../../src/api/class-path.js";
import { readClassData } from "../../src/dex/class-data.js";
import { DexFile } from "../../src/dex/dex-file.js";
import { Access } from "../../src/java/access-flags.js";
import { BootImage, javaLibrary } from "../../src/natives/index.js";
import { JNI_SET_UP, NATIVES } from "../../src/natives/table.js";
import { createNodeHost } from "../../src/node/host.js";
import { Vm, type JavaClass } from "../../src/vm/index.js";
import { cachedFolder, digest } from "../cache.js";
import { ROOT, filesUnder } from "../paths.js";
import { BOOT_IMAGE, STAMP } from "./index.js";

const read = (name: string): Uint8Array => new Uint8Array(readFileSync(join(BOOT_IMAGE, name)));

function* typesWithNativeMethods(): Generator<string> {
  for (const name of readdirSync(BOOT_IMAGE).filter((each) => each.endsWith(".dex"))) {
    const dex = new DexFile(read(name), name);
    for (let i = 0; i < dex.classDefs.count; i++) {
      const { type, classDataOffset } = dex.classDef(i);
      const { directMethods, virtualMethods } = readClassData(dex, classDataOffset);
      if ([...directMethods, ...virtualMethods].some(({ accessFlags }) => accessFlags & Access.Native)) yield type;
    }
  }
}

function unimplemented(cls: JavaClass): string[] {
  // The VM links each call of a signature-polymorphic method by itself (JVMS 2.9.3).
  const polymorphic = /^Ljava\/lang\/invoke\/(Method|Var)Handle;$/.test(cls.descriptor) ? Access.Varargs : 0;
  return cls.methods
    .filter(({ accessFlags }) => accessFlags & Access.Native && !(accessFlags & polymorphic))
    .filter(({ name, native }) => !native?.replacesCode && !JNI_SET_UP.has(name))
    .map(({ name, descriptor }) => `unimplemented ${cls.name}.${name}${descriptor}`);
}

function unmatched(cls: JavaClass): string[] {
  const keys = new Set(cls.methods.flatMap(({ name, descriptor }) => [name, name + descriptor]));
  return Object.keys(cls.natives ?? {}).flatMap((key) => (keys.has(key) ? [] : `unmatched ${cls.name}.${key}`));
}

function findings(): string[] {
  const host = createNodeHost();
  const image = new BootImage(read, host.zlib);
  const { boot } = new Vm(host, [image], javaLibrary({ image, readers: classReaders(host), classPath: [] }));
  const types = new Set([...typesWithNativeMethods(), ...[...NATIVES.keys()].map((name) => `L${name};`)]);
  return [...types].sort().flatMap((type) => {
    const cls = boot.find(type);
    return cls === undefined ? `unmatched ${type}` : [...unimplemented(cls), ...unmatched(cls)];
  });
}

/** Says where the list is whenever it has changed. */
export function checkNatives(): void {
  const name = `boot/natives-${digest([join(BOOT_IMAGE, STAMP), ...filesUnder(join(ROOT, "src/natives"))])}`;
  let count: number | undefined;
  const folder = cachedFolder(name, (draft) => {
    const lines = findings();
    writeFileSync(join(draft, "natives.txt"), lines.map((line) => `${line}\n`).join(""));
    count = lines.length;
  });
  if (count)
    console.log(`${count} natives are unimplemented or unmatched: see ${relative(".", join(folder, "natives.txt"))}`);
}
