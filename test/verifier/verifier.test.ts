// The rules that smali cannot be made to break. test/interop/verifier has the others.
import { describe, expect, test } from "vitest";
import { sealDex } from "../../src/dex/checksums.js";
import { readClassData } from "../../src/dex/class-data.js";
import { DexFile, Header } from "../../src/dex/dex-file.js";
import type { ClassDefinition, Code } from "../../src/dex/model.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { Access } from "../../src/java/access-flags.js";
import { isAssignable } from "../../src/verifier/hierarchy.js";
import { verifyFile } from "../../src/verifier/verify-file.js";
import { verifyMethod } from "../../src/verifier/verify-method.js";
import { RETURN_VOID, classOf, codeOf, fieldOf, methodOf } from "../dex/definitions.js";
import { withLibrary } from "./library.js";

const CONST_16 = 0x13;
const catchAll = (start: number, end: number, pc: number) => ({ start, end, handlers: [{ type: undefined, pc }] });

function verifyCode(code: Code, descriptor = "()V", options = {}) {
  const dex = new DexFile(writeDex([classOf("LA;", { methods: [methodOf("m", code, { descriptor })] })]), "");
  const [method] = readClassData(dex, dex.classDef(0).classDataOffset).directMethods;
  return verifyMethod(dex, method, withLibrary(dex), options);
}

function faultsOf(bytes: Uint8Array): string[] {
  const dex = new DexFile(bytes, "");
  return verifyFile(dex, withLibrary(dex)).faults.map(({ message }) => message);
}

test("a fault names the method, the offset, the instruction and both types", () => {
  expect(() => verifyCode(codeOf([0, 0x107f, RETURN_VOID], { ins: 1 }), "(I)V")).toThrow(
    expect.objectContaining({
      message: "LA;->m(I)V at offset 0x1 (neg-float): expected float in v1, found int",
      ...{ method: "LA;->m(I)V", pc: 1, instruction: "neg-float", expected: "float", found: "int" },
    }),
  );
});

test.each([
  ["no instructions", codeOf([])],
  ["unused opcode 0x3e", codeOf([0x3e, RETURN_VOID])],
  ["runs past the code's end", codeOf([RETURN_VOID, CONST_16])],
  ["the payload runs past", codeOf([RETURN_VOID, 0, 0x100, 9, 0, 0])],
  ["the branch target, 0x2, is not the start", codeOf([0x0228, CONST_16, 0, RETURN_VOID])],
  ["the branch target, -1, is not the start", codeOf([0xff28])],
  ["the switch target, 0x1, is not the start", codeOf([0x2b, 4, 0, RETURN_VOID, 0x100, 1, 0, 0, 1, 0])],
  ["is not aligned", codeOf([0x2b, 5, 0, RETURN_VOID, 0, 0x100, 0, 0, 0])],
  ["string index 99 is out of range", codeOf([0x1a, 99, RETURN_VOID])],
  ["lists 6 registers", codeOf([0x6071, 0, 0, RETURN_VOID])],
  ["the code declares 1", codeOf([RETURN_VOID], { ins: 1 })],
  ["but it has only 2", codeOf([RETURN_VOID], { ins: 3 })],
  ["leaves the code", codeOf([RETURN_VOID], { tries: [catchAll(0, 2, 0)] })],
  ["starts inside an instruction", codeOf([CONST_16, 0, RETURN_VOID], { tries: [catchAll(1, 2, 0)] })],
  ["overlaps another", codeOf([0, 0, RETURN_VOID], { tries: [catchAll(0, 2, 0), catchAll(1, 3, 0)] })],
  ["an exception handler, 0x1, is not", codeOf([CONST_16, 0, RETURN_VOID], { tries: [catchAll(0, 2, 1)] })],
  ["too many branches and registers", codeOf([...new Array(600).fill(0x0128), RETURN_VOID], { registers: 65535 })],
])("rejects: %s", (message, code) => expect(() => verifyCode(code)).toThrow(message));

test("a check that needs an unknown class becomes an assumption", () => {
  const returnArgument = codeOf([0x0111], { ins: 1 });
  expect(verifyCode(returnArgument, "(LB;)LA;").assumptions).toEqual([{ pc: 0, from: "LB;", to: "LA;" }]);
  expect(verifyCode(returnArgument, "(LB;)Ljava/lang/Runnable;").assumptions).toEqual([]);
});

