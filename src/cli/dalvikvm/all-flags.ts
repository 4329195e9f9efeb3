// Every table of flags, and the help that comes from them. A plain run finds its flags without this.
import { DEVICE_PROPERTIES, PROPERTY_FLAGS } from "./device-properties.js";
import { CONFINEMENT_FLAGS } from "./confinement.js";
import { DEBUGGING_FLAGS } from "./debugging-flags.js";
import { DIAGNOSTIC_FLAGS } from "./diagnostic-flags.js";
import type { Flag } from "./flag.js";
import { STANDARD_FLAGS, VM_FLAGS } from "./flags.js";
import { IGNORED_FLAGS } from "./ignored-flags.js";
import { JNI_FLAGS } from "./jni-flags.js";
import { VERIFIER_FLAGS } from "./verifier-flags.js";

export { DEVICE_PROPERTIES };

/** By their headings in the help. */
const SECTIONS: Readonly<Record<string, readonly Flag[]>> = {
  Options: STANDARD_FLAGS,
  "The VM": VM_FLAGS,
  "The verifier and the cache": VERIFIER_FLAGS,
  "Hangs and deadlocks": DIAGNOSTIC_FLAGS,
  "Debugging and tracing": DEBUGGING_FLAGS,
  "Native code": JNI_FLAGS,
  "Android's properties": PROPERTY_FLAGS,
  "The sandbox": CONFINEMENT_FLAGS,
};

export const ALL_FLAGS: readonly Flag[] = [...Object.values(SECTIONS).flat(), ...IGNORED_FLAGS];

const HELP_COLUMN = 36;

function helpLine({ syntax, help }: Flag): string {
  const spellings = `  ${syntax.join(", ")}  `;
  if (spellings.length <= HELP_COLUMN) return spellings.padEnd(HELP_COLUMN) + help;
  return `${spellings.trimEnd()}\n${" ".repeat(HELP_COLUMN)}${help}`;
}

export function helpText(): string {
  return [
    "usage: dalvikvm [options] class [argument ...]",
    "       dalvikvm [options] -jar file [argument ...]",
    ...Object.entries(SECTIONS).flatMap(([heading, flags]) => ["", `${heading}:`, ...flags.map(helpLine)]),
    "",
    "The tuning flags of Dalvik and ART are accepted and do nothing; docs/dalvikvm.md lists them.",
    "",
    "Configured with: debugger profiler hprof deadlock_prediction jit\n",
  ].join("\n");
}
