// Small steps between the VM's view of things and Java's, which natives of every package take.
import { NewException, peerOf } from "../vm/index.js";
import type { Field, JavaClass, JavaObject, ObjectArray, Ref, Value, Vm } from "../vm/index.js";

export function nonNull<T extends JavaObject>(object: T | null): T {
  if (object === null) throw new NewException("java.lang.NullPointerException");
  return object;
}

/** The class that a java.lang.Class stands for. */
export const classOf = (mirror: Ref): JavaClass => peerOf<JavaClass>(nonNull(mirror)) as JavaClass;

export const classArray = (vm: Vm, classes: readonly JavaClass[]): ObjectArray =>
  vm.arrays.of(
    "[Ljava/lang/Class;",
    classes.map((cls) => vm.mirrorOf(cls)),
  );

export const stringArray = (vm: Vm, texts: readonly string[]): ObjectArray =>
  vm.arrays.of(
    "[Ljava/lang/String;",
    texts.map((text) => vm.strings.of(text)),
  );

/** Makes objects of a class by setting their fields by name. It runs no constructor and no static initialiser. */
export function objectMaker(cls: JavaClass): (values: Readonly<Record<string, Value>>) => JavaObject {
  const fields = new Map<string, Field>();
  return (values) => {
    const object = cls.allocate();
    for (const name in values) {
      if (!fields.has(name)) fields.set(name, cls.field(name));
      fields.get(name)?.set(object, values[name]);
    }
    return object;
  };
}
