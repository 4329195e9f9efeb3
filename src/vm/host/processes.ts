import type { Result, Status } from "./errno.js";
import type { Answer, Stream } from "./stream.js";

export interface SpawnRequest {
  readonly command: readonly string[];
  readonly environment: ReadonlyMap<string, string>;
  readonly cwd: string;
  /** For input, output and errors: a new pipe, or something that this host opened. Errors may join the output. */
  readonly stdio: readonly ("pipe" | "output" | Stream)[];
}

export interface Subprocess {
  readonly pid: number;
  /** Our ends of the pipes that were asked for. */
  readonly pipes: readonly (Stream | undefined)[];
  /** The exit code, or 128 plus the number of the signal that ended it. Asking keeps the process alive till then. */
  exit(): Promise<number>;
}

export interface Processes {
  spawn(request: SpawnRequest): Answer<Result<Subprocess>>;
  /** Signal 0 only tests that the process is there. */
  kill(pid: number, signal: 0 | "SIGTERM" | "SIGKILL"): Status;
}
