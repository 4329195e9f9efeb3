// What the sandbox's flags do to a run of dalvikvm. A run with none of them never loads this.
import type { Library } from "../natives/index.js";
import type { Host } from "../vm/host/host.js";
import { createSandbox } from "../vm/host/sandbox/sandbox.js";
import { limitHeap, limitTime } from "../vm/index.js";
import { EXIT_HEAP_LIMIT, EXIT_TIMEOUT, takeSandboxFlag, type SandboxSettings } from "./sandbox-flags.js";

export class Confinement {
  private readonly settings: SandboxSettings = {};

  /** Whether `word` is one of the sandbox's flags. Its value may be taken from `rest`. */
  takeFlag(word: string, rest: string[]): boolean {
    return takeSandboxFlag(word, rest, this.settings);
  }

  /** The Host to give the VM. A program may always read its own code and resources, and its standard input. */
  hostFor(real: Host, codePaths: readonly string[]): Host {
    const { sandbox } = this.settings;
    if (sandbox === undefined) return real;
    const allowRead = [...codePaths.map((path) => path || "."), ...(sandbox.allowRead ?? [])];
    return createSandbox(real, { ...sandbox, allowRead, stdio: real.stdio });
  }

  enforceLimits(real: Host, library: Library): void {
    const { sandbox, timeoutSeconds } = this.settings;
    const stop = (limit: string, exitCode: number) => (): never => {
      library.close();
      real.log(`dalvikvm: stopped at the ${limit}`);
      process.exit(exitCode);
    };
    const { vm } = library;
    if (sandbox !== undefined)
      limitHeap(vm, stop(`heap limit of ${vm.options.heapBytes / 2 ** 20} MB`, EXIT_HEAP_LIMIT));
    if (timeoutSeconds === undefined) return;
    limitTime(vm, real, timeoutSeconds * 1000, stop(`timeout of ${timeoutSeconds} s`, EXIT_TIMEOUT));
  }
}
