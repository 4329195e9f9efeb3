// Access control, JVMS 5.4.4. The boot classes are trusted, and may reach anything.
import { annotationElement } from "../../dex/annotations.js";
import { Access } from "../../java/access-flags.js";
import type { JavaClass } from "./java-class.js";

export function canAccessClass(from: JavaClass, cls: JavaClass): boolean {
  return (cls.accessFlags & Access.Public) !== 0 || from.loader.isBoot || from.isInPackageOf(elementClass(cls));
}

function elementClass(cls: JavaClass): JavaClass {
  return cls.component === null ? cls : elementClass(cls.component);
}

/** The descriptor of the class that `cls` names as its nest host; its own if it names none. */
function nestHostOf(cls: JavaClass): string {
  if (cls.hiddenIn !== undefined) return cls.hiddenIn.descriptor;
  const host = annotationElement(cls.annotations, "Ldalvik/annotation/NestHost;", "host");
  return host?.kind === "type" ? host.value : cls.descriptor;
}

export function areNestmates(one: JavaClass, other: JavaClass): boolean {
  return one === other || (one.isInPackageOf(other) && nestHostOf(one) === nestHostOf(other));
}

export function canAccessMember(
  from: JavaClass,
  { owner, accessFlags }: { owner: JavaClass; accessFlags: number },
): boolean {
  if ((accessFlags & Access.Public) !== 0 || from === owner || from.loader.isBoot) return true;
  if ((accessFlags & Access.Private) !== 0) return areNestmates(from, owner);
  return ((accessFlags & Access.Protected) !== 0 && from.isSubtypeOf(owner)) || from.isInPackageOf(owner);
}
