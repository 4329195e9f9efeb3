// Finds the conformance programs and reads what their comments expect. docs/testing.md describes the comments.
import { readFileSync } from "node:fs";
import { basename, extname, join, relative, sep } from "node:path";
import { ROOT, filesUnder } from "../../tools/paths.js";

export const SUITE = join(ROOT, "test", "conformance");

export interface Program {
  /** Such as `arithmetic/LongDivision`. */
  readonly name: string;
  readonly area: string;
  readonly language: "java" | "smali";
  readonly mainClass: string;
  readonly flags: readonly string[];
  readonly args: readonly string[];
  readonly stdout: readonly string[];
  /** Pieces that standard error holds, in order. With none, it must be empty. */
  readonly stderr: readonly string[];
  readonly exitCode: number;
  readonly dalvikOnly: boolean;
}

/** The text of each `// name: text` comment, or in smali of each `# name: text`. */
export function directives(source: string, name: string): string[] {
  return [...source.matchAll(new RegExp(`(?:^|\\s)(?://|#) ${name}:(?: (.*))?$`, "gm"))].map(([, text]) => text ?? "");
}

/** Undefined for a file that expects nothing, and so only serves others. */
function readProgram(path: string): Program | undefined {
  const source = readFileSync(path, "utf8");
  const words = (name: string): string[] => directives(source, name).flatMap((text) => text.split(" "));
  const stdout = directives(source, "expect");
  const [exitCode] = directives(source, "exit");
  if (stdout.length === 0 && exitCode === undefined) return undefined;

  const name = relative(SUITE, path).slice(0, -extname(path).length).replaceAll(sep, "/");
  const language = path.endsWith(".java") ? "java" : "smali";
  const packageName =
    language === "java" ? /^package (.+);/m.exec(source)?.[1] : name.split("/").slice(0, -1).join(".");
  return {
    name,
    area: name.split("/")[0],
    language,
    mainClass: (packageName ? `${packageName}.` : "") + basename(name),
    flags: words("flags"),
    args: words("args"),
    stdout,
    stderr: directives(source, "stderr"),
    exitCode: Number(exitCode ?? 0),
    dalvikOnly: language === "smali" || directives(source, "dalvik-only").length > 0,
  };
}

export function findPrograms(language: Program["language"]): Program[] {
  return filesUnder(SUITE, `.${language}`).flatMap((path) => readProgram(path) ?? []);
}
