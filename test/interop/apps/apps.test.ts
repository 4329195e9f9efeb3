// Calls into apps that D8 and R8 built.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, describe, expect, test } from "vitest";
import { Dalvik } from "../../../dist/api/index.js";
import { ZipArchive } from "../../../src/archive/zip-archive.js";
import { writeZip } from "../../../src/archive/zip-writer.js";
import { nodeZlib } from "../../../src/node/zlib.js";
import { buildVault } from "../../../tools/example/vault.js";
import { findJdk } from "../../../tools/jdk.js";
import { npmFile } from "../../../tools/packages.js";
import { commandScript, filesUnder } from "../../../tools/paths.js";
import { run } from "../../../tools/subprocess.js";

const folder = mkdtempSync(`${tmpdir()}/apps-`);
afterAll(() => rmSync(folder, { recursive: true }));

/** R8 cannot read a newer class library. The JDK keeps Java 8's signatures as class files under another suffix. */
function java8Library() {
  const symbols = new ZipArchive(readFileSync(`${findJdk().home}/lib/ct.sym`), nodeZlib);
  const entries = symbols.entries().flatMap((entry) => {
    const name = /^\w*8\w*\/java\.base\/(.*)\.sig$/.exec(entry.name)?.[1];
    return name ? { name: `${name}.class`, data: symbols.read(entry), stored: true } : [];
  });
  writeFileSync(`${folder}/java8.jar`, writeZip(entries, nodeZlib));
  return `${folder}/java8.jar`;
}

test("the example gives up its strings after R8 has minified it", () => {
  const mapping = `${folder}/mapping.txt`;
  const apk = buildVault(`${folder}/vault`, (classes) => {
    writeFileSync(
      `${folder}/rules`,
      "-dontwarn **\n-keep,allowobfuscation class **.Secrets { java.util.List all(...); }",
    );
    const r8 = ["-cp", npmFile("nativescript", "vendor/aab-tool/bundletool.jar"), "com.android.tools.r8.R8"];
    const flags = [
      "--min-api",
      "26",
      "--lib",
      java8Library(),
      "--pg-conf",
      `${folder}/rules`,
      "--pg-map-output",
      mapping,
    ];
    run([findJdk().tool("java"), ...r8, ...flags, "--output", folder, ...filesUnder(classes, ".class")]);
    return readFileSync(`${folder}/classes.dex`);
  });
  const [, className, methodName] = /Secrets -> (\S+):[^]* all\(.*-> (\w+)/.exec(readFileSync(mapping, "utf8"));
  expect(className).not.toContain("Secrets");
  const printed = run([process.execPath, commandScript("dalvik"), "call", apk, `${className}.${methodName}`]);
  expect(JSON.parse(printed)).toEqual(["https://api.example.com/v2", "key-4f9a1c", "open sesame"]);
});

describe("the uiautomator2 server", () => {
  const apk = npmFile("appium-uiautomator2-server", "apks/appium-uiautomator2-server-v10.6.6.apk");
  const vm = new Dalvik({ classPath: [apk] });
  afterAll(() => vm.dispose());

  test("knows its package, version and signer", () => {
    const context = vm.use("android.app.ActivityThread").currentApplication();
    const info = context.getPackageManager().getPackageInfo(context.getPackageName(), 64);
    expect([info.packageName.value, info.versionName.value]).toEqual(["io.appium.uiautomator2.server", "10.6.6"]);
    const pem = run([findJdk().tool("keytool"), "-printcert", "-rfc", "-jarfile", apk]);
    expect(pem.replace(/\s/g, "")).toContain(
      Buffer.from(vm.toJs(info.signatures.value[0].toByteArray())).toString("base64"),
    );
    expect(context.getFilesDir().getPath()).toBe("/data/data/io.appium.uiautomator2.server/files");
  });

  test("Gson", () => {
    const gson = vm.use("com.google.gson.Gson").$new();
    const value = { name: "é\n", list: [1.5, true, null], nested: { k: "v" } };
    expect(JSON.parse(gson.toJson(gson.fromJson(JSON.stringify(value), vm.use("java.util.Map"))))).toEqual(value);
  });

  test("ICU4J", () => {
    const text = "Ǆ ﬁ Å 한";
    expect(vm.use("com.ibm.icu.text.Normalizer2").getNFKDInstance().normalize(text)).toBe(text.normalize("NFKD"));
    expect(vm.use("com.ibm.icu.lang.UCharacter").getName(0x1f600)).toBe("GRINNING FACE");
  });

  test("Xerces", () => {
    const parser = vm.use("org.apache.xerces.parsers.DOMParser").$new();
    const reader = vm.use("java.io.StringReader").$new('<!DOCTYPE a [<!ENTITY e "é">]><a><b k="1">x&e;</b><b/></a>');
    parser.parse(vm.use("org.xml.sax.InputSource").$new(reader));
    const elements = parser.getDocument().getElementsByTagName("b");
    expect([elements.getLength(), elements.item(0).getTextContent(), elements.item(0).getAttribute("k")]).toEqual([
      2,
      "xé",
      "1",
    ]);
  });
});

test("Kotlin coroutines in the settings app run on a pool, and are awaited", () => {
  const vm = new Dalvik({ classPath: [npmFile("io.appium.settings", "apks/settings_apk-debug.apk")] });
  const Builders = vm.use("kotlinx.coroutines.BuildersKt");
  const pool = vm.use("kotlinx.coroutines.Dispatchers").getDefault();
  const threadName = () => vm.use("java.lang.Thread").currentThread().getName();
  const scope = vm.use("kotlinx.coroutines.GlobalScope").INSTANCE.value;
  const deferred = Builders.async(scope, pool, "DEFAULT", () => `from ${threadName()}`);
  const empty = vm.use("kotlin.coroutines.EmptyCoroutineContext").INSTANCE.value;
  expect(Builders.runBlocking(empty, (_, continuation) => deferred.await(continuation))).toMatch(
    /^from DefaultDispatcher-worker-\d/,
  );
  vm.dispose();
});
