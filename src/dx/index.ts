// dx for a single class. src/api/dx.ts builds whole conversions on this.
import { ClassFile } from "../classfile/class-file.js";
import type { ClassDefinition } from "../dex/model.js";
import { convertClassFile } from "./convert-class.js";
import type { ConvertOptions } from "./options.js";

export { ClassPath } from "./class-path.js";
export { dexVersionOf, type ConvertOptions } from "./options.js";
export { Arena } from "./tables/arena.js";

/** The class in `bytes`, then the synthetic classes that desugaring made for it. */
export function convertClass(bytes: Uint8Array, options: ConvertOptions = {}): ClassDefinition[] {
  return convertClassFile(new ClassFile(bytes), options);
}
