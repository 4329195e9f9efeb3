// Links the instructions that involve method handles. What they link to is pinned, as only the instruction refers to it.
import type { DexFile } from "../../dex/dex-file.js";
import { readCallSite } from "../../dex/encoded-values.js";
import { MethodHandleKind, type EncodedValue, type MethodHandleRef } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { ReferenceKind } from "../../java/reference-kind.js";
import { parsePrototype } from "../../java/descriptors.js";
import { NewException, callStatic, callVirtual, doubleOfBits, floatOfBits, highOfLong } from "../../vm/index.js";
import { lowOfLong, peerOf, retrying, syntheticMethod } from "../../vm/index.js";
import type { JavaClass, JavaObject, Method, ObjectArray, Ref, Routine, Value } from "../../vm/index.js";
import type { Library } from "../library.js";
import { classArray, classOf } from "../mirrors.js";
import { box } from "../reflect/boxes.js";
import { invokeExact, type Target } from "./direct-handles.js";

const LINKAGE = "Ljava/lang/invoke/Linkage;";

const REFERENCE_KINDS: Readonly<Record<MethodHandleKind, ReferenceKind>> = {
  [MethodHandleKind.StaticPut]: ReferenceKind.PutStatic,
  [MethodHandleKind.StaticGet]: ReferenceKind.GetStatic,
  [MethodHandleKind.InstancePut]: ReferenceKind.PutField,
  [MethodHandleKind.InstanceGet]: ReferenceKind.GetField,
  [MethodHandleKind.InvokeStatic]: ReferenceKind.InvokeStatic,
  [MethodHandleKind.InvokeInstance]: ReferenceKind.InvokeVirtual,
  [MethodHandleKind.InvokeConstructor]: ReferenceKind.NewInvokeSpecial,
  [MethodHandleKind.InvokeDirect]: ReferenceKind.InvokeSpecial,
  [MethodHandleKind.InvokeInterface]: ReferenceKind.InvokeInterface,
};

const PRIMITIVE_LETTERS = { byte: "B", short: "S", char: "C", int: "I", long: "J" };

function* mirrorOf({ loader }: JavaClass, type: string): Routine<JavaObject> {
  return loader.vm.mirrorOf(yield* retrying(() => loader.load(type)));
}

const isAssignable = (from: JavaClass, to: JavaClass): boolean =>
  from === to || (!from.isPrimitive && from.isSubtypeOf(to));

function pinned({ vm }: Library, object: JavaObject): JavaObject {
  vm.heap.pinned.add(object);
  return object;
}

export function* methodTypeConstant(library: Library, caller: JavaClass, descriptor: string): Routine<JavaObject> {
  const { vm } = library;
  const { parameters, returnType } = parsePrototype(descriptor);
  const classes = yield* retrying(() => parameters.map((type) => caller.loader.load(type)));
  const make = vm.boot.load("Ljava/lang/invoke/MethodType;").method("makeImpl");
  return pinned(
    library,
    yield* callStatic<JavaObject>(make, yield* mirrorOf(caller, returnType), classArray(vm, classes), 1),
  );
}

function* resolveHandle(library: Library, caller: JavaClass, { kind, member }: MethodHandleRef): Routine<JavaObject> {
  const { vm } = library;
  const owner = yield* mirrorOf(caller, member.owner);
  const type = yield* "type" in member
    ? mirrorOf(caller, member.type)
    : methodTypeConstant(library, caller, member.descriptor);
  const link = vm.boot.load(LINKAGE).method("methodHandle");
  return yield* callStatic<JavaObject>(
    link,
    vm.mirrorOf(caller),
    REFERENCE_KINDS[kind],
    owner,
    vm.strings.intern(member.name),
    type,
  );
}

export function* methodHandleConstant(
  library: Library,
  caller: JavaClass,
  dex: DexFile,
  index: number,
): Routine<JavaObject> {
  return pinned(library, yield* resolveHandle(library, caller, dex.methodHandle(index)));
}

