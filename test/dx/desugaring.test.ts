import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { convertClass, dexVersionOf, type ConvertOptions } from "../../src/dx/index.js";
import { Access } from "../../src/java/access-flags.js";
import { observe, run } from "../../tools/subprocess.js";
import { dalvikvm, hotspot } from "../../tools/toolchain.js";
import { PROGRAMS, convertFolder, verifierFaults, workspace } from "./workspace.js";

const { write } = workspace();
const expected = run([...hotspot([PROGRAMS]), "desugaring.Main"]);

test.concurrent.each<[string, ConvertOptions]>([
  ["default", {}],
  ["old-and-unoptimised", { minSdkVersion: 21, optimize: false, splitsEveryThrow: true }],
  ["nests-kept", { keepNestAccess: true, classPath: undefined }],
])("a program prints what it does on HotSpot: %s", async (name, options) => {
  const dex = writeDex(convertFolder(PROGRAMS, options, "desugaring"), { version: dexVersionOf(options) });
  expect(verifierFaults(dex)).toEqual([]);
  const outcome = await observe([...dalvikvm([write(`${name}.dex`, dex)]), "desugaring.Main"]);
  expect(outcome).toEqual({ status: 0, stdout: expected, stderr: "" });
});

test("no class uses another's private member, which Android would refuse", () => {
  const classes = convertFolder(PROGRAMS, {}, "desugaring");
  const key = (owner: string, member) => `${owner}${member.name}${member.descriptor ?? member.type}`;
  const privates = new Set(
    classes.flatMap(({ type, fields, methods }) =>
      [...fields, ...methods].filter(({ accessFlags }) => accessFlags & Access.Private).map((each) => key(type, each)),
    ),
  );
  expect(privates).toContain("Ldesugaring/Main$Vault;open(J)Ljava/lang/String;");
  const trespasses = classes.flatMap(({ type, methods }) =>
    methods
      .flatMap(({ code }) => code?.references ?? [])
      .filter(
        ({ kind, value }) => /field|method/.test(kind) && value.owner !== type && privates.has(key(value.owner, value)),
      ),
  );
  expect(trespasses).toEqual([]);
});

test.each([
  [23, 35],
  [24, 37],
  [26, 38],
  [28, 39],
])("API level %i has DEX version 0%i, and code in interfaces from 24 on", (minSdkVersion, version) => {
  const interfaces = convertFolder(PROGRAMS, { minSdkVersion }, "desugaring").filter(
    (c) => c.accessFlags & Access.Interface,
  );
  const hasCode = interfaces.some(({ methods }) => methods.some(({ code, name }) => code && name !== "<clinit>"));
  expect([dexVersionOf({ minSdkVersion }), hasCode]).toEqual([version, minSdkVersion >= 24]);
});

test("a class whose nestmates or interfaces are missing is converted with a warning", () => {
  const warnings: string[] = [];
  const bytes = readFileSync(join(PROGRAMS, "desugaring", "Main$Plain.class"));
  convertClass(bytes, { minSdkVersion: 21, warn: (message) => warnings.push(message) });
  expect(warnings.join("\n")).toMatch(
    /desugaring.Main\$Right was not found.*--lib[^]*nestmate desugaring.Main was not found/,
  );
});
