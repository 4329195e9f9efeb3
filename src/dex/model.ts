// The contents of a DEX file with names in place of indices: what dx makes, the writer takes and a merge passes on.
// All of it is plain data, so that it can cross to a worker thread. Types are descriptors.
import { Access } from "../java/access-flags.js";

export interface FieldRef {
  readonly owner: string;
  readonly name: string;
  readonly type: string;
}

export interface MethodRef {
  readonly owner: string;
  readonly name: string;
  readonly descriptor: string;
}

/** In the order of their codes in a method_handle_item. */
export const enum MethodHandleKind {
  StaticPut,
  StaticGet,
  InstancePut,
  InstanceGet,
  InvokeStatic,
  InvokeInstance,
  InvokeConstructor,
  InvokeDirect,
  InvokeInterface,
}

export interface MethodHandleRef {
  readonly kind: MethodHandleKind;
  readonly member: FieldRef | MethodRef;
}

export interface CallSiteRef {
  readonly bootstrap: MethodHandleRef;
  readonly name: string;
  readonly descriptor: string;
  readonly extraArguments: readonly EncodedValue[];
}

export interface EncodedAnnotation {
  readonly type: string;
  readonly elements: readonly { readonly name: string; readonly value: EncodedValue }[];
}

export type EncodedValue =
  | { readonly kind: "byte" | "short" | "char" | "int"; readonly value: number }
  | { readonly kind: "long"; readonly value: bigint }
  // Floating-point values keep their bits, since a JavaScript number may lose a NaN's payload.
  | { readonly kind: "float"; readonly bits: number }
  | { readonly kind: "double"; readonly bits: bigint }
  | { readonly kind: "boolean"; readonly value: boolean }
  | { readonly kind: "string" | "type" | "proto"; readonly value: string }
  | { readonly kind: "field" | "enum"; readonly value: FieldRef }
  | { readonly kind: "method"; readonly value: MethodRef }
  | { readonly kind: "methodHandle"; readonly value: MethodHandleRef }
  | { readonly kind: "array"; readonly value: readonly EncodedValue[] }
  | { readonly kind: "annotation"; readonly value: EncodedAnnotation }
  | { readonly kind: "null" };

export const enum Visibility {
  Build,
  Runtime,
  System,
}

export interface Annotation extends EncodedAnnotation {
  readonly visibility: Visibility;
}

/**
 * What the instruction at `pc` refers to; the writer fills in the index. An invoke-polymorphic has two, its
 * method and its proto. Each callSite is a site of its own, unless two references hold the same object.
 */
export type CodeReference = { readonly pc: number } & (
  | { readonly kind: "string" | "type" | "proto"; readonly value: string }
  | { readonly kind: "field"; readonly value: FieldRef }
  | { readonly kind: "method"; readonly value: MethodRef }
  | { readonly kind: "methodHandle"; readonly value: MethodHandleRef }
  | { readonly kind: "callSite"; readonly value: CallSiteRef }
);

export interface Handler {
  /** Undefined for a catch-all, which comes last. */
  readonly type: string | undefined;
  readonly pc: number;
}

/** Covers the addresses from `start` up to, but not including, `end`. */
export interface TryRange {
  readonly start: number;
  readonly end: number;
  readonly handlers: readonly Handler[];
}

export type DebugEvent = { readonly pc: number } & (
  | { readonly kind: "line"; readonly line: number }
  | {
      readonly kind: "startLocal";
      readonly register: number;
      readonly name: string | undefined;
      readonly type: string | undefined;
      readonly signature: string | undefined;
    }
  | { readonly kind: "endLocal" | "restartLocal"; readonly register: number }
  | { readonly kind: "prologueEnd" | "epilogueBegin" }
  | { readonly kind: "sourceFile"; readonly name: string | undefined }
);

export interface DebugInfo {
  /** One per declared parameter, so without `this`. */
  readonly parameterNames: readonly (string | undefined)[];
  /** In address order. */
  readonly events: readonly DebugEvent[];
}

export interface Code {
  readonly registers: number;
  readonly ins: number;
  readonly outs: number;
  /** Instructions and payloads. The writer widens a const-string whose index does not fit. */
  readonly units: Uint16Array;
  /** In address order. */
  readonly references: readonly CodeReference[];
  readonly tries: readonly TryRange[];
  readonly debugInfo: DebugInfo | undefined;
}

export interface FieldDefinition {
  readonly name: string;
  readonly type: string;
  readonly accessFlags: number;
  readonly initialValue: EncodedValue | undefined;
  readonly annotations: readonly Annotation[];
}

export interface MethodDefinition {
  readonly name: string;
  readonly descriptor: string;
  readonly accessFlags: number;
  readonly code: Code | undefined;
  readonly annotations: readonly Annotation[];
  /** Empty when no parameter has any. */
  readonly parameterAnnotations: readonly (readonly Annotation[])[];
}

/** Whether a method is called without dispatch, which decides the list that holds it. */
export function isDirectMethod({ name, accessFlags }: MethodDefinition): boolean {
  // Android accepts a constructor that lacks its flag.
  return name === "<init>" || (accessFlags & (Access.Static | Access.Private | Access.Constructor)) !== 0;
}

/** Members, annotations and annotation elements may come in any order; the writer sorts them. */
export interface ClassDefinition {
  readonly type: string;
  readonly accessFlags: number;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly sourceFile: string | undefined;
  readonly annotations: readonly Annotation[];
  readonly fields: readonly FieldDefinition[];
  readonly methods: readonly MethodDefinition[];
}
