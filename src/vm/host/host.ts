// All that a VM can see of the world. Nothing else in the VM or its natives touches the platform, so a sandbox is a
// wrapper around a Host, and another platform is another Host.
import type { Zlib } from "../../archive/zlib.js";
import type { FileSystem } from "./file-system.js";
import type { Network } from "./network.js";
import type { Processes } from "./processes.js";
import type { Cancel, Stream } from "./stream.js";

export interface Clock {
  /** Milliseconds since the epoch. */
  now(): number;
  /** Fractional milliseconds since some fixed moment. */
  monotonic(): number;
  /** Blocks the whole process: for synchronous calls into a VM whose threads all wait. */
  sleep(ms: number): void;
  /** For a clock that does not move by itself: a thread has worked for about this long. */
  spend?(ms: number): void;
}

/** What the guest is told of the machine and its user. The functions may be slow; the fields are not. */
export interface SystemInfo {
  readonly cwd: string;
  readonly pid: number;
  readonly parentPid: number;
  readonly uid: number;
  readonly gid: number;
  readonly userName: string;
  readonly homeFolder: string;
  readonly tempFolder: string;
  /** As POSIX writes it, such as `en_US.UTF-8` or `C`. */
  readonly locale: string;
  readonly osName: string;
  osVersion(): string;
  /** An IANA name, such as `Europe/Paris`. */
  timeZone(): string;
  environment(): ReadonlyMap<string, string>;
  /** The certificates that TLS should trust, in PEM. */
  rootCertificates(): readonly string[];
}

export interface Host {
  readonly clock: Clock;
  readonly system: SystemInfo;
  /** Standard input, output and error. */
  readonly stdio: readonly [Stream, Stream, Stream];
  readonly files: FileSystem;
  readonly network: Network;
  readonly processes: Processes;
  readonly zlib: Zlib;
  /** 0 means the next turn of the event loop. Keeps the process alive until it fires or is cancelled. */
  setTimer(callback: () => void, ms: number): Cancel;
  /** In bytes, array buffers included. Cheap. */
  heapUsed(): number;
  /** The size in bytes at which the JavaScript engine gives up. Array buffers do not count towards it. */
  heapLimit(): number;
  /** Does the work, and keeps the JavaScript engine from optimising the functions that it runs. */
  withoutOptimiser?: <Result>(work: () => Result) => Result;
  /** Fills `into` with bytes fit for keys. */
  random(into: Uint8Array): void;
  /** One line of the VM's own diagnostics. */
  log(line: string): void;
  /** `name` is such as `SIGQUIT`. Does not keep the process alive. */
  onSignal(name: string, handler: () => void): Cancel;
}
