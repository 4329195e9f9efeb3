// dalvikvm's flags for debuggers and method traces. The port and the file are the user's, so no sandbox confines them.
import { writeSync } from "node:fs";
import { loadAgent, loadDebugging } from "../../debug/on-demand.js";
import { InputError } from "../../java/input-error.js";
import { UsageError } from "../run-command.js";
import { flag, pathOf, sizeOf, type Flag } from "./flag.js";

function fail(problem: string): never {
  throw new InputError(problem);
}

export const DEBUGGING_FLAGS: readonly Flag[] = [
  flag(["-agentlib:jdwp=<options>", "-Xrunjdwp:<options>"], "let a debugger attach", (run, text) => {
    const { parseAgentOptions, startAgent } = loadAgent();
    try {
      const options = parseAgentOptions(text);
      const announce = (line: string): void => void (/\bquiet=y/.test(text) || writeSync(1, `${line}\n`));
      run.preparations.push((library, { network }) => startAgent(library, network, options, announce));
    } catch (error) {
      throw error instanceof InputError ? new UsageError(error.message) : error;
    }
  }),
  flag("-Xmethod-trace-file:<file>", "record every call in Android's .trace format", (run, text) => {
    const path = pathOf(text);
    run.preparations.push((library, { files }) =>
      library.part(loadDebugging().Debugging).startTracing(files, path, run.traceBytes, fail),
    );
  }),
  flag("-Xmethod-trace-file-size:<size>", "the most that it records; 8m by default", (run, text) => {
    run.traceBytes = sizeOf(text, "1k", "1g");
  }),
  flag("-Xmethod-trace", "nothing: naming the file starts the trace", () => {}),
];
