// Runs a conformance program in one of the ways that there are, and says how it differed from its comments.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { observe, type CommandLine, type Outcome } from "../../tools/subprocess.js";
import { d8, dalvikvm, dx, hotspot } from "../../tools/toolchain.js";
import { assemblePrograms, compilePrograms } from "./compile.js";
import { SUITE, type Program } from "./programs.js";

const TIME_LIMIT = 60_000;

/** The flags of each execution mode. */
export const MODES = {
  portable: ["-Xint:portable"],
  fast: ["-Xint:fast"],
  default: [],
  jit: ["-Xjitthreshold:0"],
};

export const EXECUTION_MODES = Object.keys(MODES) as (keyof typeof MODES)[];

/** Our dx and VM in an execution mode, our VM on D8's DEX, or HotSpot on the class files. */
export type Way = keyof typeof MODES | "d8" | "hotspot";

export const WAYS: readonly Way[] = [...EXECUTION_MODES, "d8", "hotspot"];

export function applies(way: Way, program: Program): boolean {
  if (way === "hotspot") return !program.dalvikOnly;
  return way !== "d8" || program.language === "java";
}

/** Builds `programs`, which are all in one language, and returns the command that starts a VM on them. */
export function prepare(way: Way, programs: readonly Program[]): CommandLine {
  if (way === "hotspot") return [...hotspot([compilePrograms(programs)]), "-XX:-OmitStackTraceInFastThrow"];
  // D8 drops resources, so they are found behind its DEX, in ours.
  if (way === "d8") return dalvikvm([d8, dx].map((dexer) => dexer(compilePrograms(programs))));
  const dex = programs[0].language === "smali" ? assemblePrograms(programs) : dx(compilePrograms(programs));
  return [...dalvikvm([dex]), ...MODES[way]];
}

export function commandFor(vm: CommandLine, program: Program): CommandLine {
  return [...vm, ...program.flags, program.mainClass, ...program.args];
}

function* differences(program: Program, { status, stdout, stderr }: Outcome): Generator<string> {
  if (status !== program.exitCode) yield `ended with ${status}, expected ${program.exitCode}`;
  const expected = [...program.stdout, ""];
  const found = stdout.split(/\r?\n/);
  for (let i = 0, shown = 0; i < Math.max(expected.length, found.length) && shown < 4; i++) {
    if (expected[i] === found[i]) continue;
    yield `line ${i + 1}: expected ${JSON.stringify(expected[i])}, found ${JSON.stringify(found[i])}`;
    if (i >= found.length - 1) break;
    shown++;
  }
  if (program.stderr.length === 0 && stderr !== "") yield "wrote to standard error";
  let from = 0;
  for (const piece of program.stderr) {
    const at = stderr.indexOf(piece, from);
    if (at < 0) yield `standard error lacks ${JSON.stringify(piece)}`;
    else from = at + piece.length;
  }
}

/** Runs the program in an empty folder. Returns what went wrong, or "" if nothing did. */
export async function check(vm: CommandLine, program: Program, timeout = TIME_LIMIT): Promise<string> {
  const cwd = mkdtempSync(join(tmpdir(), "conformance-"));
  try {
    // Extra certificates would double the time that Node takes to start.
    const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, XDG_CACHE_HOME: `${cwd}-cache` };
    const outcome = await observe(commandFor(vm, program), { cwd, env, timeout });
    const report = [...differences(program, outcome)];
    if (report.length > 0) report.push(...outcome.stderr.split("\n", 12));
    return report.join("\n").trimEnd();
  } finally {
    for (const folder of [cwd, `${cwd}-cache`]) rmSync(folder, { recursive: true, force: true });
  }
}

const KNOWN_FAILURES = readFileSync(join(SUITE, "known-failures.txt"), "utf8")
  .split("\n")
  .map((line) => line.replace(/#.*/, "").trim().split(/\s+/));

export function isKnownFailure(way: Way, program: Program): boolean {
  return KNOWN_FAILURES.some(
    ([name, ...ways]) => name === program.name && (ways.length === 0 ? way !== "hotspot" : ways.includes(way)),
  );
}
