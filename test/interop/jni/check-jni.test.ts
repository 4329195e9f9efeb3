// Each rule of CheckJNI, and the other flags for watching native code.
import { beforeAll, describe, expect, test } from "vitest";
import { type CaseOutcomes, TARGETS, library, runCases, runOurs } from "./harness.js";

const WARNINGS = {
  bad_reference: "0x1230 is not a valid JNI reference",
  stale_local: "use of stale, deleted or invalid local reference",
  popped_local: "use of stale, deleted or invalid local reference",
  deleted_global: "use of stale, deleted or invalid global reference",
  wrong_delete: "expected a global reference, but got a local one",
  null_object: "jobject is NULL",
  not_a_class: "jclass has wrong type: Cases",
  not_a_string: "jstring has wrong type: Cases",
  not_an_array: "jarray has wrong type: Cases",
  wrong_array: "expected a [I, but got a [B",
  not_a_throwable: "expected a java.lang.Throwable, but got a Cases",
  wrong_result: "the returned object is a java.lang.Class, not a java.lang.String",
  bad_field_id: "is not a valid jfieldID",
  wrong_field_type: "field Cases.number of type I is accessed with the wrong type",
  wrong_field_kind: "accessing non-static field Cases.number",
  wrong_field_holder: "field Cases.number is not in an instance of java.lang.Class",
  wrong_field_value: "the value for field Cases.text is a Cases, not a java.lang.String",
  null_method_id: "jmethodID is NULL",
  wrong_method_kind: "calling non-static method int Cases.instanceMethod()",
  wrong_return_type: "int Cases.instanceMethod() does not have the return type",
  wrong_receiver: "can't call int Cases.instanceMethod() on an instance of java.lang.Class",
  wrong_class: "is not a member of java.lang.Object",
  wrong_argument: "argument 1 of void Cases.takesString(java.lang.String) is a Cases",
  exception_pending: "GetObjectClass called with exception pending: java.lang.Error: first",
  in_critical: "GetArrayLength called inside a critical region",
  unattached_thread: "not attached to the VM",
  foreign_env: "using a JNIEnv that belongs to another thread",
  bad_start_byte: "not valid Modified UTF-8: illegal start byte 0xf0 at offset 2",
  bad_continuation: "not valid Modified UTF-8: illegal continuation byte 0x28 at offset 1",
  dotted_name: "illegal class name 'java.lang.String'",
  descriptor_name: "illegal class name 'Ljava/lang/String;'",
  bad_release_mode: "bad value for release mode (7)",
  bad_release_pointer: "was not obtained from JNI",
  overrun: "guard pattern after a buffer of 4 bytes was disturbed at offset 4",
  underrun: "guard pattern before a buffer of 4 bytes was disturbed at offset -1",
  modified_string: "a buffer that may only be read was modified",
  bad_direct_buffer: "8 bytes at 0x0 are not readable memory",
  unbalanced_pop: "there is no local frame to pop",
  many_globals: "excessive JNI global references (more than 10)",
};

/** Those that a device forgives while CheckJNI is off. */
const FORGIVEN = [
  "wrong_delete",
  "wrong_return_type",
  "exception_pending",
  "in_critical",
  "bad_start_byte",
  "dotted_name",
];
const ABORTED = 134;

describe.each(TARGETS)("$abi", (target) => {
  let outcomes: CaseOutcomes;
  beforeAll(async () => {
    const flags = ["-Xcheck:jni", "-Xjniopts:warnonly,forcecopy", "-Xjnigreflimit:10"];
    outcomes = await runCases(library(target, "misuse"), ["keeps_local", ...Object.keys(WARNINGS)], flags);
  });

  test.each(Object.entries(WARNINGS))("%s", (name, warning) => {
    const lines = outcomes.err[name].split("\n").filter((line) => line.startsWith("JNI WARNING: "));
    expect(lines).toEqual([expect.stringContaining(warning)]);
  });

  test("with warnonly, the call goes on if it can", () => {
    expect(FORGIVEN.map((name) => outcomes.out[name])).toEqual(FORGIVEN.map(() => "done"));
    expect(outcomes.out.stale_local).toMatch(/^java\.lang\.Error: signal 6/);
    expect(outcomes.status).toBe(0);
  });

  test("without CheckJNI, nothing is said", async () => {
    const { out, err } = await runCases(library(target, "misuse"), FORGIVEN);
    expect(FORGIVEN.map((name) => out[name] + err[name])).toEqual(FORGIVEN.map(() => "done"));
  });

  test.each([
    ["exception_pending", "-Xcheck:jni", "JNI WARNING: ", "GetObjectClass"],
    ["wrong_field_type", "-Xcheck:jni", "JNI WARNING: ", "GetLongField"],
    ["many_globals", "-Xjnigreflimit:10", "JNI WARNING: ", "NewGlobalRef"],
    ["fatal_error", "-Dnone", "JNI FatalError called: giving up", "FatalError"],
  ])("%s prints both stacks and aborts", async (name, flag, heading, callee) => {
    const { status, out, err } = await runCases(
      library(target, "misuse", "-fno-optimize-sibling-calls"),
      [name],
      [flag],
    );
    const stacks = `\n  #00 libdvm.so:${callee} .*\n  #01 libmisuse.so:0x\\w+ ${name}\\+[^]*  at Cases.run\\(Native Method\\)\n  at Cases.main\\(Cases.java:\\d+\\)`;
    expect(err[name]).toMatch(new RegExp(`^${heading}.*\n +in LCases;.run:.*${stacks}\nVM aborting$`));
    expect([status, out[name]]).toEqual([ABORTED, ""]);
  });

  test("-verbose:jni and -Xjnitrace tell what happens", async () => {
    const { stderr } = await runOurs(
      target,
      "misuse",
      "-verbose:jni",
      "-Xjnitrace:Cases",
      "Cases",
      "misuse",
      "keeps_local",
    );
    expect(stderr).toMatch(/\[Loaded library .*libmisuse\.so at 0x\w+\]/);
    expect(stderr).toContain("[Dynamic-linking native method Cases.run to Java_Cases_run in libmisuse.so]");
    expect(stderr).toMatch(
      /-> LCases;\.run:\S+ \("keeps_local", Cases\)\n {3}JNI: GetStringLength\(0x[^]*<- LCases;\.run:\S+ returned "done"/,
    );
  });
});
