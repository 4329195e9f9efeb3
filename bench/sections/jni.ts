// What it costs to cross between Java and native code. HotSpot runs the same C, built for this host.
import { dirname, join } from "node:path";
import { ARM_TARGETS, type ArmTarget } from "../../tools/arm-toolchain.js";
import { compileLibrary } from "../../tools/jni-toolchain.js";
import { ROOT } from "../../tools/paths.js";
import { run } from "../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../tools/toolchain.js";
import { checkAgreement } from "../measure.js";
import type { Section } from "../section.js";
import { startTable } from "../table.js";

const SOURCES = join(ROOT, "bench", "jni");

function command(target: ArmTarget | undefined, item: string): string[] {
  const classes = compileJava(SOURCES);
  const library = compileLibrary(target, "calls", join(SOURCES, "calls.c"));
  return [
    ...(target ? dalvikvm([dx(classes)]) : hotspot([classes])),
    `-Djava.library.path=${dirname(library)}`,
    "JniCalls",
    item,
  ];
}

export const jni: Section = {
  name: "jni",
  items: ["empty-call", "four-arguments", "string-and-array", "callback"],
  command: (item) => command(ARM_TARGETS.a64, item),
  run(items) {
    const print = startTable("JNI calls", ["Call", "HotSpot ns", "armeabi-v7a ns", "arm64-v8a ns"]);
    for (const item of items) {
      const results = [undefined, ARM_TARGETS.thumb, ARM_TARGETS.a64].map((target) =>
        run(command(target, item)).split(/\s/),
      );
      for (const [checksum] of results) checkAgreement(item, results[0][0], checksum);
      print(item, ...results.map(([, nanoseconds]) => nanoseconds));
    }
  },
};
