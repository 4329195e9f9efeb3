// npm run fuzz -- [--cases N] [--first N] [TARGET...]
import { parseArgs } from "node:util";
import { TARGETS, fuzz } from "./targets.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: "string", default: "200000" }, first: { type: "string", default: "0" } },
});

for (const name of positionals.length > 0 ? positionals : Object.keys(TARGETS)) {
  if (!Object.hasOwn(TARGETS, name)) throw new Error(`no target ${name}; there are ${Object.keys(TARGETS).join(", ")}`);
  const tally = fuzz(name as keyof typeof TARGETS, Number(values.first), Number(values.cases));
  const { accepted, refused, faults, slowest } = tally;
  console.log(
    `${name}: ${accepted} accepted, ${refused} refused, ${faults.size} kinds of fault; the slowest, case ${slowest.number},` +
      ` took ${Math.round(slowest.milliseconds)} ms; peak memory ${process.resourceUsage().maxRSS >> 10} MB`,
  );
  for (const { number, error } of faults.values()) console.log(`case ${number}:`, error);
  if (faults.size > 0) process.exitCode = 1;
}
