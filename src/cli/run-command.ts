// How every command ends: a fault becomes one short message and a non-zero exit, never a JavaScript stack.
import { writeSync } from "node:fs";
import { InputError } from "../java/input-error.js";

const EXIT_FAILURE = 1;
/** EX_SOFTWARE of sysexits.h. */
const EXIT_INTERNAL_ERROR = 70;
/** What a shell reports of a program that SIGPIPE ended. */
const EXIT_CLOSED_PIPE = 141;

/** A command line that makes no sense. */
export class UsageError extends InputError {
  static readonly EXIT_CODE = 2;
}

/**
 * Runs a command's `main`, whose result is the exit code. Errors thrown later, from callbacks and streams, are
 * reported in the same way. With DALVIK_DEBUG set, the stack is printed too.
 */
export function runCommand(name: string, main: (args: string[]) => number | void | Promise<number | void>): void {
  const fail = (error: unknown): never => process.exit(report(name, error));
  process.on("uncaughtException", fail);
  void (async () => {
    const exitCode = await main(process.argv.slice(2));
    if (exitCode !== undefined) process.exitCode = exitCode;
  })().catch(fail);
}

function report(name: string, thrown: unknown): number {
  const error: NodeJS.ErrnoException = thrown instanceof Error ? thrown : new Error(String(thrown));
  if (error.code === "EPIPE") return EXIT_CLOSED_PIPE;
  const [message, exitCode] = diagnose(error);
  try {
    writeSync(2, `${name}: ${message}\n${process.env.DALVIK_DEBUG ? `${error.stack}\n` : ""}`);
  } catch {
    // With standard error gone, the exit code is all that we can give.
  }
  return exitCode;
}

function diagnose(error: NodeJS.ErrnoException): [message: string, exitCode: number] {
  if (error instanceof UsageError) return [error.message, UsageError.EXIT_CODE];
  if (error instanceof InputError) return [error.message, EXIT_FAILURE];
  if (error.syscall !== undefined) {
    // Node words it as "ENOENT: no such file or directory, open 'app.jar'".
    const cause = /^\w+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;
    return [`${error.path ?? error.syscall}: ${cause}`, EXIT_FAILURE];
  }
  return [`internal error: ${error.message} (set DALVIK_DEBUG=1 to see where)`, EXIT_INTERNAL_ERROR];
}
