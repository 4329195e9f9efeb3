// Calls through Method and Constructor, and the names of their parameters.
import { readMethodAnnotations } from "../../dex/annotations.js";
import { ClassState, requireInitialized, selectMethod } from "../../vm/index.js";
import type { JavaObject, Method, ObjectArray, Ref, Routine, Value } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";
import { box, unbox } from "./boxes.js";
import { Reflector, annotationsOf, methodOf } from "./members.js";
import { loadCallAdapters } from "./on-demand.js";
import { elementsOf, systemValue, textOf } from "./system-annotations.js";

/** How often a method is called by a routine before it gets an adapter. */
const HOT_CALLS = 100;
/** An adapter's instructions reach 256 registers. */
const MAX_ADAPTED_ARGUMENTS = 100;

/** DirectAccessor has checked the receiver and the arguments. */
export const directAccessorNatives: Natives = (vm) => {
  const callCounts = new WeakMap<Method, number>();
  const adapters = new WeakMap<Method, Method>();

  function countCall(method: Method): void {
    const count = (callCounts.get(method) ?? 0) + 1;
    callCounts.set(method, count);
    if (count === HOT_CALLS && method.argumentLetters.length <= MAX_ADAPTED_ARGUMENTS) {
      adapters.set(method, loadCallAdapters().callAdapterFor(vm, method));
    }
  }

  return {
    allocate: { fast: (mirror: JavaObject) => vm.heap.allocate(classOf(mirror)) },

    ensureInitialized(mirror: JavaObject) {
      requireInitialized(classOf(mirror));
      return classOf(mirror).state === ClassState.Initialized;
    },

    call: {
      forward: (_self: JavaObject, executable: JavaObject) => adapters.get(methodOf(executable)),
      *general(_self: JavaObject, executable: JavaObject, receiver: Ref, boxes: ObjectArray): Routine {
        let method = methodOf(executable);
        countCall(method);
        const { argumentLetters, returns } = method;
        const args: Value[] = [];
        if (!method.isStatic) {
          if (method.isOverridable) method = selectMethod((receiver as JavaObject).c, method);
          args.push(receiver);
        }
        for (const each of boxes.d) args.push(argumentLetters[args.length] === "L" ? each : unbox(each as JavaObject));
        const result = yield { method, args };
        return returns === "L" ? result : yield* box(vm, returns, result);
      },
    },
  };
};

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
