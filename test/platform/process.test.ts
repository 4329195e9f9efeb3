// What shows only from outside the process: its standard streams, and its files after it has ended.
import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { buffer, text } from "node:stream/consumers";
import { afterAll, beforeAll, test } from "vitest";
import { ROOT } from "../../tools/paths.js";
import { compileJava, dalvikvm, dx } from "../../tools/toolchain.js";

const folder = fs.mkdtempSync(`${tmpdir()}/platform-`);
let command: readonly string[];
beforeAll(() => void (command = dalvikvm([dx(compileJava(`${ROOT}/test/platform/programs`))])));
afterAll(() => fs.rmSync(folder, { recursive: true }));

const start = (args: string[], input: number | "pipe" = "pipe") =>
  spawn(command[0], [...command.slice(1), ...args], { stdio: [input, "pipe", "pipe"], timeout: 60_000 });

test.concurrent("reading standard input blocks one thread alone", async ({ expect }) => {
  const { stdin, stdout } = start(["Console", "echo"]);
  expect(String(await once(stdout, "data"))).toBe("waiting\n");
  stdin.end(Buffer.alloc(3_000_000));
  expect(await text(stdout)).toBe("3000000\n");
});

test.concurrent("a daemon that waits for input does not keep the process", async ({ expect }) => {
  expect(await once(start(["Console", "abandon"]), "exit")).toEqual([0, null]);
});

test.concurrent("standard input may be a file", async ({ expect }) => {
  fs.writeFileSync(`${folder}/input`, "abcde");
  expect(await text(start(["Console", "measure"], fs.openSync(`${folder}/input`, "r")).stdout)).toBe("5 2 99\n");
});

test.concurrent("what is in a pipe is available at once", async ({ expect }) => {
  const { stdin, stdout } = start(["Console", "measure"]);
  stdin.write("abcde");
  expect(await text(stdout)).toBe("5 2 99\n");
});

test.concurrent("all that was sent arrives, though the process exits at once", async ({ expect }) => {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const udp = createSocket("udp4").bind(0, "127.0.0.1");
  await once(udp, "listening");
  start(["Parting", String(server.address().port), String(udp.address().port)]);
  const received = once(server, "connection").then(([socket]) => buffer(socket));
  const [stream, [datagram]] = await Promise.all([received, once(udp, "message")]);
  expect([stream.length, datagram.length]).toEqual([20_000_000, 3]);
  server.close();
  udp.close();
});

test.concurrent("no output is lost to a full pipe", async ({ expect }) => {
  const { stdout } = start(["Console", "flood"]);
  await once(stdout, "readable");
  expect((await buffer(stdout)).length).toBe(4_000_000);
});

test.concurrent("a closed pipe is an IOException", async ({ expect }) => {
  const { stdout, stderr } = start(["Console", "flood"]);
  stdout.destroy();
  expect(await text(stderr)).toBe("java.io.IOException: Broken pipe\ntrue\n");
});

test.concurrent("changes to a mapped file outlive the process", async ({ expect }) => {
  fs.writeFileSync(`${folder}/mapped`, "abcde");
  await once(start(["Unforced", `${folder}/mapped`]), "exit");
  expect(fs.readFileSync(`${folder}/mapped`, "utf8")).toBe("aXYde");
});
