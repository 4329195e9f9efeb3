// The parts of the class library that take too long for the conformance suite. HotSpot is the judge.
import { join } from "node:path";
import { expect, test } from "vitest";
import { cachedFolder } from "../../../tools/cache.js";
import { findJdk } from "../../../tools/jdk.js";
import { ROOT } from "../../../tools/paths.js";
import { observe, run } from "../../../tools/subprocess.js";
import { compileJava, dalvikvm, dx, hotspot } from "../../../tools/toolchain.js";
import { compilePrograms } from "../../conformance/compile.js";
import { findPrograms } from "../../conformance/programs.js";

async function expectAgreement(classes: string, ...args: string[]): Promise<void> {
  const [ours, judge] = await Promise.all(
    [dalvikvm([dx(classes)]), hotspot([classes])].map((vm) => observe([...vm, ...args])),
  );
  expect(judge).toMatchObject({ status: 0, stdout: expect.stringMatching(/./) });
  expect(ours).toEqual(judge);
}

const programs = (): string => compileJava(join(ROOT, "test/interop/platform/programs"));

test.each(["Crowd", "PublicKeys", "Xml"])("%s", (name) => expectAgreement(programs(), name));

test("reads of 2,000 random XML documents, before and after their nodes are made", () =>
  expectAgreement(programs(), "DomReads", "2000"));

test("TLS between threads, and the host's trusted roots", () => {
  const flags = "-genkeypair -keyalg EC -dname CN=localhost -validity 9999 -storepass secret -keystore".split(" ");
  const folder = cachedFolder("key-store", (draft) =>
    run([findJdk().tool("keytool"), ...flags, join(draft, "keys.p12")]),
  );
  return expectAgreement(programs(), "Tls", join(folder, "keys.p12"));
});

test("StrictMath on 400,000 numbers", () => {
  const classes = compilePrograms(findPrograms("java").filter(({ area }) => area === "library"));
  return expectAgreement(classes, "library.StrictMathBits", "400000");
});
