import { describe, expect, test } from "vitest";
import type { ClassDefinition } from "../../src/dex/model.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { Access } from "../../src/java/access-flags.js";
import { classOf, fieldOf, methodOf } from "../dex/definitions.js";
import { BAD, BASE, CALLER, DERIVED, RETURNS_NULL, UNBALANCED, UNRELATED, forwarder, shortcutTo } from "./classes.js";
import { runInProcess } from "./in-process.js";
import { put } from "./scratch.js";

const printed = async (line: string, ...classes: ClassDefinition[]) =>
  (await runInProcess(line, [writeDex(classes)])).out;

const BAD_FAULT = "java.lang.VerifyError: LBad;->half(I)V at offset 0x1 (neg-float): expected float in v1, found int";
const WIDEN = "java.lang.VerifyError: LCaller;->widen(LDerived;)LBase; at offset 0x0 (return-object): expected Base";

describe.each(["-Xint:portable", "-Xverify:remote", "-Xjitthreshold:0"])("with %s", (flag) => {
  test("a class is rejected as a whole, on every use, and with its subclasses", async () => {
    const others = [forwarder("LUser;", "LBad;"), classOf("LHeir;", { superclass: "LBad;", methods: [RETURNS_NULL] })];
    const out = await printed(`${flag} Probe call=Bad call=User call=User call=Heir call=Bad`, BAD, ...others);
    expect(out).toEqual(new Array(5).fill(BAD_FAULT));
  });

  test("a check that only a loader's Java can settle is made when its instruction runs", async () => {
    const worlds = [[BASE, DERIVED], [BASE, UNRELATED], [BASE], [UNRELATED]];
    const paths = worlds.map((classes, i) => put(`world${i}.dex`, writeDex([CALLER, ...classes])));
    expect(await printed(`${flag} Probe ${paths.map((path) => `callApart=${path}`).join(" ")}`, BASE)).toEqual([
      "null",
      `${WIDEN}, found Derived`,
      "null",
      "java.lang.NoClassDefFoundError: Base",
    ]);
  });
});

test("the verifier sees the class path without loading from it", async () => {
  const { out, log } = await runInProcess("-verbose:class Probe call=Caller", [writeDex([CALLER, BASE, UNRELATED])]);
  expect(out).toEqual([`${WIDEN} in v1, found Derived`]);
  expect(log.filter((line) => line.includes(" in memory"))).toEqual(["[Loaded Caller from DEX file in memory]"]);
});

test.each([
  ["a method with no code", { methods: [RETURNS_NULL, methodOf("m", undefined, { accessFlags: Access.Static })] }],
  ["an instance <clinit>", { methods: [RETURNS_NULL, { ...methodOf("<clinit>", undefined), accessFlags: 0x10100 }] }],
  ["a void field", { fields: [fieldOf("f", "V")], methods: [RETURNS_NULL] }],
])("%s is a ClassFormatError", async (_, parts) => {
  expect((await printed("Probe call=Odd", classOf("LOdd;", parts)))[0]).toMatch(/^java.lang.ClassFormatError: LOdd;/);
});

test.each([
  ["-Xverify:none", "Bad", "null"],
  ["-noverify", "Bad", "null"],
  ["-Xverifyopt:checkmon", "Unbalanced", "java.lang.VerifyError: LUnbalanced;->run()"],
  ["-Xverifyopt:checkmon -Xverifyopt:nocheckmon", "Unbalanced", "held"],
])("%s", async (flags, name, start) => {
  expect((await printed(`${flags} Probe call=${name}`, BAD, UNBALANCED))[0].slice(0, start.length)).toBe(start);
});

test.each([
  ["LDerived;", /^null$/],
  ["Ljava/lang/Class;", /^java.lang.VerifyError: .* skips the constructor of java.lang.Class$/],
  ["LWorker;", /^java.lang.VerifyError: .* skips the constructor of java.lang.Thread$/],
])("the constructors of %s may be skipped only if all are an app's", async (type, outcome) => {
  const worker = classOf("LWorker;", { superclass: "Ljava/lang/Thread;" });
  expect((await printed("Probe call=Shortcut", shortcutTo(type), BASE, DERIVED, worker))[0]).toMatch(outcome);
});

test("a hierarchy too deep for the JavaScript stack is a LinkageError", async () => {
  const level = (n: number) =>
    classOf(`LC${n};`, { superclass: n === 0 ? "LBase;" : `LC${n - 1};`, methods: [RETURNS_NULL] });
  const chain = Array.from({ length: 1000 }, (_, n) => level(n));
  const tooDeep = expect.stringContaining("LinkageError: over 256 levels of inheritance");
  expect(await printed("Probe call=C999 call=C250 call=C300", BASE, ...chain)).toEqual([tooDeep, "null", tooDeep]);
});

test("-Xcheckdexsum refuses a file whose checksum is wrong", async () => {
  const damaged = writeDex([UNBALANCED]);
  damaged[Buffer.from(damaged).indexOf("held")] = "y".charCodeAt(0);
  expect((await runInProcess("Probe call=Unbalanced", [damaged])).out).toEqual(["yeld"]);
  await expect(runInProcess("-Xcheckdexsum Probe", [damaged])).rejects.toThrow("bad checksum");
  expect(await printed("-Xcheckdexsum Probe call=Unbalanced", UNBALANCED)).toEqual(["held"]);
});
