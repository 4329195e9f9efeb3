// The sandbox's flags, as one table for `dalvikvm` and for the subcommands of `dalvik`.
import type { Command } from "commander";
import type { SandboxOptions } from "../vm/host/sandbox/sandbox.js";
import { UsageError } from "./run-command.js";

/** What timeout(1) exits with. */
export const EXIT_TIMEOUT = 124;
/** What HotSpot exits with under -XX:+ExitOnOutOfMemoryError. */
export const EXIT_HEAP_LIMIT = 3;

export interface SandboxSettings {
  /** Undefined unless some flag asked for the sandbox. */
  sandbox?: SandboxOptions;
  timeoutSeconds?: number;
}

interface Flag {
  readonly name: string;
  /** What the help calls its value, if it takes one. */
  readonly value?: string;
  readonly help: string;
  /** Returns false if the value makes no sense. */
  apply(settings: SandboxSettings, text: string): boolean;
}

function set(settings: SandboxSettings, changes: SandboxOptions): true {
  settings.sandbox = { ...settings.sandbox, ...changes };
  return true;
}

const grant =
  (
    list: "allowRead" | "allowWrite" | "allowNet",
    split: (text: string) => string[] = (text) => [text],
  ): Flag["apply"] =>
  (settings, text) =>
    text !== "" && set(settings, { [list]: [...(settings.sandbox?.[list] ?? []), ...split(text)] });

const integerOf = (text: string): number => (/^-?\d{1,15}$/.test(text) ? Number(text) : NaN);

/** A time with no zone is in UTC, lest the same command mean another moment on another machine. */
function instantOf(text: string): number {
  const match = /^\d{4}-\d\d-\d\d(T[\d:.]+(Z|[+-]\d\d:\d\d)?)?$/.exec(text);
  return match === null ? integerOf(text) : Date.parse(match[1] && !match[2] ? `${text}Z` : text);
}

export const SANDBOX_FLAGS: readonly Flag[] = [
  {
    name: "--sandbox",
    help: "keep the host's files, network, subprocesses and environment from the program",
    apply: (settings) => set(settings, {}),
  },
  { name: "--allow-read", value: "path", help: "let it read a file or folder", apply: grant("allowRead") },
  { name: "--allow-write", value: "path", help: "let it read and write a file or folder", apply: grant("allowWrite") },
  {
    name: "--allow-net",
    value: "host[:port]",
    help: "let it reach or listen on an address; * is any host",
    apply: grant("allowNet", (text) => text.split(",")),
  },
  {
    name: "--package",
    value: "name",
    help: "name its private folder, /data/data/<name>",
    apply: (settings, packageName) => set(settings, { packageName }),
  },
  {
    name: "--clock",
    value: "time",
    help: "fix its clock at an ISO 8601 time, or at milliseconds since 1970",
    apply: (settings, text) => !Number.isNaN(instantOf(text)) && set(settings, { clock: instantOf(text) }),
  },
  {
    name: "--seed",
    value: "integer",
    help: "make its random numbers and its clock the same on every run",
    apply: (settings, text) => !Number.isNaN(integerOf(text)) && set(settings, { seed: integerOf(text) }),
  },
  {
    name: "--timeout",
    value: "seconds",
    help: "end it after so long",
    apply: (settings, text) => (settings.timeoutSeconds = Number(text)) > 0 && Number.isFinite(Number(text)),
  },
];

function applyFlag(flag: Flag, settings: SandboxSettings, text: string | undefined): void {
  const wanted = flag.value === undefined ? "no value" : `<${flag.value}>`;
  if ((text === undefined) !== (flag.value === undefined) || !flag.apply(settings, text ?? "")) {
    throw new UsageError(`${flag.name} takes ${wanted}${text === undefined ? "" : `, not "${text}"`}`);
  }
}

/** Gives a subcommand the flags. The result is filled in as its command line is parsed. */
export function addSandboxFlags(command: Command): SandboxSettings {
  const settings: SandboxSettings = {};
  for (const flag of SANDBOX_FLAGS) {
    const usage = flag.value === undefined ? flag.name : `${flag.name} <${flag.value}>`;
    command.option(usage, flag.help).on(`option:${flag.name.slice(2)}`, (text) => applyFlag(flag, settings, text));
  }
  return settings;
}
