// Does ahead of time, for every class of a class path, what a run does for those that it uses: converts and verifies
// it, and so fills the dalvik-cache.
import { InputError } from "../java/input-error.js";
import type { ClassPathEntry, Library } from "../natives/index.js";
import { NewException } from "../vm/index.js";

export interface DexoptReport {
  readonly classes: number;
  /** One for each class that would fail when it is used. */
  readonly faults: readonly string[];
}

export function dexopt({ vm, application }: Library, entry: ClassPathEntry): DexoptReport {
  const faults: string[] = [];
  const types = new Set(entry.classTypes());
  const classes = types.size;
  const seen = new Set<unknown>();
  for (const type of types) {
    try {
      const origin = entry.find(type);
      if (origin === undefined) continue;
      // Converting a class may have made others, such as those of its lambdas.
      if (!seen.has(origin.dex)) for (const companion of origin.dex.classTypes()) types.add(companion);
      seen.add(origin.dex);
      if (vm.options.verifies !== "none") vm.verification.verify(application, origin);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof NewException)) throw error;
      faults.push(error.message ?? type);
    }
  }
  return { classes, faults };
}
