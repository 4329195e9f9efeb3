// What the tests of dx share: a folder to work in, and the classes of test/dx/programs.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { DexFile } from "../../src/dex/dex-file.js";
import { ClassPath, convertClass, type ConvertOptions } from "../../src/dx/index.js";
import { checkMethod } from "../../src/dx/rop/checker.js";
import { hierarchyOfFiles, verifyFile } from "../../src/verifier/verify-file.js";
import { ROOT, filesUnder } from "../../tools/paths.js";
import { compileJava } from "../../tools/toolchain.js";

export const PROGRAMS = compileJava(join(ROOT, "test", "dx", "programs"));

export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "dx-test-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const write = (name: string, contents: Uint8Array | string): string => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  };
  return { folder, write };
}

/** Converts all the classes in a folder, checking the invariants after every pass. */
export function convertFolder(root: string, options: ConvertOptions = {}, part = "") {
  const files = new Map(
    filesUnder(join(root, part), ".class").map((path) => [path, new Uint8Array(readFileSync(path))]),
  );
  const classPath = new ClassPath((type) => files.get(join(root, `${type.slice(1, -1)}.class`)));
  return [...files.values()].flatMap((bytes) => convertClass(bytes, { classPath, observe: checkMethod, ...options }));
}

export function verifierFaults(bytes: Uint8Array): string[] {
  const files = DexFile.readAll(bytes, "classes.dex");
  return verifyFile(files[0], hierarchyOfFiles(files), { checkMonitors: true }).faults.map(({ message }) => message);
}
