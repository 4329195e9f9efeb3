// Runs other programs, always with a time limit, since a fault in a VM is as likely to hang as to crash.
import { spawn, spawnSync } from "node:child_process";
import { InputError } from "../src/java/input-error.js";

export type CommandLine = readonly string[];

export interface RunOptions {
  readonly cwd?: string;
  readonly env?: NodeJS.ProcessEnv;
  /** In milliseconds. */
  readonly timeout?: number;
}

export interface Outcome {
  /** The exit code, or the name of the signal that ended the process: SIGKILL when its time ran out. */
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

const LIMITS = { timeout: 600_000, killSignal: "SIGKILL" } as const;

/** Runs a step that has to succeed, and returns its standard output. */
export function run([program, ...args]: CommandLine, options: RunOptions = {}): string {
  const result = spawnSync(program, args, { ...LIMITS, ...options, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (result.status === 0) return result.stdout;
  const cause = result.error?.message ?? `${result.stdout.slice(-2000)}${result.stderr.slice(-8000)}`.trimEnd();
  throw new InputError(`${[program, ...args].join(" ").slice(0, 300)} failed:\n${cause}`);
}

/** Runs a program whose failure is a result like any other. */
export function observe([program, ...args]: CommandLine, options: RunOptions = {}): Promise<Outcome> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { ...LIMITS, ...options, stdio: ["ignore", "pipe", "pipe"] });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
    child.on("error", reject);
    child.on("close", (code, signal) => resolve({ status: code ?? String(signal), stdout, stderr }));
  });
}
