// Converts JavaScript values to Java's. A conversion is planned first, with a cost, so that overloads can be compared
// before anything is made.
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { box, wrapperClass, WRAPPED_LETTERS } from "../../natives/reflect/boxes.js";
import { ElementCode, callStatic, callVirtual, construct, retrying, setElement } from "../../vm/index.js";
import type { JavaArray, JavaClass, JavaObject, Ref, Routine, Value } from "../../vm/index.js";
import type { Bridge } from "./bridge.js";
import { classNamed } from "./names.js";
import { abstractMethodsOf } from "./signatures.js";
import type { Implementation } from "./types.js";

export interface Conversion {
  /** 0 for a perfect fit. */
  readonly cost: number;
  readonly value?: Value;
  /** In place of `value`, where Java has to run. */
  readonly make?: () => Routine<Value>;
}

const BOXING = 20;
const COERCION = 60;
const MAX_NESTING = 200;
/** Each integer type's range, and its cost for a JavaScript number. A byte may also be given unsigned. */
const INTEGERS: ReadonlyMap<string, readonly [min: bigint, max: bigint, cost: number]> = new Map([
  ["I", [-(2n ** 31n), 2n ** 31n - 1n, 0]],
  ["J", [-(2n ** 63n), 2n ** 63n - 1n, 1]],
  ["S", [-32768n, 32767n, 4]],
  ["B", [-128n, 255n, 5]],
  ["C", [0n, 65535n, 6]],
]);
const TYPED_ARRAYS: ReadonlyMap<unknown, string> = new Map<unknown, string>([
  [Uint16Array, "[C"],
  [Int16Array, "[S"],
  [Int32Array, "[I"],
  [BigInt64Array, "[J"],
  [Float32Array, "[F"],
  [Float64Array, "[D"],
]);

function toPrimitive(value: unknown, letter: string): Conversion | undefined {
  if (typeof value === "boolean") return letter === "Z" ? { cost: 0, value: Number(value) } : undefined;
  if (typeof value === "string") {
    return letter === "C" && value.length === 1 ? { cost: BOXING - 1, value: value.charCodeAt(0) } : undefined;
  }
  if (typeof value !== "number" && typeof value !== "bigint") return undefined;
  if (letter === "D") return { cost: 2, value: Number(value) };
  if (letter === "F") return { cost: 3, value: Math.fround(Number(value)) };
  const [min, max, cost] = INTEGERS.get(letter) ?? [1n, 0n, 0];
  // A larger number has already lost digits.
  if (value < min || value > max || (typeof value === "number" && !Number.isSafeInteger(value))) return undefined;
  if (letter === "J") return { cost: typeof value === "bigint" ? 0 : cost, value: BigInt(value) };
  return {
    cost: cost + (typeof value === "bigint" ? 7 : 0),
    value: letter === "B" ? (Number(value) << 24) >> 24 : Number(value) | 0,
  };
}

/** How far a class is from a supertype, or undefined if that is none. */
function distance(from: JavaClass, to: JavaClass): number | undefined {
  if (!from.isSubtypeOf(to)) return undefined;
  return from === to ? 0 : Math.max(1, to.isInterface ? 12 - to.allInterfaces.size : 15 - to.depth);
}

export function* complete({ value, make }: Conversion): Routine<Value> {
  return make === undefined ? (value as Value) : yield* make();
}

const highestCost = (parts: readonly Conversion[]): number => parts.reduce((most, { cost }) => Math.max(most, cost), 0);

class Planner {
  private depth: number = 0;

  constructor(private readonly bridge: Bridge) {}

  private load(descriptor: string): JavaClass {
    return this.bridge.guest.vm.boot.load(descriptor);
  }

  /** A conversion that makes an instance of the boot class `made`, if `cls` takes one. */
  private making(made: string, cls: JavaClass, cost: number, make: () => Routine<Value>): Conversion | undefined {
    const far = distance(this.load(made), cls);
    return far === undefined ? undefined : { cost: cost + far, make };
  }

