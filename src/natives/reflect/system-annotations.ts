// Reads the dalvik.annotation.* annotations, in which DEX keeps what a class file has attributes for.
import { annotationElement } from "../../dex/annotations.js";
import type { Annotation, EncodedValue } from "../../dex/model.js";

export function systemValue(
  annotations: readonly Annotation[],
  type: string,
  name = "value",
): EncodedValue | undefined {
  return annotationElement(annotations, `Ldalvik/annotation/${type};`, name);
}

export const elementsOf = (value: EncodedValue | undefined): readonly EncodedValue[] =>
  value?.kind === "array" ? value.value : [];

/** A string's text or a type's descriptor. */
export const textOf = (value: EncodedValue | undefined): string | undefined =>
  value?.kind === "string" || value?.kind === "type" ? value.value : undefined;

export const textsOf = (value: EncodedValue | undefined): string[] =>
  elementsOf(value).flatMap((each) => textOf(each) ?? []);

/** A generic signature is kept in pieces, so that signatures can share them. */
export function signatureOf(annotations: readonly Annotation[]): string | undefined {
  const pieces = systemValue(annotations, "Signature");
  return pieces && textsOf(pieces).join("");
}
