// What `--dump-to` and `--statistics` say of the DEX files that were just made. Both read them back, so as to tell
// what is really there.
import { multidexName } from "../../archive/android-archive.js";
import { readClassDefinitions } from "../../dex/class-definitions.js";
import { DexFile, Header, MapType } from "../../dex/dex-file.js";
import { decodeInstruction, payloadSize } from "../../dex/instruction.js";
import type { ClassDefinition, MethodDefinition } from "../../dex/model.js";
import { memberText, printable } from "../../dex/print/literals.js";
import { classText, methodText } from "../../dex/print/smali.js";
import type { Overflow } from "../../dex/write/pools.js";
import { packageOf } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { classSpellings, matchesGlob } from "../../api/name-pattern.js";

const CONTINUATION = "        ";

/** Breaks the lines that are longer than `width`, and indents what is carried over. */
export function wrap(text: string, width: number | undefined): string {
  if (width === undefined) return text;
  const rest = new RegExp(`.{1,${width - CONTINUATION.length}}`, "gu");
  const long = new RegExp(`^(.{${width}})(.+)$`, "gmu");
  return text.replace(long, (_, head: string, tail: string) => head + tail.replace(rest, `\n${CONTINUATION}$&`));
}

export const hex4 = (value: number): string => value.toString(16).padStart(4, "0");

function open(files: readonly Uint8Array[]): DexFile[] {
  return files.flatMap((bytes, i) => DexFile.readAll(bytes, multidexName(i)));
}

/** The code units of each instruction, at its address. */
function encodingText(owner: string, { name, descriptor, code }: MethodDefinition): string {
  if (code === undefined) return "";
  const { registers, ins, outs, units } = code;
  let text = `\n# ${memberText({ owner, name, descriptor })}: ${registers} registers, ${ins} ins, ${outs} outs\n`;
  for (let pc = 0; pc < units.length;) {
    const opcode = payloadSize(units, pc) > 0 ? undefined : decodeInstruction(units, pc).opcode;
    const next = pc + (opcode?.size ?? payloadSize(units, pc));
    text += `# ${hex4(pc)}: ${Array.from(units.subarray(pc, next), hex4).join(" ").padEnd(24)} ${opcode?.name ?? "payload"}\n`;
    pc = next;
  }
  return text;
}

export interface ListingOptions {
  /** `com.example.Parser.parse`, where a star stands for any characters. */
  readonly method: string | undefined;
  readonly verbose: boolean;
}

function classListing(definition: ClassDefinition, { method: pattern, verbose }: ListingOptions): string[] {
  const { type, methods } = definition;
  const encoding = (method: MethodDefinition): string => (verbose ? encodingText(type, method) : "");
  if (pattern === undefined) return [classText(definition) + methods.map(encoding).join("")];
  return methods
    .filter(({ name }) => classSpellings(type).some((owner) => matchesGlob(pattern, `${owner}.${name}`)))
    .map((method) => `# ${memberText({ ...method, owner: type })}\n${methodText(method)}${encoding(method)}`);
}

export function listing(files: readonly Uint8Array[], options: ListingOptions): string {
  const pieces = open(files).flatMap((dex) => readClassDefinitions(dex).flatMap((each) => classListing(each, options)));
  if (options.method !== undefined && pieces.length === 0)
    throw new InputError(`--dump-method: no method ${options.method}`);
  return pieces.join("\n");
}

const SECTION_NAMES: Readonly<Record<MapType, string>> = {
  [MapType.Header]: "header",
  [MapType.StringIds]: "string ids",
  [MapType.TypeIds]: "type ids",
  [MapType.ProtoIds]: "proto ids",
  [MapType.FieldIds]: "field ids",
  [MapType.MethodIds]: "method ids",
  [MapType.ClassDefs]: "class defs",
  [MapType.CallSiteIds]: "call site ids",
  [MapType.MethodHandles]: "method handles",
  [MapType.MapList]: "map list",
  [MapType.TypeLists]: "type lists",
  [MapType.AnnotationSetRefLists]: "annotation set ref lists",
  [MapType.AnnotationSets]: "annotation sets",
  [MapType.ClassData]: "class data",
  [MapType.Code]: "code",
  [MapType.StringData]: "string data",
  [MapType.DebugInfo]: "debug info",
  [MapType.Annotations]: "annotations",
  [MapType.EncodedArrays]: "encoded arrays",
  [MapType.AnnotationsDirectories]: "annotations directories",
  [MapType.HiddenApiClassData]: "hidden api class data",
};

export function statistics(files: readonly Uint8Array[]): string {
  const row = (name: string, items: number | string, bytes: number | string): string =>
    `  ${name.padEnd(24)}${String(items).padStart(10)}${String(bytes).padStart(12)}\n`;
  const tables = open(files).map((dex) => {
    const reader = dex.reader(dex.u4(Header.MapOffset));
    const sections = Array.from({ length: reader.u4() }, () => ({
      type: reader.u4() as MapType,
      items: reader.u4(),
      start: reader.u4(),
    }));
    const end = (i: number): number => sections[i + 1]?.start ?? dex.bytes.length;
    const rows = sections.map(({ type, items, start }, i) => row(SECTION_NAMES[type], items, end(i) - start));
    const title = `Statistics for ${dex.name}, version 0${dex.version}:\n`;
    return title + row("section", "items", "bytes") + rows.join("") + row("total", "", dex.bytes.length);
  });
  return tables.join("\n");
}

/** Too many fields or methods for one file, in the form that build tools look for in dx's output. */
export function overflowReport({ noun, count, limit, owners }: Overflow): string {
  const counts = new Map<string, number>();
  for (const owner of owners) {
    const name = packageOf(owner.replace(/^\[+/, "")).replaceAll("/", ".") || "default";
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }
  const lines = [
    `trouble writing output: Too many ${noun.slice(0, -1)} references: ${count}; max is ${limit}.`,
    "You may try using --multi-dex option.",
    "References by package:",
    ...[...counts.keys()].sort().map((name) => `${String(counts.get(name)).padStart(6)} ${printable(name)}`),
  ];
  return `\n${lines.join("\n")}\n`;
}
