// What Class says of a class's members, nesting and record components. The keys are the names of its natives.
import { Visibility, type Annotation, type EncodedValue } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { isAccessor } from "../../java/desugared-members.js";
import { areNestmates, requireInitialized } from "../../vm/index.js";
import type { JavaClass, JavaObject, Method, NativeResult, Ref } from "../../vm/index.js";
import type { Library } from "../library.js";
import { classArray, objectMaker } from "../mirrors.js";
import { Reflector, fieldsOf, methodModifiers, slotsInDeclarationOrder } from "./members.js";
import { AttributeWriters } from "./raw-annotations.js";
import { elementsOf, signatureOf, systemValue, textOf, textsOf } from "./system-annotations.js";

const innerName = (cls: JavaClass): string | undefined => textOf(systemValue(cls.annotations, "InnerClass", "name"));
const enclosingType = (cls: JavaClass): string | undefined => textOf(systemValue(cls.annotations, "EnclosingClass"));
const recordValue = (cls: JavaClass, name: string) => systemValue(cls.annotations, "Record", name);
const mirrorOfType = (from: JavaClass, type: string): JavaObject => from.loader.vm.mirrorOf(from.loader.load(type));

/** DEX gives a class that is local to an initialiser the annotations of a member. Its name tells them apart (JLS 13.1). */
function isMember(cls: JavaClass): boolean {
  const name = innerName(cls);
  const outer = enclosingType(cls);
  if (name === undefined || outer === undefined) return false;
  return !/^\$\d+$/.test(cls.descriptor.slice(outer.length - 1, -name.length - 1));
}

function nestHostOf(cls: JavaClass): JavaClass {
  if (cls.hiddenIn !== undefined) return cls.hiddenIn;
  const type = textOf(systemValue(cls.annotations, "NestHost", "host"));
  const host = type === undefined ? undefined : cls.loader.find(type);
  return host !== undefined && areNestmates(cls, host) ? host : cls;
}

/** Those of the listed classes that exist. */
const findAll = (from: JavaClass, types: EncodedValue | undefined): JavaClass[] =>
  textsOf(types).flatMap((type) => from.loader.find(type) ?? []);

function executables(kind: "Method" | "Constructor", isWanted: (method: Method) => boolean) {
  return (cls: JavaClass, library: Library, publicOnly: boolean): Ref => {
    const reflector = library.part(Reflector);
    const objects = cls.methods.flatMap((method, slot) =>
      isWanted(method) && !isAccessor(method) && (!publicOnly || methodModifiers(method) & Access.Public)
        ? reflector.executable(method, slot)
        : [],
    );
    return library.vm.arrays.of(`[Ljava/lang/reflect/${kind};`, objects);
  };
}

function recordComponents(cls: JavaClass, library: Library): Ref {
  const { vm } = library;
  const reflector = library.part(Reflector);
  const types = textsOf(recordValue(cls, "componentTypes"));
  const [signatures, visibilities, annotationSets] = ["Signatures", "AnnotationVisibilities", "Annotations"].map(
    (name) => elementsOf(recordValue(cls, `component${name}`)),
  );
  const annotationOf = (value: EncodedValue | undefined, visibility?: EncodedValue): Annotation[] =>
    value?.kind === "annotation"
      ? [{ ...value.value, visibility: visibility?.kind === "byte" ? visibility.value : Visibility.Runtime }]
      : [];
  const components = textsOf(recordValue(cls, "componentNames"))
    .slice(0, types.length)
    .map((name, i) => {
      const accessor = cls.declaredMethod(name, `()${types[i]}`);
      const annotations = elementsOf(annotationSets[i]).flatMap((each, j) =>
        annotationOf(each, elementsOf(visibilities[i])[j]),
      );
      return reflector.make("RecordComponent", {
        clazz: vm.mirrorOf(cls),
        name: vm.strings.intern(name),
        type: mirrorOfType(cls, types[i]),
        accessor: accessor === undefined ? null : reflector.executable(accessor),
        signature: vm.strings.ofNullable(signatureOf(annotationOf(signatures[i]))),
        annotations: library.part(AttributeWriters).of(cls).annotations(annotations),
      });
    });
  return vm.arrays.of("[Ljava/lang/reflect/RecordComponent;", components);
}

export const CLASS_STRUCTURE = {
  getDeclaredMethods0: executables("Method", ({ name }) => name[0] !== "<"),
  getDeclaredConstructors0: executables("Constructor", ({ name }) => name === "<init>"),
  getRecordComponents0: recordComponents,
  isRecord0: (cls) => recordValue(cls, "componentNames") !== undefined,
  getGenericSignature0: (cls, { vm }) => vm.strings.ofNullable(signatureOf(cls.annotations)),
  getSimpleBinaryName0: (cls, { vm }) => vm.strings.ofNullable(innerName(cls)),
  getDeclaringClass0: (cls) => (isMember(cls) ? mirrorOfType(cls, enclosingType(cls) as string) : null),
  getNestHost0: (cls, { vm }) => vm.mirrorOf(nestHostOf(cls)),
  getRawAnnotations: (cls, library) => library.part(AttributeWriters).of(cls).annotations(cls.annotations),

  getDeclaredFields0(cls, library, publicOnly) {
    const fields = fieldsOf(cls);
    const objects = slotsInDeclarationOrder(cls)
      .filter((slot) => !publicOnly || fields[slot].accessFlags & Access.Public)
      .map((slot) => library.part(Reflector).field(fields[slot], slot));
    return library.vm.arrays.of("[Ljava/lang/reflect/Field;", objects);
  },

  getDeclaredClasses0(cls, { vm }) {
    const members = textsOf(systemValue(cls.annotations, "MemberClasses")).map((type) => cls.loader.load(type));
    return classArray(vm, members);
  },

  getEnclosingMethod0(cls, { vm }) {
    const method = systemValue(cls.annotations, "EnclosingMethod");
    const { owner, name, descriptor } =
      method?.kind === "method" ? method.value : { owner: enclosingType(cls), name: null, descriptor: null };
    if (owner === undefined || isMember(cls)) return null;
    const parts = [mirrorOfType(cls, owner), vm.strings.ofNullable(name), vm.strings.ofNullable(descriptor)];
    return vm.arrays.of("[Ljava/lang/Object;", parts);
  },

  getNestMembers0(cls, { vm }) {
    const host = nestHostOf(cls);
    const members = findAll(host, systemValue(host.annotations, "NestMembers", "classes"));
    return classArray(vm, [host, ...members.filter((member) => areNestmates(host, member))]);
  },

  getPermittedSubclasses0(cls, { vm }) {
    const types = systemValue(cls.annotations, "PermittedSubclasses");
    return types === undefined ? null : classArray(vm, findAll(cls, types));
  },

  getConstantPool(cls, { vm }) {
    const poolClass = vm.boot.load("Ljdk/internal/reflect/ConstantPool;");
    requireInitialized(poolClass);
    return objectMaker(poolClass)({ constantPoolOop: vm.mirrorOf(cls) });
  },
} satisfies Record<string, (cls: JavaClass, library: Library, publicOnly: boolean) => NativeResult>;
