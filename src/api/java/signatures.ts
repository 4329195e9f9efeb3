// The classes in a member's signature.
import { Access } from "../../java/access-flags.js";
import { findClass } from "../../natives/lang/loading.js";
import type { Library } from "../../natives/library.js";
import { isJavaException, trySelectMethod, type JavaClass, type Method, type Routine } from "../../vm/index.js";

/** Undefined for a class that is absent or broken: a method that takes one can still be given null. */
export function* classInSignature(library: Library, user: JavaClass, type: string): Routine<JavaClass | undefined> {
  try {
    return user.loader.findLoaded(type) ?? (yield* findClass(library, user.loader, type));
  } catch (error) {
    if (isJavaException(error)) return undefined;
    throw error;
  }
}

/** The methods that a class must supply to implement an interface. */
export function abstractMethodsOf(implemented: JavaClass): Method[] {
  const isObjects = ({ name, descriptor }: Method): boolean =>
    ((implemented.superclass?.declaredMethod(name, descriptor)?.accessFlags ?? 0) & Access.Public) !== 0;
  return [implemented, ...implemented.allInterfaces]
    .flatMap((each) => each.methods)
    .filter(
      (method) => method.isAbstract && !isObjects(method) && trySelectMethod(implemented, method)?.isAbstract !== false,
    );
}
