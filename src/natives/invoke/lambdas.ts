// The classes of lambdas that LambdaMetafactory makes at run time.
import { Access } from "../../java/access-flags.js";
import { parsePrototype, shortyOf } from "../../java/descriptors.js";
import { requireInitialized } from "../../vm/index.js";
import type { JavaObject, MethodDescription, ObjectArray, Ref, Value } from "../../vm/index.js";
import type { Library, Natives } from "../library.js";
import { classOf } from "../mirrors.js";
import { unbox } from "../reflect/boxes.js";
import { invokeExact } from "./direct-handles.js";

/** A method that calls `target` with the lambda's fields and then its own arguments. */
function forwardingMethod(
  library: Library,
  capturedLetters: string,
  signature: string,
  target: JavaObject,
): MethodDescription {
  const name = signature.slice(0, signature.indexOf("("));
  const descriptor = signature.slice(name.length);
  const shorty = shortyOf(parsePrototype(descriptor));
  const letters = capturedLetters + shorty.slice(1);
  function* native(self: JavaObject, ...args: Value[]) {
    const values = [...self.c.instanceFields.map((field) => field.get(self)), ...args];
    return yield* invokeExact(library, target, letters, shorty[0], values);
  }
  library.vm.heap.pinned.add(target);
  return {
    name,
    descriptor,
    accessFlags: name === "writeReplace" ? Access.Private | Access.Final : Access.Public,
    native,
  };
}

export const lambdaMetafactoryNatives: Natives = (vm, library) => {
  let count = 0;
  return {
    define(
      hostMirror: Ref,
      interfaces: ObjectArray,
      factory: JavaObject,
      signatures: ObjectArray,
      targets: ObjectArray,
    ) {
      const host = classOf(hostMirror);
      const prototype = parsePrototype(vm.strings.text(factory));
      const captured = shortyOf(prototype).slice(1);
      const cls = host.loader.defineSynthetic({
        // The second `$` keeps the name apart from those that dx gives.
        descriptor: `${host.descriptor.slice(0, -1)}$$Lambda$$${++count};`,
        accessFlags: Access.Final | Access.Synthetic,
        superclass: vm.boot.load("Ljava/lang/Object;"),
        interfaces: interfaces.d.map(classOf),
        fields: prototype.parameters.map((type, i) => ({
          name: `arg$${i + 1}`,
          type,
          accessFlags: Access.Private | Access.Final,
        })),
        methods: signatures.d.map((signature, i) =>
          forwardingMethod(library, captured, vm.strings.text(signature as JavaObject), targets.d[i] as JavaObject),
        ),
      });
      return vm.mirrorOf(cls);
    },

    instantiate(mirror: Ref, captured: ObjectArray) {
      const cls = classOf(mirror);
      requireInitialized(cls);
      const lambda = cls.allocate();
      cls.instanceFields.forEach((field, i) => {
        field.set(lambda, field.letter === "L" ? captured.d[i] : unbox(captured.d[i] as JavaObject));
      });
      return lambda;
    },
  };
};
