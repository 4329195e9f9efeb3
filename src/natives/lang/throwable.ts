// Stack traces. A Throwable keeps the VM's bare list of frames; names and line numbers are looked up only if it is asked.
import { readDebugInfo } from "../../dex/debug-info.js";
import { Access } from "../../java/access-flags.js";
import { isAccessor } from "../../java/desugared-members.js";
import { Pause, arrayClassOf, backtraceOf, dexOf, lineNumber, peerOf, setPeer } from "../../vm/index.js";
import type { Backtrace, JavaObject, Method, ObjectArray, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { objectMaker } from "../mirrors.js";

/** As on HotSpot. */
const MAX_DEPTH = 1024;
/** Room for the frames that are making the Throwable, which its trace leaves out. */
const MAKING_DEPTH = 16;

const PLUMBING = /^L(jdk\/internal\/reflect\/DirectAccessor|java\/lang\/reflect\/ProxyMethod)\b/;
const HANDLE_PLUMBING = /^(apply$|call$|lambda\$)/;

/** Whether the frame is part of how a reflective call or a method handle's call is made. */
export function isCallPlumbing({ owner, name, dexIndex }: Method): boolean {
  if (!owner.loader.isBoot) return false;
  return owner.descriptor.startsWith("Ljava/lang/invoke/")
    ? dexIndex < 0 || HANDLE_PLUMBING.test(name)
    : PLUMBING.test(owner.descriptor);
}

/** Whether a dexer made the method to stand for a lambda or for a nestmate's access. */
function isDesugared(method: Method): boolean {
  const { owner } = method;
  if (isAccessor(method)) return true;
  return (owner.accessFlags & Access.Synthetic) !== 0 && /\$\$(ExternalSynthetic)?Lambda/.test(owner.descriptor);
}

export const isHiddenFrame = (method: Method): boolean => isCallPlumbing(method) || isDesugared(method);

/** A method's debug information may name another file than its class does. */
function sourceFileAt({ owner, code }: Method, pc: number): string | undefined {
  const events = code && readDebugInfo(dexOf(owner), code.debugInfoOffset)?.events;
  const change = events?.findLast((event) => event.kind === "sourceFile" && event.pc <= pc);
  return change?.kind === "sourceFile" ? change.name : owner.sourceFile;
}

export function elementMaker(vm: Vm): (method: Method, pc: number) => JavaObject {
  const { strings } = vm;
  const make = objectMaker(vm.boot.load("Ljava/lang/StackTraceElement;"));
  return (method, pc) => {
    const { owner } = method;
    const sourceFile = sourceFileAt(method, pc);
    return make({
      declaringClass: strings.intern(owner.name),
      methodName: strings.intern(method.name),
      fileName: sourceFile === undefined ? null : strings.intern(sourceFile),
      lineNumber: owner.origin === undefined ? -1 : lineNumber(method, pc),
    });
  };
}

/** A StackTraceElement[] of the frames from `start` outwards. */
export function stackTraceOf(vm: Vm, { methods, pcs }: Backtrace, start: number = 0): ObjectArray {
  const makeElement = elementMaker(vm);
  const elements: JavaObject[] = [];
  for (let i = start; i < methods.length && elements.length < MAX_DEPTH; i++) {
    if (!isHiddenFrame(methods[i])) elements.push(makeElement(methods[i], pcs[i]));
  }
  return vm.arrays.of(arrayClassOf(vm.boot.load("Ljava/lang/StackTraceElement;")), elements);
}

export const throwableNatives: Natives = (vm) => ({
  *"fillInStackTrace(I)Ljava/lang/Throwable;"(self: JavaObject) {
    yield Pause.Unwind;
    setPeer(self, backtraceOf(vm.state.thread, MAX_DEPTH + MAKING_DEPTH));
    return self;
  },
});

export const stackTraceElementNatives: Natives = (vm) => ({
  "of(Ljava/lang/Throwable;I)[Ljava/lang/StackTraceElement;"(throwable: JavaObject) {
    const backtrace = peerOf<Backtrace>(throwable) ?? { methods: [], pcs: [] };
    const { methods } = backtrace;
    let start = 0;
    for (const name of ["fillInStackTrace", "<init>"]) {
      while (methods.at(start)?.name === name && throwable.c.isSubtypeOf(methods[start].owner)) start++;
    }
    return stackTraceOf(vm, backtrace, start);
  },
});
