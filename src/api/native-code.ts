// Gives a VM the means to run native libraries, without reading any of that code until one is loaded.
import type { Jni } from "../jni/index.js";
import type { JniOptions } from "../jni/options.js";
import type { Library } from "../natives/index.js";
import { loadJni } from "./on-demand.js";

/** The system properties by which Java chooses a library to load, where they differ from those of a 64-bit device. */
export function abiProperties({ abi }: JniOptions = {}): [name: string, value: string][] {
  if (abi !== "armeabi-v7a") return [];
  return Object.entries({
    "os.arch": "armv7l",
    "sun.arch.data.model": "32",
    "ro.product.cpu.abi": abi,
    "ro.product.cpu.abilist": abi,
  });
}

/** What to give `javaLibrary` as its `nativeCode`. */
export const armNativeCode =
  (options: JniOptions = {}) =>
  (library: Library): Jni =>
    new (loadJni().Jni)(library, options);
