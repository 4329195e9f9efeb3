// The orders that the format demands of classes and of their members.
import { InputError } from "../../java/input-error.js";
import type { InternedClass, InternedField, InternedMethod } from "./intern-class.js";
import { byIndex } from "./pools.js";

function sortMembers(owner: string, members: (InternedField | InternedMethod)[]): void {
  members.sort((a, b) => byIndex(a.id, b.id));
  const twin = members.find((member, i) => i > 0 && member.id === members[i - 1].id)?.definition;
  if (twin === undefined) return;
  throw new InputError(`${owner} defines ${twin.name}${"type" in twin ? `:${twin.type}` : twin.descriptor} twice`);
}

/** By name, but with every class after its superclass and interfaces. Sorts each class's members in place. */
export function orderClasses(classes: readonly InternedClass[]): InternedClass[] {
  const waiting = new Map<string, InternedClass>();
  for (const each of classes.toSorted((a, b) => byIndex(a.id, b.id))) {
    const { type } = each.definition;
    if (waiting.has(type)) throw new InputError(`${type} is defined twice`);
    waiting.set(type, each);
    sortMembers(type, each.fields);
    sortMembers(type, each.methods);
  }
  const ordered: InternedClass[] = [];
  const entered = new Set<InternedClass>();
  // An explicit stack, since an input may chain more classes than the host's stack has frames.
  for (const root of waiting.values()) {
    for (const path = [root]; path.length > 0;) {
      const top = path[path.length - 1];
      entered.add(top);
      const { type, superclass, interfaces } = top.definition;
      const parent = waiting.get([superclass ?? "", ...interfaces].find((name) => waiting.has(name)) ?? "");
      if (parent === undefined) {
        ordered.push(top);
        waiting.delete(type);
        path.pop();
      } else if (entered.has(parent)) {
        throw new InputError(`${type} inherits from itself`);
      } else {
        path.push(parent);
      }
    }
  }
  return ordered;
}
