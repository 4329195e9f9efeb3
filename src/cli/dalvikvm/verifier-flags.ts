// dalvikvm's flags for the verifier and the dalvik-cache.
import { flag, oneOf, pathOf, type Flag } from "./flag.js";

export const VERIFIER_FLAGS: readonly Flag[] = [
  flag("-Xverify[:{none,remote,all}]", "verify no class, all but boot classes (the default), or all", (run, mode) => {
    // ART's softfail verifies, and only declines to compile.
    run.options.verifies = mode === "softfail" ? "remote" : oneOf(mode || "all", "none", "remote", "all");
  }),
  flag("-noverify", "the same as -Xverify:none", ({ options }) => (options.verifies = "none")),
  flag("-Xverifyopt:{checkmon,nocheckmon}", "whether the verifier demands structured locking", (run, option) => {
    run.options.checksMonitors = oneOf(option, "checkmon", "nocheckmon") === "checkmon";
  }),
  flag("-Xcheckdexsum", "refuse a DEX file whose checksum is wrong", (run) => (run.checksDexSums = true)),
  flag("-Xdexopt:{none,verified,all}", "cache no class, each as it is used (the default), or all", (run, value) => {
    const mode = value === "full" ? "all" : oneOf(value, "none", "verified", "all");
    run.usesCache = mode !== "none";
    run.optimizesAll = mode === "all";
  }),
  flag("--cache-dir <folder>", "keep the dalvik-cache here", (run, path) => (run.cacheFolder = pathOf(path))),
];
