import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FUNCTION_NAMES } from "../../src/jni/env/function-table.js";
import { findJdk } from "../../tools/jdk.js";

test("JNIEnv's functions are in the order of the JDK's jni.h, which adds only GetModule to Android's", () => {
  const header = readFileSync(join(findJdk().home, "include", "jni.h"), "utf8");
  const [table] = /struct JNINativeInterface_ \{[^]*?\n\};/.exec(header) ?? [""];
  expect([...FUNCTION_NAMES, "GetModule"]).toEqual(
    Array.from(table.matchAll(/JNICALL *\* *(\w+)/g), ([, name]) => name),
  );
});
