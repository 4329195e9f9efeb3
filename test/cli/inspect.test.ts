// dalvik list, dump and verify.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { sampleClassFiles } from "../../tools/fuzz/java-samples.js";
import { commandScript } from "../../tools/paths.js";
import { observe } from "../../tools/subprocess.js";
import { zipOf } from "../archive/archives.js";
import { RETURN_VOID, classOf, codeOf, fieldOf, methodOf } from "../dex/definitions.js";

const folder = mkdtempSync(join(tmpdir(), "inspect-"));
afterAll(() => rmSync(folder, { recursive: true }));
const dalvik = (...args: string[]) => observe([process.execPath, commandScript("dalvik"), ...args], { cwd: folder });

const greet = codeOf([0x1a, 0, RETURN_VOID], { references: [{ pc: 0, kind: "string", value: "hello\nworld" }] });
const codec = classOf("La/Codec;", {
  fields: [fieldOf("key", "[B")],
  methods: [methodOf("greet", greet), methodOf("mix", undefined)],
});
writeFileSync(
  join(folder, "app.apk"),
  zipOf({ "classes.dex": writeDex([codec]), "classes2.dex": writeDex([classOf("Lb/Other;")]) }),
);
writeFileSync(join(folder, "bad.dex"), writeDex([classOf("LBad;", { methods: [methodOf("m", codeOf([0x0027]))] })]));
writeFileSync(join(folder, "junk.dex"), "junk");
const classesJar = zipOf(Object.fromEntries(sampleClassFiles().map((bytes, i) => [`${i}.class`, bytes])));
writeFileSync(join(folder, "lib.aar"), zipOf({ "AndroidManifest.xml": "", "classes.jar": classesJar }));

test.concurrent.each([
  [["app.apk"], "La/Codec;\nLb/Other;\n"],
  [["lib.aar", "Point"], "LSample$Point;\n"],
  [["app.apk", "b.*"], "Lb/Other;\n"],
  [["methods", "app.apk", "-i", "a.codec.G"], "La/Codec;->greet()V\n"],
  [["app.apk", "--methods", "--access", "static,native"], "La/Codec;->mix()V\n"],
  [["app.apk", "--fields", "--json"], '["La/Codec;->key:[B"]\n'],
  [["app.apk", "--strings", "-E", "^hel+o"], '"hello\\nworld"\n'],
])("list %j", async (args, stdout) => expect(await dalvik("list", ...args)).toEqual({ status: 0, stdout, stderr: "" }));

const GREET =
  '.method static greet()V\n    .registers 2\n\n    const-string v0, "hello\\nworld"\n\n    return-void\n.end method\n';

test.concurrent.each(["a.Codec.greet", "La/Codec;->greet()V"])("dump %s", async (name) => {
  expect(await dalvik("dump", "app.apk", name)).toEqual({ status: 0, stdout: `# La/Codec;\n${GREET}`, stderr: "" });
});

test.concurrent("dump to a folder", async () => {
  expect((await dalvik("dump", "app.apk", "-o", "out")).status).toBe(0);
  expect(readFileSync(join(folder, "out/classes/a/Codec.smali"), "utf8")).toContain(GREET);
  expect(readFileSync(join(folder, "out/classes2/b/Other.smali"), "utf8")).toBe(
    ".class public Lb/Other;\n.super Ljava/lang/Object;\n",
  );
});

test.concurrent.each(["codec", "a.Codex"])("dump suggests names for %s", async (name) => {
  const stderr = `dalvik: no class or method ${name} in app.apk; did you mean\n  a.Codec\n`;
  expect(await dalvik("dump", "app.apk", name)).toEqual({ status: 2, stdout: "", stderr });
});

test.concurrent("verify passes a sound file", async () => {
  const stdout = "app.apk: no faults in 2 classes and 1 method\n";
  expect(await dalvik("verify", "app.apk")).toEqual({ status: 0, stdout, stderr: "" });
});

test.concurrent("an archive without code has no faults, and nothing to list", async () => {
  writeFileSync(join(folder, "texts.jar"), zipOf({ "a.txt": "a" }));
  expect((await dalvik("verify", "texts.jar")).stdout).toBe("texts.jar: no faults in 0 classes and 0 methods\n");
  expect(await dalvik("list", "texts.jar")).toMatchObject({
    status: 1,
    stderr: "dalvik: texts.jar: it holds no code\n",
  });
});

test.concurrent("verify lists the faults of every file", async () => {
  const { status, stdout } = await dalvik("verify", "--json", "junk.dex", "bad.dex", "absent.dex");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).faults).toMatchObject([
    { message: "junk.dex: neither a DEX file nor a ZIP archive" },
    {
      file: "bad.dex",
      method: "LBad;->m()V",
      offset: 0,
      instruction: "throw",
      expected: "java.lang.Throwable",
      found: "no value",
    },
    { message: "absent.dex: no such file or directory" },
  ]);
});
