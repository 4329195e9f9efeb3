// Calls every public static method of an app that takes only primitives, strings or arrays of them, and reports how the
// calls ended. Any ending but a result, a Java exception or a limit is a fault of ours.
//
//     npx tsx tools/sweep.ts app.apk [SECONDS]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { readDexFiles } from "../src/api/dex-files.js";
import type * as Api from "../src/api/index.js";
import { runCommand } from "../src/cli/run-command.js";
import { readClassData } from "../src/dex/class-data.js";
import { Access } from "../src/java/access-flags.js";
import { parsePrototype } from "../src/java/descriptors.js";
import { nodeZlib } from "../src/node/zlib.js";
import { DIST } from "./paths.js";

const SAMPLES: Readonly<Record<string, unknown>> = {
  ...{ Z: true, C: "a", B: 1, S: 2, I: 3, J: 4n, F: 0.5, D: 1.5 },
  "Ljava/lang/String;": "12",
};
const ABSENT_SHOWN = 25;
/** For each call. The first call into a large library runs its initialisers, which can take seconds. */
const DEFAULT_SECONDS = "60";

function sampleOf(type: string): unknown {
  if (type[0] !== "[") return SAMPLES[type];
  const element = sampleOf(type.slice(1));
  return element === undefined ? undefined : new Array<unknown>(4).fill(element);
}

function* callsOf(path: string): Generator<{ reference: string; args: unknown[] }> {
  const wanted = Access.Public | Access.Static;
  for (const dex of readDexFiles(readFileSync(path), path, nodeZlib)) {
    for (let i = 0; i < dex.classDefs.count; i++) {
      for (const { index, accessFlags } of readClassData(dex, dex.classDef(i).classDataOffset).directMethods) {
        const { owner, name, descriptor } = dex.method(index);
        const args = parsePrototype(descriptor).parameters.map(sampleOf);
        if ((accessFlags & wanted) !== wanted || name[0] === "<" || args.includes(undefined)) continue;
        yield { reference: `${owner}->${name}${descriptor}`, args };
      }
    }
  }
}

const count = (counts: Map<string, number>, key: string): unknown => counts.set(key, (counts.get(key) ?? 0) + 1);
const table = (counts: Map<string, number>): string[] =>
  [...counts].sort((one, other) => other[1] - one[1]).map(([key, times]) => `${String(times).padStart(7)} ${key}`);

runCommand("sweep", async ([path, seconds = DEFAULT_SECONDS]) => {
  const api = (await import(pathToFileURL(join(DIST, "api/index.js")).href)) as typeof Api;
  const quiet = (): void => {};
  const options = { classPath: [path], timeoutSeconds: Number(seconds), stdout: quiet, stderr: quiet, log: quiet };
  const [endings, absent] = [new Map<string, number>(), new Map<string, number>()];
  let vm = new api.Dalvik(options);
  for (const { reference, args } of callsOf(path)) {
    try {
      await vm.method(reference).async(...args);
      count(endings, "returned");
    } catch (error) {
      if (error instanceof api.JavaException) {
        const causes = [error, error.cause, error.cause?.cause].map((each) => each?.message).join();
        const missing = /NoClassDefFoundError: (android\/[\w/$]+)|NoSuch\w+Error: '\S+ (android\.[\w.$]+)/.exec(causes);
        if (missing !== null) count(absent, missing[1]?.replaceAll("/", ".") ?? missing[2]);
        if (/VerifyError|UnsatisfiedLinkError|InternalError|AbstractMethodError/.test(error.className))
          console.log(`${reference}: ${error.message}`);
        count(endings, `threw ${error.className}`);
        continue;
      }
      const isLimit = error instanceof api.VmEndedError;
      count(endings, isLimit ? `ended the VM: ${error.reason}` : "INTERNAL ERROR");
      console.log(`${reference}: ${String(error)}`);
      vm.dispose();
      vm = new api.Dalvik(options);
    }
  }
  vm.dispose();
  console.log([...table(endings), "Absent from Android:", ...table(absent).slice(0, ABSENT_SHOWN)].join("\n"));
  return endings.has("INTERNAL ERROR") ? 1 : 0;
});
