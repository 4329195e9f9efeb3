import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readAndroidManifest } from "../../../src/archive/android-manifest.js";
import { signingCertificates } from "../../../src/archive/apk-signing.js";
import { signerCertificates } from "../../../src/archive/pkcs7.js";
import { ZipArchive } from "../../../src/archive/zip-archive.js";
import { nodeZlib } from "../../../src/node/zlib.js";
import { findJdk } from "../../../tools/jdk.js";
import { run } from "../../../tools/subprocess.js";
import { serverApk, settingsApk } from "./apks.js";

const open = (path: string) => new ZipArchive(readFileSync(path), nodeZlib);

test("the manifests agree with the packages that ship the APKs", () => {
  expect(readAndroidManifest(open(settingsApk()))).toMatchObject({
    packageName: "io.appium.settings",
    versionName: "8.0.10",
  });
  expect(readAndroidManifest(open(serverApk()))).toMatchObject({
    packageName: "io.appium.uiautomator2.server",
    versionName: "10.6.6",
  });
});

test("both signature schemes give the certificate that keytool finds", () => {
  const pem = run([findJdk().tool("keytool"), "-printcert", "-rfc", "-jarfile", serverApk()]);
  const expected = [Buffer.from(/BEGIN CERTIFICATE-+([^-]+)/.exec(pem)[1], "base64")];
  const apk = open(serverApk());
  const block = apk.entries().find(({ name }) => name.endsWith(".RSA"));
  expect(signingCertificates(apk).map((each) => Buffer.from(each))).toEqual(expected);
  expect(signerCertificates(apk.read(block)).map((each) => Buffer.from(each))).toEqual(expected);
});
