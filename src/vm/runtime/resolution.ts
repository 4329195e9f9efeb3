// Resolves the references in a class's code, JVMS 5.4.3. Any of these may throw a NewException or a Retry.
import type { DexFile } from "../../dex/dex-file.js";
import { sourceName } from "../../java/descriptors.js";
import { canAccessClass, canAccessMember } from "./access.js";
import type { Field } from "./field.js";
import type { ClassOrigin, JavaClass } from "./java-class.js";
import { describeMethod, type Method } from "./method.js";
import { NewException } from "./routine.js";

export const dexOf = (cls: JavaClass): DexFile => (cls.origin as ClassOrigin).dex;

function inaccessible(from: JavaClass, what: string): NewException {
  return new NewException("java.lang.IllegalAccessError", `class ${from.name} tried to access ${what}`);
}

export function resolveType(from: JavaClass, typeIndex: number): JavaClass {
  const cls = from.loader.load(dexOf(from).type(typeIndex));
  if (!canAccessClass(from, cls)) throw inaccessible(from, `class ${cls.name}`);
  return cls;
}

export function resolveField(from: JavaClass, fieldIndex: number): Field {
  const dex = dexOf(from);
  const { fields } = from.loader.resolvedIn(dex);
  const owner = resolveType(from, dex.fieldOwnerIndex(fieldIndex));
  let field = fields.get(fieldIndex);
  if (field === undefined) {
    const { name, type } = dex.field(fieldIndex);
    field = owner.findField(name, type);
    if (field === undefined) {
      throw new NewException("java.lang.NoSuchFieldError", `'${sourceName(type)} ${owner.name}.${name}'`);
    }
    fields.set(fieldIndex, field);
  }
  if (!canAccessMember(from, field)) throw inaccessible(from, `field ${field.toString()}`);
  return field;
}

export function resolveMethod(from: JavaClass, methodIndex: number): Method {
  const dex = dexOf(from);
  const { methods } = from.loader.resolvedIn(dex);
  const owner = resolveType(from, dex.methodOwnerIndex(methodIndex));
  let method = methods.get(methodIndex);
  if (method === undefined) {
    const name = dex.methodName(methodIndex);
    const descriptor = dex.methodDescriptor(methodIndex);
    method = name[0] === "<" ? owner.declaredMethod(name, descriptor) : owner.findMethod(name, descriptor);
    if (method === undefined) {
      throw new NewException("java.lang.NoSuchMethodError", `'${describeMethod(owner.descriptor, name, descriptor)}'`);
    }
    methods.set(methodIndex, method);
  }
  // An array's clone is public, though Object's is not.
  if (!canAccessMember(from, method) && !(owner.component !== null && method.name === "clone")) {
    throw inaccessible(from, `method '${method.toString()}'`);
  }
  return method;
}