function* bootstrapArgument(library: Library, caller: JavaClass, encoded: EncodedValue): Routine<Ref> {
  const { vm } = library;
  switch (encoded.kind) {
    case "byte":
    case "short":
    case "char":
    case "int":
    case "long":
      return yield* box(vm, PRIMITIVE_LETTERS[encoded.kind], encoded.value);
    case "boolean":
      return yield* box(vm, "Z", Number(encoded.value));
    case "float":
      return yield* box(vm, "F", floatOfBits(encoded.bits));
    case "double":
      return yield* box(vm, "D", doubleOfBits(lowOfLong(encoded.bits), highOfLong(encoded.bits)));
    case "string":
      return vm.strings.intern(encoded.value);
    case "type":
      return yield* mirrorOf(caller, encoded.value);
    case "proto":
      return yield* methodTypeConstant(library, caller, encoded.value);
    case "methodHandle":
      return yield* resolveHandle(library, caller, encoded.value);
    case "null":
      return null;
    default:
      throw new NewException("java.lang.BootstrapMethodError", `a bootstrap method cannot be given a ${encoded.kind}`);
  }
}

export function* linkCallSite(library: Library, caller: JavaClass, dex: DexFile, index: number): Routine<Method> {
  const { vm } = library;
  const { bootstrap, name, descriptor, extraArguments } = readCallSite(dex, index);
  const bootstrapHandle = yield* resolveHandle(library, caller, bootstrap);
  const type = yield* methodTypeConstant(library, caller, descriptor);
  const extra: Ref[] = [];
  for (const encoded of extraArguments) extra.push(yield* bootstrapArgument(library, caller, encoded));
  const linkage = vm.boot.load(LINKAGE);
  const args = [
    vm.mirrorOf(caller),
    bootstrapHandle,
    vm.strings.intern(name),
    type,
    vm.arrays.of("[Ljava/lang/Object;", extra),
  ];
  const target = pinned(library, yield* callStatic<JavaObject>(linkage.method("callSite"), ...args));
  const method: Method = syntheticMethod(linkage, {
    name,
    descriptor,
    accessFlags: Access.Static,
    *native(...values: Value[]) {
      return yield* invokeExact(library, target, method.argumentLetters, method.returns, values);
    },
  });
  return method;
}

/** Links a call of `invoke` or `invokeExact`. */
export function* linkMethodHandleCall(
  library: Library,
  caller: JavaClass,
  generic: Method,
  descriptor: string,
): Routine<Method> {
  const { owner, name } = generic;
  const type = yield* methodTypeConstant(library, caller, descriptor);
  const [typeField, adapted] = [owner.field("type"), owner.field("asTypeCache")];

  const [returned, parameters] = [type.c.field("rtype"), type.c.field("ptypes")];
  let lastHandle: Ref = null;
  let lastTarget: Target | null = null;

  /** Whether a handle of this type takes the site's arguments, and gives its result, with no conversion. */
  function passesAsItIs(handleType: JavaObject): boolean {
    if (handleType === type || name === "invokeExact") return handleType === type;
    const [passed, taken] = [type, handleType].map((each) => parameters.get<ObjectArray>(each).d);
    const [wanted, given] = [type, handleType].map((each) => classOf(returned.get(each)));
    if (passed.length !== taken.length || !(wanted.descriptor === "V" || isAssignable(given, wanted))) return false;
    return passed.every((mirror, i) => isAssignable(classOf(mirror), classOf(taken[i])));
  }

  function* adapt(handle: JavaObject): Routine<JavaObject> {
    if (name === "invokeExact") {
      return yield* callStatic<JavaObject>(
        owner.loader.load("Ljava/lang/invoke/Invokers;").method("exactly"),
        handle,
        type,
      );
    }
    const last = adapted.get<Ref>(handle);
    return last !== null && typeField.get(last) === type
      ? last
      : yield* callVirtual<JavaObject>(owner.method("asType"), handle, type);
  }

  const method: Method = syntheticMethod(owner, {
    name,
    descriptor,
    accessFlags: Access.Public | Access.Final,
    native: {
      forward(handle: JavaObject, receiver: Ref) {
        if (handle !== lastHandle) {
          lastHandle = handle;
          lastTarget = passesAsItIs(typeField.get(handle)) ? peerOf<Target>(handle) : null;
        }
        return lastTarget?.select?.(receiver);
      },
      *general(handle: JavaObject, ...args: Value[]) {
        const target = typeField.get(handle) === type ? handle : yield* adapt(handle);
        return yield* invokeExact(library, target, letters, method.returns, args);
      },
    },
  });
  const letters = method.argumentLetters.slice(1);
  return method;
}
