// dx's command line, which is the original's: long flags with `=`, in any order.
import { parseArgs, type ParseArgsConfig } from "node:util";
import { readBytes } from "../dex-input.js";
import { UsageError } from "../run-command.js";

type Options = NonNullable<ParseArgsConfig["options"]>;

export const FLAG = { type: "boolean" } as const;
export const VALUE = { type: "string" } as const;

export function parseFlags<T extends Options>(args: string[], options: T) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const flag = /'(-[^' ]+)/.exec(message)?.[1] ?? "";
    if (code === "ERR_PARSE_ARGS_UNKNOWN_OPTION") throw new UsageError(`unknown option ${flag}; see dx --help`);
    throw new UsageError(`${flag} ${options[flag.slice(2)]?.type === "boolean" ? "takes no value" : "needs a value"}`);
  }
}

export function wholeNumber(flag: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new UsageError(`--${flag} needs a whole number of at least ${least}, not ${JSON.stringify(text)}`);
}

export function oneOf<T extends string>(flag: string, text: string, choices: readonly T[]): T {
  const choice = choices.find((each) => each === text);
  if (choice === undefined)
    throw new UsageError(`--${flag} must be one of ${choices.join(", ")}, not ${JSON.stringify(text)}`);
  return choice;
}

/** The lines of a list file, without blank ones. Windows tools write CRLF, and UTF-8 or UTF-16 with a byte order mark. */
export function readList(path: string): string[] {
  const bytes = readBytes(path);
  const text = new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? "utf-16le" : "utf-8").decode(bytes);
  return text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
}
