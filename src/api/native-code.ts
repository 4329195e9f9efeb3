// Gives a VM the means to run native libraries, without reading any of that code until one is loaded.
import type { Jni } from "../jni/index.js";
import type { JniOptions } from "../jni/options.js";
import type { Library } from "../natives/index.js";
import { loadJni } from "./on-demand.js";

/** What to give `javaLibrary` as its `nativeCode`. */
export const armNativeCode =
  (options: JniOptions = {}) =>
  (library: Library): Jni =>
    new (loadJni().Jni)(library, options);
