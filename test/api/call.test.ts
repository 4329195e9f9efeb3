import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, expect, test } from "vitest";
import { commandScript } from "../../tools/paths.js";
import { appJar } from "./app.js";

let jar;
const folder = mkdtempSync(`${tmpdir()}/call-`);
beforeAll(() => void (jar = appJar()));
afterAll(() => rmSync(folder, { recursive: true }));

const callIn = (file, args, input = "") =>
  spawnSync(process.execPath, [commandScript("dalvik"), "call", file, ...args], { input, encoding: "utf8" });
const call = (...args) => callIn(jar, args);

test.each([
  [["Lsample/Codec;->decode(Ljava/lang/String;I)Ljava/lang/String;", '"YWJj"', "1"], "bcd"],
  [["sample.Codec.decode", "YmNk", "-1", "--json"], '{"result":"abc"}'],
  [["sample.Codec.next", "9223372036854775806"], "9223372036854775807"],
  [["sample.Codec.third", "1"], "0.33333334"],
  [["sample.Codec.reverse", "base64:AQL/"], "hex:ff0201"],
  [["sample.Codec.label", "12"], "new:12"],
  [["sample.Codec.table"], '{"__proto__":[1,2.5,"c",true,"-9223372036854775808"],"mode":"SLOW"}'],
])("dalvik call %j", (args, printed) => {
  expect(call(...args)).toMatchObject({ status: 0, stdout: `${printed}\n`, stderr: "" });
});

test("the guest's output goes to standard error", () => {
  expect(call("sample.Codec.noisy", "--json")).toMatchObject({ stdout: '{"result":"quiet"}\n', stderr: "chatter\n" });
});

test("exit codes tell an exception from a usage error and from a limit", () => {
  const thrown = call("sample.Codec.fail", "why", "--json");
  expect(thrown.status).toBe(1);
  expect(JSON.parse(thrown.stdout).exception).toMatchObject({
    class: "java.lang.IllegalStateException",
    message: "why",
  });
  const usage = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
  expect(call("sample.Codec.pick", "1")).toMatchObject(usage("Lsample/Codec;->pick(J)"));
  expect(call("sample.Codek.pick")).toMatchObject(usage("did you mean sample.Codec?"));
  expect(callIn(`${folder}/none.apk`, ["a.B.c"])).toMatchObject(usage("none.apk: no such file"));
  expect(call("sample.Codec.spin", "--timeout", "1").status).toBe(124);
});

test("--batch answers every line, and goes on after failures", () => {
  const lines = [
    '{"id": 1, "method": "sample.Codec.next", "args": [9007199254740992]}',
    "nonsense",
    "",
    '["sample.Codec.fail", "x"]',
    '["sample.Codec.exit", 3]',
    '["sample.Codec.join", "+", "a", "b"]',
  ];
  const { status, stdout } = callIn(jar, ["--batch"], lines.join("\r\n"));
  expect(status).toBe(0);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { id: 1, result: "9007199254740993" },
    { error: { kind: "usage" } },
    { exception: { message: "x" } },
    { error: { kind: "exit", exitCode: 3 } },
    { result: "a+b" },
  ]);
});

test("--trace prints a call tree, and --hooks changes it", () => {
  const hooks = `${folder}/hooks.mjs`;
  writeFileSync(hooks, 'export default (vm) => { vm.use("sample.Codec").step.implementation = (x) => x + 5; };');
  const { stdout, stderr } = call("sample.Codec.loop", "1", "--trace", "*.loop", "--trace", "*.step", "--hooks", hooks);
  expect(stderr).toBe("sample.Codec.loop(1)\n  sample.Codec.step(0)\n  = 5\n= 5\n");
  expect(stdout).toBe("5\n");
});
