import * as fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, test } from "vitest";
import { ROOT } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";
import { compileJava, dalvikvm, dx } from "../../tools/toolchain.js";

const root = fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/sandbox-`));
const server = createServer((socket) => socket.end("!"));
let jar: string;

beforeAll(async () => {
  jar = dx(compileJava(`${ROOT}/test/sandbox/guest`));
  fs.writeFileSync(`${root}/secret`, "secret");
  fs.writeFileSync(`${root}/shown`, "shown");
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
});
afterAll(() => {
  server.close();
  fs.rmSync(root, { recursive: true });
});

async function guest(flags: string[], ...actions: string[]) {
  const { status, stdout, stderr } = await observe([...dalvikvm([jar]), ...flags, "Guest", ...actions], {
    cwd: root,
    timeout: 60_000,
  });
  const lines = (text: string) => text.replaceAll(root, "~").split("\n").slice(0, -1);
  return { status, out: lines(stdout), log: lines(stderr) };
}

test.concurrent("each denial is an ordinary exception, and is logged once", async ({ expect }) => {
  const { port } = server.address();
  const actions = [
    "read=secret",
    "read=secret",
    "write=new\nline",
    `connect=${port}`,
    "listen",
    "run=true",
    "environment",
  ];
  expect(await guest(["--sandbox"], ...actions)).toEqual({
    status: 0,
    out: [
      "FileNotFoundException",
      "FileNotFoundException",
      "AccessDeniedException",
      "SocketException",
      "BindException",
      "IOException",
      "{}",
    ],
    log: [
      "reading ~/secret",
      "writing ~/new\\u000aline",
      `connecting to 127.0.0.1:${port}`,
      "listening on 127.0.0.1:0",
      "running true",
    ].map((action) => `sandbox: denied ${action}`),
  });
});

test.concurrent("grants, private files and the library's own data work without a word", async ({ expect }) => {
  const { port } = server.address();
  const flags = ["--allow-read", "shown", "--allow-write=made", "--allow-net", `localhost:${port}`, "--package", "a.b"];
  const own = "/data/data/a.b/file";
  const actions = ["read=shown", "write=made", `connect=${port}`, `write=${own}`, `read=${own}`, "zone=Etc/GMT-1"];
  expect(await guest(flags, ...actions)).toEqual({
    status: 0,
    out: ["shown", "7", "!", "7", "written", "3600000"],
    log: [],
  });
  expect(fs.readFileSync(`${root}/made`, "utf8")).toBe("written");
});

test.concurrent("--allow-net with no value grants every address", async ({ expect }) => {
  expect(await guest(["--allow-net", "--sandbox"], "listen")).toEqual({ status: 0, out: ["true"], log: [] });
});

test.concurrent("a seed and a clock make a run repeatable", async ({ expect }) => {
  const run = (seed: string) =>
    guest(["--seed", seed, "--clock=2001-09-09T01:46:40"], "time", "sleep=30", "time", "random");
  const [first, again, other] = await Promise.all(["1", "1", "2"].map(run));
  expect(first.out.slice(0, 3)).toEqual(["1000000000000", "slept", "1000000000030"]);
  expect(again).toEqual(first);
  const [[uuid, number], [otherUuid, otherNumber]] = [first, other].map(({ out }) => out[3].split(", "));
  expect(otherUuid).not.toBe(uuid);
  expect(otherNumber).not.toBe(number);
});

test.concurrent.for(["spin", "sleep=100000"])("the timeout ends a guest that does %s", async (action, { expect }) => {
  const log = ["dalvikvm: stopped at the timeout of 0.3 s"];
  expect(await guest(["--seed=1", "--timeout", "0.3"], action)).toEqual({ status: 124, out: [], log });
});

test.concurrent("the heap limit ends a guest that catches everything", async ({ expect }) => {
  const log = ["dalvikvm: stopped at the heap limit of 16 MB"];
  expect(await guest(["--sandbox", "-Xmx16m"], "hoard")).toEqual({ status: 3, out: [], log });
});

test.concurrent.for(["--timeout=soon", "--clock=yesterday", "--seed=1.5"])(
  "%s is refused",
  async (flag, { expect }) => {
    const { status, log } = await guest([flag]);
    expect([status, log]).toEqual([2, [expect.stringContaining(`${flag}: expected <`)]]);
  },
);
