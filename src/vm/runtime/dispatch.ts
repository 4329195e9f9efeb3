// Method selection, JVMS 5.4.6: which method a virtual or interface call runs.
import { Access } from "../../java/access-flags.js";
import type { JavaClass } from "./java-class.js";
import type { Method } from "./method.js";
import { NewException } from "./routine.js";

/** Whether `method` overrides `inherited`, which has the same name and descriptor. JVMS 5.4.5. */
function overrides(method: Method, inherited: Method): boolean {
  if ((method.accessFlags & (Access.Private | Access.Static)) !== 0) return false;
  if ((inherited.accessFlags & (Access.Public | Access.Protected)) !== 0) return true;
  if (method.owner.isInPackageOf(inherited.owner)) return true;
  for (let depth = method.owner.depth - 1; depth > inherited.owner.depth; depth--) {
    const between = method.owner.supers[depth]?.declaredMethod(method.name, method.descriptor);
    if (between !== undefined && overrides(method, between) && overrides(between, inherited)) return true;
  }
  return false;
}

function search(cls: JavaClass, resolved: Method): Method {
  const { name, descriptor, owner } = resolved;
  if (!cls.isSubtypeOf(owner)) {
    const relation = owner.isInterface ? "implement the requested interface" : "extend";
    throw new NewException(
      "java.lang.IncompatibleClassChangeError",
      `Class ${cls.name} does not ${relation} ${owner.name}`,
    );
  }
  if (!resolved.isOverridable) return resolved;
  for (let depth = cls.depth; depth >= 0; depth--) {
    const method = cls.supers[depth]?.declaredMethod(name, descriptor);
    if (method === undefined || !overrides(method, resolved)) continue;
    if (owner.isInterface && (method.accessFlags & Access.Public) === 0) {
      throw new NewException("java.lang.IllegalAccessError", `'${method.toString()}' is not public`);
    }
    return method;
  }
  const inherited = cls.interfaceMethods(name, descriptor);
  const defaults = inherited.filter((method) => !method.isAbstract);
  if (defaults.length > 1) {
    const names = defaults.map((method) => `${method.owner.name}.${name}`).join(" ");
    throw new NewException("java.lang.IncompatibleClassChangeError", `Conflicting default methods: ${names}`);
  }
  return defaults.at(0) ?? inherited.at(0) ?? resolved;
}

/** The method that a call of `resolved` runs on an instance of `cls`. It may be abstract, and then fails when called. */
export function selectMethod(cls: JavaClass, resolved: Method): Method {
  const selected = (cls.selected ??= new Map<Method, Method>());
  let method = selected.get(resolved);
  if (method === undefined) selected.set(resolved, (method = search(cls, resolved)));
  return method;
}

/** As selectMethod, but undefined where the call would fail. */
export function trySelectMethod(cls: JavaClass, resolved: Method): Method | undefined {
  try {
    return selectMethod(cls, resolved);
  } catch (error) {
    if (error instanceof NewException) return undefined;
    throw error;
  }
}
