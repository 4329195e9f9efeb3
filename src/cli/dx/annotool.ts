// `dx --annotool`: lists what bears an annotation, and what lies inside it.
import { readAnnotations } from "../../classfile/annotations.js";
import { ClassFile, type Attributed } from "../../classfile/class-file.js";
import { printable } from "../../dex/print/literals.js";
import { binaryName, descriptorOfName, packageOf } from "../../java/descriptors.js";
import { withContext } from "../../java/input-error.js";
import { writeOutput } from "../output.js";
import { UsageError } from "../run-command.js";
import { FLAG, VALUE, oneOf, parseFlags } from "./arguments.js";
import { readInputs } from "./input-files.js";

const ELEMENTS = ["type", "package", "field", "method", "constructor"] as const;
const PRINTS = ["class", "innerclass", "method", "package"] as const;

function choices<T extends string>(flag: string, list: string, all: readonly T[]): Set<T> {
  return new Set(list.split(",").map((word) => oneOf(flag, word.toLowerCase(), all)));
}

function isPackageInfo({ type }: ClassFile): boolean {
  return /(^L|\/)package-info;$/.test(type);
}

export async function annotool(args: string[]): Promise<void> {
  const { values, positionals } = parseFlags(args, { annotation: VALUE, element: VALUE, print: VALUE, debug: FLAG });
  if (values.annotation === undefined) throw new UsageError("--annotool needs --annotation=CLASS");
  if (positionals.length === 0) throw new UsageError("no input files; see dx --help");
  const sought = values.annotation.endsWith(";") ? values.annotation : descriptorOfName(values.annotation);
  const elements = choices("element", values.element ?? "type", ELEMENTS);
  const prints = choices("print", values.print ?? "class", PRINTS);

  const findings = readInputs(positionals).inputs.classes.map(({ source, bytes }) =>
    withContext(source, () => {
      const file = new ClassFile(bytes);
      const bears = (owner: Attributed): boolean =>
        ["RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations"].some((attribute) =>
          readAnnotations(file, owner, attribute).some(({ type }) => type === sought),
        );
      const whole = elements.has(isPackageInfo(file) ? "package" : "type") && bears(file);
      const methods = file.methods.filter(
        (m) => elements.has(m.name === "<init>" ? "constructor" : "method") && bears(m),
      );
      return { file, whole, methods, inPart: methods.length > 0 || (elements.has("field") && file.fields.some(bears)) };
    }),
  );
  const bearers = findings.filter(({ whole }) => whole).map(({ file }) => file);
  const packages = new Set(bearers.filter(isPackageInfo).map(({ type }) => packageOf(type)));
  const outerPrefixes = bearers.map(({ type }) => `${type.slice(0, -1)}$`);

  const lines = new Set<string>();
  for (const { file, whole, methods, inPart } of findings) {
    const name = binaryName(file.type);
    const isInner = prints.has("innerclass") && outerPrefixes.some((prefix) => file.type.startsWith(prefix));
    const isCovered = whole || isInner || packages.has(packageOf(file.type));
    if (!isCovered && !inPart) continue;
    if (prints.has("package")) lines.add(packageOf(file.type).replaceAll("/", "."));
    if (isPackageInfo(file)) continue;
    if (prints.has("class") || prints.has("innerclass")) lines.add(name);
    if (prints.has("method"))
      for (const m of isCovered ? file.methods : methods) lines.add(`${name}.${m.name}${m.descriptor}`);
  }
  await writeOutput([...lines].map((line) => `${printable(line)}\n`));
}
