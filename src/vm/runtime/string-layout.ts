// A String holds the parts of its byte[] itself: `{c, h, n, d, o, f0, …}`. That saves an object for V8 to copy and a
// step on the way to each character. The `value` field is an accessor, which makes an array over the same bytes.
import type { Field } from "./field.js";
import type { JavaClass } from "./java-class.js";
import { Layout, wordKey, type Slots } from "./layout.js";
import { withView, type ByteArray, type JavaObject } from "./values.js";

/** It can be read as a byte[], but its class is String, so Java must never get it as one. */
export type JavaString = ByteArray;

type Shape = new (cls: JavaClass) => JavaString;

/** What a String holds until a constructor has run on it. */
const NO_BYTES = { n: 0, d: withView(new Int8Array(0)), o: 0 };

const VALUE_ACCESSOR: PropertyDescriptor & ThisType<JavaString> = {
  get(): ByteArray {
    return { c: (this.c.layout as StringLayout).arrayClass, h: 0, n: this.n, d: this.d, o: this.o };
  },
  set(array: ByteArray | null): void {
    setBytes(this, array ?? NO_BYTES);
  },
};

export function setBytes(string: JavaString, { n, d, o }: Pick<ByteArray, "n" | "d" | "o">): void {
  const slots = string as unknown as Slots;
  slots.n = n;
  slots.d = d;
  slots.o = o;
}

// As other shapes, it holds no VM state, so all VMs share it.
const shapes = new Map<string, Shape>();

function shapeFor(cls: JavaClass, valueKey: string, otherKeys: readonly string[]): Shape {
  const source = `return function(c){this.c=c;this.h=0;this.n=0;this.d=d;this.o=0;${otherKeys.map((key) => `this.${key}=0;`).join("")}}`;
  let shape = shapes.get(source);
  if (shape === undefined) {
    shapes.set(source, (shape = (new Function("d", source) as (d: unknown) => Shape)(NO_BYTES.d)));
    Object.defineProperty(shape.prototype, valueKey, VALUE_ACCESSOR);
    // Shows V8 that the slots change. Learning it later would throw compiled code away.
    const sample = new shape(cls) as unknown as Slots;
    for (const key of ["h", "n", "o", ...otherKeys]) sample[key] = 1;
    sample.d = withView(new Int8Array(0));
  }
  return shape;
}

export class StringLayout extends Layout {
  readonly shape: Shape;
  readonly arrayClass: JavaClass;

  /** `value` is the class's one reference field. */
  constructor(cls: JavaClass, words: readonly (0 | null)[]) {
    super(words, 0);
    const otherKeys = words.flatMap((word, slot) => (word === 0 ? [wordKey(slot)] : []));
    this.shape = shapeFor(cls, wordKey(words.indexOf(null)), otherKeys);
    this.arrayClass = cls.loader.load("[B");
  }

  override get byteSize(): number {
    return super.byteSize + 16;
  }

  override allocate(cls: JavaClass): JavaObject {
    return new this.shape(cls);
  }

  override source(cls: JavaClass, name: (value: unknown) => string): string {
    return `new ${name(this.shape)}(${name(cls)})`;
  }
}

export const isStringValue = (field: Field): boolean =>
  field.letter === "L" && !field.isStatic && field.owner.layout instanceof StringLayout;
