// Real programs from start to exit, on jobs that take HotSpot about three seconds.
import { join } from "node:path";
import { BUILD_CACHE } from "../../tools/paths.js";
import { ecjJob, jobCommand, rhinoJob, takeFiles, type Job, type Runner } from "../../tools/real-programs.js";
import { checkAgreement, measure, type Measurement } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const JOBS: Record<string, () => Job> = {
  rhino: () => rhinoJob({ optimisation: -1, rounds: 7 }),
  ecj: () => ecjJob({ copies: 7 }),
};

const OUTPUT = join(BUILD_CACHE, "output", `bench-${process.pid}`);

function measureJob(job: Job, runner: Runner): Measurement {
  const measurement = measure(jobCommand(job, runner, OUTPUT));
  return { ...measurement, stdout: measurement.stdout + takeFiles(OUTPUT) };
}

export const programs: Section = {
  name: "programs",
  items: Object.keys(JOBS),
  command: (name) => jobCommand(JOBS[name](), "dx", OUTPUT),
  run(names) {
    const columns = ["Program", "HotSpot s", "First run s", "Ours s", "Ratio", "HotSpot MB", "Ours MB", "Ratio"];
    const print = startTable("Whole processes", columns);
    for (const name of names) {
      const job = JOBS[name]();
      // Our first run fills the caches that the second starts from.
      const [judge, first, ours] = (["hotspot", "dx", "dx"] as const).map((runner) => measureJob(job, runner));
      for (const { stdout } of [first, ours]) checkAgreement(name, judge.stdout, stdout);
      print(
        name,
        ...[judge, first, ours].map(({ seconds }) => seconds.toFixed(2)),
        times(ours.seconds / judge.seconds),
        ...[judge, ours].map(({ megabytes }) => megabytes.toFixed(0)),
        times(ours.megabytes / judge.megabytes),
      );
    }
  },
};
