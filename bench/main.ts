// `npm run bench`: runs the same work here and on a judge, checks that the results agree, and prints ratios.
import { Command } from "commander";
import { availableParallelism, cpus } from "node:os";
import { UsageError, runCommand } from "../src/cli/run-command.js";
import { findJdk } from "../tools/jdk.js";
import { shellLine } from "../tools/toolchain.js";
import type { Section } from "./section.js";
import { calls } from "./sections/calls.js";
import { dx } from "./sections/dx.js";
import { dxScaling } from "./sections/dx-scaling.js";
import { jni } from "./sections/jni.js";
import { nativeCode } from "./sections/native-code.js";
import { programs } from "./sections/programs.js";
import { startUp } from "./sections/start-up.js";
import { library, untuned, warm } from "./sections/warm.js";

const SECTIONS: readonly Section[] = [startUp, warm, library, untuned, programs, calls, dx, dxScaling, nativeCode, jni];

runCommand("bench", async () => {
  const command = new Command("npm run bench --")
    .argument("[names...]", "sections or their items; all by default")
    .option("-p, --print", "print our command for each item, and run nothing")
    .addHelpText("after", SECTIONS.map(({ name, items }) => `\n${name}: ${items.join(" ")}`).join(""))
    .parse();
  const names = command.args;
  const unknown = names.find((wanted) => !SECTIONS.some(({ name, items }) => [name, ...items].includes(wanted)));
  if (unknown !== undefined) throw new UsageError(`nothing is named ${unknown}; --help lists the names`);

  const { print } = command.opts<{ print?: boolean }>();
  if (!print) {
    console.log(`Node ${process.version}, JDK ${findJdk().version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
  }
  for (const section of SECTIONS) {
    const items = section.items.filter(
      (item) => names.length === 0 || names.includes(section.name) || names.includes(item),
    );
    if (items.length === 0) continue;
    if (!print) await section.run(items);
    else if (section.command) for (const item of items) console.log(shellLine(section.command(item)));
  }
});
