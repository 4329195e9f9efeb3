// The natives of java.lang.Class. Those that describe its members and its nesting are in ../reflect, read on demand.
import { annotationElement } from "../../dex/annotations.js";
import { Access } from "../../java/access-flags.js";
import { PRIMITIVE_NAMES } from "../../java/descriptors.js";
import { NewException, arrayClassOf, callStatic, initialize, peerOf } from "../../vm/index.js";
import type { JavaClass, JavaObject, Loader, NativeTable, Ref, Routine } from "../../vm/index.js";
import type { ClassPathEntry, Library, Natives } from "../library.js";
import { classArray, classOf, nonNull } from "../mirrors.js";
import { loadMembers } from "../on-demand.js";
import { assertionStatus } from "./assertions.js";
import { descriptorOfBinaryName, findClass, loaderOf } from "./loading.js";

const VISIBILITY = Access.Public | Access.Protected | Access.Private;
const CLASS_MODIFIERS = 0x7fff & ~Access.Super;

/** As the source has them, which for a nested class the class_def cannot say. */
function modifiersOf(cls: JavaClass): number {
  if (cls.component !== null) return (modifiersOf(cls.component) & VISIBILITY) | Access.Final | Access.Abstract;
  const declared = annotationElement(cls.annotations, "Ldalvik/annotation/InnerClass;", "accessFlags");
  return (declared?.kind === "int" ? declared.value : cls.accessFlags) & CLASS_MODIFIERS;
}

function* forName(library: Library, name: Ref, initializes: boolean, loader: Loader): Routine<JavaObject> {
  const text = library.vm.strings.text(nonNull(name));
  const descriptor = descriptorOfBinaryName(text);
  const cls = descriptor === undefined ? undefined : yield* findClass(library, loader, descriptor);
  if (cls === undefined) throw new NewException("java.lang.ClassNotFoundException", text);
  if (initializes) yield* initialize(cls);
  return library.vm.mirrorOf(cls);
}

/** The receiver of an instance method is never null. */
const self = (mirror: JavaObject): JavaClass => peerOf<JavaClass>(mirror) as JavaClass;

function structureNatives(library: Library): NativeTable {
  type Structure = ReturnType<typeof loadMembers>["CLASS_STRUCTURE"];
  // prettier-ignore
  const names: (keyof Structure)[] = [
    "getConstantPool", "getDeclaredClasses0", "getDeclaredConstructors0", "getDeclaredFields0", "getDeclaredMethods0",
    "getDeclaringClass0", "getEnclosingMethod0", "getGenericSignature0", "getNestHost0", "getNestMembers0",
    "getPermittedSubclasses0", "getRawAnnotations", "getRecordComponents0", "getSimpleBinaryName0", "isRecord0",
  ];
  const native = (name: keyof Structure) => (mirror: JavaObject, publicOnly?: number) =>
    loadMembers().CLASS_STRUCTURE[name](self(mirror), library, publicOnly === 1);
  return Object.fromEntries(names.map((name) => [name, native(name)]));
}

export const classNatives: Natives = (vm, library) => {
  const mirror = (cls: JavaClass | null | undefined): Ref => (cls == null ? null : (cls.mirror ?? vm.mirrorOf(cls)));
  const modifiers = new WeakMap<JavaClass, number>();
  return {
    ...structureNatives(library),
    isInstance: { fast: (m: JavaObject, object: Ref) => (object !== null && object.c.isSubtypeOf(self(m)) ? 1 : 0) },
    isAssignableFrom: {
      fast: (m: JavaObject, other: Ref) => (other === null ? undefined : self(other).isSubtypeOf(self(m)) ? 1 : 0),
      general: (m: JavaObject, other: Ref) => classOf(other).isSubtypeOf(self(m)),
    },
    isInterface: { fast: (m: JavaObject) => (self(m).isInterface ? 1 : 0) },
    isArray: { fast: (m: JavaObject) => (self(m).component !== null ? 1 : 0) },
    isPrimitive: { fast: (m: JavaObject) => (self(m).isPrimitive ? 1 : 0) },
    isHidden: { fast: (m: JavaObject) => (self(m).hiddenIn === undefined ? 0 : 1) },
    isBootClass: { fast: (m: JavaObject) => (self(m).loader.isBoot ? 1 : 0) },
    definingLoader: { fast: (m: JavaObject) => self(m).loader.object },
    getComponentType: { fast: (m: JavaObject) => mirror(self(m).component) },
    getSuperclass: { fast: (m: JavaObject) => (self(m).isInterface ? null : mirror(self(m).superclass)) },
    getInterfaces0: (m: JavaObject) => classArray(vm, self(m).interfaces),
    desiredAssertionStatus0: (m: JavaObject) => assertionStatus(library.settings.assertions ?? [], self(m)),

    getModifiers(m: JavaObject) {
      const cls = self(m);
      let flags = modifiers.get(cls);
      if (flags === undefined) modifiers.set(cls, (flags = modifiersOf(cls)));
      return flags;
    },

    initClassName(m: JavaObject) {
      const name = vm.strings.intern(self(m).name);
      m.c.field("name").set(m, name);
      return name;
    },

    getPrimitiveClass(name: JavaObject) {
      const text = vm.strings.text(name);
      for (const [descriptor, each] of PRIMITIVE_NAMES) if (each === text) return mirror(vm.boot.load(descriptor));
      return null;
    },

    origin(m: JavaObject) {
      const { loader, descriptor, origin } = self(m);
      const entry = origin && loader.sources.find((source) => source.find(descriptor) !== undefined);
      return vm.strings.ofNullable((entry as ClassPathEntry | undefined)?.path);
    },

    *forName0(name: Ref, initializes: number, loader: Ref) {
      return yield* forName(library, name, initializes !== 0, loaderOf(vm, loader));
    },

    *forNameFrom(name: Ref, caller: Ref) {
      return yield* forName(library, name, true, caller === null ? library.application : self(caller).loader);
    },

    *callValues(m: JavaObject) {
      const values = self(m).declaredMethod("values", `()${arrayClassOf(self(m)).descriptor}`);
      return values?.isStatic ? yield* callStatic(values) : null;
    },
  };
};
