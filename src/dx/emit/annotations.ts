// A class file's annotations, and the attributes that DEX keeps as system annotations ("System annotations" in the DEX
// format; the nest, record and sealed ones are ART's, from Android 14).
import { readAnnotationDefault, readAnnotations, readParameterAnnotations } from "../../classfile/annotations.js";
import type { JavaAnnotation } from "../../classfile/annotations.js";
import * as Attributes from "../../classfile/attributes.js";
import type { Attributed, ClassFile, Member } from "../../classfile/class-file.js";
import { Visibility, type Annotation, type EncodedValue } from "../../dex/model.js";
import { Access } from "../../java/access-flags.js";
import { decodeMutf8 } from "../../java/mutf8.js";

const NULL: EncodedValue = { kind: "null" };
const int = (value: number): EncodedValue => ({ kind: "int", value });
const type = (value: string): EncodedValue => ({ kind: "type", value });
const array = (value: readonly EncodedValue[]): EncodedValue => ({ kind: "array", value });
const string = (value: string | undefined): EncodedValue => (value === undefined ? NULL : { kind: "string", value });

function system(name: string, elements: Readonly<Record<string, EncodedValue>>): Annotation {
  return {
    visibility: Visibility.System,
    type: `Ldalvik/annotation/${name};`,
    elements: Object.entries(elements).map(([name, value]) => ({ name, value })),
  };
}

export function nestHostAnnotation(host: string): Annotation {
  return system("NestHost", { host: type(host) });
}

/** Split so that the class names in it can share strings with the file's types. */
function signatureAnnotation(signature: string): Annotation {
  return system("Signature", { value: array((signature.match(/L[^;<]*;?|[^L]+/g) ?? []).map(string)) });
}

/** DEX allows an annotation of a type once; where a class file repeats one, the visible or the first counts. */
function withVisibilities(visible: readonly JavaAnnotation[], invisible: readonly JavaAnnotation[]): Annotation[] {
  const annotations = new Map<string, Annotation>();
  [...visible, ...invisible].forEach(({ type, elements }, i) => {
    const visibility = i < visible.length ? Visibility.Runtime : Visibility.Build;
    if (!annotations.has(type)) annotations.set(type, { visibility, type, elements });
  });
  return [...annotations.values()];
}

function declaredAnnotations(file: ClassFile, owner: Attributed): Annotation[] {
  if (!owner.attributes.some(({ name }) => name.endsWith("isibleAnnotations"))) return [];
  return withVisibilities(
    readAnnotations(file, owner, "RuntimeVisibleAnnotations"),
    readAnnotations(file, owner, "RuntimeInvisibleAnnotations"),
  );
}

/** The annotations that classes, fields and methods can all have. */
export function commonAnnotations(file: ClassFile, owner: Attributed): Annotation[] {
  const annotations = declaredAnnotations(file, owner);
  const signature = Attributes.readText(file, owner, "Signature");
  if (signature !== undefined) annotations.push(signatureAnnotation(signature));
  return annotations;
}

export function methodAnnotations(file: ClassFile, method: Member): Annotation[] {
  const annotations = commonAnnotations(file, method);
  const thrown = Attributes.readTypes(file, method, "Exceptions");
  if (thrown?.length) annotations.push(system("Throws", { value: array(thrown.map(type)) }));
  const parameters = Attributes.readMethodParameters(file, method);
  if (parameters?.length) {
    const names = array(parameters.map(({ name }) => string(name)));
    const accessFlags = array(parameters.map(({ accessFlags }) => int(accessFlags)));
    annotations.push(system("MethodParameters", { names, accessFlags }));
  }
  return annotations;
}

export function parameterAnnotations(file: ClassFile, method: Member): Annotation[][] {
  const visible = readParameterAnnotations(file, method, "RuntimeVisibleParameterAnnotations");
  const invisible = readParameterAnnotations(file, method, "RuntimeInvisibleParameterAnnotations");
  if (visible.length + invisible.length === 0) return [];
  const longer = visible.length > invisible.length ? visible : invisible;
  const annotations = longer.map((_, i) => withVisibilities(visible[i] ?? [], invisible[i] ?? []));
  return annotations.some((list) => list.length > 0) ? annotations : [];
}

