// `dx --dump`: a class file as it stands, or its methods at some stage on their way to DEX.
import { classPathOf } from "../../api/dx-conversion.js";
import type { ClassInput } from "../../api/dx-inputs.js";
import { ClassFile } from "../../classfile/class-file.js";
import { readCode } from "../../classfile/code.js";
import { printable } from "../../dex/print/literals.js";
import { convertClass, type ConvertOptions } from "../../dx/index.js";
import { ApiLevel, SSA_PASSES, type Pass } from "../../dx/options.js";
import { checkMethod } from "../../dx/rop/checker.js";
import { graphLines, ropLines } from "../../dx/rop/print.js";
import { sourceName } from "../../java/descriptors.js";
import { withContext } from "../../java/input-error.js";
import { writeOutput } from "../output.js";
import { UsageError } from "../run-command.js";
import { FLAG, VALUE, oneOf, parseFlags, readList, wholeNumber } from "./arguments.js";
import { basicBlockRows, classRows, type Row } from "./class-listing.js";
import { MIN_DUMP_WIDTH } from "./dex-settings.js";
import { checkPath, readInputs } from "./input-files.js";
import { wrap } from "./reports.js";

const OPTIONS = {
  "basic-blocks": FLAG,
  bytes: FLAG,
  debug: FLAG,
  dot: FLAG,
  method: VALUE,
  optimize: FLAG,
  "rop-blocks": FLAG,
  "ssa-blocks": FLAG,
  "ssa-step": VALUE,
  strict: FLAG,
  width: VALUE,
} as const;

type Flags = ReturnType<typeof parseFlags<typeof OPTIONS>>["values"];

const BYTES_PER_ROW = 8;
const MARGIN = "000000: ".length + 3 * BYTES_PER_ROW;

/** Each row, after its offset and bytes. A row with no successor is given `end`. */
function* withBytes(rows: readonly Row[], bytes: Uint8Array, end: number): Generator<string> {
  const ends = rows.map(() => end);
  for (let i = rows.length - 2; i >= 0; i--) ends[i] = rows[i + 1].start ?? ends[i + 1];
  for (const [i, { text, start }] of rows.entries()) {
    if (start === undefined) yield `${" ".repeat(MARGIN)}|${text}`;
    for (let at = start ?? ends[i]; at < ends[i]; at += BYTES_PER_ROW) {
      const digits = Buffer.from(bytes.subarray(at, Math.min(at + BYTES_PER_ROW, ends[i]))).toString("hex");
      const margin = `${at.toString(16).padStart(6, "0")}: ${digits.replace(/.{1,4}/g, "$& ")}`;
      yield `${margin.padEnd(MARGIN)}|${at === start ? text : ""}`;
    }
  }
}

function passToShow(flags: Flags): Pass {
  if (flags["ssa-step"] !== undefined) return oneOf("ssa-step", flags["ssa-step"], SSA_PASSES);
  if (flags["ssa-blocks"]) return flags.optimize ? "sharing" : "to-ssa";
  return flags.optimize ? "merge-blocks" : "simulate";
}

function linesOf({ bytes, type }: ClassInput, flags: Flags, options: ConvertOptions): string[] {
  const file = new ClassFile(bytes);
  const render = (rows: Iterable<Row>, end: number): string[] =>
    flags.bytes ? [...withBytes([...rows], bytes, end)] : Array.from(rows, ({ text }) => text);
  const methods = file.methods.filter(({ name }) => flags.method === undefined || name === flags.method);
  if (flags["rop-blocks"] || flags["ssa-blocks"] || flags.dot || flags["ssa-step"] !== undefined) {
    const shown = passToShow(flags);
    const byName = new Map<string | undefined, string[]>();
    const observe: ConvertOptions["observe"] = (method, pass) => {
      if (flags.debug) checkMethod(method, pass);
      if (pass !== shown) return;
      const title = `${sourceName(type)}.${method.name}`;
      byName.set(method.name, flags.dot ? graphLines(method, title) : [`method ${title}`, ...ropLines(method), ""]);
    };
    convertClass(bytes, { ...options, observe });
    return methods.flatMap(({ name, descriptor }) => byName.get(name + descriptor) ?? []);
  }
  if (!flags["basic-blocks"]) return render(classRows(file), bytes.length);
  return methods.flatMap((method) => {
    const code = readCode(file, method);
    if (code === undefined) return [];
    const end = code.bytecode.byteOffset - bytes.byteOffset + code.bytecode.length;
    return [
      `method ${sourceName(type)}.${method.name}${method.descriptor}`,
      ...render(basicBlockRows(file, code), end),
      "",
    ];
  });
}

/** A .txt input is a class file written out: hexadecimal digits, quoted ASCII, and comments after `#`. */
function bytesOfText(path: string): Uint8Array {
  const tokens = readList(path).flatMap((line) => line.match(/"[^"]*"|#.*|[^\s"#]+/g) ?? []);
  const digits = tokens.map((token) => {
    if (token[0] === "#") return "";
    if (token[0] === '"') return Buffer.from(token.slice(1, -1)).toString("hex");
    if (/^([\da-f]{2})+$/i.test(token)) return token;
    throw new UsageError(`${path}: ${JSON.stringify(token)} is not pairs of hexadecimal digits`);
  });
  return new Uint8Array(Buffer.from(digits.join(""), "hex"));
}

function classesIn(path: string): ClassInput[] {
  if (!path.endsWith(".txt")) return readInputs([path]).inputs.classes;
  const bytes = bytesOfText(path);
  return [{ source: path, entryName: undefined, bytes, type: withContext(path, () => ClassFile.readHead(bytes)).type }];
}

export async function dumpCommand(args: string[]): Promise<void> {
  const { values: flags, positionals } = parseFlags(args, OPTIONS);
  const width = wholeNumber("width", flags.width, MIN_DUMP_WIDTH);
  const classes = positionals.flatMap(classesIn);
  if (classes.length === 0) throw new UsageError("no class files to dump; see dx --help");
  // The newest level, so that there is nothing it cannot show.
  const options = {
    minSdkVersion: ApiLevel.SpacesInNames,
    classPath: classPathOf(classes, []),
    splitsEveryThrow: true,
  };
  function* texts(): Generator<string> {
    for (const input of classes) {
      if (flags.strict) checkPath(input, "move it, or leave out --strict");
      const lines = withContext(input.source, () => linesOf(input, flags, options));
      const text = [...(flags.dot ? [] : [`reading ${input.source}...`]), ...lines].map(
        (line) => `${printable(line)}\n`,
      );
      yield wrap(text.join(""), flags.dot ? undefined : width);
    }
  }
  await writeOutput(texts());
}
