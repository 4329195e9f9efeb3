// `dalvik call` and the API: the first answer from a large app, and memory over many calls and many VMs.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { npmFile } from "../../tools/packages.js";
import { BUILD_CACHE, ROOT, commandScript } from "../../tools/paths.js";
import { run } from "../../tools/subprocess.js";
import { checkAgreement, measure, measureInTurn } from "../measure.js";
import type { Section } from "../section.js";
import { startTable, times } from "../table.js";

const ROUNDS = 11;
const METHOD = "org.apache.xerces.impl.dv.util.HexBin.encode";

const apk = (): string => npmFile("appium-uiautomator2-server", "apks/appium-uiautomator2-server-v10.6.6.apk");
const call = (...args: string[]): string[] => [
  process.execPath,
  commandScript("dalvik"),
  "call",
  apk(),
  METHOD,
  ...args,
];

const ITEMS: Readonly<Record<string, () => void>> = {
  "first-call"() {
    const [node, ours] = measureInTurn([[process.execPath, "-e", "0"], call("hex:cafe")], ROUNDS);
    checkAgreement(METHOD, "CAFE\n", ours.stdout);
    const print = startTable("A first call into the uiautomator2 APK", ["ms", "Ratio to node -e 0", "Peak MB"]);
    print((1000 * ours.seconds).toFixed(0), times(ours.seconds / node.seconds), ours.megabytes.toFixed(0));
  },

  batch() {
    const print = startTable("Batched calls", ["Calls", "Seconds", "Peak MB"]);
    const input = join(BUILD_CACHE, "batch.jsonl");
    for (const count of [250_000, 1_000_000]) {
      writeFileSync(input, '["hex:cafe"]\n'.repeat(count));
      const { seconds, megabytes, stdout } = measure(["sh", "-c", 'exec "$@" < "$0"', input, ...call("--batch")]);
      checkAgreement(METHOD, "true", String(stdout === '{"result":"CAFE"}\n'.repeat(count)));
      print(String(count), seconds.toFixed(1), megabytes.toFixed(0));
    }
  },

  "many-vms"() {
    const print = startTable("VMs made and disposed of", ["VMs", "Live MB"]);
    const lines = run([process.execPath, "--expose-gc", join(ROOT, "bench/scripts/many-vms.mjs"), apk(), METHOD]);
    for (const line of lines.trim().split("\n")) print(...line.split(" "));
  },
};

export const calls: Section = {
  name: "calls",
  items: Object.keys(ITEMS),
  command: () => call("hex:cafe"),
  run: (items) => items.forEach((item) => ITEMS[item]()),
};
