// Runs the fuzzers. docs/limits.md describes the targets.
import { Argument, Command } from "commander";
import { fuzzExecution } from "./execution.js";
import { TARGETS, fuzz } from "./targets.js";

const NAMES = [...Object.keys(TARGETS), "execution"];
const command = new Command("npm run fuzz --")
  .addArgument(new Argument("[targets...]", "all by default").choices(NAMES))
  .option("--cases <count>", "how many for each target", Number, 200_000)
  .option("--first <case>", "the number of the first", Number, 0)
  .parse();
const { first, cases } = command.opts<{ first: number; cases: number }>();

/** Each of these two prints what it found, and returns the number of faults. */
function fuzzReader(name: keyof typeof TARGETS): number {
  const { accepted, refused, faults, slowest } = fuzz(name, first, cases);
  console.log(
    `${name}: ${accepted} accepted, ${refused} refused, ${faults.size} kinds of fault; the slowest, case ${slowest.number},` +
      ` took ${Math.round(slowest.milliseconds)} ms; peak memory ${process.resourceUsage().maxRSS >> 10} MB`,
  );
  for (const { number, error } of faults.values()) console.log(`case ${number}:`, error);
  return faults.size;
}

async function fuzzVm(): Promise<number> {
  const { run, returned, faults } = await fuzzExecution(first, cases);
  console.log(
    [`execution: ${run} mutants verified and ran, ${returned} returned, ${faults.length} with faults`, ...faults].join(
      "\n",
    ),
  );
  return faults.length;
}

for (const name of command.args.length > 0 ? command.args : NAMES) {
  if ((name === "execution" ? await fuzzVm() : fuzzReader(name as keyof typeof TARGETS)) > 0) process.exitCode = 1;
}
