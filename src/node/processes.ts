import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { failed, type Result } from "../vm/host/errno.js";
import type { Processes, SpawnRequest, Subprocess } from "../vm/host/processes.js";
import { builtin } from "./builtins.js";
import { attempt, errnoOf, perform } from "./errors.js";
import { DescriptorStream } from "./open-file.js";
import { SocketStream } from "./socket-stream.js";

const KILLED_BY_SIGNAL = 128;

function start({ command, environment, cwd, stdio }: SpawnRequest): ChildProcess {
  const [program, ...args] = command;
  const env = Object.fromEntries(environment);
  const descriptors = stdio.map((end) => (end instanceof DescriptorStream ? end.fd : end === "output" ? 2 : "pipe"));
  return builtin("child_process").spawn(program, args, { cwd, env, stdio: descriptors });
}

function adopt(child: ChildProcess): Subprocess {
  const exit = new Promise<number>((resolve) =>
    child.on("exit", (code, signal) => resolve(code ?? KILLED_BY_SIGNAL + builtin("os").constants.signals[signal!])),
  );
  child.unref();
  return {
    pid: child.pid!,
    pipes: child.stdio.map((pipe) => (pipe ? new SocketStream(pipe as Socket) : undefined)),
    exit: () => (child.ref(), exit),
  };
}

export const nodeProcesses: Processes = {
  spawn: (request) =>
    new Promise<Result<Subprocess>>((resolve) => {
      const child = attempt(() => start(request));
      if (failed(child)) return resolve(child);
      child.on("error", (error) => resolve(errnoOf(error))).on("spawn", () => resolve(adopt(child)));
    }),
  kill: (pid, signal) => perform(() => process.kill(pid, signal)),
};
