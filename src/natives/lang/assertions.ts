// Which classes have their assertions on, by the rules of ClassLoader.setClassAssertionStatus and its kin.
import type { JavaClass } from "../../vm/index.js";
import type { AssertionDirective } from "../library.js";

/** The most specific directive decides, and of equals the last. */
export function assertionStatus(directives: readonly AssertionDirective[], cls: JavaClass): boolean {
  if (directives.length === 0) return false;
  const last = (scope: AssertionDirective["scope"], name: string): boolean | undefined =>
    directives.findLast((each) => each.scope === scope && each.name === name)?.enable;
  const parts = cls.name.split(".");
  let status = last("class", cls.name) ?? (parts.length === 1 ? last("package", "") : undefined);
  for (let count = parts.length - 1; count > 0; count--) status ??= last("package", parts.slice(0, count).join("."));
  return status ?? last(cls.loader.isBoot ? "system" : "default", "") ?? false;
}
