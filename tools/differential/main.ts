// Runs generated programs on HotSpot and on our VM, and compares what they print.
import { Command } from "commander";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runCommand } from "../../src/cli/run-command.js";
import { CONVERSIONS, EXECUTIONS, findDifferences, prepareBatch } from "./batch.js";
import { programSource } from "./programs.js";

const BATCH_SIZE = 500;

runCommand("differential", async () => {
  const values = new Command("npm run differential --")
    .option("--programs <count>", "how many to run", "5000")
    .option("--first <seed>", "the seed of the first", "0")
    .option("--check", "have dx check its invariants after every pass")
    .option("--print <seed>", "print one program's source, and run nothing")
    .parse()
    .opts<{ programs: string; first: string; check?: boolean; print?: string }>();
  if (values.print !== undefined) return console.log(programSource(Number(values.print)));
  const end = Number(values.first) + Number(values.programs);
  const scratch = mkdtempSync(join(tmpdir(), "differential-"));
  let total = 0;
  try {
    for (let first = Number(values.first); first < end; first += BATCH_SIZE) {
      const count = Math.min(BATCH_SIZE, end - first);
      const batch = prepareBatch(first, count);
      const differences: string[] = [];
      // The pairings turn from batch to batch, so that each kind of DEX meets each kind of execution.
      const turn = Math.floor(first / BATCH_SIZE);
      const [interpreter, ...compilers] = EXECUTIONS;
      for (const [i, execution] of [interpreter, compilers[turn % compilers.length]].entries()) {
        const conversion = CONVERSIONS[(i + turn) % CONVERSIONS.length];
        const flags = values.check ? [...conversion, "--debug"] : conversion;
        differences.push(...(await findDifferences(batch, join(scratch, "programs.jar"), flags, execution)));
      }
      console.log(`seeds ${first} to ${first + count - 1}: ${differences.length} differences`);
      if (differences.length > 0) console.log([`sources in ${batch.folder}`, ...differences].join("\n"));
      total += differences.length;
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return total > 0 ? 1 : 0;
});
