// dalvikvm's flags for finding out why a program hangs, or might.
import { flag, oneOf, pathOf, type Flag } from "./flag.js";

export const DIAGNOSTIC_FLAGS: readonly Flag[] = [
  flag("-Xdeadlockpredict:{off,warn,err,abort}", "watch the order in which monitors are taken", (run, value) => {
    const mode = oneOf(value, "off", "warn", "err", "abort");
    run.deadlockPrediction = mode === "off" ? undefined : mode;
  }),
  flag("-Xstacktracefile:<file>", "append SIGQUIT's stack dumps here", (run, path) => {
    run.stackTraceFile = pathOf(path);
  }),
  flag("-Xnoquithandler", "ignore SIGQUIT", (run) => (run.ignoresQuit = true)),
  flag("-Xrs", "handle no signals: SIGQUIT kills, and SIGTERM runs no hooks", (run) => (run.reducesSignals = true)),
];
