// Prints classes as smali text, which smali assembles back to the same code. The layout is the one baksmali's users know.
import { Access } from "../../java/access-flags.js";
import { isWide, parsePrototype } from "../../java/descriptors.js";
import { withContext } from "../../java/input-error.js";
import { isZeroValue } from "../encoded-values.js";
import {
  isDirectMethod,
  type Annotation,
  type ClassDefinition,
  type FieldDefinition,
  type MethodDefinition,
} from "../model.js";
import { Family, OPCODES } from "../opcodes.js";
import { CodePrinter } from "./code.js";
import { Lines } from "./lines.js";
import { quoted, signatureText, typeText } from "./literals.js";
import { appendValue, printAnnotations } from "./values.js";

export type Flagged = "class" | "field" | "method";
const ALL: readonly Flagged[] = ["class", "field", "method"];

export const ACCESS_WORDS: readonly (readonly [word: string, flag: Access, appliesTo: readonly Flagged[]])[] = [
  ["public", Access.Public, ALL],
  ["private", Access.Private, ALL],
  ["protected", Access.Protected, ALL],
  ["static", Access.Static, ALL],
  ["final", Access.Final, ALL],
  ["synchronized", Access.Synchronized, ["method"]],
  ["volatile", Access.Volatile, ["field"]],
  ["bridge", Access.Bridge, ["method"]],
  ["transient", Access.Transient, ["field"]],
  ["varargs", Access.Varargs, ["method"]],
  ["native", Access.Native, ["method"]],
  ["interface", Access.Interface, ["class"]],
  ["abstract", Access.Abstract, ["class", "method"]],
  ["strictfp", Access.Strict, ["method"]],
  ["synthetic", Access.Synthetic, ALL],
  ["annotation", Access.Annotation, ["class"]],
  ["enum", Access.Enum, ["class", "field"]],
  ["constructor", Access.Constructor, ["method"]],
  ["declared-synchronized", Access.DeclaredSynchronized, ["method"]],
];

export function accessWords(kind: Flagged, flags: number): string[] {
  return ACCESS_WORDS.filter(([, flag, appliesTo]) => (flags & flag) !== 0 && appliesTo.includes(kind)).map(
    ([word]) => word,
  );
}

function declaration(kind: Flagged, flags: number, name: string): string {
  return [`.${kind}`, ...accessWords(kind, flags), name].join(" ");
}

/** A field or a parameter is a block only when it has annotations. */
function printAnnotationBlock(out: Lines, directive: string, annotations: readonly Annotation[]): void {
  if (annotations.length === 0) return;
  out.indented(() => printAnnotations(out, annotations));
  out.add(`.end ${directive}`);
}

function printField(out: Lines, field: FieldDefinition): void {
  out.add(declaration("field", field.accessFlags, signatureText(field)));
  if (field.initialValue !== undefined) {
    out.append(" = ");
    appendValue(out, field.initialValue);
  }
  printAnnotationBlock(out, "field", field.annotations);
}

/** A zero in a final field that the class initializer sets only fills a gap among the values, and would mislead. */
function withoutFillers({ type, fields, methods }: ClassDefinition): FieldDefinition[] {
  const code = methods.find(({ name }) => name === "<clinit>")?.code;
  const assigned = new Set<string>();
  for (const { pc, kind, value } of code?.references ?? []) {
    const isPut = OPCODES[(code?.units[pc] ?? 0) & 0xff]?.family === Family.StaticPut;
    if (kind === "field" && isPut && value.owner === type) assigned.add(signatureText(value));
  }
  return fields.map((field) => {
    const isZero = field.initialValue !== undefined && isZeroValue(field.initialValue);
    const isFiller = isZero && (field.accessFlags & Access.Final) !== 0 && assigned.has(signatureText(field));
    return isFiller ? { ...field, initialValue: undefined } : field;
  });
}

function printParameters(out: Lines, { descriptor, accessFlags, code, parameterAnnotations }: MethodDefinition): void {
  let register = accessFlags & Access.Static ? 0 : 1;
  parsePrototype(descriptor).parameters.forEach((type, i) => {
    const name = code?.debugInfo?.parameterNames[i];
    const annotations = parameterAnnotations[i] ?? [];
    if (name !== undefined || annotations.length > 0) {
      out.add(`.param p${register}${name === undefined ? "" : `, ${quoted(name)}`}    # ${typeText(type)}`);
      printAnnotationBlock(out, "param", annotations);
    }
    register += isWide(type) ? 2 : 1;
  });
}

function printMethod(out: Lines, method: MethodDefinition): void {
  const { code } = method;
  const signature = signatureText(method);
  out.add(declaration("method", method.accessFlags, signature));
  withContext(signature, () =>
    out.indented(() => {
      if (code !== undefined) out.add(`.registers ${code.registers}`);
      printParameters(out, method);
      printAnnotations(out, method.annotations);
      if (code !== undefined) new CodePrinter(out, code).print();
    }),
  );
  out.add(".end method");
}

function printHeading(out: Lines, heading: string): void {
  out.blank();
  out.blank();
  out.add(`# ${heading}`);
}

function printMembers<T>(
  out: Lines,
  heading: string,
  members: readonly T[],
  print: (out: Lines, member: T) => void,
): void {
  members.forEach((member, i) => {
    if (i === 0) printHeading(out, heading);
    else out.blank();
    print(out, member);
  });
}

export function classText(definition: ClassDefinition): string {
  const { type, superclass, sourceFile, interfaces, annotations, methods } = definition;
  const fields = withoutFillers(definition);
  const out = new Lines();
  const isStatic = (field: FieldDefinition): boolean => (field.accessFlags & Access.Static) !== 0;
  return withContext(type, () => {
    out.add(declaration("class", definition.accessFlags, typeText(type)));
    if (superclass !== undefined) out.add(`.super ${typeText(superclass)}`);
    if (sourceFile !== undefined) out.add(`.source ${quoted(sourceFile)}`);
    if (interfaces.length > 0) {
      out.blank();
      out.add("# interfaces");
    }
    for (const each of interfaces) out.add(`.implements ${typeText(each)}`);
    if (annotations.length > 0) printHeading(out, "annotations");
    printAnnotations(out, annotations);
    printMembers(out, "static fields", fields.filter(isStatic), printField);
    printMembers(
      out,
      "instance fields",
      fields.filter((field) => !isStatic(field)),
      printField,
    );
    printMembers(out, "direct methods", methods.filter(isDirectMethod), printMethod);
    printMembers(
      out,
      "virtual methods",
      methods.filter((method) => !isDirectMethod(method)),
      printMethod,
    );
    return out.text();
  });
}

export function methodText(method: MethodDefinition): string {
  const out = new Lines();
  printMethod(out, method);
  return out.text();
}
