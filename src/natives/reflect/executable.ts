// Calls through Method and Constructor, and the names of their parameters.
import { readMethodAnnotations } from "../../dex/annotations.js";
import { ClassState, requireInitialized, selectMethod } from "../../vm/index.js";
import type { JavaObject, ObjectArray, Ref, Routine, Value } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";
import { box, unbox } from "./boxes.js";
import { Reflector, annotationsOf, methodOf } from "./members.js";
import { elementsOf, systemValue, textOf } from "./system-annotations.js";

/** DirectAccessor has checked the receiver and the arguments. */
export const directAccessorNatives: Natives = (vm) => ({
  allocate: { fast: (mirror: JavaObject) => vm.heap.allocate(classOf(mirror)) },

  ensureInitialized(mirror: JavaObject) {
    requireInitialized(classOf(mirror));
    return classOf(mirror).state === ClassState.Initialized;
  },

  *call(executable: JavaObject, receiver: Ref, boxes: ObjectArray): Routine {
    let method = methodOf(executable);
    const { argumentLetters, returns } = method;
    const args: Value[] = [];
    if (!method.isStatic) {
      if (method.isOverridable) method = selectMethod((receiver as JavaObject).c, method);
      args.push(receiver);
    }
    for (const each of boxes.d) args.push(argumentLetters[args.length] === "L" ? each : unbox(each as JavaObject));
    const result = yield { method, args, original: false };
    return returns === "L" ? result : yield* box(vm, returns, result);
  },
});

export const executableNatives: Natives = (vm, library) => ({
  getParameters0(executable: JavaObject) {
    const annotations = annotationsOf(methodOf(executable), readMethodAnnotations);
    const names = systemValue(annotations, "MethodParameters", "names");
    if (names === undefined) return null;
    const flags = elementsOf(systemValue(annotations, "MethodParameters", "accessFlags"));
    const parameters = elementsOf(names).map((name, index) => {
      const flag = flags.at(index);
      const modifiers = flag?.kind === "int" ? flag.value : 0;
      const values = { name: vm.strings.ofNullable(textOf(name)), modifiers, executable, index };
      return library.part(Reflector).make("Parameter", values);
    });
    return vm.arrays.of("[Ljava/lang/reflect/Parameter;", parameters);
  },
});

export const objectStreamClassNatives: Natives = () => ({
  hasStaticInitializer: (mirror: JavaObject) => classOf(mirror).declaredMethod("<clinit>") !== undefined,
});
