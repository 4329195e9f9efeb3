// Speed once compiled. Each workload has a process of its own, so that none shapes another's type feedback.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, filesUnder } from "../../tools/paths.js";
import { run, type CommandLine } from "../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../tools/toolchain.js";
import { checkAgreement, geometricMean } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const WORKLOADS = join(ROOT, "bench", "workloads");

/** The last argument is how many seconds to keep going. */
const harness = (vm: CommandLine, workload: string): CommandLine => [...vm, "workloads.Harness", workload, "5"];

const command = (workload: string): CommandLine => harness(dalvikvm([dx(compileJava(WORKLOADS))]), workload);

interface Timing {
  readonly checksum: string;
  /** In milliseconds, as `warm` is. */
  readonly first: number;
  readonly warm: number;
}

function time(command: CommandLine): Timing {
  const [, checksum, , first, , warm] = run(command).split(" ");
  return { checksum, first: Number(first) / 1e6, warm: Number(warm) / 1e6 };
}

/** A shared core can run at half speed for longer than a process lasts, so each VM has several turns. */
const TURNS = 3;

function takeTurn(workload: string): { judge: Timing; ours: Timing } {
  const judge = time(harness(hotspot([compileJava(WORKLOADS)]), workload));
  const ours = time(command(workload));
  checkAgreement(workload, judge.checksum, ours.checksum);
  return { judge, ours };
}

const fastest = (timings: readonly Timing[]): Timing => timings.reduce((a, b) => (b.warm < a.warm ? b : a));

/** Their time goes on the class library rather than on their own code. */
// prettier-ignore
const LIBRARY = [
  "Addresses", "Archives", "Caches", "Calendars", "Collating", "Documents", "Feeds", "Formatting", "Ledgers", "Logging",
  "Mapping", "Packets", "Pipelines", "Roles", "Routes", "Scoring", "Searching", "Serializing", "Statistics", "Tasks",
  "Templates", "Timetables", "Tokens", "Transcoding",
];
/** These are library-heavy too. Nothing is tuned on these, so that they show what other programs can expect. */
// prettier-ignore
const UNTUNED = [
  "Backups", "Bookings", "Dependencies", "Folders", "Mail", "Orders", "Playlists", "Readings", "Revisions", "Settings",
  "Spelling", "Tags",
];

const ALL = filesUnder(WORKLOADS, ".java")
  .filter((path) => readFileSync(path, "utf8").includes(" implements Workload "))
  .map((path) => basename(path, ".java"));

const section = (name: string, title: string, items: readonly string[]): Section => ({
  name,
  items,
  command,
  run(workloads) {
    const print = startTable(title, ["Workload", "HotSpot ms", "Ours ms", "Ratio", "First round, ratio"]);
    const ratios = workloads.map((workload) => {
      const turns = Array.from({ length: TURNS }, () => takeTurn(workload));
      const judge = fastest(turns.map((turn) => turn.judge));
      const ours = fastest(turns.map((turn) => turn.ours));
      const ratio = ours.warm / judge.warm;
      print(workload, judge.warm.toFixed(1), ours.warm.toFixed(1), times(ratio), times(ours.first / judge.first));
      return ratio;
    });
    print("Geometric mean", "", "", times(geometricMean(ratios)));
  },
});

export const warm = section(
  "warm",
  "Warm time",
  ALL.filter((name) => !LIBRARY.includes(name) && !UNTUNED.includes(name)),
);
export const library = section("library", "Warm time, library-heavy", LIBRARY);
export const untuned = section("untuned", "Warm time, library-heavy and untuned", UNTUNED);
