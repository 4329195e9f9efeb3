// Lays out the JNIEnv and JavaVM tables in guest memory.
import { traced } from "../check/trace.js";
import type { HostFunction } from "../process/host-function.js";
import { arrayFunctions } from "./arrays.js";
import { CALL_FORMS, RESULT_TYPES, callFunctions } from "./calls.js";
import { classFunctions } from "./classes.js";
import { directBufferFunctions } from "./direct-buffers.js";
import { fieldFunctions } from "./fields.js";
import { JNI_VERSION, invocationFunctions } from "./invocation.js";
import { PRIMITIVE_TYPES, VALUE_TYPES } from "./java-types.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunctions, hostFunctionOf, jniFn } from "./jni-function.js";
import { Loans } from "./loans.js";
import { exceptionFunctions, monitorFunctions, referenceFunctions } from "./objects.js";
import { stringFunctions } from "./strings.js";

const forTypes = (types: readonly { name: string }[], pattern: string): string[] =>
  types.map(({ name }) => pattern.replace("*", name));
const inThreeForms = (names: readonly string[]): string[] =>
  names.flatMap((name) => CALL_FORMS.map(([suffix]) => name + suffix));
const calls = (kind: string): string[] => inThreeForms(forTypes(RESULT_TYPES, `Call${kind}*Method`));
const accessors = (kind: string): string[] =>
  ["Get", "Set"].flatMap((verb) => forTypes(VALUE_TYPES, `${verb}${kind}*Field`));
const ARRAY_PATTERNS = [
  "New*Array",
  "Get*ArrayElements",
  "Release*ArrayElements",
  "Get*ArrayRegion",
  "Set*ArrayRegion",
];

/** `JNINativeInterface`, after its four reserved words. */
// prettier-ignore
export const FUNCTION_NAMES: readonly string[] = [
  "GetVersion", "DefineClass", "FindClass", "FromReflectedMethod", "FromReflectedField", "ToReflectedMethod",
  "GetSuperclass", "IsAssignableFrom", "ToReflectedField",
  "Throw", "ThrowNew", "ExceptionOccurred", "ExceptionDescribe", "ExceptionClear", "FatalError",
  "PushLocalFrame", "PopLocalFrame", "NewGlobalRef", "DeleteGlobalRef", "DeleteLocalRef", "IsSameObject", "NewLocalRef",
  "EnsureLocalCapacity", "AllocObject", ...inThreeForms(["NewObject"]), "GetObjectClass", "IsInstanceOf",
  "GetMethodID", ...calls(""), ...calls("Nonvirtual"), "GetFieldID", ...accessors(""),
  "GetStaticMethodID", ...calls("Static"), "GetStaticFieldID", ...accessors("Static"),
  "NewString", "GetStringLength", "GetStringChars", "ReleaseStringChars",
  "NewStringUTF", "GetStringUTFLength", "GetStringUTFChars", "ReleaseStringUTFChars",
  "GetArrayLength", "NewObjectArray", "GetObjectArrayElement", "SetObjectArrayElement",
  ...ARRAY_PATTERNS.flatMap((pattern) => forTypes(PRIMITIVE_TYPES, pattern)),
  "RegisterNatives", "UnregisterNatives", "MonitorEnter", "MonitorExit", "GetJavaVM",
  "GetStringRegion", "GetStringUTFRegion",
  "GetPrimitiveArrayCritical", "ReleasePrimitiveArrayCritical", "GetStringCritical", "ReleaseStringCritical",
  "NewWeakGlobalRef", "DeleteWeakGlobalRef", "ExceptionCheck",
  "NewDirectByteBuffer", "GetDirectBufferAddress", "GetDirectBufferCapacity", "GetObjectRefType",
];

/** The library that these functions are in, as a backtrace tells it. */
const VM_LIBRARY = "libdvm.so";

export function createTables(jni: JavaVm): [functionTable: number, invokeTable: number] {
  const { process, checker } = jni;
  const { memory } = process;
  const loans = new Loans(jni);
  const functions: JniFunctions = {
    GetVersion: jniFn("i:", () => JNI_VERSION),
    GetJavaVM: jniFn("k:p", (result) => memory.write("p", result, jni.address)),
    ...classFunctions(jni),
    ...callFunctions(jni),
    ...fieldFunctions(jni),
    ...referenceFunctions(jni),
    ...exceptionFunctions(jni),
    ...monitorFunctions(jni),
    ...stringFunctions(jni, loans),
    ...arrayFunctions(jni, loans),
    ...directBufferFunctions(jni),
  };

  function layOut(reserved: number, entries: readonly (readonly [string, HostFunction])[]): number {
    const table = process.allocate((reserved + entries.length) * memory.wordSize);
    entries.forEach(([name, definition], i) =>
      memory.write(
        "p",
        table + (reserved + i) * memory.wordSize,
        process.expose({ library: VM_LIBRARY, symbol: name, definition }),
      ),
    );
    return table;
  }

  const entries = FUNCTION_NAMES.map((name) => {
    const plain = hostFunctionOf(jni, name, functions[name]);
    const checked = checker?.around(name, functions[name].signature, plain) ?? plain;
    return [name, jni.options.trace === undefined ? checked : traced(jni, name, checked)] as const;
  });
  return [layOut(4, entries), layOut(3, Object.entries(invocationFunctions(jni)))];
}
