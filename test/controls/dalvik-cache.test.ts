import fc from "fast-check";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { convertClassFile } from "../../src/api/class-files/convert.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { DiskCache } from "../../src/node/dalvik-cache.js";
import { createNodeHost } from "../../src/node/host.js";
import { portableSha256 } from "../../src/node/sha256.js";
import { verifyClass } from "../../src/verifier/verify-class.js";
import { Errno } from "../../src/vm/host/errno.js";
import { Open } from "../../src/vm/host/file-system.js";
import { createSandbox } from "../../src/vm/host/sandbox/sandbox.js";
import { BAD, BASE, CALLER, DERIVED, UNBALANCED, UNRELATED } from "./classes.js";
import { runInProcess } from "./in-process.js";
import { KILLED_WHILE_WRITING } from "./preloads.js";
import { zipOf } from "../archive/archives.js";
import { CLASSES, PROGRAMS, command, dalvikvm, folder, put } from "./scratch.js";

vi.mock("../../src/api/class-files/convert.js", { spy: true });
vi.mock("../../src/verifier/verify-class.js", { spy: true });

const MIDDLE = fs.readFileSync(join(CLASSES, "pkg/Middle.class"), "latin1");
const middleSaying = (word: string) => Buffer.from(MIDDLE.replace("first", word), "latin1");
const filesIn = (path: string) => fs.readdirSync(path).map((name) => join(path, name));
const newFolder = () => join(fs.mkdtempSync(join(folder, "cache-")), "made");

/** Runs with a cache, and counts the classes that had to be converted and verified. */
async function runCached(path: string, line: string, classPath: (string | Uint8Array)[]) {
  vi.clearAllMocks();
  const cache = new DiskCache(path);
  const { out } = await runInProcess(line, classPath, cache);
  cache.save();
  const [converted, verified] = [convertClassFile, verifyClass].map((step) => vi.mocked(step).mock.calls.length);
  return { out, converted, verified };
}

test("our SHA-256 agrees with Node's", () => {
  const agrees = (bytes: Uint8Array) => portableSha256(bytes) === createHash("sha256").update(bytes).digest("hex");
  fc.assert(fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), agrees), { seed: 1, numRuns: 400 });
});

test.each([
  [
    "a JAR",
    "call=pkg.Middle",
    "plain.jar",
    (bytes: Uint8Array) => put("plain.jar", zipOf({ "pkg/Middle.class": bytes })),
  ],
  ["a folder", "call=pkg.Middle", "loose", (bytes: Uint8Array) => put("loose/pkg/Middle.class", bytes)],
  ["defineClass", `define=${folder}/defined`, "none", (bytes: Uint8Array) => put("defined", bytes)],
])("a class from %s is converted and verified once for each content", async (_, action, entry, write) => {
  const cache = newFolder();
  const run = (word: string) => {
    fs.utimesSync(write(middleSaying(word)), 1, 1);
    return runCached(cache, `Probe ${action}`, [join(folder, entry)]);
  };
  expect(await run("first")).toMatchObject({ out: ["first"], converted: 1 });
  expect(await run("first")).toEqual({ out: ["first"], converted: 0, verified: 0 });
  expect(await run("other")).toMatchObject({ out: ["other"], converted: 1 });
});

test("a verification counts only while the classes that it looked at stay the same", async () => {
  const cache = newFolder();
  const run = (...others: (typeof BASE)[]) =>
    runCached(cache, "Probe call=Caller", [writeDex([CALLER]), writeDex(others)]);
  expect((await run(BASE, DERIVED)).out).toEqual(["null"]);
  expect((await run(BASE, UNRELATED)).out[0]).toContain("VerifyError");
  expect(await run(BASE, DERIVED, BAD)).toEqual({ out: ["null"], converted: 0, verified: 0 });
});

test("a laxer run does not vouch for a stricter one", async () => {
  const cache = newFolder();
  const run = (flags: string) =>
    runCached(cache, `${flags} Probe call=Bad call=Unbalanced`, [writeDex([BAD, UNBALANCED])]);
  expect((await run("-Xverify:none")).out).toEqual(["null", "held"]);
  expect((await run("")).out).toEqual([expect.stringContaining("VerifyError"), "held"]);
  expect((await run("-Xverifyopt:checkmon")).out[1]).toContain("VerifyError");
});

