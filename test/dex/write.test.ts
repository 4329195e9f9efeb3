import { createHash } from "node:crypto";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checksumOf, sha1 } from "../../src/dex/checksums.js";
import { readClassData } from "../../src/dex/class-data.js";
import { DexFile } from "../../src/dex/dex-file.js";
import { decodeInstructions, decodeSwitch } from "../../src/dex/instruction.js";
import type { Code, EncodedValue } from "../../src/dex/model.js";
import { writeDex, writeMultidex } from "../../src/dex/write/write-dex.js";
import { RETURN_VOID, classOf, codeOf, fieldOf, methodOf, readBack } from "./definitions.js";

const SEEDED = { seed: 1, numRuns: 100 };
const types = (bytes: Uint8Array) => new DexFile(bytes, "").classTypes();
const throughFile = (code: Code, options = {}) =>
  readBack(writeDex([classOf("LA;", { methods: [methodOf("m", code)] })], options))[0].methods[0].code;

test.each([0, 1, 55, 56, 63, 64, 65, 100_000])("the digests of %i bytes are Node's", (length) => {
  const bytes = Uint8Array.from({ length }, (_, i) => 255 - (i % 3));
  expect(Buffer.from(sha1(bytes))).toEqual(createHash("sha1").update(bytes).digest());
  expect(checksumOf(bytes)).toBe(deflateSync(bytes).subarray(-4).readUInt32BE());
});

test("a constructor that lacks its flag is still a direct method", () => {
  const constructor = { ...methodOf("<init>", codeOf([RETURN_VOID])), accessFlags: 1 };
  const dex = new DexFile(writeDex([classOf("LA;", { methods: [constructor] })]), "");
  const { directMethods, virtualMethods } = readClassData(dex, dex.findClassDef("LA;").classDataOffset);
  expect([directMethods.length, virtualMethods.length]).toEqual([1, 0]);
});

test("every kind of value comes back", () => {
  const of = (kind: string, value: fc.Arbitrary<unknown>, key = "value") =>
    value.map((each) => ({ kind, [key]: each }));
  const field = { owner: "LA;", name: "f", type: "I" };
  const { value } = fc.letrec((self) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      of("int", fc.integer()),
      of("byte", fc.integer({ min: -128, max: 127 })),
      of("short", fc.integer({ min: -32768, max: 32767 })),
      of("char", fc.nat(65535)),
      of("long", fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })),
      of(
        "float",
        fc.integer().map((bits) => (bits << (bits & 24)) >>> 0),
        "bits",
      ),
      of(
        "double",
        fc.bigInt({ min: 0n, max: 2n ** 64n - 1n }).map((bits) => BigInt.asUintN(64, bits << (bits & 56n))),
        "bits",
      ),
      of("boolean", fc.boolean()),
      of(
        "string",
        fc.array(fc.nat(65535)).map((units) => String.fromCharCode(...units)),
      ),
      of("array", fc.array(self("value"), { maxLength: 4 })),
      of(
        "annotation",
        self("value").map((each) => ({ type: "LB;", elements: [{ name: "e", value: each }] })),
      ),
      fc.constantFrom<EncodedValue>(
        { kind: "null" },
        { kind: "type", value: "[J" },
        { kind: "proto", value: "(ILA;)V" },
        { kind: "enum", value: field },
        { kind: "method", value: { owner: "LA;", name: "m", descriptor: "()V" } },
        { kind: "methodHandle", value: { kind: 1, member: field } },
      ),
    ),
  }));
  const property = fc.property(value, (each: EncodedValue) => {
    const annotations = [{ visibility: 1, type: "LB;", elements: [{ name: "v", value: each }] }];
    const method = methodOf("m", undefined, {
      descriptor: "(II)V",
      annotations,
      parameterAnnotations: [[], annotations],
    });
    const classes = [classOf("LA;", { annotations, fields: [fieldOf("f", "I", { annotations })], methods: [method] })];
    expect(readBack(writeDex(classes))).toEqual(classes);
  });
  fc.assert(property, { ...SEEDED, numRuns: 300 });
});

test("line numbers and locals come back", () => {
  const event = fc.oneof(
    fc.nat(100_000).map((line) => ({ kind: "line", line })),
    fc.nat(20).map((line) => ({ kind: "line", line })),
    fc
      .constantFrom(undefined, "TT;")
      .map((signature) => ({ kind: "startLocal", register: 1, name: "x", type: "I", signature })),
    fc.constantFrom({ kind: "endLocal", register: 1 }, { kind: "prologueEnd" }, { kind: "sourceFile", name: "B.java" }),
  );
  const property = fc.property(fc.array(fc.tuple(fc.nat(300), event)), (pairs) => {
    const events = pairs.map(([pc, each]) => ({ pc, ...each })).sort((a, b) => a.pc - b.pc);
    const debugInfo = { parameterNames: [undefined, "p"], events } as Code["debugInfo"];
    expect(throughFile(codeOf([RETURN_VOID], { debugInfo })).debugInfo).toEqual(debugInfo);
  });
  fc.assert(property, SEEDED);
});

test("static values fill gaps with zeros and drop the trailing ones", () => {
  const int = (value: number) => ({ initialValue: { kind: "int", value } as const });
  const fields = [fieldOf("d", "I", int(0)), fieldOf("c", "I", int(5)), fieldOf("b", "LA;"), fieldOf("a", "J")];
  const values = readBack(writeDex([classOf("LA;", { fields })]))[0].fields.map(({ initialValue }) => initialValue);
  expect(values).toEqual([{ kind: "long", value: 0n }, { kind: "null" }, { kind: "int", value: 5 }, undefined]);
});

