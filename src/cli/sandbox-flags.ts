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
  /** Whether the value may be left out, in which case it is empty. */
  readonly isOptional?: boolean;
  readonly help: string;
  /** Returns false if the value makes no sense. */
  apply(settings: SandboxSettings, text: string): boolean;
}

function set(settings: SandboxSettings, changes: SandboxOptions): true {
  settings.sandbox = { ...settings.sandbox, ...changes };
  return true;
}

function grant(settings: SandboxSettings, list: "allowRead" | "allowWrite" | "allowNet", items: string[]): boolean {
  return !items.includes("") && set(settings, { [list]: [...(settings.sandbox?.[list] ?? []), ...items] });
}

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
  {
    name: "--allow-read",
    value: "path",
    help: "let it read a file or folder",
    apply: (settings, path) => grant(settings, "allowRead", [path]),
  },
  {
    name: "--allow-write",
    value: "path",
    help: "let it read and write a file or folder",
    apply: (settings, path) => grant(settings, "allowWrite", [path]),
  },
  {
    name: "--allow-net",
    value: "host[:port]",
    isOptional: true,
    help: "let it reach or listen on an address, or with none on any",
    apply: (settings, text) => grant(settings, "allowNet", (text || "*").split(",")),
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

/** The flag and its value, as a help text shows them. */
export const usageOf = ({ name, value, isOptional }: Flag): string =>
  value === undefined ? name : isOptional ? `${name} [${value}]` : `${name} <${value}>`;

/** Gives a subcommand the flags. The result is filled in as its command line is parsed. */
export function addSandboxFlags(command: Command): SandboxSettings {
  const settings: SandboxSettings = {};
  for (const flag of SANDBOX_FLAGS) {
    command.option(usageOf(flag), flag.help).on(`option:${flag.name.slice(2)}`, (text?: string | null) => {
      if (!flag.apply(settings, text ?? "")) throw new UsageError(`${flag.name} takes <${flag.value}>, not "${text}"`);
    });
  }
  return settings;
}
