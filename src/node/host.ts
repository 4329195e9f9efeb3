// The Host for Node, with all the access that the process has.
import { Errno } from "../vm/host/errno.js";
import type { Clock, Host } from "../vm/host/host.js";
import type { Cancel, Stream } from "../vm/host/stream.js";
import { builtin } from "./builtins.js";
import { nodeFiles } from "./file-system.js";
import { loadNetwork, loadProcesses } from "./on-demand.js";
import { nodeStdio } from "./stdio.js";
import { nodeSystem } from "./system.js";
import { nodeZlib } from "./zlib.js";

/** Node fires a longer timer at once. */
const MAX_TIMER_MS = 2 ** 31 - 1;

const clock: Clock = {
  now: Date.now,
  // The global `performance` would load a module of its own.
  monotonic: () => process.uptime() * 1000,
  sleep: (ms) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms),
};

function setTimer(callback: () => void, ms: number): Cancel {
  if (ms <= 0) {
    const immediate = setImmediate(callback);
    return () => clearImmediate(immediate);
  }
  if (ms > MAX_TIMER_MS) {
    let cancel = setTimer(() => (cancel = setTimer(callback, ms - MAX_TIMER_MS)), MAX_TIMER_MS);
    return () => cancel();
  }
  const timer = setTimeout(callback, Math.ceil(ms));
  return () => clearTimeout(timer);
}

/** Writes all of `bytes`, holding up the process if it must, and tells whether it could. */
export function writeFully(stream: Stream, bytes: Uint8Array): boolean {
  for (let rest = bytes; rest.length > 0;) {
    const count = stream.write(rest);
    if (count === Errno.EAGAIN) clock.sleep(1);
    else if (count < 0) return false;
    else rest = rest.subarray(count);
  }
  return true;
}

const log = (line: string): void => void writeFully(nodeStdio[2], Buffer.from(`${line}\n`));

export function createNodeHost(): Host {
  return {
    clock,
    system: nodeSystem(),
    stdio: nodeStdio,
    files: nodeFiles,
    get network() {
      return loadNetwork().nodeNetwork;
    },
    get processes() {
      return loadProcesses().nodeProcesses;
    },
    zlib: nodeZlib,
    setTimer,
    heapUsed() {
      const { used_heap_size, external_memory } = builtin("v8").getHeapStatistics();
      return used_heap_size + external_memory;
    },
    heapLimit: () => builtin("v8").getHeapStatistics().heap_size_limit,
    random: (into) => void builtin("crypto").randomFillSync(into),
    log,
    onSignal(name, handler) {
      process.on(name, handler);
      return () => void process.off(name, handler);
    },
  };
}