describe("the files", () => {
  const key = (n: number) => Uint8Array.of(n);
  const read = (path: string, n: number, name = "a") => new DiskCache(path).entryFor(key(n)).getText(name);
  function store(path: string, n: number, capacity?: number): string {
    const before = fs.existsSync(path) ? filesIn(path) : [];
    const cache = new DiskCache(path, capacity);
    cache.entryFor(key(n)).set("a", `value ${n}`);
    cache.save();
    return filesIn(path).find((file) => !before.includes(file)) as string;
  }

  test("are ignored when any byte is changed or cut off", () => {
    const path = newFolder();
    const file = store(path, 1);
    const good = fs.readFileSync(file);
    expect(read(path, 1)).toBe("value 1");
    for (let at = 0; at < good.length; at++) {
      for (const damaged of [good.with(at, good[at] ^ 1), good.subarray(0, at)]) {
        fs.writeFileSync(file, damaged);
        expect(read(path, 1)).toBeUndefined();
      }
    }
  });

  test("are ignored under another's name, or when others may write them", () => {
    const path = newFolder();
    const [one, two] = [store(path, 1), store(path, 2)];
    fs.copyFileSync(one, two);
    fs.chmodSync(one, 0o666);
    expect([read(path, 1), read(path, 2)]).toEqual([undefined, undefined]);
  });

  test("take the records of two processes at once", () => {
    const path = newFolder();
    const caches = ["a", "b"].map((name) => {
      const cache = new DiskCache(path);
      cache.entryFor(key(1)).set(name, name);
      return cache;
    });
    for (const cache of caches) cache.save();
    expect([read(path, 1, "a"), read(path, 1, "b"), filesIn(path).length]).toEqual(["a", "b", 1]);
  });

  test("are pruned oldest first, with abandoned drafts, and nothing else is", () => {
    const path = newFolder();
    const draft = `${store(path, 0)}.x.draft`;
    for (const file of [draft, join(path, "notes")]) fs.writeFileSync(file, "");
    for (const file of filesIn(path)) fs.utimesSync(file, 1, 1);
    for (let n = 1; n <= 6; n++) fs.utimesSync(store(path, n, 64 << 10), n + 1, n + 1);
    expect([2, 3, 6].map((n) => read(path, n))).toEqual([undefined, "value 3", "value 6"]);
    expect(filesIn(path).filter((file) => !file.endsWith(".cache"))).toEqual([join(path, "notes")]);
  });

  test("are out of a guest's reach, even inside a folder that it may write", () => {
    const hidden = newFolder();
    const [file, parent] = [store(hidden, 1), join(hidden, "..")];
    const { files } = createSandbox(createNodeHost(), { allowWrite: [folder], hidden: [hidden], onDenial() {} });
    expect(files.readdir(hidden)).toEqual([]);
    expect(files.open(file, Open.WriteOnly | Open.Create, 0o644)).toBe(Errno.EACCES);
    expect(files.rename(parent, `${parent}-moved`)).toBe(Errno.EBUSY);
  });
});

test.concurrent("-Xdexopt and --cache-dir decide what is kept, and where", async ({ expect }) => {
  const count = async (flag: string) => {
    const path = newFolder();
    expect((await dalvikvm(`${flag} --cache-dir ${path} -cp ${CLASSES} Probe x`)).out).toEqual(["x"]);
    return fs.existsSync(path) ? filesIn(path).length : 0;
  };
  const classCount = fs.readdirSync(CLASSES, { recursive: true }).filter((name) => name.endsWith(".class")).length;
  expect(await count("-Xdexopt:none")).toBe(0);
  expect(await count("-Xdexopt:verified")).toBeLessThan(classCount);
  expect(await count("-Xdexopt:all")).toBe(classCount);
});

test.concurrent("a kill while writing leaves the old entry whole", async ({ expect }) => {
  const path = newFolder();
  const run = async (flag: string, env = {}) =>
    (await command("dalvikvm", [flag, "--cache-dir", path, "-cp", PROGRAMS, "Probe", "x"], env)).status;
  const entries = () => filesIn(path).flatMap((file) => (file.endsWith(".cache") ? fs.readFileSync(file, "hex") : []));
  await run("-Xverify:all");
  const before = entries();
  const more = "-Xdexopt:all";
  expect(await run(more, { NODE_OPTIONS: KILLED_WHILE_WRITING })).toBe("SIGKILL");
  expect(entries()).toEqual(before);
  // Left alone, the same run does replace that entry.
  expect(await run(more)).toBe(0);
  expect(entries().map((entry) => entry.length > before[0].length)).toEqual([true]);
});

test.concurrent("a cache that cannot be written changes nothing", async ({ expect }) => {
  const line = `--cache-dir ${put("a-file", "")}/cache Probe x`;
  expect(await dalvikvm(line)).toEqual({ status: 0, out: ["x"], log: "" });
});

test.concurrent("dalvik dexopt fills the cache that dalvikvm reads, and lists faults", async ({ expect }) => {
  const env = { XDG_CACHE_HOME: newFolder() };
  const cache = join(env.XDG_CACHE_HOME, "dalvik-ts/dalvik-cache");
  const { status, out } = await command("dalvik", ["dexopt", CLASSES, put("bad.dex", writeDex([BAD, BASE]))], env);
  expect([status, ...out.slice(1)]).toEqual([
    1,
    expect.stringContaining("bad.dex: LBad;->half(I)V at offset 0x1"),
    `${folder}/bad.dex: 1 of 2 classes ready in ${cache}`,
  ]);
  const inodes = () => filesIn(cache).map((file) => fs.statSync(file).ino);
  const before = inodes();
  expect((await command("dalvikvm", ["-cp", CLASSES, "Probe", "call=pkg.Middle"], env)).out).toEqual(["first"]);
  expect(inodes()).toEqual(before);
});
