import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, test } from "vitest";
import { flameGraph } from "../../src/debug/flame-graph.js";
import { ROOT, commandScript } from "../../tools/paths.js";
import { run } from "../../tools/subprocess.js";
import { compileJava, dalvikvm, dx } from "../../tools/toolchain.js";

const folder = mkdtempSync(`${tmpdir()}/profile-`);
afterAll(() => rmSync(folder, { recursive: true }));
const jar = () => dx(compileJava(`${ROOT}/test/debug/programs`));

test("dalvik profile finds the hot method, and writes both files", () => {
  const printed = run([
    process.execPath,
    commandScript("dalvik"),
    "profile",
    "--output",
    `${folder}/out`,
    "-cp",
    jar(),
    "Busy",
  ]);
  expect(printed).toMatch(/^\d+\n +Self +Total +Method\n[^]*% {2}Busy\.mix\n/);
  const { nodes, samples, timeDeltas } = JSON.parse(readFileSync(`${folder}/out.cpuprofile`, "utf8"));
  const named = (name) => nodes.find(({ callFrame }) => callFrame.functionName === name);
  expect(named("Busy.main").children).toContain(named("Busy.mix").id);
  expect(samples).toContain(named("Busy.mix").id);
  expect(timeDeltas).toHaveLength(samples.length);
  expect(readFileSync(`${folder}/out.html`, "utf8")).toContain(">Busy.mix</div>");
});

test("markup in a name stays text in the flame graph", () => {
  const name = '"><script>alert(1)</script>';
  const method = { name, owner: { name: "<b>", loader: {} } };
  const html = flameGraph({ total: 1, children: new Map([[method, { method, total: 1, children: new Map() }]]) }, name);
  expect(html.match(/<script|<b>/g)).toEqual(["<script"]);
});

test("-Xmethod-trace-file: traces the whole run, up to its size", () => {
  const header = (...flags) => {
    run([...dalvikvm([jar()]), `-Xmethod-trace-file:${folder}/all.trace`, ...flags, "Shop"]);
    return readFileSync(`${folder}/all.trace`, "latin1").split("*end\n")[0];
  };
  expect(header()).toMatch(/overflow=false[^]*\tShop\tprice\t\(I\)I\tShop.java\t7\n/);
  expect(header("-Xmethod-trace-file-size:1k")).toContain("overflow=true");
});
