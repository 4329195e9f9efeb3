// Field, Method and Constructor objects. Each names its member by its class and a `slot`, the member's place among
// those that the VM lists, since the JDK copies these objects field by field.
import { readFieldAnnotations, readMethodAnnotations, readParameterAnnotations } from "../../dex/annotations.js";
import type { DexFile } from "../../dex/dex-file.js";
import type { EncodedValue } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { isLambdaBody } from "../../java/desugared-members.js";
import { peerOf, requireInitialized, setPeer } from "../../vm/index.js";
import type { Field, JavaClass, JavaObject, Method, Value, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { classArray, classOf, objectMaker } from "../mirrors.js";
import { AttributeWriters } from "./raw-annotations.js";
import { elementsOf, signatureOf, systemValue, textsOf } from "./system-annotations.js";

const FIELD_MODIFIERS = 0x50df;
const METHOD_MODIFIERS = 0x1dff;

export const fieldsOf = (cls: JavaClass): Field[] => [...cls.staticFields, ...cls.instanceFields];

function memberOf<Member>(object: JavaObject, members: (cls: JavaClass) => readonly Member[]): Member {
  let member = peerOf<Member>(object);
  if (member === null) {
    member = members(classOf(object.c.field("clazz").get(object)))[object.c.field("slot").get<number>(object)];
    setPeer(object, member);
  }
  return member;
}

/** What a java.lang.reflect.Field stands for. */
export const fieldOf = (object: JavaObject): Field => memberOf(object, fieldsOf);
/** What a Method or a Constructor stands for. */
export const methodOf = (object: JavaObject): Method => memberOf(object, (cls) => cls.methods);

/** DEX sorts fields by name. Our dx records the order of the source where that differs, as programs come to rely on it. */
export function slotsInDeclarationOrder(cls: JavaClass): number[] {
  const slots = fieldsOf(cls).map((_, slot) => slot);
  const recorded = elementsOf(systemValue(cls.annotations, "FieldOrder")).map((each) =>
    each.kind === "int" ? each.value : -1,
  );
  const isPermutation = recorded.length === slots.length && recorded.toSorted((a, b) => a - b).every((n, i) => n === i);
  return isPermutation ? recorded : slots;
}

export function annotationsOf<Result>(
  { owner: { origin }, dexIndex }: Field | Method,
  read: (dex: DexFile, directory: number, index: number) => Result[],
): Result[] {
  return origin === undefined || dexIndex < 0 ? [] : read(origin.dex, origin.def.annotationsOffset, dexIndex);
}

function defaultValueOf({ owner, name }: Method): EncodedValue | undefined {
  if ((owner.accessFlags & Access.Annotation) === 0) return undefined;
  const defaults = systemValue(owner.annotations, "AnnotationDefault");
  return defaults?.kind === "annotation"
    ? defaults.value.elements.find((each) => each.name === name)?.value
    : undefined;
}

export function methodModifiers(method: Method): number {
  const accessFlags = isLambdaBody(method)
    ? (method.accessFlags & ~Access.Public) | Access.Private
    : method.accessFlags;
  return (accessFlags & METHOD_MODIFIERS) | (accessFlags & Access.DeclaredSynchronized ? Access.Synchronized : 0);
}

/** Makes the objects, loading the classes that they mention; so its methods may throw a Retry. */
export class Reflector {
  private readonly makers = new Map<string, ReturnType<typeof objectMaker>>();
  private readonly writers: AttributeWriters;

  constructor(
    private readonly vm: Vm,
    library: Library,
  ) {
    this.writers = library.part(AttributeWriters);
  }

  /** An object of a class in java.lang.reflect. */
  make(className: string, values: Record<string, Value>): JavaObject {
    let make = this.makers.get(className);
    if (make === undefined) {
      const cls = this.vm.boot.load(`Ljava/lang/reflect/${className};`);
      requireInitialized(cls);
      this.makers.set(className, (make = objectMaker(cls)));
    }
    return make(values);
  }

  field(field: Field, slot: number = fieldsOf(field.owner).indexOf(field)): JavaObject {
    const { vm } = this;
    const { owner, accessFlags } = field;
    const annotations = annotationsOf(field, readFieldAnnotations);
    const isRecord = owner.superclass?.descriptor === "Ljava/lang/Record;";
    return this.make("Field", {
      clazz: vm.mirrorOf(owner),
      slot,
      name: vm.strings.intern(field.name),
      type: vm.mirrorOf(owner.loader.load(field.type)),
      modifiers: accessFlags & FIELD_MODIFIERS,
      trustedFinal: +((accessFlags & Access.Final) !== 0 && (field.isStatic || isRecord)),
      signature: vm.strings.ofNullable(signatureOf(annotations)),
      annotations: this.writers.of(owner).annotations(annotations),
    });
  }

  /** A Method, or for `<init>` a Constructor. */
  executable(method: Method, slot: number = method.owner.methods.indexOf(method)): JavaObject {
    const { vm } = this;
    const { owner, prototype } = method;
    const load = (type: string): JavaClass => owner.loader.load(type);
    const annotations = annotationsOf(method, readMethodAnnotations);
    const writer = this.writers.of(owner);
    const common = {
      clazz: vm.mirrorOf(owner),
      slot,
      parameterTypes: classArray(vm, prototype.parameters.map(load)),
      exceptionTypes: classArray(vm, textsOf(systemValue(annotations, "Throws")).map(load)),
      modifiers: methodModifiers(method),
      signature: vm.strings.ofNullable(signatureOf(annotations)),
      annotations: writer.annotations(annotations),
      parameterAnnotations: writer.parameterAnnotations(annotationsOf(method, readParameterAnnotations)),
    };
    if (method.name === "<init>") return this.make("Constructor", common);
    return this.make("Method", {
      ...common,
      name: vm.strings.intern(method.name),
      returnType: vm.mirrorOf(load(prototype.returnType)),
      annotationDefault: writer.defaultValue(defaultValueOf(method)),
    });
  }
}
