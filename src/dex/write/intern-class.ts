// The writer's first pass: enters all that a class names into the pools.
import { InputError } from "../../java/input-error.js";
import type { CallSiteRef, ClassDefinition, Code, CodeReference, DebugInfo } from "../model.js";
import type { EncodedAnnotation, EncodedValue, FieldDefinition, MethodDefinition } from "../model.js";
import type { Id, MemberId, Pools, TypeId } from "./pools.js";

export interface InternedField {
  readonly id: MemberId;
  readonly definition: FieldDefinition;
}

export interface InternedMethod {
  readonly id: MemberId;
  readonly definition: MethodDefinition;
  /** One for each of the code's references. */
  readonly targets: readonly Id[];
}

export interface InternedClass {
  readonly id: TypeId;
  readonly definition: ClassDefinition;
  readonly fields: InternedField[];
  readonly methods: InternedMethod[];
}

/** The encoded array that stands for a call site. */
export function callSiteValues({ bootstrap, name, descriptor, extraArguments }: CallSiteRef): EncodedValue[] {
  return [
    { kind: "methodHandle", value: bootstrap },
    { kind: "string", value: name },
    { kind: "proto", value: descriptor },
    ...extraArguments,
  ];
}

/** The pool entry that a reference or a value names; undefined for a value that names none. */
export function idOf(pools: Pools, item: CodeReference | EncodedValue): Id | undefined {
  switch (item.kind) {
    case "method":
      return pools.method(item.value);
    case "field":
    case "enum":
      return pools.field(item.value);
    case "string":
      return pools.string(item.value);
    case "type":
      return pools.type(item.value);
    case "proto":
      return pools.proto(item.value);
    case "methodHandle":
      return pools.methodHandle(item.value);
    case "callSite":
      for (const value of callSiteValues(item.value)) internValue(pools, value);
      return pools.callSite(item.value);
    default:
      return undefined;
  }
}

function internValue(pools: Pools, value: EncodedValue): void {
  if (value.kind === "array") for (const element of value.value) internValue(pools, element);
  else if (value.kind === "annotation") internAnnotations(pools, [value.value]);
  else idOf(pools, value);
}

function internAnnotations(pools: Pools, annotations: readonly EncodedAnnotation[]): void {
  for (const { type, elements } of annotations) {
    pools.type(type);
    for (const { name, value } of elements) {
      pools.string(name);
      internValue(pools, value);
    }
  }
}

function internDebugInfo(pools: Pools, { parameterNames, events }: DebugInfo): void {
  for (const name of parameterNames) if (name !== undefined) pools.string(name);
  for (const event of events) {
    if (event.kind !== "startLocal" && event.kind !== "sourceFile") continue;
    if (event.name !== undefined) pools.string(event.name);
    if (event.kind !== "startLocal") continue;
    if (event.type !== undefined) pools.type(event.type);
    if (event.signature !== undefined) pools.string(event.signature);
  }
}

function internCode(pools: Pools, { tries, debugInfo, references }: Code): Id[] {
  for (const { handlers } of tries) for (const { type } of handlers) if (type !== undefined) pools.type(type);
  if (debugInfo !== undefined) internDebugInfo(pools, debugInfo);
  return references.map((reference) => idOf(pools, reference) as Id);
}

function internField(pools: Pools, owner: string, definition: FieldDefinition): InternedField {
  internAnnotations(pools, definition.annotations);
  if (definition.initialValue !== undefined) internValue(pools, definition.initialValue);
  return { id: pools.field({ owner, name: definition.name, type: definition.type }), definition };
}

function internMethod(pools: Pools, owner: string, definition: MethodDefinition): InternedMethod {
  const { name, descriptor, code } = definition;
  internAnnotations(pools, definition.annotations);
  for (const annotations of definition.parameterAnnotations) internAnnotations(pools, annotations);
  return { id: pools.method({ owner, name, descriptor }), definition, targets: code ? internCode(pools, code) : [] };
}

export function internClass(pools: Pools, definition: ClassDefinition): InternedClass {
  const { type, superclass, sourceFile } = definition;
  try {
    if (superclass !== undefined) pools.type(superclass);
    if (sourceFile !== undefined) pools.string(sourceFile);
    for (const each of definition.interfaces) pools.type(each);
    internAnnotations(pools, definition.annotations);
    return {
      id: pools.type(type),
      definition,
      fields: definition.fields.map((field) => internField(pools, type, field)),
      methods: definition.methods.map((method) => internMethod(pools, type, method)),
    };
  } catch (error) {
    throw error instanceof InputError ? error.within(type) : error;
  }
}
