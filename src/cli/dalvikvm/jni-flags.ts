// dalvikvm's flags for native code.
import { countOf, flag, oneOf, type Flag } from "./flag.js";

const JNI_OPTS = { warnonly: "warnOnly", forcecopy: "forceCopy" } as const;

export const JNI_FLAGS: readonly Flag[] = [
  flag("-Xabi:{armeabi-v7a,arm64-v8a}", "choose among an app's native libraries", ({ jni }, abi) => {
    jni.abi = oneOf(abi, "armeabi-v7a", "arm64-v8a");
  }),
  flag("-Xcheck:jni", "check each use of JNI, and abort at a misuse", ({ jni }) => (jni.check = true)),
  flag("-Xjniopts:{warnonly,forcecopy}", "go on after a misuse; guard the arrays that are lent", ({ jni }, list) => {
    for (const name of list.split(",")) jni[JNI_OPTS[oneOf(name, "warnonly", "forcecopy")]] = true;
  }),
  flag("-Xjnigreflimit:<count>", "count more global references as a misuse", ({ jni }, count) => {
    jni.globalReferenceLimit = countOf(count);
  }),
  flag("-Xjnitrace:<text>", "log the native calls of classes with this in their names", ({ jni }, text) => {
    jni.trace = text;
  }),
];