  plan(value: unknown, cls: JavaClass): Conversion | undefined {
    if (cls.isPrimitive) return toPrimitive(value, cls.descriptor);
    if (value === null || value === undefined) return { cost: 0, value: null };
    const target = this.bridge.handles.targetOf(value);
    if (target !== undefined) {
      const object = target.receiver ?? this.bridge.guest.vm.mirrorOf(target.cls);
      const cost = distance(object.c, cls);
      return cost === undefined ? undefined : { cost, value: object };
    }
    if (typeof value === "string") return this.planString(value, cls);
    if (typeof value === "function") return this.planFunction(value as Implementation, cls);
    if (typeof value !== "object") return this.planBox(value, cls);
    if (++this.depth > MAX_NESTING) throw new InputError(`an argument nests more than ${MAX_NESTING} deep`);
    const conversion = this.planContainer(value, cls);
    this.depth--;
    return conversion;
  }

  private planBox(value: unknown, cls: JavaClass): Conversion | undefined {
    const { vm } = this.bridge.guest;
    let best: Conversion | undefined;
    for (const letter of WRAPPED_LETTERS) {
      const primitive = toPrimitive(value, letter);
      const far = primitive && distance(wrapperClass(vm, letter), cls);
      if (primitive === undefined || far === undefined) continue;
      const cost = BOXING + primitive.cost + far;
      if (best === undefined || cost < best.cost)
        best = { cost, make: () => box(vm, letter, primitive.value as Value) };
    }
    return best ?? (typeof value === "boolean" ? undefined : this.planBigNumber(String(value), cls));
  }

  private planBigNumber(text: string, cls: JavaClass): Conversion | undefined {
    const isInteger = cls.descriptor === "Ljava/math/BigInteger;" && /^-?\d+$/.test(text);
    const isDecimal = cls.descriptor === "Ljava/math/BigDecimal;" && /^-?\d+(\.\d+)?(e[-+]?\d+)?$/i.test(text);
    const { strings } = this.bridge.guest.vm;
    const make = (): Routine<Value> => construct(cls, "(Ljava/lang/String;)V", strings.of(text));
    return isInteger || isDecimal ? { cost: COERCION, make } : undefined;
  }

  private planString(text: string, cls: JavaClass): Conversion | undefined {
    const { vm, library } = this.bridge.guest;
    const cost = distance(vm.strings.stringClass, cls);
    if (cost !== undefined) return { cost, value: vm.strings.of(text) };
    if (cls.elementCode === ElementCode.Char) return this.planArray(text.split(""), cls, COERCION);
    if (cls.superclass?.descriptor === "Ljava/lang/Enum;") {
      const valueOf = cls.superclass.method("valueOf");
      return { cost: COERCION, make: () => callStatic(valueOf, vm.mirrorOf(cls), vm.strings.of(text)) };
    }
    if (cls.descriptor === "Ljava/lang/Class;") {
      const make = function* (): Routine<Value> {
        return vm.mirrorOf(yield* classNamed(library, text));
      };
      return { cost: COERCION, make };
    }
    return this.planBox(text, cls);
  }

  private planFunction(implementation: Implementation, cls: JavaClass): Conversion | undefined {
    if (!cls.isInterface || new Set(abstractMethodsOf(cls).map(({ name }) => name)).size !== 1) return undefined;
    return { cost: COERCION, make: () => this.bridge.instanceOfFunction(cls, implementation) };
  }

  private planAll(values: Iterable<unknown>, cls: JavaClass): Conversion[] | undefined {
    const parts = Array.from(values, (value) => this.plan(value, cls));
    return parts.includes(undefined) ? undefined : (parts as Conversion[]);
  }

