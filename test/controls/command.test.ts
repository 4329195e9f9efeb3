// What only a whole process shows: class paths, signals and exit codes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { test, vi } from "vitest";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { VERSION } from "../../src/cli/version.js";
import { commandScript } from "../../tools/paths.js";
import { classOf } from "../dex/definitions.js";
import { BAD, UNBALANCED, forwarder } from "./classes.js";
import { zipOf } from "../archive/archives.js";
import { ENVIRONMENT, PROGRAMS, dalvikvm, folder, put } from "./scratch.js";

put("lib/bad.dex", writeDex([BAD]));
put("lib/held it.jar", zipOf({ "classes.dex": writeDex([UNBALANCED]) }));
put("lib/notes.txt", "");

test.concurrent("-help, -version and -showversion", async ({ expect }) => {
  const version = `DalvikVM version ${VERSION} (dalvik-ts)`;
  expect(await dalvikvm("-version Probe x")).toEqual({ status: 0, out: [version], log: "" });
  expect(await dalvikvm("-showversion Probe -help")).toEqual({ status: 0, out: [version, "-help"], log: "" });
  expect((await dalvikvm("-help")).out).toContainEqual(expect.stringMatching(/^ {2}-Xcheckdexsum +refuse/));
});

test.concurrent("a wildcard stands for a folder's archives, and a missing entry is passed over", async ({ expect }) => {
  const { out } = await dalvikvm(`-cp lib/*:absent:${PROGRAMS} Probe property=java.class.path`);
  expect(out).toEqual([`lib/bad.dex:lib/held it.jar:${PROGRAMS}`]);
});

test.concurrent.for([
  ["-cp lib/bad.dex:absent.jar Main", "no class Main in lib/bad.dex; absent.jar: no such file or folder"],
  ["-jar absent.jar", "absent.jar: no such file"],
  [`-jar ${PROGRAMS}`, "its manifest has no Main-Class"],
  ["-Xbootclasspath:lib/bad.dex Probe", "no java.lang.Object in the boot class path lib/bad.dex"],
])("%s fails", async ([line, message], { expect }) => {
  expect(await dalvikvm(line)).toEqual({ status: 1, out: [], log: expect.stringContaining(message) });
});

test.concurrent("-jar follows Main-Class and Class-Path, but not out of a sandbox", async ({ expect }) => {
  const manifest = `Main-Class: Probe\r\nClass-Path: ../lib/held%20it.jar main.jar\r\n  file:${PROGRAMS}\r\n`;
  put("app/main.jar", zipOf({ "META-INF/MANIFEST.MF": manifest, "classes.dex": writeDex([classOf("LA;")]) }));
  expect((await dalvikvm("-jar app/main.jar call=Unbalanced -ea")).out).toEqual(["held", "-ea"]);
  expect((await dalvikvm("--sandbox -jar app/main.jar")).log).toContain("sandbox: denied reading");
});

test.concurrent("the boot class path has an order, and is verified only under -Xverify:all", async ({ expect }) => {
  put("before.dex", writeDex([forwarder("LUnbalanced;", "LBad;")]));
  const paths = "-Xbootclasspath:@image:middle.dex -Xbootclasspath/a:lib/bad.dex -Xbootclasspath/p:before.dex";
  put("middle.dex", writeDex([UNBALANCED]));
  expect((await dalvikvm(`${paths} Probe isBoot=Bad call=Unbalanced`)).out).toEqual(["true", "null"]);
  expect((await dalvikvm(`${paths} -Xverify:all Probe call=Unbalanced`)).out[0]).toContain("VerifyError: LBad;");
});

/** Starts Hang, and waits until its threads are in place. */
async function hang(...flags: string[]) {
  const args = [commandScript("dalvikvm"), ...flags, "-cp", PROGRAMS, "Hang"];
  const child = spawn(process.execPath, args, {
    cwd: folder,
    env: ENVIRONMENT,
    timeout: 100_000,
    killSignal: "SIGKILL",
  });
  const seen = { out: [] as string[], log: "" };
  child.stderr.on("data", (text) => (seen.log += text));
  const ending = once(child, "close").then(([code, signal]) => ({ status: code ?? signal, ...seen }));
  await once(
    createInterface(child.stdout).on("line", (line) => seen.out.push(line)),
    "line",
  );
  async function quit(log: RegExp): Promise<void> {
    child.kill("SIGQUIT");
    await vi.waitUntil(() => log.test(seen.log), { timeout: 100_000 });
  }
  return { child, ending, quit };
}

test.concurrent("SIGQUIT prints every thread with its monitors, and the program goes on", async ({ expect }) => {
  const { child, ending, quit } = await hang();
  await quit(/----- end \d+ -----\n/);
  child.stdin.end("x");
  const { status, out, log } = await ending;
  expect([status, out]).toEqual([0, ["ready", "finished", "hook"]]);
  expect(log).toMatch(new RegExp(`^\\n----- pid ${child.pid} at [\\d-]{10} [\\d:]{8} -----\\nCmd line: dalvikvm -cp`));
  const [, tid, lock] =
    /"spinner" daemon prio=5 tid=(\d+) RUNNABLE\n.*\n.*Hang.spin.*\n {2}- locked (.*)/.exec(log) ?? [];
  expect(lock).toMatch(/^<0x[\da-f]{8}> \(a Hang\)$/);
  expect(log.match(/- locked .*Hang/g)).toHaveLength(1);
  expect(log).toContain(`  - waiting to lock ${lock} held by tid=${tid} (spinner)\n`);
  expect(log).toMatch(/"blocked" daemon prio=5 tid=\d+ MONITOR\n {2}\| group="main" .*\n {2}at Hang.spin\(Hang.java/);
  expect(log).toMatch(/WAIT\n.*\n.*Object.wait\(Native Method\)\n {2}- waiting on <\w+> \(a java.lang.Class<Hang>\)/);
});

test.concurrent("-Xstacktracefile appends", async ({ expect }) => {
  const file = put("traces.txt", "earlier\n");
  const { child, ending, quit } = await hang(`-Xstacktracefile:${file}`);
  await quit(/^dalvikvm: wrote stack traces to .*\n$/);
  child.kill("SIGTERM");
  expect((await ending).out).toEqual(["ready", "hook"]);
  expect(readFileSync(file, "utf8")).toMatch(/^earlier\n\n----- pid .*"spinner".*----- end \d+ -----\n$/s);
});

test.concurrent.for([
  ["-Xnoquithandler", "SIGQUIT", 0],
  ["-Xrs", "SIGQUIT", "SIGQUIT"],
  ["-Xrs", "SIGTERM", "SIGTERM"],
] as const)("under %s, %s ends in %s", async ([flag, signal, status], { expect }) => {
  const { child, ending } = await hang(flag);
  child.kill(signal);
  if (status === 0) child.stdin.end("x");
  expect(await ending).toMatchObject({ status, log: "" });
});
