// How dx's time grows with its input. Each shape is a Java source with a size; the larger is ten times the smaller, and
// for a single method nearly the 64 KB that a class file allows.
import { readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dx } from "../../src/api/dx.js";
import { cachedFolder, digest } from "../../tools/cache.js";
import { filesUnder } from "../../tools/paths.js";
import { compileJava, dxCommand } from "../../tools/toolchain.js";
import { measureInTurn, median } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const repeat = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const method = (body: string): string => `class Shape { static int f(int n) { ${body} return n; } }`;

const SHAPES: Record<string, readonly [size: number, source: (size: number) => string]> = {
  "many-classes": [
    200,
    (size) => repeat(size, (i) => `class C${i} { Runnable f(int n) { return () -> System.out.println("c" + n); } }`),
  ],
  "straight-code": [600, (size) => method(repeat(size, (i) => `n = n * 31 + ${i};`))],
  branches: [400, (size) => method(repeat(size, (i) => `if (n > ${i}) n ^= ${i};`))],
  loops: [250, (size) => method(repeat(size, (i) => `for (int k = 0; k < n; k++) n -= ${i};`))],
  cases: [400, (size) => method(`switch (n) { ${repeat(size, (i) => `case ${i}: n = f(${i}); break;`)} }`)],
  "guarded-calls": [1000, (size) => method(`try { ${repeat(size, () => "n = f(n);")} } catch (Error e) { n++; }`)],
  handlers: [400, (size) => method(repeat(size, () => "try { n = f(n); } catch (Error e) { n++; }"))],
  "live-locals": [300, (size) => method(repeat(size, (i) => `int v${i} = f(n);`) + repeat(size, (i) => `n += v${i};`))],
  "locals-and-branches": [
    200,
    (size) => method(repeat(size, (i) => `int v${i} = n; if (n > 0) v${i}++;`) + repeat(size, (i) => `n += v${i};`)),
  ],
};

function classFolderOf(source: string): string {
  const folder = cachedFolder(`sources/shape-${digest([], source)}`, (draft) =>
    writeFileSync(join(draft, "Shape.java"), source),
  );
  return compileJava(folder);
}

function milliseconds(classes: readonly Uint8Array[], runs: number): number {
  const start = performance.now();
  for (let i = 0; i < runs; i++) dx(classes);
  return (performance.now() - start) / runs;
}

/** In this process, once V8 has optimised dx. Nothing is left to hide a cost that grows too fast. */
function warmMilliseconds(folders: readonly string[]): number[] {
  const [small, large] = folders.map((folder) => filesUnder(folder, ".class").map((path) => readFileSync(path)));
  const rounds = Array.from({ length: 9 }, () => [milliseconds(small, 10), milliseconds(large, 1)]).slice(2);
  return [0, 1].map((i) => median(rounds.map((round) => round[i])));
}

function commandMilliseconds(folders: readonly string[]): number[] {
  const commands = folders.map((folder) => dxCommand(join(tmpdir(), "bench.dex"), folder));
  return measureInTurn(commands, 3).map(({ seconds }) => 1000 * seconds);
}

export const dxScaling: Section = {
  name: "dx-scaling",
  items: Object.keys(SHAPES),
  run(names) {
    const columns = ["Command", "Warm"].flatMap((way) => [`${way}: small ms`, "Large ms", "Ratio"]);
    const print = startTable("dx on ten times the input", ["Shape", ...columns]);
    for (const name of names) {
      const [size, source] = SHAPES[name];
      const folders = [size, 10 * size].map((each) => classFolderOf(source(each)));
      const pairs = [commandMilliseconds(folders), warmMilliseconds(folders)];
      print(name, ...pairs.flatMap(([short, long]) => [short.toFixed(1), long.toFixed(1), times(long / short)]));
    }
  },
};
