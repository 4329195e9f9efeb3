// npm run differential -- [--programs N] [--first SEED] [--check] [--print SEED]
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { runCommand } from "../../src/cli/run-command.js";
import { CONVERSIONS, EXECUTIONS, findDifferences, prepareBatch } from "./batch.js";
import { programSource } from "./programs.js";

const BATCH_SIZE = 500;

runCommand("differential", async (args) => {
  const { values } = parseArgs({
    args,
    options: {
      programs: { type: "string", default: "5000" },
      first: { type: "string", default: "0" },
      check: { type: "boolean" },
      print: { type: "string" },
    },
  });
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
