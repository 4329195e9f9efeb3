// Prints the command line of a job of the interop suite, after building what it needs:
// npx tsx test/interop/programs/main.ts JOB [RUNNER]
import { join } from "node:path";
import { UsageError, runCommand } from "../../../src/cli/run-command.js";
import { BUILD_CACHE } from "../../../tools/paths.js";
import { RUNNER_NAMES, jobCommand } from "../../../tools/real-programs.js";
import { shellLine } from "../../../tools/toolchain.js";
import { JOBS, apkCommand } from "./jobs.js";

runCommand("programs", ([name, runnerName]) => {
  if (name === "apk") return console.log(shellLine(apkCommand()));
  if (!Object.hasOwn(JOBS, name)) throw new UsageError(`name a job: ${Object.keys(JOBS).join(", ")} or apk`);
  const runner = RUNNER_NAMES.find((known) => known === (runnerName ?? JOBS[name].runners[0]));
  if (runner === undefined) throw new UsageError(`the runners are ${RUNNER_NAMES.join(", ")}`);
  console.log(shellLine(jobCommand(JOBS[name].create(), runner, join(BUILD_CACHE, "output", name))));
});
