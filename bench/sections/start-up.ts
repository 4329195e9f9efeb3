// Hello world, beside a Node that does nothing.
import { join } from "node:path";
import { ROOT } from "../../tools/paths.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../tools/toolchain.js";
import { checkAgreement, measureInTurn } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const ROUNDS = 21;

const classes = (): string => compileJava(join(ROOT, "bench", "hello"));
const command = (): string[] => [...dalvikvm([dx(classes())]), "Hello"];

export const startUp: Section = {
  name: "start-up",
  items: ["hello"],
  command,
  run() {
    const commands = [[process.execPath, "-e", "0"], command(), [...hotspot([classes()]), "Hello"]];
    const [node, ours, judge] = measureInTurn(commands, ROUNDS);
    checkAgreement("hello", judge.stdout, ours.stdout);
    const print = startTable("Start-up", ["Process", "ms", "Ratio", "Peak MB"]);
    const rows = { "node -e 0": node, "Hello world": ours, "The same on HotSpot": judge };
    for (const [name, { seconds, megabytes }] of Object.entries(rows)) {
      print(name, (1000 * seconds).toFixed(0), times(seconds / node.seconds), megabytes.toFixed(0));
    }
  },
};
