// Compute-bound C on our ARM translator and on qemu-user, against the same source compiled for this host.
import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { isNeeded, RELAXED_SIMD } from "../../src/cli/v8-flags.js";
import { runStaticProgram } from "../../tools/arm-program.js";
import { ARM_TARGETS, compileC, FREESTANDING } from "../../tools/arm-toolchain.js";
import { ROOT } from "../../tools/paths.js";
import { checkAgreement, measure, measureInTurn } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const SOURCE = join(ROOT, "bench", "native", "compute.c");
/** The NDK compiles armeabi-v7a to Thumb. */
const TARGETS = [ARM_TARGETS.a64, ARM_TARGETS.thumb];

export const nativeCode: Section = {
  name: "native-code",
  items: [
    "hashing",
    "sorting",
    "byte_stores",
    "int_matrices",
    "float_matrices",
    "double_matrices",
    "recursion",
    "interpreter",
  ],
  run(names) {
    if (isNeeded(RELAXED_SIMD)) setFlagsFromString(RELAXED_SIMD);
    const columns = TARGETS.flatMap(({ abi }) => [abi, "qemu-user"]);
    const print = startTable("C at -O2, translation included, against the host", ["Workload", "Host s", ...columns]);
    for (const name of names) {
      const flags = ["-O2", `-DWORKLOAD=${name}`];
      const [host] = measureInTurn([[compileC(undefined, SOURCE, flags)]], 3);
      const seconds = TARGETS.flatMap((target) => {
        const program = compileC(target, SOURCE, [...flags, ...FREESTANDING]);
        const start = performance.now();
        checkAgreement(name, host.stdout, runStaticProgram(target.abi, program));
        return [(performance.now() - start) / 1000, measure([...target.qemu, program]).seconds];
      });
      print(name, host.seconds.toFixed(2), ...seconds.map((time) => times(time / host.seconds)));
    }
  },
};