test("classes follow their supertypes, whatever order they come in", () => {
  const classes = [
    classOf("LA;", { superclass: "LC;" }),
    classOf("LB;"),
    classOf("LC;", { interfaces: ["LD;"] }),
    classOf("LD;"),
  ];
  expect(types(writeDex(classes))).toEqual(["LD;", "LC;", "LA;", "LB;"]);
  expect(writeDex(classes.toReversed())).toEqual(writeDex(classes));
});

test.each([
  ["LA; is defined twice", [classOf("LA;"), classOf("LA;")]],
  ["inherits from itself", [classOf("LA;", { superclass: "LB;" }), classOf("LB;", { superclass: "LA;" })]],
  ["LA; defines f:I twice", [classOf("LA;", { fields: [fieldOf("f", "I"), fieldOf("f", "I")] })]],
  [
    'LA;: the name "a b" is not allowed in a DEX file before version 040',
    [classOf("LA;", { fields: [fieldOf("a b", "I")] })],
  ],
  [
    "LA;->m()V needs DEX version 037",
    [classOf("LA;", { accessFlags: 0x601, methods: [methodOf("m", codeOf([RETURN_VOID]))] })],
  ],
])("refuses: %s", (message, classes) => expect(() => writeDex(classes, { version: 35 })).toThrow(message));

describe("jumbo strings", () => {
  const strings = (first: number, count: number) =>
    Array.from({ length: count }, (_, i) => ({ pc: first + 2 * i, kind: "string", value: `s${i}` }) as const);
  const loads = (count: number) => Array.from({ length: count }, () => [0x1a, 0]).flat();
  const listing = ({ units }: Code) =>
    decodeInstructions(units).map(({ opcode, pc, target }) => [pc, opcode.name, target]);

  test("move payloads, handlers and lines", () => {
    // 0: packed-switch +8; 3: const-string; 5: goto -5; 6: return-void; 7: nop; 8: cases 3 and 6.
    const code = codeOf([0x2b, 8, 0, ...loads(1), 0xfb28, RETURN_VOID, 0, 0x100, 2, 0, 0, 3, 0, 6, 0], {
      references: strings(3, 1),
      tries: [{ start: 3, end: 5, handlers: [{ type: undefined, pc: 6 }] }],
      debugInfo: { parameterNames: [], events: [{ pc: 5, kind: "line", line: 9 }] },
    });
    const wide = throughFile(code, { forceJumbo: true });
    expect(listing(wide).slice(0, 4)).toEqual([
      [0, "packed-switch", 10],
      [3, "const-string/jumbo", 3],
      [6, "goto", 0],
      [7, "return-void", 7],
    ]);
    expect(decodeSwitch(wide.units, decodeInstructions(wide.units)[0]).targets).toEqual([3, 7]);
    expect(wide.tries).toEqual([{ start: 3, end: 6, handlers: [{ type: undefined, pc: 7 }] }]);
    expect(wide.debugInfo.events[0].pc).toBe(6);
  });

  test("lengthen a goto that no longer reaches", () => {
    const wide = throughFile(codeOf([0x6528, ...loads(50), RETURN_VOID], { references: strings(1, 50) }), {
      forceJumbo: true,
    });
    expect([listing(wide)[0], listing(wide).at(-1)]).toEqual([
      [0, "goto/16", 152],
      [152, "return-void", 152],
    ]);
  });

  test("turn a far test around, and cut a long try range", () => {
    const tries = [{ start: 2, end: 60_002, handlers: [{ type: "LE;", pc: 60_002 }] }];
    const code = codeOf([0x38, 30_002, ...loads(30_000), RETURN_VOID], { references: strings(2, 30_000), tries });
    const wide = throughFile(code, { forceJumbo: true });
    expect(listing(wide).slice(0, 2)).toEqual([
      [0, "if-nez", 5],
      [2, "goto/32", 45_005],
    ]);
    expect(wide.tries.map(({ start, end }) => [start, end])).toEqual([
      [5, 65_540],
      [65_540, 90_005],
    ]);
  });

  test("are used only for the indices that need them", () => {
    const references = strings(0, 66_000);
    const code = throughFile(codeOf([...loads(66_000), RETURN_VOID], { references }));
    expect(code.references.map(({ value }) => value).join()).toBe(references.map(({ value }) => value).join());
    // The file's other strings sort first: LA;, Ljava/lang/Object;, V and m.
    expect(code.units.length).toBe(2 * 66_000 + 1 + (66_004 - 0x10000));
  });
});

describe("more than 65536 fields", () => {
  const fields = Array.from({ length: 0x8000 }, (_, i) => fieldOf(`f${i}`, "I"));
  const classes = [classOf("LA;", { fields }), classOf("LB;", { fields }), classOf("LC;", { fields: [fields[0]] })];

  test("do not fit one file", () => expect(() => writeDex(classes)).toThrow("65537 fields, where 65536 is the most"));

  test("fill each file in turn", () => expect(writeMultidex(classes).map(types)).toEqual([["LA;", "LB;"], ["LC;"]]));

  test("leave the first file to the main DEX list", () => {
    const mainDexClasses = new Set(["LC;"]);
    const small = [classOf("LA;"), classOf("LC;")];
    expect(writeMultidex(classes, { mainDexClasses }).map(types)).toEqual([["LA;", "LC;"], ["LB;"]]);
    expect(writeMultidex(small, { mainDexClasses, minimalMainDex: true }).map(types)).toEqual([["LC;"], ["LA;"]]);
  });
});
