import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import { delimiter, resolve } from "node:path";
import { Errno, failed, type Result } from "../vm/host/errno.js";
import { Access, FileType, typeOf } from "../vm/host/file-system.js";
import type { Processes, SpawnRequest, Subprocess } from "../vm/host/processes.js";
import { builtin } from "./builtins.js";
import { attempt, errnoOf, perform } from "./errors.js";
import { nodeFiles } from "./file-system.js";
import { DescriptorStream } from "./open-file.js";
import { SocketStream } from "./socket-stream.js";

const KILLED_BY_SIGNAL = 128;
/** Node cannot give a child one pipe twice, and two pipes would lose the order of its writes. */
const JOIN_ERRORS = ["/bin/sh", "-c", 'exec "$0" "$@" 2>&1'];

/** Java looks in its own PATH, where Node would look in the child's. */
function findProgram(name: string, cwd: string): Result<string> {
  const folders = name.includes("/") ? [""] : (process.env.PATH ?? "/bin:/usr/bin").split(delimiter);
  let failure = Errno.ENOENT;
  for (const path of folders.map((folder) => resolve(cwd, folder, name))) {
    const stat = nodeFiles.stat(path);
    if (failed(stat)) continue;
    if (typeOf(stat) === FileType.Regular && nodeFiles.access(path, Access.Execute) === 0) return path;
    failure = Errno.EACCES;
  }
  return failure;
}

function start({ command: [name, ...args], environment, cwd, stdio }: SpawnRequest): Result<ChildProcess> {
  const path = findProgram(name, cwd);
  if (failed(path)) return path;
  const joins = stdio[2] === "output";
  const [program, ...words] = [...(joins ? JOIN_ERRORS : []), path, ...args];
  return builtin("child_process").spawn(program, words, {
    argv0: name,
    cwd,
    env: Object.fromEntries(environment),
    stdio: stdio.map((end) => (end instanceof DescriptorStream ? end.fd : end === "output" ? "ignore" : "pipe")),
  });
}

function adopt(child: ChildProcess, { stdio }: SpawnRequest): Subprocess {
  if (stdio[0] instanceof SocketStream) stdio[0].pipeTo(child.stdin!);
  const pipes = stdio.map((end, i) => (end === "pipe" ? new SocketStream(child.stdio[i] as Socket) : undefined));
  const exit = new Promise<number>((settle) =>
    child.on("exit", (code, signal) => {
      // Java takes what is available once it hears of the exit, and no more: so the pipes get a whole turn first.
      for (const pipe of pipes) pipe?.liftLimit();
      const status = code ?? KILLED_BY_SIGNAL + builtin("os").constants.signals[signal!];
      setImmediate(() => setImmediate(settle, status));
    }),
  );
  child.unref();
  return { pid: child.pid!, pipes, exit: () => (child.ref(), exit) };
}

export const nodeProcesses: Processes = {
  spawn(request) {
    const child = attempt(() => start(request));
    if (failed(child)) return child;
    return new Promise((settle) => {
      child.on("error", (error) => settle(errnoOf(error))).on("spawn", () => settle(adopt(child, request)));
    });
  },
  kill: (pid, signal) => (pid > 0 ? perform(() => process.kill(pid, signal)) : Errno.ESRCH),
};
