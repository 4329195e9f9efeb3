// Proxy classes are synthetic: each method boxes its arguments and hands them to its ProxyMethod.
import { Access } from "../../java/access-flags.js";
import { descriptorOfName } from "../../java/descriptors.js";
import { badCast, call } from "../../vm/index.js";
import type { JavaClass, JavaObject, MethodDescription, NativeResult, ObjectArray, Ref } from "../../vm/index.js";
import type { Routine, Value, Vm } from "../../vm/index.js";
import { loaderOf } from "../lang/loading.js";
import type { Natives } from "../library.js";
import { classOf, nonNull } from "../mirrors.js";
import { box, unbox, wrapperClass } from "./boxes.js";
import { methodOf } from "./members.js";

const CONSTRUCTOR = "(Ljava/lang/reflect/InvocationHandler;)V";

function cast(object: JavaObject, cls: JavaClass): JavaObject {
  if (object.c.isSubtypeOf(cls)) return object;
  throw badCast(object.c, cls);
}

function forwardingMethod(vm: Vm, proxyMethod: JavaObject): MethodDescription {
  const reflected = proxyMethod.c.field("method").get<JavaObject>(proxyMethod);
  const { name, descriptor, argumentLetters, returns } = methodOf(reflected);
  const returnType = classOf(reflected.c.field("returnType").get(reflected));
  const invoke = proxyMethod.c.method("invoke");
  const objectArray = vm.boot.load("[Ljava/lang/Object;");
  const before = (proxy: JavaObject, ...boxes: Ref[]): Ref[] => [
    proxyMethod,
    proxy,
    boxes.length > 0 ? vm.arrays.of(objectArray, boxes) : null,
  ];
  const resultType = returns === "L" || returns === "V" ? returnType : wrapperClass(vm, returns);
  const after = (result: Ref): NativeResult => {
    if (returns === "V") return undefined;
    return returns === "L" ? result && cast(result, resultType) : unbox(cast(nonNull(result), resultType));
  };
  function* general(proxy: JavaObject, ...args: Value[]): Routine<NativeResult> {
    for (let i = 0; i < args.length; i++) args[i] = yield* box(vm, argumentLetters[i + 1], args[i]);
    return after(yield* call<Ref>(invoke, ...before(proxy, ...(args as Ref[]))));
  }
  // Boxing may run Java.
  const relay = /^L+$/.test(argumentLetters) ? { target: invoke, before, after } : undefined;
  return { name, descriptor, accessFlags: Access.Public | Access.Final, native: { relay, general } };
}

export const proxyBuilderNatives: Natives = (vm) => ({
  define(loader: Ref, name: JavaObject, accessFlags: number, interfaces: ObjectArray, methods: ObjectArray) {
    const superclass = vm.boot.load("Ljava/lang/reflect/Proxy;");
    const constructor: MethodDescription = {
      name: "<init>",
      descriptor: CONSTRUCTOR,
      accessFlags: Access.Public | Access.Constructor,
      *native(proxy: JavaObject, handler: Ref) {
        yield* call(superclass.method("<init>", CONSTRUCTOR), proxy, handler);
      },
    };
    const cls = loaderOf(vm, loader).defineSynthetic({
      descriptor: descriptorOfName(vm.strings.text(name)),
      accessFlags,
      superclass,
      interfaces: interfaces.d.map(classOf),
      // The collector cannot see what the methods' closures hold.
      fields: [{ name: "methods", type: "Ljava/lang/Object;", accessFlags: Access.Private | Access.Static }],
      methods: [constructor, ...methods.d.map((each) => forwardingMethod(vm, each as JavaObject))],
    });
    cls.field("methods").set(null, methods);
    return vm.mirrorOf(cls);
  },
});
