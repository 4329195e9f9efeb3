// dx beside D8, on the same JARs for the same API level, neither keeping the names of locals.
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { debianJar, type DebianJar } from "../../tools/packages.js";
import { filesUnder } from "../../tools/paths.js";
import { d8Command, dxCommand } from "../../tools/toolchain.js";
import { measure } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const PREFIX = "dx-";
const JARS: readonly DebianJar[] = ["gson", "guava", "rhino", "ecj", "bcprov"];

const jarOf = (item: string): string => debianJar(item.slice(PREFIX.length) as DebianJar);

function measureDexer(command: (output: string) => readonly string[]): number[] {
  const output = mkdtempSync(join(tmpdir(), "bench-dx-"));
  try {
    const { seconds, megabytes } = measure(command(output));
    return [seconds, megabytes, filesUnder(output, ".dex").reduce((sum, file) => sum + statSync(file).size, 0)];
  } finally {
    rmSync(output, { recursive: true });
  }
}

export const dx: Section = {
  name: "dx",
  items: JARS.map((name) => PREFIX + name),
  command: (item) => dxCommand(join(tmpdir(), "bench.dex"), "--no-locals", jarOf(item)),
  run(items) {
    const columns = ["s", "MB", "bytes"].flatMap((unit) => [`D8 ${unit}`, `Ours ${unit}`, "Ratio"]);
    const print = startTable("dx and D8", ["JAR", ...columns]);
    for (const item of items) {
      const judge = measureDexer((output) => d8Command(output, "--release", jarOf(item)));
      const ours = measureDexer((output) => dxCommand(output, "--no-locals", jarOf(item)));
      const cells = judge.flatMap((figure, i) => {
        const digits = i === 0 ? 2 : 0;
        return [figure.toFixed(digits), ours[i].toFixed(digits), times(ours[i] / figure)];
      });
      print(item.slice(PREFIX.length), ...cells);
    }
  },
};
