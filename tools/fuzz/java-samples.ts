// The sample program as class files and as DEX.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readClassData, type EncodedMethod } from "../../src/dex/class-data.js";
import { readCodeItem } from "../../src/dex/code-item.js";
import { DexFile } from "../../src/dex/dex-file.js";
import type { ClassDefinition } from "../../src/dex/model.js";
import { convertClass } from "../../src/dx/index.js";
import { ROOT, filesUnder } from "../paths.js";
import { compileJava } from "../toolchain.js";

export function sampleClassFiles(): Uint8Array[] {
  const folder = compileJava(join(ROOT, "tools", "fuzz", "sample"));
  return filesUnder(folder, ".class").map((path) => new Uint8Array(readFileSync(path)));
}

export function convertSample(classFile: Uint8Array): ClassDefinition[] {
  return convertClass(classFile, { keepNestAccess: true });
}

export function methodsWithCode(dex: DexFile): EncodedMethod[] {
  return Array.from({ length: dex.classDefs.count }, (_, i) => readClassData(dex, dex.classDef(i).classDataOffset))
    .flatMap((data) => [...data.directMethods, ...data.virtualMethods])
    .filter(({ codeOffset }) => codeOffset !== 0);
}

/** A view of a method's instructions, through which to change them. */
export function instructionBytes(dex: DexFile, { codeOffset }: EncodedMethod): Uint8Array {
  const { units } = readCodeItem(dex, codeOffset);
  return new Uint8Array(units.buffer, units.byteOffset, units.byteLength);
}
