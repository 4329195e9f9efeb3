// Subprocesses and the environment. A VM knows of no processes but itself and its own children.
import { Errno, failed, strerror } from "../../vm/host/errno.js";
import type { SpawnRequest, Subprocess } from "../../vm/host/processes.js";
import { NewException, setElement } from "../../vm/index.js";
import type { ByteArray, IntArray, JavaArray, JavaObject, NativeTable, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { settled } from "./blocking.js";
import { arrayRange, newTextBytes, textOf } from "./byte-ranges.js";
import { DescriptorTable } from "./descriptors.js";
import { setFields } from "./fields.js";
import { nonNull } from "../mirrors.js";
import { IO_EXCEPTION, orThrow } from "./io-errors.js";

const NOT_A_CHILD = -2;
const UNKNOWN_START_TIME = 0n;
const NO_PROCESS = -1n;

interface Child extends Subprocess {
  readonly command: readonly string[];
}

/** The children that have not been waited for. */
class Children {
  readonly byPid = new Map<number, Child>();
}

/** The strings of a block in which each ends with a zero byte. */
const stringsOf = (block: ByteArray | null): string[] => textOf(arrayRange(block)).split("\0").slice(0, -1);

function parseEnvironment(block: ByteArray): Map<string, string> {
  return new Map(stringsOf(block).map((pair) => [pair.slice(0, pair.indexOf("=")), pair.slice(pair.indexOf("=") + 1)]));
}

export function processImplNatives(vm: Vm, library: Library): NativeTable {
  const { host } = vm;
  const table = library.part(DescriptorTable);
  return {
    init() {},
    *forkAndExec(
      _self: JavaObject,
      _mechanism: number,
      _helper: ByteArray,
      program: ByteArray,
      args: ByteArray,
      _argCount: number,
      environment: ByteArray | null,
      _environmentCount: number,
      folder: ByteArray | null,
      fds: IntArray,
      mergeErrors: number,
    ) {
      if (nonNull(fds).n !== host.stdio.length) throw new NewException("java.lang.IllegalArgumentException");
      const given = fds.d.subarray(fds.o, fds.o + fds.n);
      const stdio: SpawnRequest["stdio"] = Array.from(given, (fd, i) =>
        i === 2 && mergeErrors ? "output" : fd === -1 ? "pipe" : orThrow(table.get(fd).stream),
      );
      const command = [...stringsOf(program), ...stringsOf(args)];
      const spawned = host.processes.spawn({
        command,
        environment: environment === null ? host.system.environment() : parseEnvironment(environment),
        cwd: folder === null ? host.system.cwd : stringsOf(folder)[0],
        stdio,
      });
      const child = orThrow(yield* settled(vm, spawned), (errno: Errno) => {
        return new NewException(IO_EXCEPTION, `error=${-errno}, ${strerror(errno)}`);
      });
      library.part(Children).byPid.set(child.pid, { ...child, command });
      given.set(stdio.map((_, i) => (child.pipes[i] === undefined ? -1 : orThrow(table.add(child.pipes[i])))));
      return child.pid;
    },
  };
}

export function processHandleNatives(vm: Vm, library: Library): NativeTable {
  const { host } = vm;
  const children = library.part(Children).byPid;
  const isOurs = (pid: bigint): boolean => [host.system.pid, host.system.parentPid].includes(Number(pid));
  return {
    getCurrentPid0: () => BigInt(host.system.pid),
    *waitForProcessExit0(pid: bigint) {
      const child = children.get(Number(pid));
      if (child === undefined) return NOT_A_CHILD;
      const code = yield* vm.scheduler.await(child.exit());
      children.delete(child.pid);
      return code;
    },
    isAlive0: (pid) => (isOurs(pid) || !failed(host.processes.kill(Number(pid), 0)) ? UNKNOWN_START_TIME : NO_PROCESS),
    parent0(pid: bigint) {
      if (children.has(Number(pid))) return BigInt(host.system.pid);
      return Number(pid) === host.system.pid ? BigInt(host.system.parentPid) : NO_PROCESS;
    },
    getProcessPids0(parent: bigint, pids: JavaArray, parents: JavaArray | null) {
      const found = parent === 0n || Number(parent) === host.system.pid ? [...children.keys()] : [];
      found.slice(0, Math.min(nonNull(pids).n, parents?.n ?? Infinity)).forEach((pid, i) => {
        setElement(pids, i, BigInt(pid));
        if (parents !== null) setElement(parents, i, BigInt(host.system.pid));
      });
      return found.length;
    },
    destroy0: (pid, _, forcibly) => !failed(host.processes.kill(Number(pid), forcibly ? "SIGKILL" : "SIGTERM")),
  };
}

export function processInfoNatives(vm: Vm, library: Library): NativeTable {
  return {
    info0(info: JavaObject, pid: bigint) {
      const command = library.part(Children).byPid.get(Number(pid))?.command;
      if (command === undefined) return;
      const [program, ...args] = command.map((word) => vm.strings.of(word));
      const commandLine = vm.strings.of(command.join(" "));
      setFields(info, { command: program, commandLine, arguments: vm.arrays.of("[Ljava/lang/String;", args) });
    },
  };
}

export const processEnvironmentNatives = (vm: Vm): NativeTable => ({
  environ: () =>
    vm.arrays.of(
      "[[B",
      [...vm.host.system.environment()].flat().map((text) => newTextBytes(vm, text)),
    ),
});
