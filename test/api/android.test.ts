import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { Dalvik } from "../../dist/api/index.js";
import { binaryManifest } from "../../tools/example/binary-manifest.js";
import { buildVault } from "../../tools/example/vault.js";
import { ROOT, filesUnder } from "../../tools/paths.js";
import { compileJava, dx } from "../../tools/toolchain.js";
import { zipOf } from "../archive/archives.js";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { appClasses, appJar } from "./app.js";

const folder = mkdtempSync(`${tmpdir()}/android-`);
afterAll(() => rmSync(folder, { recursive: true }));

function start(...classPath) {
  const vm = new Dalvik({ classPath });
  onTestFinished(() => vm.dispose());
  return vm;
}
const contextOf = (vm) => vm.use("android.app.ActivityThread").currentApplication();

test("the example app gives up its strings", () => {
  const vm = start(buildVault(`${folder}/vault`));
  const strings = vm.toJs(vm.use("com.example.vault.Secrets").all());
  expect(strings).toEqual(["https://api.example.com/v2", "key-4f9a1c", "open sesame"]);
  expect(contextOf(vm).getFilesDir().getPath()).toBe("/data/data/com.example.vault/files");
});

test("an AAR gives its classes, its package and its assets", () => {
  const classes = filesUnder(appClasses()).map((path) => [path.slice(appClasses().length + 1), readFileSync(path)]);
  const manifest = '<manifest package="org.library"/>';
  const vm = start(
    zipOf({ "AndroidManifest.xml": manifest, "classes.jar": zipOf(Object.fromEntries(classes)), "assets/a/b": "x" }),
  );
  expect(vm.use("sample.Codec").step(1)).toBe(2);
  expect([contextOf(vm).getPackageName(), ...contextOf(vm).getAssets().list("")]).toEqual(["org.library", "a"]);
});

test("a set of split APKs opens as an archive and as a folder", () => {
  const dex = new ZipArchive(readFileSync(appJar()), nodeZlib).readFile("classes.dex");
  const apks = {
    "base.apk": zipOf({ "AndroidManifest.xml": binaryManifest("org.app") }),
    "split_code.apk": zipOf({
      "AndroidManifest.xml": '<manifest package="org.app" split="code"/>',
      "classes.dex": dex,
    }),
  };
  mkdirSync(`${folder}/splits`);
  for (const [name, bytes] of Object.entries(apks)) writeFileSync(`${folder}/splits/${name}`, bytes);
  for (const vm of [start(zipOf(apks)), start(`${folder}/splits`)]) {
    expect([vm.use("sample.Codec").step(1), contextOf(vm).getCacheDir().getPath()]).toEqual([
      2,
      "/data/data/org.app/cache",
    ]);
  }
});

test("preferences change when an edit is committed", () => {
  const preferences = contextOf(start()).getSharedPreferences("p", 0);
  const editor = preferences.edit().putInt("n", 1).clear();
  expect(preferences.getInt("n", 0)).toBe(0);
  editor.commit();
  expect(preferences.getInt("n", 0)).toBe(1);
});

const PREFERENCES = "/data/data/app/shared_prefs/p.xml";
const pathOf = (vm, path) => vm.use("java.io.File").$new(path).toPath();

test("preferences are written in Android's form, and read back", () => {
  const [first, second] = [start(), start()];
  const text = ' <a & "b">\r\n\t\0é😀\ud800 ';
  const members = first.use("java.util.Collections").singleton("x");
  const editor = contextOf(first).getSharedPreferences("p", 0).edit();
  editor
    .putInt("i", -1)
    .putLong("l", 2n ** 60n)
    .putFloat("f", 0.5)
    .putBoolean("z", true);
  expect(editor.putString(text, text).putString("blank", " ").putStringSet("set", members).commit()).toBe(true);
  const xml = first.use("java.nio.file.Files").readString(pathOf(first, PREFERENCES));
  expect(xml).toMatch(/^<\?xml version='1.0' encoding='utf-8' standalone='yes' \?>\n<map>\n.*<\/map>\n$/s);
  expect(xml).toContain('    <int name="i" value="-1" />\n');
  expect(xml).toContain('    <set name="set">\n        <string>x</string>\n    </set>\n');

  const place = (name, content) => {
    const file = second.use("java.io.File").$new(PREFERENCES.replace("p.xml", name));
    file.getParentFile().mkdirs();
    const writer = second.use("java.io.FileWriter").$new(file);
    writer.append(content).close();
  };
  place("p.xml", xml);
  const read = contextOf(second).getSharedPreferences("p", 0);
  expect([read.getInt("i", 0), read.getLong("l", 0), read.getFloat("f", 0)]).toEqual([-1, 2n ** 60n, 0.5]);
  expect([read.getBoolean("z", false), read.getString(text, ""), read.getString("blank", "")]).toEqual([
    true,
    text,
    " ",
  ]);
  expect(second.toJs(read.getStringSet("set", null))).toEqual(["x"]);

  place("cut.xml", xml.slice(0, -20));
  expect(contextOf(second).getSharedPreferences("cut", 0).getAll().size()).toBe(0);
  contextOf(second).deleteSharedPreferences("p");
  expect(contextOf(second).getSharedPreferences("p", 0).contains("i")).toBe(false);
});

const startScreen = () =>
  start(dx(compileJava(`${ROOT}/test/api/screen`, [compileJava(`${ROOT}/test/api/framework`)])));

test("an absent supertype is named, with its subtype and the hook that supplies it", () => {
  const vm = startScreen();
  const advice = "needed by Button, is a part of Android that dalvik-ts lacks. A hook can supply it: vm.registerClass";
  expect(() => vm.use("Button")).toThrow(`${advice}({ name: "android.view.View" })`);
  vm.registerClass({ name: "android.view.View" });
  expect(() => vm.use("Button")).toThrow(`${advice}({ name: "android.view.View$OnClickListener", isInterface: true })`);
  vm.registerClass({ name: "android.view.View$OnClickListener", isInterface: true });
  expect(vm.use("Button").$new().label()).toBe("OK");
});

test("the hook that is shown for an activity makes it a Context", () => {
  const vm = startScreen();
  const runShownHook = ({ message }) => new Function("vm", /vm\.registerClass.*/.exec(message)[0])(vm);
  try {
    vm.use("Home");
  } catch (error) {
    runShownHook(error);
  }
  expect(vm.use("Home").$new().title()).toBe("Home of app");
});

test("an absent part of the framework is named, with its caller and the hook that supplies it", () => {
  const vm = startScreen();
  const Screen = vm.use("Screen");
  for (const [reference, result] of [
    ["static Landroid/view/Display;->count()I", 2],
    ["static Landroid/os/Build;->novelty()I", 3],
  ]) {
    expect(() => Screen.measure()).toThrow(
      `needed by Screen.measure, is a part of Android that dalvik-ts lacks. A hook can supply it: vm.supply("${reference}"`,
    );
    vm.supply(reference, () => result);
  }
  expect(Screen.measure()).toBe(6);
});