  private planArray(values: Iterable<unknown>, cls: JavaClass, cost: number): Conversion | undefined {
    const { arrays, heap } = this.bridge.guest.vm;
    const parts = this.planAll(values, cls.component as JavaClass);
    if (parts === undefined) return undefined;
    const make = function* (): Routine<Value> {
      yield* retrying(() => heap.admitArray(cls, parts.length));
      const array: JavaArray = arrays.allocate(cls, parts.length);
      for (let i = 0; i < parts.length; i++) setElement(array, i, parts[i].value ?? (yield* complete(parts[i])));
      return array;
    };
    return { cost: cost + highestCost(parts), make };
  }

  /** A collection that is filled by calling `adder` with each row. */
  private planCollection(made: string, adder: string, rows: unknown[][], cls: JavaClass): Conversion | undefined {
    const collectionClass = this.load(made);
    const parts = rows.map((row) => this.planAll(row, this.load("Ljava/lang/Object;")));
    if (parts.includes(undefined)) return undefined;
    return this.making(made, cls, COERCION, function* () {
      const collection: JavaObject = yield* construct(collectionClass, "()V");
      const method = collectionClass.method(adder.slice(0, 3), adder.slice(3));
      for (const row of parts as Conversion[][]) {
        const values: Value[] = [];
        for (const part of row) values.push(yield* complete(part));
        yield* callVirtual<Ref>(method, collection, ...values);
      }
      return collection;
    });
  }

  private planContainer(value: object, cls: JavaClass): Conversion | undefined {
    if (value instanceof Uint8Array || value instanceof Int8Array || value instanceof ArrayBuffer) {
      const bytes = new Uint8Array(value);
      const cost = distance(this.load("[B"), cls);
      return cost === undefined ? undefined : { cost, value: this.bridge.guest.vm.arrays.ofBytes(bytes) };
    }
    const typed = TYPED_ARRAYS.get(value.constructor);
    if (typed !== undefined) {
      const cost = distance(this.load(typed), cls);
      return cost === undefined ? undefined : this.planArray(value as Iterable<unknown>, this.load(typed), cost);
    }
    if (Array.isArray(value) || value instanceof Set) {
      if (cls.component !== null) return this.planArray(value, cls, 1);
      const asList = Array.isArray(value) && this.load("Ljava/util/ArrayList;").isSubtypeOf(cls);
      const rows = Array.from(value, (element: unknown) => [element]);
      return this.planCollection(
        asList ? "Ljava/util/ArrayList;" : "Ljava/util/LinkedHashSet;",
        "add(Ljava/lang/Object;)Z",
        rows,
        cls,
      );
    }
    const isPlain = [Object.prototype, null].includes(Object.getPrototypeOf(value) as object);
    if (!isPlain && !(value instanceof Map)) return undefined;
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return this.planCollection(
      "Ljava/util/LinkedHashMap;",
      "put(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;",
      entries,
      cls,
    );
  }
}

/** Undefined if the value cannot be a `cls`. A class that is absent, and so undefined, takes only null. */
export function planConversion(bridge: Bridge, value: unknown, cls: JavaClass | undefined): Conversion | undefined {
  if (cls === undefined) return value === null || value === undefined ? { cost: 0, value: null } : undefined;
  return new Planner(bridge).plan(value, cls);
}

export function describeValue({ handles }: Bridge, value: unknown): string {
  const target = handles.targetOf(value);
  if (target !== undefined) return target.isClass ? `class ${target.cls.name}` : (target.object?.c ?? target.cls).name;
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : value instanceof Uint8Array ? "bytes" : "an object";
}

/** `type` is the descriptor of `cls`, and `place` says what the value is for. */
export function toJava(
  bridge: Bridge,
  value: unknown,
  cls: JavaClass | undefined,
  type: string,
  place: string,
): Routine<Value> {
  const conversion = planConversion(bridge, value, cls);
  if (conversion !== undefined) return complete(conversion);
  throw new InputError(`${place} must be ${sourceName(type)}, not ${describeValue(bridge, value)}`);
}