test("monitors are checked only on request", () => {
  const code = codeOf([0x011d, RETURN_VOID], { ins: 1 });
  expect(verifyCode(code, "(LA;)V").assumptions).toEqual([]);
  expect(() => verifyCode(code, "(LA;)V", { checkMonitors: true })).toThrow("returns with a monitor held");
});

test.each([
  ["Ljava/lang/Error;", "Ljava/lang/Throwable;", true],
  ["Ljava/lang/Throwable;", "Ljava/lang/Error;", false],
  ["[[I", "[Ljava/lang/Object;", true],
  ["[I", "[Ljava/lang/Object;", false],
  ["[I", "Ljava/lang/String;", false],
  ["LUnknown;", "[I", false],
  ["Ljava/lang/String;", "LUnknown;", undefined],
  ["[LUnknown;", "[Ljava/lang/Error;", undefined],
])("%s as %s: %s", (from, to, answer) => expect(isAssignable(withLibrary(), from, to)).toBe(answer));

describe("a file", () => {
  const body = codeOf([RETURN_VOID]);
  const sound = writeDex([
    classOf("LA;", { fields: [fieldOf("a", "I"), fieldOf("b", "I")], methods: [methodOf("m", body)] }),
  ]);
  const dex = new DexFile(sound, "");
  const map = dex.u4(Header.MapOffset);

  test("that is sound has no faults", () => expect(faultsOf(sound)).toEqual([]));

  test("with a wrong checksum", () =>
    expect(faultsOf(sound.with(Header.Signature, ~sound[Header.Signature]))[0]).toContain("bad checksum"));

  test.each([
    ["the header's size", Header.HeaderSize, 0x74],
    ["unknown section", map + 4 + 12, 0x55],
    ["the map and the header disagree on field_id_item", Header.FieldIds, 1],
    ["string 1: it is out of order", dex.u4(dex.strings.offset) + 1, 0x7a],
    ["string 0: its length is given as 2", dex.u4(dex.strings.offset), 2],
    ["type 1: it is out of order", dex.types.offset + 4, 0],
    ["proto 0: its shorty", dex.protos.offset, 0],
    ["field 1: it is out of order", dex.fields.offset + 12, sound[dex.fields.offset + 4]],
    ["there is no class_data_item", dex.classDefs.offset + 25, 0],
  ])("is damaged: %s", (message, offset, value) => {
    const bytes = sound.with(offset, value);
    sealDex(bytes);
    expect(faultsOf(bytes)).toEqual([expect.stringContaining(message)]);
  });

  test("with a name of millions of characters", () => {
    const bytes = writeDex([classOf(`L${"\u4e00/".repeat(3e6)}a;`)], { allowAnyName: true });
    expect(faultsOf(bytes)).toEqual([expect.stringContaining("is not a valid descriptor")]);
  });

  const flagged = (name: string, accessFlags: number, code?: Code) => ({
    methods: [methodOf(name, code, { accessFlags })],
  });
  test.each<[string, Partial<ClassDefinition>]>([
    ["lists an interface twice", { interfaces: ["LB;", "LB;"] }],
    ["which is not a class", { superclass: "[I" }],
    ["more than one of public", { fields: [fieldOf("f", "I", { accessFlags: Access.Public | Access.Private })] }],
    ["volatile and final", { fields: [fieldOf("f", "I", { accessFlags: Access.Volatile | Access.Final })] }],
    ["must be public, static and final", { accessFlags: Access.Interface, fields: [fieldOf("f", "I")] }],
    ["initial value of the kind int", { fields: [fieldOf("f", "Z", { initialValue: { kind: "int", value: 1 } })] }],
    ["it has no code", flagged("m", Access.Public)],
    ["but has code", flagged("m", Access.Native, body)],
    ["a flag that needs a body", flagged("m", Access.Abstract | Access.Final)],
    ["flagged as a constructor", flagged("m", Access.Static | Access.Constructor, body)],
    ["must not be static", flagged("<init>", Access.Static | Access.Constructor, body)],
  ])("has a bad class: %s", (message, parts) => {
    expect(faultsOf(writeDex([classOf("LA;", parts)], { version: 38 }))).toEqual([expect.stringContaining(message)]);
  });
});
