import { expect, test } from "vitest";
import { DexFile, Header } from "../../src/dex/dex-file.js";
import { doubleText, floatText, printable, quoted, typeText } from "../../src/dex/print/literals.js";
import { SmaliPaths } from "../../src/dex/print/smali-paths.js";
import { writeDex } from "../../src/dex/write/write-dex.js";
import { classOf, fieldOf, readBack } from "./definitions.js";

test("a version 041 container holds several files, whose offsets count from its start", () => {
  const only = Buffer.from(writeDex([classOf("LA;")]));
  const size = 0x78;
  // A second header at the end, which shares every table with the first.
  const container = Buffer.concat([only, only.subarray(0, size)]);
  for (const start of [0, only.length]) container.write("041", start + 4, "latin1");
  container.writeUInt32LE(size, only.length + Header.FileSize);
  container.writeUInt32LE(container.length, only.length + Header.Size);
  // The first header's extension lies over the first string id, so that table moves to a copy.
  const moved = Buffer.concat([container, only.subarray(Header.Size, Header.Size + 8)]);
  for (const start of [0, only.length]) moved.writeUInt32LE(container.length, start + Header.StringIds + 4);
  moved.writeUInt32LE(container.length, Header.Size);
  const files = DexFile.readAll(moved, "c.dex");
  expect(files.map((dex) => [dex.name, ...dex.classTypes()])).toEqual([
    ["c.dex", "LA;"],
    ["c.dex!2", "LA;"],
  ]);
});

test("a small file cannot expand without limit through shared items", () => {
  const value = { kind: "array", value: new Array(20_000).fill({ kind: "null" }) } as const;
  const annotations = [{ visibility: 1, type: "LB;", elements: [{ name: "v", value }] }];
  const fields = Array.from({ length: 130 }, (_, i) => fieldOf(`f${i}`, "I", { annotations }));
  const bytes = writeDex([classOf("LA;", { fields })]);
  expect(bytes.length).toBeLessThan(30_000);
  expect(() => readBack(bytes)).toThrow("decodes to over 8 times its size");
});

test("floating-point literals", () => {
  const floats = [0x3dcccccd, 0x80000000, 0x7f7fffff, 0xff800000, 0x7fc00000].map(floatText);
  expect(floats).toEqual(["0.1f", "-0.0f", "3.4028235E38f", "-Infinityf", "NaNf"]);
  expect([0x4000000000000000n, 0x444b1ae4d6e2ef50n].map(doubleText)).toEqual(["2.0", "1.0E21"]);
});

test("text from a file stays on its line", () => {
  expect(quoted('a"\n\x1b\u2028')).toBe('"a\\"\\n\\u001b\\u2028"');
  expect(printable("\u00e9\x1b[2J\u202e")).toBe("\u00e9\\u001b[2J\\u202e");
  expect(typeText("(La b/c\n;)V")).toBe("(L`a b`/`c\\u000a`;)V");
});

test("smali files stay in their folder and apart", () => {
  const paths = new SmaliPaths();
  const types = ["L../../a;", "L/etc/x;", "La/B;", "La/b;", "Lcon;", `L${"x".repeat(999)};`];
  const expected = ["__/__/a", "_/etc/x", "a/B", "a/b.1", "con_", "x".repeat(200)];
  expect(types.map((type) => paths.pathOf(type, ""))).toEqual(expected.map((stem) => `${stem}.smali`));
});
