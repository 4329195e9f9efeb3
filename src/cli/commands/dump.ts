// `dalvik dump`: smali text. A damaged class is reported and skipped, since the rest of such a file is still worth reading.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Command } from "commander";
import { multidexName } from "../../archive/android-archive.js";
import { DefinitionReader } from "../../dex/class-definitions.js";
import { readClassData } from "../../dex/class-data.js";
import type { ClassDef, DexFile } from "../../dex/dex-file.js";
import type { MethodRef } from "../../dex/model.js";
import { printable } from "../../dex/print/literals.js";
import { classText, methodText } from "../../dex/print/smali.js";
import { SmaliPaths } from "../../dex/print/smali-paths.js";
import { binaryName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { nearestName } from "../../java/nearest-name.js";
import { openDexInput } from "../dex-input.js";
import { classSpellings, matchesGlob, memberSpellings } from "../../api/name-pattern.js";
import { writeOutput } from "../output.js";
import { UsageError } from "../run-command.js";

const MAX_SUGGESTIONS = 10;

interface Piece {
  readonly dexNumber: number;
  readonly type: string;
  readonly text: string;
}

/** What the names on the command line select, and which of them have selected nothing. */
class Selection {
  readonly unmatched: Set<string>;

  constructor(private readonly names: readonly string[]) {
    this.unmatched = new Set(names);
  }

  private selects(spellings: readonly string[]): boolean {
    const matching = this.names.filter((name) => spellings.some((spelling) => matchesGlob(name, spelling)));
    for (const name of matching) this.unmatched.delete(name);
    return matching.length > 0;
  }

  selectsClass(type: string): boolean {
    return this.names.length === 0 || this.selects(classSpellings(type));
  }

  /** Saves reading the methods of nearly every class. */
  maySelectMethodOf(type: string): boolean {
    const prefixes = [`${type}->`, `${binaryName(type)}.`];
    return this.names.some((name) => name.includes("*") || prefixes.some((prefix) => name.startsWith(prefix)));
  }

  selectsMethod(method: MethodRef): boolean {
    return this.selects(memberSpellings(method));
  }
}

function methodsOf(dex: DexFile, { classDataOffset }: ClassDef) {
  const { directMethods, virtualMethods } = readClassData(dex, classDataOffset);
  return [...directMethods, ...virtualMethods];
}

function textsOf(reader: DefinitionReader, classDef: ClassDef, selection: Selection, wholeOnly: boolean): string[] {
  const { dex } = reader;
  if (selection.selectsClass(classDef.type)) return [classText(reader.read(classDef))];
  if (!selection.maySelectMethodOf(classDef.type)) return [];
  const methods = methodsOf(dex, classDef).filter(({ index }) => selection.selectsMethod(dex.method(index)));
  if (methods.length === 0) return [];
  if (wholeOnly) return [classText(reader.read(classDef))];
  const heading = `# ${printable(classDef.type)}\n`;
  return methods.map((method) => heading + methodText(reader.method(classDef.annotationsOffset, method)));
}

function* piecesOf(files: readonly DexFile[], selection: Selection, wholeOnly: boolean): Generator<Piece> {
  for (const [dexNumber, file] of files.entries()) {
    const reader = new DefinitionReader(file);
    for (let i = 0; i < file.classDefs.count && !reader.dex.exhausted; i++) {
      try {
        const classDef = reader.dex.classDef(i);
        for (const text of textsOf(reader, classDef, selection, wholeOnly))
          yield { dexNumber, type: classDef.type, text };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        process.stderr.write(`dalvik: ${printable(`${file.name}: ${error.message}`)}\n`);
        process.exitCode = 1;
      }
    }
  }
}

/** The methods of the class that `name` starts with, or else the classes with its last word in their names, or the nearest. */
function suggestions(files: readonly DexFile[], name: string): string[] {
  const selection = new Selection([name.replaceAll("*", "")]);
  const word = (/[^./;>*]+(?=[;*]?$)/.exec(name.replace(/\(.*/, ""))?.[0] ?? name).toLowerCase();
  const methods = files.flatMap((dex) =>
    dex
      .classTypes()
      .filter((type) => selection.maySelectMethodOf(type))
      .flatMap((type) => methodsOf(dex, dex.findClassDef(type) ?? dex.classDef(0)))
      .map(({ index }) => memberSpellings(dex.method(index))[0]),
  );
  const candidates = methods.length > 0 ? methods : files.flatMap((dex) => dex.classTypes().map(binaryName));
  const similar = candidates.filter((each) => each.toLowerCase().includes(word));
  if (similar.length + methods.length > 0) return (similar.length > 0 ? similar : methods).slice(0, MAX_SUGGESTIONS);
  const nearest = nearestName(name, candidates) ?? nearestName(name.replace(/\.[^.]*$/, ""), candidates);
  return nearest === undefined ? [] : [nearest];
}

function writeFiles(pieces: Iterable<Piece>, folder: string, folderPerDex: boolean): void {
  const paths = new SmaliPaths();
  for (const { dexNumber, type, text } of pieces) {
    const path = join(folder, paths.pathOf(type, folderPerDex ? multidexName(dexNumber).replace(".dex", "/") : ""));
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  }
}

function* separated(pieces: Iterable<Piece>): Generator<string> {
  let separator = "";
  for (const { text } of pieces) {
    yield separator + text;
    separator = "\n";
  }
}

async function dump(path: string, names: readonly string[], { output }: { output?: string }): Promise<void> {
  const files = openDexInput(path);
  const selection = new Selection(names);
  const pieces = piecesOf(files, selection, output !== undefined);
  if (output === undefined) await writeOutput(separated(pieces));
  else writeFiles(pieces, output, files.length > 1);
  for (const name of selection.unmatched) {
    const similar = suggestions(files, name).map((each) => `\n  ${printable(each)}`);
    throw new UsageError(
      `no class or method ${name} in ${path}${similar.length > 0 ? "; did you mean" : ""}${similar.join("")}`,
    );
  }
}

export function define(command: Command): void {
  command
    .argument("<file>", "DEX, JAR, APK or split APK set")
    .argument("[name...]", "a class or method, as smali or Java spells it; * stands for any characters")
    .option("-o, --output <folder>", "write a .smali file per class, in a folder per DEX file if there are several")
    .addHelpText(
      "after",
      "\nExamples:\n  dalvik dump app.apk com.example.Codec.decode\n  dalvik dump app.apk 'Lcom/example/Codec;'\n  dalvik dump app.apk -o smali",
    )
    .action(dump);
}
