import { expect, test } from "vitest";
import { readDexFiles } from "../../src/api/dex-files.js";
import { aarJars, dexEntries, isAar } from "../../src/archive/android-archive.js";
import { readAndroidManifest } from "../../src/archive/android-manifest.js";
import { signingCertificates } from "../../src/archive/apk-signing.js";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { binaryManifest, certificate, resourceTable } from "../../tools/fuzz/android-samples.js";
import { signatureBlock, withSigningBlock } from "../../tools/fuzz/android-samples.js";
import { archiveOf, zipOf } from "./archives.js";

const names = (items: readonly { name: string }[]) => items.map(({ name }) => name);
const apk = (split?: string, app = "a.b") =>
  zipOf({ "AndroidManifest.xml": binaryManifest(app, split, true), "classes.dex": writeDex([]) });

test("DEX files count up until one is missing", () => {
  const archive = archiveOf({ "classes2.dex": "", "classes4.dex": "", "classes.dex": "", "classes1.dex": "" });
  expect(names(dexEntries(archive))).toEqual(["classes.dex", "classes2.dex"]);
});

test("an AAR has JARs, and a manifest in text", () => {
  const manifest = `<?xml version="1.0"?><!-- <manifest package="no"> -->
    <manifest xmlns:android="x" package='a.b' android:versionCode="3"><uses-sdk android:minSdkVersion="16"/></manifest>`;
  const aar = archiveOf({ "libs/x.jar": "", "classes.jar": "", "lint.jar": "", "AndroidManifest.xml": manifest });
  expect([isAar(aar), isAar(new ZipArchive(apk(), nodeZlib))]).toEqual([true, false]);
  expect(names(aarJars(aar))).toEqual(["classes.jar", "libs/x.jar"]);
  expect(readAndroidManifest(aar)).toMatchObject({ packageName: "a.b", versionCode: 3, targetSdkVersion: 16 });
});

test.each([true, false])("a binary manifest (UTF-8: %s) whose version is a resource", (inUtf8) => {
  const manifest = binaryManifest("com.caf\u00e9", "maps", inUtf8);
  expect(
    readAndroidManifest(archiveOf({ "AndroidManifest.xml": manifest, "resources.arsc": resourceTable("2.1") })),
  ).toEqual({
    packageName: "com.caf\u00e9",
    split: "maps",
    versionCode: 7,
    versionName: "2.1",
    minSdkVersion: 21,
    targetSdkVersion: 34,
    applicationClass: "com.caf\u00e9.App",
    debuggable: false,
  });
});

test("the signer's certificate, from the signing block before the JAR signature", () => {
  const v1 = zipOf({ "META-INF/CERT.RSA": signatureBlock() });
  const certificates = (bytes: Uint8Array) => signingCertificates(new ZipArchive(bytes, nodeZlib));
  expect(certificates(apk())).toEqual([]);
  expect(certificates(v1)).toEqual([certificate(2)]);
  expect(certificates(withSigningBlock(v1))).toEqual([certificate(3)]);
});

test("a set of split APKs puts its base first", () => {
  const read = (files: Record<string, Uint8Array>) => names(readDexFiles(zipOf(files), "set", nodeZlib));
  const set = {
    "splits/a.apk": apk("maps"),
    "splits/b.apk": apk(),
    "splits/b_2.apk": apk(),
    "standalones/c.apk": apk(),
  };
  expect(read(set)).toEqual(["set!splits/b.apk!classes.dex", "set!splits/a.apk!classes.dex"]);
  expect(() => read({ "a.apk": apk("maps") })).toThrow("set: the set has splits but no base APK");
  expect(() => read({ "a.apk": apk(), "b.apk": apk("maps", "c.d") })).toThrow("b.apk: it is part of c.d, not of a.b");
});
