// `npm run conformance`: runs some programs by hand, compiling only their areas.
import { Command, Option } from "commander";
import { availableParallelism } from "node:os";
import { UsageError, runCommand } from "../../src/cli/run-command.js";
import { shellLine } from "../../tools/toolchain.js";
import { findPrograms, type Program } from "./programs.js";
import { EXECUTION_MODES, WAYS, applies, check, commandFor, isKnownFailure, prepare, type Way } from "./runner.js";

interface Options {
  way: Way[];
  print?: boolean;
  timeout: number;
}

/** Returns the number of failures. */
async function runAll(way: Way, programs: Program[], options: Options): Promise<number> {
  const queue = programs.filter((program) => applies(way, program));
  if (queue.length === 0) return 0;
  const vm = prepare(way, programs);
  if (options.print) {
    for (const program of queue) console.log(shellLine(commandFor(vm, program)));
    return 0;
  }
  const counts = { passed: 0, failed: 0, known: 0 };
  const work = async (): Promise<void> => {
    for (let program; (program = queue.shift());) {
      const faults = await check(vm, program, options.timeout * 1000);
      const verdict = faults === "" ? "passed" : isKnownFailure(way, program) ? "known" : "failed";
      counts[verdict]++;
      if (verdict === "failed") console.log(`FAIL ${program.name} (${way})\n${faults.replace(/^/gm, "    ")}`);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  const { passed, failed, known } = counts;
  console.log(`${programs[0].language}, ${way}: ${passed} passed, ${failed} failed, ${known} known failures`);
  return failed;
}

runCommand("conformance", async () => {
  const command = new Command("npm run conformance --")
    .argument("[names...]", "parts of names, such as threads/ or LongDivision")
    .addOption(new Option("-w, --way <ways...>", "how to run them").choices(WAYS).default(EXECUTION_MODES))
    .option("-p, --print", "print the command lines and run nothing")
    .option("-t, --timeout <seconds>", "the limit for each run", Number, 20)
    .parse();
  const options = command.opts<Options>();
  const isChosen = ({ name }: Program): boolean =>
    command.args.length === 0 || command.args.some((part) => name.includes(part));
  const groups = [findPrograms("java"), findPrograms("smali")].map((programs) => programs.filter(isChosen));
  if (groups.flat().length === 0) throw new UsageError(`no program's name holds ${command.args.join(" or ")}`);
  let failures = 0;
  for (const way of options.way) for (const programs of groups) failures += await runAll(way, programs, options);
  return failures === 0 ? 0 : 1;
});
