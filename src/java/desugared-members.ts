// How the members that desugaring adds or changes are known. dx names them so, and the VM undoes the change for
// reflection and stack traces, so that a program sees its classes as it would on a JVM.
import { Access } from "./access-flags.js";

/** D8 starts the names of its accessors with this too. */
export const ACCESSOR_PREFIX = "-$$Nest$";
/** An accessor for a constructor is another constructor, told apart by a last parameter that nobody else would have. */
export const CONSTRUCTOR_MARK = "[[[Ljava/lang/Void;";

interface MethodHead {
  readonly name: string;
  readonly descriptor: string;
  readonly accessFlags: number;
}

/** Whether the method is only there to let another class use a private member. */
export function isAccessor(method: MethodHead): boolean {
  if ((method.accessFlags & Access.Synthetic) === 0) return false;
  const { name } = method;
  return name === "<init>" ? method.descriptor.endsWith(`${CONSTRUCTOR_MARK})V`) : name.startsWith(ACCESSOR_PREFIX);
}

/** Whether the method holds the code of a lambda expression. Java compilers make these private. */
export function isLambdaBody({ name, accessFlags }: MethodHead): boolean {
  return (accessFlags & Access.Synthetic) !== 0 && name.startsWith("lambda$");
}
