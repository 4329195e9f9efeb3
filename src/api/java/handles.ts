// What each handle that JavaScript holds stands for. V8 keeps the object itself; these are roots only so that Java's
// own collector does not finalize it, or clear references to it, too soon.
import { InputError } from "../../java/input-error.js";
import type { JavaClass, JavaObject, RootSet } from "../../vm/index.js";

/**
 * V8 keeps the target of a new WeakRef until JavaScript next returns to the event loop, so a long synchronous loop would
 * keep every handle that it made. Past this many in one such stretch, a handle is a root only if it is retained.
 */
const MAX_ROOTS_AT_ONCE = 1 << 14;

/** The method by which Node's `console.log` has an object describe itself. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");
const DESCRIPTION = Symbol("description");

export class Target {
  /** `object` is null for a class. Members are looked up in `cls`. */
  constructor(
    public object: JavaObject | null,
    readonly cls: JavaClass,
    readonly isClass: boolean,
  ) {}

  /** Null for a class. */
  get receiver(): JavaObject | null {
    if (this.object === null && !this.isClass) throw new InputError(`this ${this.cls.name} has been released`);
    return this.object;
  }

  get [DESCRIPTION](): string {
    return this.isClass ? `<class ${this.cls.name}>` : `<instance of ${(this.object?.c ?? this.cls).name}>`;
  }

  /** Node calls this on the handle, where any key but a symbol names a Java member. */
  [INSPECT](): string {
    return this[DESCRIPTION];
  }
}

export class Handles implements RootSet {
  readonly retained = new Set<Target>();
  private readonly targets = new WeakMap<object, Target>();
  private roots: WeakRef<Target>[] = [];
  private pruneAt: number = 2 * MAX_ROOTS_AT_ONCE;
  private recentRoots: number = 0;

  add(handle: object, target: Target): void {
    this.targets.set(handle, target);
    if (target.isClass || this.recentRoots >= MAX_ROOTS_AT_ONCE) return;
    if (this.recentRoots++ === 0) queueMicrotask(() => (this.recentRoots = 0));
    if (this.roots.push(new WeakRef(target)) < this.pruneAt) return;
    this.roots = this.roots.filter((root) => (root.deref()?.object ?? null) !== null);
    this.pruneAt = 2 * Math.max(this.roots.length, MAX_ROOTS_AT_ONCE);
  }

  targetOf(value: unknown): Target | undefined {
    return typeof value === "object" && value !== null ? this.targets.get(value) : undefined;
  }

  visit(keep: (object: JavaObject | null) => void): void {
    for (const root of this.roots) keep(root.deref()?.object ?? null);
    for (const { object } of this.retained) keep(object);
  }
}
