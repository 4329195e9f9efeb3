// What the VM prints when JNI is misused: the problem, the native method, and both of the thread's stacks.
import { isHiddenFrame } from "../../natives/lang/throwable.js";
import { type Method, type Routine, currentBacktrace, lineNumber } from "../../vm/index.js";
import type { JavaVm } from "../env/java-vm.js";
import { backtrace } from "../process/backtrace.js";
import { Signal, formatFrames } from "../process/crash.js";

const MAX_JAVA_FRAMES = 64;
/** How a shell reports a process that SIGABRT has ended. */
const ABORT_STATUS = 128 + Signal.Abort;

/** As Dalvik's log names a method. */
export const logName = ({ owner, name, descriptor }: Method): string => `${owner.descriptor}.${name}:${descriptor}`;

function javaFrame(method: Method, pc: number): string {
  const line = method.owner.origin === undefined ? -1 : lineNumber(method, pc);
  const file = method.owner.sourceFile ?? "Unknown Source";
  return `  at ${method.owner.name}.${method.name}(${line === -2 ? "Native Method" : line < 0 ? file : `${file}:${line}`})`;
}

export function* reportStacks(jni: JavaVm, heading: string, functionName: string | undefined): Routine<void> {
  const { process, vm, env } = jni;
  const method = env.activation?.method;
  const isInNativeCode = env.native.cpu.pc !== process.execution.returnAddress;
  const nativeFrames = isInNativeCode ? formatFrames(backtrace(process, env.native.cpu)) : [];
  const { methods, pcs } = yield* currentBacktrace(vm, MAX_JAVA_FRAMES);
  const place = method === undefined ? "outside any native method" : `in ${logName(method)}`;
  const lines = [
    heading,
    `             ${place}${functionName === undefined ? "" : ` (${functionName})`}`,
    ...nativeFrames,
    ...methods.flatMap((each, i) => (isHiddenFrame(each) ? [] : javaFrame(each, pcs[i]))),
  ];
  for (const line of lines) vm.host.log(line);
}

export function abortVm({ process, vm }: JavaVm): Routine<never> {
  vm.host.log("VM aborting");
  return process.exit(ABORT_STATUS);
}
