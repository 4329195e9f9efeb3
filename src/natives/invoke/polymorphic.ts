// The signature polymorphic methods (JVMS 2.9.3), which every call site links to afresh.
import { Access } from "../../java/access-flags.js";
import { NewException, type JavaClass, type Method, type Routine } from "../../vm/index.js";
import type { Library } from "../library.js";
import { loadVarHandles } from "../variables/on-demand.js";
import { loadMethodHandles } from "./on-demand.js";

const [METHOD_HANDLE, VAR_HANDLE] = ["Ljava/lang/invoke/MethodHandle;", "Ljava/lang/invoke/VarHandle;"];
const FLAGS = Access.Public | Access.Native | Access.Varargs;

export function isPolymorphic({ owner: { descriptor }, accessFlags }: Method): boolean {
  return (descriptor === METHOD_HANDLE || descriptor === VAR_HANDLE) && (accessFlags & FLAGS) === FLAGS;
}

export function linkPolymorphic(
  library: Library,
  caller: JavaClass,
  method: Method,
  descriptor: string,
): Routine<Method> {
  if (!isPolymorphic(method)) {
    throw new NewException(
      "java.lang.IncompatibleClassChangeError",
      `'${method.toString()}' is not signature polymorphic`,
    );
  }
  const link =
    method.owner.descriptor === VAR_HANDLE
      ? loadVarHandles().linkVarHandleCall
      : loadMethodHandles().linkMethodHandleCall;
  return link(library, caller, method, descriptor);
}
