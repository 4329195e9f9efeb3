// What StackWalker and VMStack see of the running thread's stack.
import { arrayClassOf, currentBacktrace, type JavaObject, type Method } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classArray, objectMaker } from "../mirrors.js";
import { isReflectionFrame } from "../reflect/reflection.js";
import { elementMaker, isHiddenFrame } from "./throwable.js";

export const capturedFrameNatives: Natives = (vm, _library, cls) => ({
  *capture(retainsClass: number, showReflection: number, showHidden: number) {
    const { methods, pcs } = yield* currentBacktrace(vm);
    const makeFrame = objectMaker(cls);
    const makeElement = elementMaker(vm);
    const isShown = (method: Method): boolean =>
      isHiddenFrame(method) ? showHidden !== 0 : showReflection !== 0 || !isReflectionFrame(method);
    const frames: JavaObject[] = [];
    let i = 1;
    while (methods.at(i)?.owner.descriptor === "Ljava/lang/StackWalker;") i++;
    for (; i < methods.length; i++) {
      const method = methods[i];
      if (!isShown(method)) continue;
      const declaringClass = vm.mirrorOf(method.owner);
      const descriptor = vm.strings.intern(method.descriptor);
      const pc = pcs[i];
      frames.push(makeFrame({ declaringClass, element: makeElement(method, pc), descriptor, pc, retainsClass }));
    }
    return vm.arrays.of(arrayClassOf(cls), frames);
  },
});

export const vmStackNatives: Natives = (vm) => ({
  *getClasses() {
    const methods = (yield* currentBacktrace(vm)).methods.slice(1);
    const shown = methods.filter((method) => !isHiddenFrame(method) && !isReflectionFrame(method));
    return classArray(
      vm,
      shown.map(({ owner }) => owner),
    );
  },
});
