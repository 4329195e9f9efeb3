// Methods near the class file's limit of 64 KB are too long to keep as source, so they are written here.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { cachedFolder, digest } from "../../tools/cache.js";
import { observe, run } from "../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../tools/toolchain.js";
import { EXECUTION_MODES, MODES } from "./runner.js";

const repeat = (count: number, line: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");

const TYPES = ["int", "long", "float", "double"];

/** The body of each `long method(int n)`. */
const BODIES = {
  liveLocals: `
    ${repeat(400, (i) => `${TYPES[i % 4]} v${i} = n + ${i};`)}
    for (int k = 0; k < 3; k++) { ${repeat(400, (i) => `v${i} += (int) v${(i * 7 + 1) % 400} % 13;`)} }
    return ${repeat(400, (i) => `(long) v${i} * ${i} +`)} 0;`,
  longLoop: `
    long s = n;
    for (int k = 0; k < 2; k++) { ${repeat(3500, (i) => `s = s * 31 + (n ^ ${i});`)} }
    return s;`,
  manyBranches: `${repeat(2500, (i) => `if ((n & ${1 << (i % 7)}) == 0) n += ${i}; else n ^= ${i};`)} return n;`,
  manyExits: `${repeat(3000, (i) => `if (n * 29 == ${i}) return n + ${i};`)} return -1;`,
  wideSwitch: `
    int s = 0;
    for (int k = 0; k < 40; k++) switch ((n * 41 + k * 97) % 3000) {
      ${repeat(3000, (i) => `case ${i}: s += ${i}; ${i % 3 === 0 ? "" : "break;"}`)}
    }
    return s;`,
  manyHandlers: `
    int s = 0;
    ${repeat(1200, (i) => `try { s += ${i} / (n - ${i}); } catch (ArithmeticException e) { s ^= ${i}; }`)}
    return s;`,
  deepLoops: `int s = 0; ${repeat(100, (i) => `for (int k${i} = 0; k${i} < ${i % 40 ? 1 : 2}; k${i}++)`)} s += n + k80; return s;`,
};

const SOURCE = `public class Huge {
  ${Object.entries(BODIES)
    .map(([name, body]) => `static long ${name}(int n) { ${body} }`)
    .join("\n")}
  public static void main(String[] args) {
    ${Object.keys(BODIES)
      .map((name) => `{ long s = 0; for (int n = 0; n < 100; n++) s = s * 3 + ${name}(n); System.out.println(s); }`)
      .join("\n")}
  }
}`;

let classes: string;
let expected: string;
beforeAll(() => {
  const name = `sources/huge-${digest([], SOURCE)}`;
  classes = compileJava(cachedFolder(name, (folder) => writeFileSync(join(folder, "Huge.java"), SOURCE)));
  expected = run([...hotspot([classes]), "Huge"]);
});

test.each(EXECUTION_MODES)("huge methods give HotSpot's results: %s", async (mode) => {
  const outcome = await observe([...dalvikvm([dx(classes)]), ...MODES[mode], "Huge"], { timeout: 100_000 });
  expect(outcome).toEqual({ status: 0, stdout: expected, stderr: "" });
});
