// Verifies one class, as far as running it needs. What it skips, such as annotations, is checked as it is read.
import { readClassData } from "../dex/class-data.js";
import type { ClassDef, DexFile } from "../dex/dex-file.js";
import { withContext } from "../java/input-error.js";
import { checkMembers } from "./class-members.js";
import type { ClassHierarchy } from "./hierarchy.js";
import type { Assumption } from "./typed-frame.js";
import { verifyMethod, type VerifyOptions } from "./verify-method.js";

/** For each method that has any. It is plain data, and survives JSON. */
export type ClassAssumptions = (readonly [methodIndex: number, assumptions: readonly Assumption[]])[];

/** Throws a VerifyFault for the first ill-formed method, and another InputError for an ill-formed class. */
export function verifyClass(
  dex: DexFile,
  classDef: ClassDef,
  hierarchy: ClassHierarchy,
  options: VerifyOptions,
): ClassAssumptions {
  const data = withContext(classDef.type, () => readClassData(dex, classDef.classDataOffset));
  withContext(classDef.type, () => checkMembers(dex, classDef, data));
  const all: ClassAssumptions = [];
  for (const method of data.directMethods.concat(data.virtualMethods)) {
    if (method.codeOffset === 0) continue;
    const { assumptions } = verifyMethod(dex, method, hierarchy, options);
    if (assumptions.length > 0) all.push([method.index, assumptions]);
  }
  return all;
}
