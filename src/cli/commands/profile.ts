// `dalvik profile`: runs a program as dalvikvm does, and tells where its time went.
import type { Command } from "commander";
import { writeFileSync, writeSync } from "node:fs";
import { flameGraph } from "../../debug/flame-graph.js";
import { Sampler, nameOf } from "../../debug/sampler.js";
import { printable } from "../../dex/print/literals.js";
import { countOf } from "../dalvikvm/flag.js";
import { runProgram } from "../dalvikvm/program.js";

interface Options {
  readonly output: string;
  readonly top: number;
}

function report(sampler: Sampler, title: string, { output, top }: Options): string {
  writeFileSync(`${output}.cpuprofile`, JSON.stringify(sampler.cpuProfile()));
  writeFileSync(`${output}.html`, flameGraph(sampler.root, title));
  const percent = (time: number): string => `${((100 * time) / sampler.root.total).toFixed(1)}%`.padStart(7);
  const rows = sampler
    .hottest()
    .slice(0, top)
    .map(({ method, self, total }) => `${percent(self)}${percent(total)}  ${printable(nameOf(method))}`);
  const summary = `${sampler.root.total.toFixed(0)} ms sampled. Wrote ${output}.cpuprofile and ${output}.html`;
  return ["   Self  Total  Method", ...rows, summary, ""].join("\n");
}

export function define(command: Command): void {
  command
    .usage("[options] [dalvikvm options] class [argument...]")
    .argument("<word...>", "what dalvikvm would be given")
    .option(
      "--output <name>",
      "write <name>.cpuprofile and <name>.html",
      (name) => name.replace(/\.(cpuprofile|html)$/, ""),
      "profile",
    )
    .option("--top <count>", "how many methods to list", countOf, 20)
    .allowUnknownOption()
    .passThroughOptions()
    .action(async (words: string[], options: Options) => {
      let sampler: Sampler | undefined;
      const exitCode = await runProgram([...words], ({ vm }) => void (sampler = new Sampler(vm)));
      if (sampler !== undefined) writeSync(1, report(sampler, words.join(" "), options));
      process.exit(exitCode);
    });
}
