// The JNI functions for classes, members and reflection.
import { Access } from "../../java/access-flags.js";
import { descriptorOfName } from "../../java/descriptors.js";
import { defineClassFile } from "../../natives/lang/class-loader.js";
import { loaderOf } from "../../natives/lang/loading.js";
import { Reflector, fieldOf, methodOf } from "../../natives/reflect/members.js";
import {
  type Field,
  type JavaClass,
  type JavaObject,
  type Method,
  NewException,
  requireInitialized,
} from "../../vm/index.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunctions, jniFn } from "./jni-function.js";
import { readModifiedUtf8 } from "./modified-utf8.js";
import { JniMisuse } from "./references.js";

function methodIn(cls: JavaClass, name: string, descriptor: string, isStatic: boolean): Method {
  if (!cls.isPrimitive) requireInitialized(cls);
  const method = name[0] === "<" ? cls.declaredMethod(name, descriptor) : cls.findMethod(name, descriptor);
  if (method?.isStatic === isStatic) return method;
  const message = `no ${isStatic ? "static" : "non-static"} method "${cls.descriptor}.${name}${descriptor}"`;
  throw new NewException("java.lang.NoSuchMethodError", message);
}

function fieldIn(cls: JavaClass, name: string, type: string, isStatic: boolean): Field {
  if (!cls.isPrimitive) requireInitialized(cls);
  const field = cls.findField(name, type);
  if (field?.isStatic !== isStatic) {
    const message = `no ${isStatic ? "static " : ""}"${type}" field "${name}" in class "${cls.descriptor}" or its superclasses`;
    throw new NewException("java.lang.NoSuchFieldError", message);
  }
  requireInitialized(field.owner);
  return field;
}

export function requireInstance(jni: JavaVm, object: JavaObject, descriptor: string): JavaObject {
  const cls = jni.vm.boot.load(descriptor);
  if (!object.c.isSubtypeOf(cls)) throw new JniMisuse(`expected a ${cls.name}, but got a ${object.c.name}`);
  return object;
}

export function classFunctions(jni: JavaVm): JniFunctions {
  const { vm, process } = jni;
  const { memory, library } = process;
  const isNative = (method: Method | undefined): method is Method =>
    method !== undefined && (method.accessFlags & Access.Native) !== 0;

  function registerNatives(cls: JavaClass, entries: number, count: number): void {
    for (let i = 0; i < count; i++) {
      const [namePointer, descriptorPointer, address] = memory.readStruct("ppp", entries + 3 * i * memory.wordSize);
      const name = readModifiedUtf8(memory.guest, namePointer);
      // A leading ! once asked for a faster call.
      const descriptor = readModifiedUtf8(memory.guest, descriptorPointer).replace(/^!/, "");
      const method = cls.findMethod(name, descriptor);
      if (!isNative(method) || address === 0) {
        const problem = address === 0 ? "a NULL function for" : "no native method";
        throw new NewException("java.lang.NoSuchMethodError", `${problem} "${cls.descriptor}.${name}${descriptor}"`);
      }
      jni.log(`Registering JNI native method ${method.owner.name}.${name}`);
      jni.nativeMethod(method).address = address;
    }
  }

  return {
    // As on Android, it does not initialise the class: JNI_OnLoad may have natives yet to register for it.
    FindClass: jniFn("C:N", (name) => {
      const loader = jni.env.activation?.loader ?? library.application;
      return loader.load(/^L.*;$/.test(name) ? name : descriptorOfName(name));
    }),
    DefineClass: jniFn("C:nopi", (name, loader, bytes, length) => {
      const owner = loaderOf(vm, loader && requireInstance(jni, loader, "Ljava/lang/ClassLoader;"));
      return defineClassFile(
        library,
        owner,
        name?.replaceAll("/", ".") ?? null,
        memory.guest.view(bytes, length >>> 0).slice(),
      );
    }),
    GetSuperclass: jniFn("C:C", (cls) => (cls.isInterface ? undefined : cls.superclass)),
    IsAssignableFrom: jniFn("i:CC", (cls, other) => cls.isSubtypeOf(other)),
    GetObjectClass: jniFn("C:O", (object) => object.c),
    IsInstanceOf: jniFn("i:oC", (object, cls) => object === null || object.c.isSubtypeOf(cls)),

    GetMethodID: jniFn("M:CNN", (cls, name, descriptor) => methodIn(cls, name, descriptor, false)),
    GetStaticMethodID: jniFn("M:CNN", (cls, name, descriptor) => methodIn(cls, name, descriptor, true)),
    GetFieldID: jniFn("F:CNN", (cls, name, type) => fieldIn(cls, name, type, false)),
    GetStaticFieldID: jniFn("F:CNN", (cls, name, type) => fieldIn(cls, name, type, true)),

    FromReflectedMethod: jniFn("M:O", (object) =>
      methodOf(requireInstance(jni, object, "Ljava/lang/reflect/Executable;")),
    ),
    FromReflectedField: jniFn("F:O", (object) => {
      const field = fieldOf(requireInstance(jni, object, "Ljava/lang/reflect/Field;"));
      requireInitialized(field.owner);
      return field;
    }),
    ToReflectedMethod: jniFn("o:CM", (_, method) => library.part(Reflector).executable(method)),
    ToReflectedField: jniFn("o:CF", (_, field) => library.part(Reflector).field(field)),

    RegisterNatives: jniFn("k:Cpi", registerNatives),
    UnregisterNatives: jniFn("k:C", (cls) => {
      for (const method of cls.methods) if (isNative(method)) jni.nativeMethod(method).address = 0;
    }),
  };
}
