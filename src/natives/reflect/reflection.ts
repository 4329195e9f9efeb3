// jdk.internal.reflect.Reflection: who is calling, and what they may reach.
import { Pause, areNestmates, type JavaObject, type Method } from "../../vm/index.js";
import { isCallPlumbing } from "../lang/throwable.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";

export function isReflectionFrame({ owner: { descriptor }, name }: Method): boolean {
  if (descriptor === "Ljava/lang/reflect/Method;") return name === "invoke";
  return descriptor === "Ljava/lang/reflect/Constructor;" && name.startsWith("newInstance");
}

const isRealCaller = (method: Method): boolean => !isReflectionFrame(method) && !isCallPlumbing(method);

export const reflectionNatives: Natives = (vm) => ({
  getClassAccessFlags: { fast: (mirror: JavaObject) => classOf(mirror).accessFlags },
  areNestMates: (one: JavaObject, other: JavaObject) => areNestmates(classOf(one), classOf(other)),

  getCallerClass: {
    isPure: true,
    readsCaller: true,
    expand: ({ inlinedInto: caller, name }) =>
      caller !== undefined && isRealCaller(caller) ? name(vm.mirrorOf(caller.owner)) : undefined,
    *general() {
      yield Pause.Unwind;
      // This native and the method that wants to know come first.
      let skipped = 0;
      for (let frame = vm.state.thread.top; frame !== undefined; frame = frame.caller) {
        const { method } = frame;
        if (method !== undefined && skipped++ >= 2 && isRealCaller(method)) return vm.mirrorOf(method.owner);
      }
      return null;
    },
  },
});
