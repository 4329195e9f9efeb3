// npm run fuzz -- [--cases N] [--first N] [TARGET...]
import { parseArgs } from "node:util";
import { fuzzExecution } from "./execution.js";
import { TARGETS, fuzz } from "./targets.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: "string", default: "200000" }, first: { type: "string", default: "0" } },
});
const [first, cases] = [Number(values.first), Number(values.cases)];
const NAMES = [...Object.keys(TARGETS), "execution"];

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

for (const name of positionals.length > 0 ? positionals : NAMES) {
  if (!NAMES.includes(name)) throw new Error(`no target ${name}; there are ${NAMES.join(", ")}`);
  if ((name === "execution" ? await fuzzVm() : fuzzReader(name as keyof typeof TARGETS)) > 0) process.exitCode = 1;
}
