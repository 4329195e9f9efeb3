import type { DexFile } from "../../src/dex/dex-file.js";
import { Access } from "../../src/java/access-flags.js";
import { OBJECT, THROWABLE, type ClassHierarchy } from "../../src/verifier/hierarchy.js";
import { hierarchyOfFiles } from "../../src/verifier/verify-file.js";

const LIBRARY = new Map([
  [OBJECT, { accessFlags: 0, superclass: undefined }],
  [THROWABLE, { accessFlags: 0, superclass: OBJECT }],
  ["Ljava/lang/Error;", { accessFlags: 0, superclass: THROWABLE }],
  ["Ljava/lang/String;", { accessFlags: Access.Final, superclass: OBJECT }],
  ["Ljava/lang/Runnable;", { accessFlags: Access.Interface, superclass: OBJECT }],
]);

/** The files' classes, and the few library classes that the tests need to be known. */
export function withLibrary(...files: DexFile[]): ClassHierarchy {
  const own = hierarchyOfFiles(files);
  return (descriptor) => LIBRARY.get(descriptor) ?? own(descriptor);
}
