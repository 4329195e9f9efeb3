// The JDK parses annotations from the bytes of a class file's attributes (JVMS 4.7.16), with every rule for missing
// classes and mismatched types. So DEX annotations are written back into that form, over a constant pool made for them.
import { Visibility, type Annotation, type EncodedAnnotation, type EncodedValue } from "../../dex/model.js";
import { InputError } from "../../java/input-error.js";
import { doubleOfBits, floatOfBits, highOfLong, lowOfLong } from "../../vm/index.js";
import type { JavaClass, JavaObject, Ref } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";

type Constant = string | number | bigint;

const MAX_U2 = 0xffff;
const INT_TAGS = { byte: "B", short: "S", char: "C", int: "I", boolean: "Z" } as const;

const retained = (annotations: readonly Annotation[]): Annotation[] =>
  annotations.filter(({ visibility }) => visibility === Visibility.Runtime);

/** Writes the attributes of one class and its members. Each method gives a byte[], or null if there is nothing to say. */
export class AttributeWriter {
  readonly constants: Constant[] = [];
  private readonly indices = new Map<Constant, number>();
  private bytes: number[] = [];

  constructor(private readonly cls: JavaClass) {}

  annotations(annotations: readonly Annotation[]): Ref {
    return retained(annotations).length === 0 ? null : this.attribute(() => this.set(annotations));
  }

  parameterAnnotations(sets: readonly (readonly Annotation[])[]): Ref {
    if (sets.every((set) => retained(set).length === 0)) return null;
    return this.attribute(() => {
      this.bytes.push(sets.length);
      for (const set of sets) this.set(set);
    });
  }

  defaultValue(value: EncodedValue | undefined): Ref {
    return value === undefined ? null : this.attribute(() => this.value(value));
  }

  private attribute(write: () => void): Ref {
    this.bytes = [];
    write();
    return this.cls.loader.vm.arrays.ofBytes(Uint8Array.from(this.bytes));
  }

  private u2(value: number): void {
    if (value > MAX_U2) throw new InputError(`the annotations of ${this.cls.name} are too large`);
    this.bytes.push(value >> 8, value & 0xff);
  }

  private constant(constant: Constant): void {
    // A Map takes -0 for 0.
    let index = constant === 0 ? undefined : this.indices.get(constant);
    if (index === undefined) this.indices.set(constant, (index = this.constants.push(constant) - 1));
    this.u2(index);
  }

  private tagged(tag: string, ...constants: Constant[]): void {
    this.bytes.push(tag.charCodeAt(0));
    for (const constant of constants) this.constant(constant);
  }

  private set(annotations: readonly Annotation[]): void {
    const kept = retained(annotations);
    this.u2(kept.length);
    for (const annotation of kept) this.annotation(annotation);
  }

  private annotation({ type, elements }: EncodedAnnotation): void {
    this.constant(type);
    this.u2(elements.length);
    for (const { name, value } of elements) {
      this.constant(name);
      this.value(value);
    }
  }

  private value(value: EncodedValue): void {
    switch (value.kind) {
      case "byte":
      case "short":
      case "char":
      case "int":
      case "boolean":
        return this.tagged(INT_TAGS[value.kind], Number(value.value));
      case "long":
        return this.tagged("J", value.value);
      case "float":
        return this.tagged("F", floatOfBits(value.bits));
      case "double":
        return this.tagged("D", doubleOfBits(lowOfLong(value.bits), highOfLong(value.bits)));
      case "string":
        return this.tagged("s", value.value);
      case "type":
        return this.tagged("c", value.value);
      case "enum":
      case "field":
        return this.tagged("e", value.value.owner, value.value.name);
      case "annotation":
        this.tagged("@");
        return this.annotation(value.value);
      case "array":
        this.tagged("[");
        this.u2(value.value.length);
        return value.value.forEach((element) => this.value(element));
      default:
        // Java has no such element value, and the parser will say so with an AnnotationFormatError.
        return this.tagged("?", 0);
    }
  }
}

export class AttributeWriters {
  private readonly writers = new WeakMap<JavaClass, AttributeWriter>();

  of(cls: JavaClass): AttributeWriter {
    let writer = this.writers.get(cls);
    if (writer === undefined) this.writers.set(cls, (writer = new AttributeWriter(cls)));
    return writer;
  }
}

export const constantPoolNatives: Natives = (vm, library) => {
  const writers = library.part(AttributeWriters);
  const constant = (mirror: JavaObject, index: number): Constant => writers.of(classOf(mirror)).constants[index] ?? 0;
  const number = (_self: Ref, mirror: JavaObject, index: number): number => Number(constant(mirror, index));
  return {
    getUTF8At0: (_self: Ref, mirror: JavaObject, index: number) => vm.strings.intern(String(constant(mirror, index))),
    getLongAt0(_self: Ref, mirror: JavaObject, index: number) {
      const value = constant(mirror, index);
      return typeof value === "bigint" ? value : 0n;
    },
    getIntAt0: number,
    getFloatAt0: number,
    getDoubleAt0: number,
  };
};
