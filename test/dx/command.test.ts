import { chmodSync, existsSync, readFileSync, readdirSync, statSync, utimesSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { readDexFiles } from "../../src/api/dex-files.js";
import { dx as convertBytes } from "../../src/api/dx.js";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { replaceFiles } from "../../src/cli/dx/atomic-files.js";
import { readClassDefinitions } from "../../src/dex/class-definitions.js";
import { classText } from "../../src/dex/print/smali.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { commandScript } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";
import { zipOf } from "../archive/archives.js";
import { KILLED_WHILE_WRITING, preloading } from "../controls/preloads.js";
import { ClassBuilder } from "./class-builder.js";
import { PROGRAMS, workspace } from "./workspace.js";

const { folder, write } = workspace();
const SHAPES = join(PROGRAMS, "shapes", "Shapes.class");
const commandWith = (nodeFlags: string[], args: string[]) =>
  observe([process.execPath, ...nodeFlags, commandScript("dx"), ...args], { cwd: folder });
const command = (...args: string[]) => commandWith([], args);

async function dx(...args: string[]): Promise<string> {
  const { status, stdout, stderr } = await command(...args);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return stdout;
}

const read = (name: string) => new Uint8Array(readFileSync(join(folder, name)));
const dexFiles = (name: string) => readDexFiles(read(name), name, nodeZlib);
const typesIn = (name: string) => dexFiles(name).map((dex) => dex.classTypes().sort());
const textOf = (name: string) => dexFiles(name).flatMap(readClassDefinitions).map(classText).join("");
const returning = (name: string, value = 1) =>
  new ClassBuilder(name).method("m:()I", `bipush ${value}, ireturn`).bytes();

write("A.class", returning("A"));
write("b/p/B.class", returning("p/B"));
write("moved/q/B.class", returning("p/B"));
write("core/java/lang/X.class", returning("java/lang/X"));
write("cut.jar", zipOf({ "A.class": returning("A").subarray(0, -9) }));
write("notes.txt", "text");
write("Spaced.class", new ClassBuilder("Spaced").method("a test:()V", "return").bytes());

test.concurrent.each([
  [[], 2, "no command"],
  [["--dex", "--frob", "A.class"], 2, "unknown option --frob"],
  [["--dex", "--positions=some", "A.class"], 2, "--positions must be one of"],
  [["--dex", "--multi-dex", "--output=x.dex", "A.class"], 2, "--multi-dex needs an archive"],
  [["--dex", "absent.jar"], 1, "absent.jar: no such file"],
  [["--dex", "notes.txt"], 1, "notes.txt: not a class file"],
  [["--dex", "cut.jar"], 1, "cut.jar: A.class: truncated"],
  [["--dex", "moved"], 1, "class name (p/B) does not match path"],
  [["--dex", "core"], 1, "use --core-library"],
  [["--dex", "--no-strict", "b", "moved"], 1, "duplicate class p.B, in b/p/B.class and in moved/q/B.class"],
  [["--dex", "Spaced.class"], 1, "API level 30"],
  [["--dex", "--min-sdk-version=25", PROGRAMS], 1, /Handles.class: call\(.*invokeExact needs --min-sdk-version=26/],
])("%j is refused in one line", async (args, status, complaint) => {
  const outcome = await command(...args);
  expect(outcome).toEqual({ status, stdout: "", stderr: expect.stringMatching(/^dx: .*\n$/) });
  expect(outcome.stderr).toMatch(complaint);
});

test.concurrent("flags lift those refusals, and lists may come from Windows", async () => {
  write("inputs.txt", "\ufeffmoved\r\n\r\ncore\r\nSpaced.class\r\n");
  const flags = ["--no-strict", "--core-library", "--min-sdk-version", "30", "--input-list=inputs.txt", "--verbose"];
  expect(await dx("-JXmx256m", "--debug", "--dex", "--output=lifted.dex", ...flags)).toContain(
    "processing Spaced.class...",
  );
  expect(typesIn("lifted.dex")).toEqual([["LSpaced;", "Ljava/lang/X;", "Lp/B;"]]);
  expect(dexFiles("lifted.dex")[0].version).toBe(40);
});

test.concurrent("archives as they come are merged with their resources", async () => {
  const jar = zipOf({
    "META-INF/MANIFEST.MF": "Multi-Release: true\r\n\r\n",
    "META-INF/CERT.SF": "stale",
    "META-INF/services/S": "one",
    "META-INF/versions/11/\u00c4.class": returning("\u00c4", 11),
    "META-INF/versions/11/module-info.class": "never read",
    "META-INF/versions/99/\u00c4.class": "never read",
    "\u00c4.class": returning("\u00c4", 8),
    "../escape": "outside",
  });
  write("tool.jar", Buffer.concat([Buffer.from('#!/bin/sh\nexec java -jar "$0"\n'), jar]));
  const classes = zipOf({ "C.class": returning("C"), "META-INF/services/S": "two" });
  write("lib.aar", zipOf({ "AndroidManifest.xml": "<manifest/>", "classes.jar": classes }));
  write("old.dex", convertBytes(returning("D"))[0]);
  const { stderr } = await command("--dex", "--keep-classes", "--output=new/all.jar", "tool.jar", "lib.aar", "old.dex");
  expect(stderr).toBe('dx: warning: tool.jar: left out "../escape"\n');
  const archive = new ZipArchive(read("new/all.jar"), nodeZlib);
  const names = ["META-INF/MANIFEST.MF", "classes.dex", "META-INF/services/S", "\u00c4.class"];
  expect(archive.entries().map(({ name }) => name)).toEqual([...names, "module-info.class", "C.class"]);
  expect(Buffer.from(archive.readFile(names[2])!).toString()).toBe("one\ntwo\n");
  expect(typesIn("new/all.jar")).toEqual([["LC;", "LD;", "L\u00c4;"]]);
  expect(textOf("new/all.jar")).toContain("const/16 v0, 0xb");
});

test.concurrent("the bytes are the same on any number of threads, and from the API", async () => {
  const many = Object.fromEntries(Array.from({ length: 1500 }, (_, i) => [`C${i}.class`, returning(`C${i}`, i % 100)]));
  const jar = zipOf(many);
  await dx("--dex", "--num-threads=3", "--output=threads.dex", write("many.jar", jar));
  expect(Buffer.compare(read("threads.dex"), convertBytes([jar])[0])).toBe(0);
});

test.concurrent("a main list takes its classes' lambdas along, and a folder loses its surplus files", async () => {
  write("main.txt", "desugaring/Main$Vault.class\n");
  for (const name of ["classes.dex", "classes2.dex", "classes3.dex"]) write(`split/${name}`, "old");
  await dx("--dex", "--multi-dex", "--main-dex-list=main.txt", "--minimal-main-dex", "--output=split", PROGRAMS);
  expect(readdirSync(join(folder, "split"))).toEqual(["classes.dex", "classes2.dex"]);
  expect(typesIn("split/classes.dex")).toEqual([["Ldesugaring/Main$Vault$$Lambda$1;", "Ldesugaring/Main$Vault;"]]);
});

test.concurrent("an incremental run converts what changed and keeps the rest", async () => {
  write("step.dex", convertBytes([returning("Kept"), returning("Same"), returning("Changed")])[0]);
  utimesSync(write("step/Same.class", returning("Same", 33)), 1, 1);
  write("step/Changed.class", returning("Changed", 44));
  expect(await dx("--dex", "--incremental", "--verbose", "--output=step.dex", "step")).toBe(
    "processing step/Changed.class...\n",
  );
  expect(typesIn("step.dex")).toEqual([["LChanged;", "LKept;", "LSame;"]]);
  expect(textOf("step.dex").match(/0x(21|2c)/g)).toEqual(["0x2c"]);
});

test.concurrent("flags shape the code, and reports show it", async () => {
  write("slow.txt", "shapes/Shapes.literals\n");
  const flags = ["--force-jumbo", "--no-locals", "--positions=none", "--no-optimize-list=slow.txt", "--statistics"];
  const report = await dx("--dex", ...flags, "--dump-to=all.lst", "--dump-width=60", "--verbose-dump", SHAPES);
  expect(report).toMatch(/class defs +1 +32\n/);
  const listing = readFileSync(join(folder, "all.lst"), "utf8");
  expect(listing).toMatch(/const-string\/jumbo[^]*# 0000: 0013 002a +const\/16/);
  expect(listing).not.toMatch(/\.line|\.local |rsub-int|.{61}/);
  const one = await dx("--dex", "--dump-method=shapes.Shapes.lit*", SHAPES);
  expect(one.match(/\.method.*|rsub-int|\.line/g)).toEqual([".method static literals(I)I", ".line", "rsub-int"]);
});

test.concurrent("a failure leaves the old output as it was", async () => {
  write("kept/app.dex", "old");
  expect((await command("--dex", "--output=kept/app.dex", "A.class", "cut.jar")).status).toBe(1);
  // The second file cannot be written, as its folder would have to be a file.
  const files = new Map([join(folder, "kept/app.dex"), join(folder, "notes.txt/x")].map((path) => [path, "new"]));
  expect(() => replaceFiles(files)).toThrow();
  expect([readdirSync(join(folder, "kept")), readFileSync(join(folder, "kept/app.dex"), "utf8")]).toEqual([
    ["app.dex"],
    "old",
  ]);
});

test.concurrent.each(["app.dex", "app.jar", "out/classes.dex"])(
  "a kill while writing leaves %s whole",
  async (name) => {
    const path = write(`killed-${name}/${name}`, "old");
    const args = ["--dex", `--output=${name.includes("/") ? dirname(path) : path}`, "A.class"];
    expect((await commandWith([KILLED_WHILE_WRITING], args)).status).toBe("SIGKILL");
    expect(readFileSync(path, "utf8")).toBe("old");
    await dx(...args);
    expect([typesIn(`killed-${name}/${name}`), readdirSync(dirname(path))]).toEqual([[["LA;"]], [basename(path)]]);
  },
);

test.concurrent("a terminal shows a progress bar, which is then erased", async () => {
  const classes = Array.from({ length: 200 }, (_, i) => [`C${i}.class`, returning(`C${i}`)]);
  const args = ["--dex", write("progress.jar", zipOf(Object.fromEntries(classes)))];
  const terminal = preloading(
    `Object.assign(process.stderr, { isTTY: true, columns: 80 }); process.env.TERM = "xterm";`,
  );
  const { status, stderr } = await commandWith([terminal], args);
  expect([status, stderr.endsWith("\x1b[2K")]).toEqual([0, true]);
  expect(stderr).toMatch(/dx \[-+\] 0\/200 classes.*dx \[=+\] 200\/200 classes/);
  await dx(...args);
});

test("replacing a file keeps its mode, and clears away what a killed run left", () => {
  const path = write("mode/app.dex", "old");
  const abandoned = write("mode/.app.dex.999999999.dx-draft", "half");
  chmodSync(path, 0o600);
  replaceFiles(new Map([[path, "new"]]));
  expect([readFileSync(path, "utf8"), statSync(path).mode & 0o777, existsSync(abandoned)]).toEqual([
    "new",
    0o600,
    false,
  ]);
});

test.concurrent.each([
  [["--bytes"], /^000000: cafe babe +\|magic[^]*: 1006 +\| +0000: bipush 6/m],
  [
    ["--basic-blocks", "--method=handlers"],
    /block 0000\n {2}0000: aload_0[^]*catch Ljava\/lang\/NullPointerException; -> /,
  ],
  [
    ["--rop-blocks", "--method=gathers"],
    /aget v\d+:L, v\d+:I\n {2}next 1 \(primary\)\nblock 1\n {2}v\d+:I = move-result-pseudo/,
  ],
  [["--ssa-blocks", "--method=flag"], /= phi v\d+:L, v\d+:L/],
  [["--dot", "--method=flag"], /^digraph "shapes.Shapes.flag[^]*-> b\d+ \[label="taken"\];[^]*}\n$/],
])("--dump %j", async (flags, text) => {
  expect(await dx("--dump", ...flags, SHAPES)).toMatch(text);
});

test.concurrent("--find-usages lists declarations and uses", async () => {
  write("usages.dex", convertBytes(readFileSync(SHAPES))[0]);
  const lines = (await dx("--find-usages", "usages.dex", "Lshapes/Shapes;", "si.")).split("\n");
  expect(lines).toContain("Lshapes/Shapes; method declared Lshapes/Shapes;.six(IIIIII)I");
  expect(lines).toContain(
    "Lshapes/Shapes;.passesOn: method reference Lshapes/Shapes;.six(IIIIII)I (invoke-static/range)",
  );
});

test.concurrent("--annotool lists the classes that bear an annotation", async () => {
  const flags = ["--annotation=java.lang.Deprecated", "--print=class,innerclass"];
  expect(await dx("--annotool", ...flags, PROGRAMS)).toBe("shapes.Old$Inner\nshapes.Old\n");
});
