// dalvikvm's flags for native code.
import type { JniOptions } from "../jni/options.js";
import { UsageError } from "./run-command.js";

const JNI_OPTS: ReadonlyMap<string, JniOptions> = new Map([
  ["warnonly", { warnOnly: true }],
  ["forcecopy", { forceCopy: true }],
]);

function invalid(flag: string, expected: string): never {
  throw new UsageError(`${flag}: expected ${expected}`);
}

/** By the flag, up to and including its colon if a value follows. */
const JNI_FLAGS: Readonly<Record<string, (value: string, flag: string) => JniOptions>> = {
  "-Xabi:": (abi, flag) =>
    abi === "armeabi-v7a" || abi === "arm64-v8a" ? { abi } : invalid(flag, "armeabi-v7a or arm64-v8a"),
  "-Xcheck:jni": () => ({ check: true }),
  "-Xjniopts:": (list, flag) =>
    Object.assign(
      {},
      ...list.split(",").map((name) => JNI_OPTS.get(name) ?? invalid(flag, "warnonly, forcecopy or both")),
    ),
  "-Xjnigreflimit:": (limit, flag) =>
    /^\d{1,9}$/.test(limit) ? { globalReferenceLimit: Number(limit) } : invalid(flag, "a count"),
  "-Xjnitrace:": (trace) => ({ trace }),
  "-verbose:jni": () => ({ verbose: true }),
};

/** What a flag sets, or undefined if it is not one of these. */
export function jniOptionsOf(flag: string): JniOptions | undefined {
  const name = Object.keys(JNI_FLAGS).find((each) => (each.endsWith(":") ? flag.startsWith(each) : flag === each));
  return name === undefined ? undefined : JNI_FLAGS[name](flag.slice(name.length), flag);
}