export function classAnnotations(file: ClassFile): Annotation[] {
  const annotations = [...commonAnnotations(file, file), ...nestingAnnotations(file)];
  const host = Attributes.readNestHost(file);
  if (host !== undefined) annotations.push(nestHostAnnotation(host));
  const members = Attributes.readTypes(file, file, "NestMembers");
  if (members?.length) annotations.push(system("NestMembers", { classes: array(members.map(type)) }));
  const permitted = Attributes.readTypes(file, file, "PermittedSubclasses");
  if (permitted !== undefined) annotations.push(system("PermittedSubclasses", { value: array(permitted.map(type)) }));
  const components = Attributes.readRecordComponents(file);
  if (components !== undefined) annotations.push(recordAnnotation(file, components));
  annotations.push(...fieldOrderAnnotation(file.fields));
  const extension = file.attribute(file, "SourceDebugExtension");
  if (extension !== undefined) {
    const text = decodeMutf8(extension.bytes, extension.offset, extension.bytes.length);
    annotations.push(system("SourceDebugExtension", { value: string(text) }));
  }
  const defaults = file.accessFlags & Access.Annotation ? annotationDefaults(file) : [];
  if (defaults.length > 0) {
    const value: EncodedValue = { kind: "annotation", value: { type: file.type, elements: defaults } };
    annotations.push(system("AnnotationDefault", { value }));
  }
  return annotations;
}

/**
 * Our own annotation, which other VMs ignore. DEX sorts fields, while serialisers write them in the order that reflection
 * gives. This lists, in the order of the source, each field's place in the class_data_item.
 */
function fieldOrderAnnotation(fields: readonly Member[]): Annotation[] {
  const key = ({ accessFlags, name, descriptor }: Member): string =>
    `${accessFlags & Access.Static ? 0 : 1}${name}\0${descriptor}`;
  const keys = fields.map(key);
  const places = new Map(keys.toSorted().map((each, place) => [each, place]));
  const order = keys.map((each) => places.get(each) as number);
  return order.every((place, i) => place === i) ? [] : [system("FieldOrder", { value: array(order.map(int)) })];
}

function annotationDefaults(file: ClassFile): { name: string; value: EncodedValue }[] {
  return file.methods.flatMap((method) => {
    const value = readAnnotationDefault(file, method);
    return value === undefined ? [] : [{ name: method.name, value }];
  });
}

function nestingAnnotations(file: ClassFile): Annotation[] {
  const annotations: Annotation[] = [];
  const innerClasses = Attributes.readInnerClasses(file);
  const own = innerClasses.find((inner) => inner.type === file.type);
  const enclosure = Attributes.readEnclosingMethod(file);
  const outer = enclosure?.owner ?? own?.outer;
  if (enclosure?.method !== undefined) {
    const value: EncodedValue = { kind: "method", value: { owner: enclosure.owner, ...enclosure.method } };
    annotations.push(system("EnclosingMethod", { value }));
  } else if (outer !== undefined) {
    annotations.push(system("EnclosingClass", { value: type(outer) }));
  }
  // A local class from before Java 5 does not say what encloses it, and DEX allows no InnerClass without that.
  if (own !== undefined && outer !== undefined) {
    annotations.push(
      system("InnerClass", { name: string(own.name), accessFlags: int(own.accessFlags & ~Access.Super) }),
    );
  }
  const members = innerClasses.filter((inner) => inner.outer === file.type && inner.type !== file.type);
  if (members.length > 0) annotations.push(system("MemberClasses", { value: array(members.map((m) => type(m.type))) }));
  return annotations;
}

function recordAnnotation(file: ClassFile, components: readonly Attributes.RecordComponent[]): Annotation {
  const annotations = components.map((component) => declaredAnnotations(file, component));
  const perAnnotation = (encode: (annotation: Annotation) => EncodedValue): EncodedValue =>
    array(annotations.map((list) => array(list.map(encode))));
  const signatureOf = (component: Attributed): EncodedValue => {
    const signature = Attributes.readText(file, component, "Signature");
    return signature === undefined ? NULL : { kind: "annotation", value: signatureAnnotation(signature) };
  };
  return system("Record", {
    componentNames: array(components.map(({ name }) => string(name))),
    componentTypes: array(components.map(({ descriptor }) => type(descriptor))),
    componentSignatures: array(components.map(signatureOf)),
    componentAnnotationVisibilities: perAnnotation(({ visibility }) => ({ kind: "byte", value: visibility })),
    componentAnnotations: perAnnotation((value) => ({ kind: "annotation", value })),
  });
}
