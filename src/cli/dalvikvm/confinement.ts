// What the sandbox's flags do to a run of dalvikvm. A run with none of them never loads this.
import type { Library } from "../../natives/index.js";
import { userCacheFolder } from "../../node/dalvik-cache.js";
import type { Host } from "../../vm/host/host.js";
import { createSandbox } from "../../vm/host/sandbox/sandbox.js";
import { limitHeap, limitTime } from "../../vm/index.js";
import { EXIT_HEAP_LIMIT, EXIT_TIMEOUT, SANDBOX_FLAGS, usageOf, type SandboxSettings } from "../sandbox-flags.js";
import { expected, flag, type Flag } from "./flag.js";

export const CONFINEMENT_FLAGS: readonly Flag[] = SANDBOX_FLAGS.map((row) =>
  flag(usageOf(row), row.help, (run, text) => row.apply((run.confinement ??= {}), text) || expected(`<${row.value}>`)),
);

/** The Host to give the VM. A program may always read its own code and resources, and its standard input. */
export function confinedHost(
  { sandbox }: SandboxSettings,
  real: Host,
  codePaths: readonly string[],
  cacheFolder: string | undefined,
): Host {
  if (sandbox === undefined) return real;
  const allowRead = [...codePaths, ...(sandbox.allowRead ?? [])];
  const hidden = [cacheFolder, userCacheFolder()].filter((folder) => folder !== undefined);
  return createSandbox(real, { ...sandbox, allowRead, hidden, stdio: real.stdio });
}

export function enforceLimits({ sandbox, timeoutSeconds }: SandboxSettings, real: Host, library: Library): void {
  const stop = (limit: string, exitCode: number) => (): never => {
    library.close();
    real.log(`dalvikvm: stopped at the ${limit}`);
    process.exit(exitCode);
  };
  const { vm } = library;
  if (sandbox !== undefined) limitHeap(vm, stop(`heap limit of ${vm.options.heapBytes / 2 ** 20} MB`, EXIT_HEAP_LIMIT));
  if (timeoutSeconds === undefined) return;
  limitTime(vm, real, timeoutSeconds * 1000, stop(`timeout of ${timeoutSeconds} s`, EXIT_TIMEOUT));
}
