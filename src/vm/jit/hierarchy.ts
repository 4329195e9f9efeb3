// Class hierarchy analysis. While every initialised subclass of a class selects the same method, a call needs no
// dispatch. A class that breaks this does so when it is initialised, before it can have an instance.
import { Access } from "../../java/access-flags.js";
import { trySelectMethod } from "../runtime/dispatch.js";
import { ClassState, type JavaClass } from "../runtime/java-class.js";
import type { Method } from "../runtime/method.js";
import type { Code } from "./compilation.js";

export interface Assumption {
  readonly resolved: Method;
  /** What they all select; undefined once they differ. */
  target: Method | undefined;
  readonly dependents: Set<Code>;
}

const isConcrete = (cls: JavaClass): boolean => (cls.accessFlags & (Access.Abstract | Access.Interface)) === 0;

export class Hierarchy {
  private readonly assumptions = new Map<JavaClass, Map<Method, Assumption>>();

  /** What calls of `resolved` on instances of `cls` select, if any class with instances does yet. */
  assume(cls: JavaClass, resolved: Method): Assumption | undefined {
    // Arrays extend Object without being initialised, and a value of an interface type need not implement it.
    if (cls.isInterface || cls.depth === 0 || cls.component !== null) return undefined;
    let byMethod = this.assumptions.get(cls);
    if (byMethod === undefined) this.assumptions.set(cls, (byMethod = new Map<Method, Assumption>()));
    let assumption = byMethod.get(resolved);
    if (assumption === undefined) {
      const targets = new Set<Method | undefined>();
      for (const work = [cls]; work.length > 0 && targets.size < 2;) {
        const each = work.pop() as JavaClass;
        if (isConcrete(each) && each.state !== ClassState.Linked) targets.add(trySelectMethod(each, resolved));
        for (const subclass of each.subclasses) work.push(subclass);
      }
      if (targets.size === 0) return undefined;
      assumption = { resolved, target: targets.size === 1 ? [...targets][0] : undefined, dependents: new Set() };
      byMethod.set(resolved, assumption);
    }
    return assumption;
  }

  /** The assumptions that instances of `cls` would break. */
  brokenBy(cls: JavaClass): Assumption[] {
    const broken: Assumption[] = [];
    if (this.assumptions.size === 0 || !isConcrete(cls)) return broken;
    for (let depth = 1; depth <= cls.depth; depth++) {
      for (const assumption of this.assumptions.get(cls.supers[depth] as JavaClass)?.values() ?? []) {
        const { resolved, target } = assumption;
        if (target !== undefined && trySelectMethod(cls, resolved) !== target) broken.push(assumption);
      }
    }
    return broken;
  }
}
