// Measures whole processes.
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "../src/java/input-error.js";
import { requireDebianPackages } from "../tools/packages.js";
import { run, type CommandLine, type RunOptions } from "../tools/subprocess.js";

export interface Measurement {
  /** By the wall clock. */
  readonly seconds: number;
  /** The peak resident set. */
  readonly megabytes: number;
  readonly stdout: string;
}

/** Node does not tell a child's use of memory; GNU time does. */
const GNU_TIME = "/usr/bin/time";

/** With extra certificates to read, every Node starts slowly, which would flatter our ratio to `node -e 0`. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined };

export function measure(command: CommandLine, options?: RunOptions): Measurement {
  if (!existsSync(GNU_TIME)) requireDebianPackages("time");
  const folder = mkdtempSync(join(tmpdir(), "measure-"));
  try {
    const report = join(folder, "kilobytes");
    const start = performance.now();
    const stdout = run([GNU_TIME, "--format=%M", `--output=${report}`, ...command], { env: ENVIRONMENT, ...options });
    const seconds = (performance.now() - start) / 1000;
    return { seconds, megabytes: Number(readFileSync(report, "utf8")) / 1024, stdout };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs the commands in turn, so that a change in the machine's load falls on all alike, and takes medians. */
export function measureInTurn(commands: readonly CommandLine[], rounds: number): Measurement[] {
  const results = Array.from({ length: rounds }, () => commands.map((command) => measure(command)));
  return commands.map((_, i) => ({
    seconds: median(results.map((round) => round[i].seconds)),
    megabytes: median(results.map((round) => round[i].megabytes)),
    stdout: results[rounds - 1][i].stdout,
  }));
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** A time means nothing if the result is wrong. */
export function checkAgreement(item: string, judge: string, ours: string): void {
  if (judge !== ours) throw new InputError(`${item}: the results differ:\n${judge}\nbut ours is\n${ours}`);
}
