// Builds examples/vault into a signed APK. Each build makes a key of its own, and encrypts the app's strings for it.
import { createCipheriv, createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { writeZip } from "../../src/archive/zip-writer.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { libcoreClassFolder } from "../boot/libcore.js";
import { JdkModules } from "../boot/modules.js";
import { findJdk } from "../jdk.js";
import { ROOT, filesUnder } from "../paths.js";
import { run } from "../subprocess.js";
import { dxCommand, javacCommand } from "../toolchain.js";
import { binaryManifest } from "./binary-manifest.js";

/** Makes one DEX file of a folder of classes. `android` is the folder of the classes that they were compiled against. */
export type MakeDex = (classes: string, android: string) => Uint8Array;

function withDx(classes: string): Uint8Array {
  run(dxCommand(`${classes}.dex`, classes));
  return readFileSync(`${classes}.dex`);
}

function seal(text: string, certificate: Uint8Array): string {
  const digest = createHash("sha256").update(certificate).digest();
  const cipher = createCipheriv("aes-128-cbc", digest.subarray(0, 16), digest.subarray(16));
  return Buffer.concat([cipher.update(text), cipher.final()]).toString("base64");
}

/** Replaces `folder`, and returns the APK's path in it. */
export function buildVault(folder: string, makeAppDex: MakeDex = withDx): string {
  const jdk = findJdk();
  const android = libcoreClassFolder(new JdkModules(jdk));
  const [store, certificate, apk] = ["keys.p12", "signer.der", "vault.apk"].map((name) => join(folder, name));
  const keys = ["-keystore", store, "-storepass", "example"];
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  run([jdk.tool("keytool"), "-genkeypair", ...keys, "-alias", "app", "-keyalg", "RSA", "-dname", "CN=Example"]);
  run([jdk.tool("keytool"), "-exportcert", ...keys, "-alias", "app", "-file", certificate]);

  function compile(part: string): string {
    const sources = filesUnder(join(ROOT, "examples/vault", part), ".java").map((path) => {
      const sealed = readFileSync(path, "utf8").replace(
        /"seal:([^"]+)"/g,
        (_, text: string) => `"${seal(text, readFileSync(certificate))}"`,
      );
      writeFileSync(join(folder, basename(path)), sealed);
      return join(folder, basename(path));
    });
    run([...javacCommand(join(folder, part), [android]), "--release", "8", ...sources]);
    return join(folder, part);
  }

  const entries = [
    { name: "AndroidManifest.xml", data: binaryManifest("com.example.vault") },
    { name: "classes.dex", data: makeAppDex(compile("app"), android) },
    { name: "assets/plugin.bin", data: withDx(compile("plugin")) },
  ];
  writeFileSync(apk, writeZip(entries, nodeZlib));
  run([jdk.tool("jarsigner"), ...keys, apk, "app"]);
  return apk;
}
