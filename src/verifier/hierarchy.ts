// All that the verifier knows of classes. It never causes one to be loaded: the answer may be "unknown".
import { Access } from "../java/access-flags.js";
import { isReference } from "../java/descriptors.js";

export const OBJECT = "Ljava/lang/Object;";
export const THROWABLE = "Ljava/lang/Throwable;";
/** Ends the walk up a hierarchy that has a cycle, which is the linker's to report. */
const MAX_DEPTH = 4096;

/** A ClassDef is one. */
export interface ClassShape {
  readonly accessFlags: number;
  readonly superclass: string | undefined;
}

/** Describes the class of a descriptor, never an array's; undefined if it is unknown. */
export type ClassHierarchy = (descriptor: string) => ClassShape | undefined;

export function isInterface(shape: ClassShape | undefined): boolean {
  return shape !== undefined && (shape.accessFlags & Access.Interface) !== 0;
}

/**
 * Whether a value of one reference type may be used as another; undefined if that turns on an unknown class.
 * As in every Java verifier, any reference passes for an interface: calls through interfaces are checked when they run.
 */
export function isAssignable(hierarchy: ClassHierarchy, from: string, to: string): boolean | undefined {
  if (from === to || to === OBJECT) return true;
  if (to[0] === "[") {
    if (from[0] !== "[") return false;
    const [fromElement, toElement] = [from.slice(1), to.slice(1)];
    return isReference(fromElement) && isReference(toElement) && isAssignable(hierarchy, fromElement, toElement);
  }
  const target = hierarchy(to);
  if (isInterface(target)) return true;
  let ancestor: string | undefined = from[0] === "[" ? OBJECT : from;
  for (let depth = 0; ancestor !== undefined && ancestor !== OBJECT; depth++) {
    if (ancestor === to) return true;
    const shape: ClassShape | undefined = hierarchy(ancestor);
    if (shape === undefined || depth > MAX_DEPTH) return undefined;
    ancestor = shape.superclass;
  }
  return target === undefined ? undefined : false;
}
