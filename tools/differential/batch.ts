// Runs a range of generated programs on HotSpot and in several ways on us. They share each process, since starting
// javac or a VM costs far more than a program does.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { cachedFolder, digest } from "../cache.js";
import { observe, run } from "../subprocess.js";
import { dalvikvm, dxCommand, hotspot, javacCommand } from "../toolchain.js";
import { BASE_SOURCE, programSource } from "./programs.js";

export const CONVERSIONS = [[], ["--no-locals"], ["--no-optimize"]];
/** The interpreter; the JIT from the start; and the JIT entered from running loops. */
export const EXECUTIONS = [["-Xint:portable"], ["-Xjitthreshold:0"], ["-Xjitthreshold:5"]];

export interface Batch {
  /** The arguments of `java` and `dalvikvm` after the class path. */
  readonly args: readonly string[];
  readonly folder: string;
  readonly classes: string;
  /** What HotSpot prints: a line for each program. */
  readonly expected: string;
}

export function prepareBatch(first: number, count: number): Batch {
  const sources = new Map([["Base", BASE_SOURCE]]);
  for (let seed = first; seed < first + count; seed++) sources.set(`P${seed}`, programSource(seed));
  const folder = cachedFolder(`differential/${first}-${digest([], ...sources.values())}`, (draft) => {
    for (const [name, text] of sources) writeFileSync(join(draft, `${name}.java`), text);
    mkdirSync(join(draft, "classes"));
    run([
      ...javacCommand(join(draft, "classes"), []),
      ...[...sources.keys()].map((name) => join(draft, `${name}.java`)),
    ]);
  });
  const classes = join(folder, "classes");
  const args = ["Base", String(first), String(first + count)];
  return { args, folder, classes, expected: run([...hotspot([classes]), "-XX:TieredStopAtLevel=1", ...args]) };
}

/** A line for each program that gives another result than on HotSpot. `dex` is a file to work in. */
export async function findDifferences(
  batch: Batch,
  dex: string,
  conversion: string[],
  execution: string[],
): Promise<string[]> {
  run(dxCommand(dex, ...conversion, batch.classes));
  const { stdout, stderr, status } = await observe([...dalvikvm([dex]), ...execution, ...batch.args]);
  const found = stdout.split("\n");
  const differences = batch.expected
    .split("\n")
    .flatMap((line, i) => (i >= found.length || line === found[i] ? [] : `${line} became ${found[i]}`));
  if (status !== 0 || stderr !== "") differences.push(`exit ${status}: ${stderr.slice(0, 2000)}`);
  return differences.map((text) => `[${[...conversion, ...execution].join(" ")}] ${text}`);
}
