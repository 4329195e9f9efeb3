// The handles of classes and objects: proxies that look Java's members up by name, so that no name is special to them.
import { InputError } from "../../java/input-error.js";
import {
  allocateInstance,
  getElement,
  setElement,
  type JavaArray,
  type JavaClass,
  type Method,
  type Routine,
} from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { fromJava } from "./from-java.js";
import type { Target } from "./handles.js";
import { fieldHandle, methodHandle, runInGuest } from "./members.js";
import { methodsNamed, noSuchMethod } from "./names.js";
import { toJava } from "./to-java.js";
import type { JavaField, JavaMethod, JavaValue } from "./types.js";

const isIndex = (key: string): boolean => /^\d+$/.test(key);

export class MemberAccess implements ProxyHandler<Target> {
  private readonly methods = new Map<JavaClass, Map<string, readonly Method[]>>();

  constructor(private readonly bridge: Bridge) {}

  /** To be called when a class has gained a method. */
  forgetMethods(): void {
    this.methods.clear();
  }

  private method(target: Target, name: string, constructs: boolean = false): JavaMethod | undefined {
    const byName = this.methods.get(target.cls) ?? new Map<string, readonly Method[]>();
    const methods = byName.get(name) ?? methodsNamed(target.cls, name);
    this.methods.set(target.cls, byName.set(name, methods));
    return methods.length === 0 ? undefined : methodHandle({ bridge: this.bridge, target, methods, constructs });
  }

  private requireMethod(target: Target, name: string, constructs: boolean = false): JavaMethod {
    const method = this.method(target, name, constructs);
    if (method === undefined) throw noSuchMethod(target.cls, name);
    return method;
  }

  private field(target: Target, name: string): JavaField | undefined {
    const field = target.cls.findField(name);
    return field && fieldHandle(this.bridge, target, field);
  }

  private requireField(target: Target, name: string): JavaField {
    const field = this.field(target, name);
    if (field === undefined) throw new InputError(`no field ${name} in ${target.cls.name}`);
    return field;
  }

  private arrayOf(target: Target): JavaArray | undefined {
    return target.isClass || target.cls.component === null ? undefined : (target.receiver as JavaArray);
  }

  private element(array: JavaArray, index: number): JavaValue {
    return index < array.n ? fromJava(this.bridge, getElement(array, index), array.c.descriptor[1]) : undefined;
  }

  private symbol(target: Target, key: symbol): unknown {
    const array = key === Symbol.iterator ? this.arrayOf(target) : undefined;
    if (array !== undefined) {
      return () => Array.from({ length: array.n }, (_, index): unknown => this.element(array, index)).values();
    }
    if (key !== Symbol.toPrimitive) return (target as unknown as Record<symbol, unknown>)[key];
    return target.isClass ? () => target.cls.name : () => this.requireMethod(target, "toString")() as unknown;
  }

  private special(target: Target, key: string): unknown {
    const { bridge } = this;
    switch (key) {
      case "$className":
        return (target.object?.c ?? target.cls).name;
      case "$method":
        return (name: string) => this.requireMethod(target, name);
      case "$field":
        return (name: string) => this.requireField(target, name);
      case "$new":
      case "$init":
        return this.requireMethod(target, "<init>", key === "$new");
      case "$alloc":
        return () => bridge.wrapObject(runInGuest(bridge, allocateInstance(target.cls)));
      case "class":
        return bridge.wrapObject(bridge.guest.vm.mirrorOf(target.cls));
      default:
        return undefined;
    }
  }

  get(target: Target, key: string | symbol): unknown {
    if (typeof key === "symbol") return this.symbol(target, key);
    // A promise would call a `then` method of its own accord.
    if (key === "then") return undefined;
    const array = this.arrayOf(target);
    if (array !== undefined && key === "length") return array.n;
    if (array !== undefined && isIndex(key)) return this.element(array, Number(key));
    const member = this.special(target, key) ?? this.method(target, key) ?? this.field(target, key);
    return member ?? (key[0] === "_" ? this.field(target, key.slice(1)) : undefined);
  }

  has(target: Target, key: string | symbol): boolean {
    return this.get(target, key) !== undefined;
  }

  ownKeys(): string[] {
    return [];
  }

  set(target: Target, key: string | symbol, value: unknown): boolean {
    const { bridge } = this;
    const name = String(key);
    const array = this.arrayOf(target);
    if (array === undefined || !isIndex(name)) {
      throw new InputError(`cannot assign to ${name}; set a field's .value, or a method's .implementation`);
    }
    if (Number(name) >= array.n) throw new InputError(`index ${name} is out of bounds for length ${array.n}`);
    const component = array.c.component as JavaClass;
    const store = function* (): Routine<void> {
      setElement(array, Number(name), yield* toJava(bridge, value, component, component.descriptor, "the element"));
    };
    runInGuest(bridge, store());
    return true;
  }
}
