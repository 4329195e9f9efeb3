// -Xjnitrace: a line for each call of the chosen native methods, and for each JNI function that they call.
import type { Method, Value } from "../../vm/index.js";
import type { JavaVm } from "../env/java-vm.js";
import { addressText } from "../process/crash.js";
import type { HostFunction } from "../process/host-function.js";
import { logName } from "./report.js";

const MAX_SHOWN = 80;

export function isTraced({ options: { trace } }: JavaVm, { owner }: Method): boolean {
  return trace !== undefined && (owner.descriptor.includes(trace) || owner.name.includes(trace));
}

function show({ vm: { strings } }: JavaVm, value: Value): string {
  if (value === null || typeof value !== "object") return String(value);
  return value.c === strings.stringClass ? JSON.stringify(strings.text(value).slice(0, MAX_SHOWN)) : value.c.name;
}

export function traceEntry(jni: JavaVm, method: Method, args: readonly Value[]): void {
  jni.vm.host.log(`-> ${logName(method)} (${args.map((value) => show(jni, value)).join(", ")})`);
}

/** `result` is undefined if the method threw. */
export function traceExit(jni: JavaVm, method: Method, result: Value | undefined): void {
  const outcome =
    result === undefined ? "threw" : method.returns === "V" ? "returned" : `returned ${show(jni, result)}`;
  jni.vm.host.log(`<- ${logName(method)} ${outcome}`);
}

export function traced(jni: JavaVm, name: string, { signature, run }: HostFunction): HostFunction {
  const letters = signature.split(":")[1];
  const showRaw = (value: unknown, i: number): string =>
    typeof value === "object" ? "..." : letters[i] === "p" ? addressText(value as number) : String(value);
  return {
    signature,
    run(...args: never[]) {
      const method = jni.env.activation?.method;
      if (method && isTraced(jni, method)) jni.vm.host.log(`   JNI: ${name}(${args.map(showRaw).slice(1).join(", ")})`);
      return run(...args);
    },
  };
}
