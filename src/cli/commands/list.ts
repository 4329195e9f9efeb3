// `dalvik list`: one name a line, spelt as `dalvik call` and `dalvik dump` take it.
import { existsSync } from "node:fs";
import { Option, type Command } from "commander";
import { readClassData } from "../../dex/class-data.js";
import type { DexFile } from "../../dex/dex-file.js";
import { memberText, printable, typeText } from "../../dex/print/literals.js";
import { ACCESS_WORDS, accessWords } from "../../dex/print/smali.js";
import { InputError } from "../../java/input-error.js";
import { openDexInput } from "../dex-input.js";
import { classSpellings, matchesGlob, memberSpellings } from "../../api/name-pattern.js";
import { writeOutput } from "../output.js";
import { UsageError } from "../run-command.js";

interface Item {
  /** As the file has it. */
  readonly name: string;
  readonly line: string;
  readonly spellings: readonly string[];
  readonly access: readonly string[];
}

function* classesOf(dex: DexFile): Generator<Item> {
  for (let i = 0; i < dex.classDefs.count; i++) {
    const { type, accessFlags } = dex.classDef(i);
    yield {
      name: type,
      line: typeText(type),
      spellings: classSpellings(type),
      access: accessWords("class", accessFlags),
    };
  }
}

function* membersOf(dex: DexFile, kind: "field" | "method"): Generator<Item> {
  for (let i = 0; i < dex.classDefs.count; i++) {
    const data = readClassData(dex, dex.classDef(i).classDataOffset);
    const lists =
      kind === "field" ? [data.staticFields, data.instanceFields] : [data.directMethods, data.virtualMethods];
    for (const { index, accessFlags } of lists.flat()) {
      const member = dex[kind](index);
      const spellings = memberSpellings(member);
      yield { name: spellings[0], line: memberText(member), spellings, access: accessWords(kind, accessFlags) };
    }
  }
}

function* stringsOf(dex: DexFile): Generator<Item> {
  for (let i = 0; i < dex.strings.count; i++) {
    const name = dex.string(i);
    yield { name, line: printable(JSON.stringify(name)), spellings: [name], access: [] };
  }
}

const LISTS = {
  classes: classesOf,
  methods: (dex: DexFile) => membersOf(dex, "method"),
  fields: (dex: DexFile) => membersOf(dex, "field"),
  strings: stringsOf,
};
type Kind = keyof typeof LISTS;
const KINDS = Object.keys(LISTS) as Kind[];

interface Options extends Partial<Record<Kind, boolean>> {
  readonly regex?: boolean;
  readonly ignoreCase?: boolean;
  readonly access?: string;
  readonly json?: boolean;
}

function matcherOf(pattern: string, { regex, ignoreCase }: Options): (text: string) => boolean {
  if (regex === true) {
    try {
      const expression = new RegExp(pattern, ignoreCase ? "i" : "");
      return (text) => expression.test(text);
    } catch (error) {
      throw new UsageError((error as SyntaxError).message);
    }
  }
  const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text);
  const glob = fold(pattern.includes("*") ? pattern : `*${pattern}*`);
  return (text) => matchesGlob(glob, fold(text));
}

function filterOf(patterns: readonly string[], options: Options): (item: Item) => boolean {
  const matchers = patterns.map((pattern) => matcherOf(pattern, options));
  const access = options.access?.split(",") ?? [];
  const known = ACCESS_WORDS.map(([word]) => word);
  const unknown = access.find((word) => !known.includes(word));
  if (unknown !== undefined)
    throw new UsageError(`no access flag is called "${unknown}"; there are ${known.join(", ")}`);
  return (item) =>
    access.every((word) => item.access.includes(word)) &&
    (matchers.length === 0 || matchers.some((matches) => item.spellings.some(matches)));
}

/** An item that several DEX files have is listed once. */
function* itemsOf(files: readonly DexFile[], kind: Kind, wanted: (item: Item) => boolean): Generator<Item> {
  const listed = new Set<string>();
  for (const file of files) {
    const dex = file.bounded();
    try {
      for (const item of LISTS[kind](dex)) {
        dex.spend(item.name.length >> 4);
        if (wanted(item) && listed.size < listed.add(item.name).size) yield item;
      }
    } catch (error) {
      throw error instanceof InputError ? error.within(dex.name) : error;
    }
  }
}

function* plainLines(items: Iterable<Item>): Generator<string> {
  for (const { line } of items) yield `${line}\n`;
}

function* jsonArray(items: Iterable<Item>): Generator<string> {
  let separator = "";
  yield "[";
  for (const { name } of items) {
    yield separator + JSON.stringify(name);
    separator = ",\n ";
  }
  yield "]\n";
}

async function list(first: string, rest: string[], options: Options): Promise<void> {
  // baksmali's users will write the kind as a first word.
  const named = rest.length > 0 && !existsSync(first) ? KINDS.find((kind) => kind === first) : undefined;
  const [file, ...patterns] = named === undefined ? [first, ...rest] : rest;
  const wanted = filterOf(patterns, options);
  const items = itemsOf(openDexInput(file), named ?? KINDS.find((kind) => options[kind]) ?? "classes", wanted);
  await writeOutput(options.json ? jsonArray(items) : plainLines(items));
}

export function define(command: Command): void {
  command
    .argument("<file>", "DEX, JAR, APK or split APK set")
    .argument("[pattern...]", "a part of a name, or a whole name with * for any characters");
  for (const kind of KINDS) {
    const option = new Option(`--${kind}`, `list the ${kind}${kind === "classes" ? " (the default)" : ""}`);
    command.addOption(option.conflicts(KINDS.filter((other) => other !== kind)));
  }
  command
    .option("--access <flags>", "only what has all these flags, as in public,static or native")
    .option("-E, --regex", "the patterns are regular expressions")
    .option("-i, --ignore-case", "match either case")
    .option("--json", "print one JSON array")
    .addHelpText(
      "after",
      "\nExamples:\n  dalvik list app.apk 'com.example.*'\n  dalvik list app.apk --methods decode\n  dalvik list app.apk --strings https://",
    )
    .action(list);
}
