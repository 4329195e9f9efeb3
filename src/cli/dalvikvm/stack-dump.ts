// What SIGQUIT does. The file is the user's, so it is written past any sandbox.
import { appendFileSync } from "node:fs";
import { threadDump } from "../../natives/diagnostics/thread-dump.js";
import type { Library } from "../../natives/index.js";

export function dumpStacks(library: Library, file: string | undefined): void {
  const { host } = library.vm;
  const text = threadDump(library, process.pid, new Date(), ["dalvikvm", ...process.argv.slice(2)].join(" "));
  if (file === undefined) return host.log(text);
  try {
    appendFileSync(file, `${text}\n`);
    host.log(`dalvikvm: wrote stack traces to ${file}`);
  } catch (error) {
    host.log(`dalvikvm: cannot write stack traces: ${(error as Error).message}\n${text}`);
  }
}
