// Verifies all of a DEX file, and goes on after a fault wherever what follows does not depend on what is broken.
import type { DexFile } from "../dex/dex-file.js";
import { InputError } from "../java/input-error.js";
import { ClassChecks } from "./class-structure.js";
import { IdChecks, SectionMap, checkHeader, verifyChecksum } from "./file-structure.js";
import type { ClassHierarchy, ClassShape } from "./hierarchy.js";
import { verifyMethod, type VerifyOptions } from "./verify-method.js";

export interface FileReport {
  readonly classes: number;
  /** Those with code. */
  readonly methods: number;
  /** A fault in a method's code is a VerifyFault. */
  readonly faults: readonly InputError[];
}

/** The classes of these files, of which the first to define a class counts. */
export function hierarchyOfFiles(files: readonly DexFile[]): ClassHierarchy {
  const shapes = new Map<string, ClassShape | undefined>();
  const find = (descriptor: string): ClassShape | undefined => {
    for (const dex of files) {
      try {
        const classDef = dex.findClassDef(descriptor);
        if (classDef !== undefined) return classDef;
      } catch (error) {
        // A damaged class is its own file's fault, and no fault of the code that names it.
        if (!(error instanceof InputError)) throw error;
      }
    }
    return undefined;
  };
  return (descriptor) => {
    if (!shapes.has(descriptor)) shapes.set(descriptor, find(descriptor));
    return shapes.get(descriptor);
  };
}

export function verifyFile(file: DexFile, hierarchy: ClassHierarchy, options: VerifyOptions = {}): FileReport {
  const dex = file.bounded();
  const faults: InputError[] = [];
  let methods = 0;
  const attempt = <T>(check: () => T, context?: () => string): T | undefined => {
    try {
      return dex.exhausted ? undefined : check();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(context === undefined ? error : error.within(context()));
      return undefined;
    }
  };
  const report = (): FileReport => ({ classes: dex.classDefs.count, methods, faults });

  attempt(() => verifyChecksum(dex));
  attempt(() => checkHeader(dex));
  const map = attempt(() => new SectionMap(dex));
  if (map === undefined) return report();
  for (const [table, check] of new IdChecks(dex, map).tables()) {
    let index = 0;
    const passes = attempt(
      () => {
        for (; index < table.count; index++) check(index);
        return true;
      },
      () => `${table.name} ${index}`,
    );
    // All else is made of these entries, so that one bad one would be reported over and over.
    if (passes === undefined) return report();
  }
  const classes = attempt(() => new ClassChecks(dex, map));
  for (let position = 0; classes !== undefined && position < dex.classDefs.count; position++) {
    const data = attempt(() => classes.check(position));
    for (const method of data === undefined ? [] : [...data.directMethods, ...data.virtualMethods]) {
      if (method.codeOffset === 0) continue;
      methods++;
      attempt(() => verifyMethod(dex, method, hierarchy, options));
    }
  }
  return report();
}
