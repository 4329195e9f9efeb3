// Prints encoded values and annotations.
import type { Annotation, EncodedAnnotation, EncodedValue } from "../model.js";
import type { Lines } from "./lines.js";
import { doubleText, floatText, integerText, memberText, methodHandleText } from "./literals.js";
import { nameText, quoted, typeText } from "./literals.js";

const VISIBILITIES = ["build", "runtime", "system"];
const INTEGER_SUFFIXES = { byte: "t", short: "s", int: "", long: "L" };

/** The text of a value that fits on one line, or of what an instruction refers to. */
export function scalarText(value: Exclude<EncodedValue, { kind: "array" | "annotation" }>): string {
  switch (value.kind) {
    case "byte":
    case "short":
    case "int":
    case "long":
      return integerText(value.value, INTEGER_SUFFIXES[value.kind]);
    case "char":
      return quoted(String.fromCharCode(value.value), "'");
    case "float":
      return floatText(value.bits);
    case "double":
      return doubleText(value.bits);
    case "boolean":
      return String(value.value);
    case "null":
      return "null";
    case "string":
      return quoted(value.value);
    case "type":
    case "proto":
      return typeText(value.value);
    case "field":
    case "method":
      return memberText(value.value);
    case "enum":
      return `.enum ${memberText(value.value)}`;
    case "methodHandle":
      return methodHandleText(value.value);
  }
}

function printElements(out: Lines, { elements }: EncodedAnnotation): void {
  out.indented(() => {
    for (const { name, value } of elements) {
      out.add(`${nameText(name)} = `);
      appendValue(out, value);
    }
  });
}

/** Starts the value on the last line. */
export function appendValue(out: Lines, value: EncodedValue): void {
  if (value.kind === "annotation") {
    out.append(`.subannotation ${typeText(value.value.type)}`);
    printElements(out, value.value);
    out.add(".end subannotation");
  } else if (value.kind !== "array") {
    out.append(scalarText(value));
  } else if (value.value.length === 0) {
    out.append("{}");
  } else {
    out.append("{");
    out.indented(() =>
      value.value.forEach((element, i) => {
        if (i > 0) out.append(",");
        out.add("");
        appendValue(out, element);
      }),
    );
    out.add("}");
  }
}

export function printAnnotations(out: Lines, annotations: readonly Annotation[]): void {
  annotations.forEach((annotation, i) => {
    if (i > 0) out.blank();
    out.add(`.annotation ${VISIBILITIES[annotation.visibility]} ${typeText(annotation.type)}`);
    printElements(out, annotation);
    out.add(".end annotation");
  });
}
