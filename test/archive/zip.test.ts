import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { isSafeEntryName } from "../../src/archive/entry-name.js";
import { filesForRelease, parseManifest } from "../../src/archive/jar.js";
import { ZipArchive } from "../../src/archive/zip-archive.js";
import { writeZip } from "../../src/archive/zip-writer.js";
import { portableCrc32 } from "../../src/archive/zlib.js";
import { nodeZlib } from "../../src/node/zlib.js";
import { findJdk } from "../../tools/jdk.js";
import { run } from "../../tools/subprocess.js";
import { archiveOf, bytesOf, textOf, zipOf } from "./archives.js";

const folder = mkdtempSync(join(tmpdir(), "zip-"));
afterAll(() => rmSync(folder, { recursive: true }));

const CONTENT = "to be, or not to be, ".repeat(20);
const open = (...parts: Uint8Array[]) => new ZipArchive(Buffer.concat(parts), nodeZlib);

/** A one-entry archive whose central header `change` has been at. */
function tampered(change: (header: Buffer) => void, stored = false): ZipArchive {
  const bytes = Buffer.from(writeZip([{ name: "a", data: bytesOf(CONTENT), stored }], nodeZlib));
  change(bytes.subarray(bytes.indexOf("PK\x01\x02")));
  return open(bytes);
}

test("what is written is read back", () => {
  const entry = fc.record({ name: fc.string({ unit: "grapheme" }), data: fc.uint8Array(), stored: fc.boolean() });
  const property = fc.property(fc.uniqueArray(entry, { selector: ({ name }) => name }), (entries) => {
    const archive = new ZipArchive(writeZip(entries, nodeZlib), nodeZlib);
    expect(archive.entries().map(({ name }) => name)).toEqual(entries.map(({ name }) => name));
    for (const { name, data } of entries) expect(archive.readFile(name)).toEqual(data);
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test("the JDK reads our zip64, and so do we behind a launcher script", () => {
  const names = Array.from({ length: 0x10001 }, (_, i) => `${i}`);
  const bytes = writeZip(
    names.map((name) => ({ name, data: bytesOf(name), stored: true })),
    nodeZlib,
  );
  writeFileSync(join(folder, "many.jar"), bytes);
  expect(run([findJdk().tool("jar"), "tf", join(folder, "many.jar")])).toBe(`${names.join("\n")}\n`);
  expect(textOf(open(bytesOf("#!/bin/sh\n"), bytes).readFile("65536"))).toBe("65536");
});

test("a jmod, which has a header before its archive", () => {
  const jmod = open(readFileSync(join(findJdk().home, "jmods", "java.sql.jmod")));
  expect([...jmod.readFile("classes/java/sql/Date.class").subarray(0, 4)]).toEqual([0xca, 0xfe, 0xba, 0xbe]);
});

test("the CRC-32 check value", () => expect(portableCrc32(bytesOf("123456789"))).toBe(0xcbf43926));

describe("what Android accepts", () => {
  const zip = zipOf({ a: CONTENT });
  test.each([
    ["data before", () => open(bytesOf("#!/bin/sh\nexec java -jar $0\n"), zip)],
    ["data after, with a false end record", () => open(zip, bytesOf(`PK\x05\x06${"x".repeat(5000)}`))],
    ["the encryption flag on a plain entry", () => tampered((header) => (header[8] |= 1))],
    ["an unknown method on a stored entry", () => tampered((header) => (header[10] = 99), true)],
  ])("%s", (_, archive) => expect(textOf(archive().readFile("a"))).toBe(CONTENT));

  test("sizes in a zip64 extra field, after an odd one", () => {
    const end = zip.length - 22;
    const extra = Buffer.from([0xfe, 0xca, 1, 0, 9, 1, 0, 8, 0, ...Buffer.alloc(8), 0xff]);
    extra.writeUInt32LE(CONTENT.length, 9);
    const bytes = Buffer.concat([zip.subarray(0, end), extra, zip.subarray(end)]);
    const header = bytes.indexOf("PK\x01\x02");
    bytes.writeUInt32LE(0xffffffff, header + 24);
    bytes.writeUInt16LE(extra.length, header + 30);
    bytes.writeUInt32LE(end + extra.length - header, end + extra.length + 12);
    expect(textOf(open(bytes).readFile("a"))).toBe(CONTENT);
  });
});

test.each([
  ["not a ZIP archive", () => open(bytesOf(CONTENT))],
  ["no central directory", () => open(zipOf({ a: CONTENT }).subarray(0, 60))],
  ["a: damaged: its size or CRC is wrong", () => tampered((header) => header[16]++)],
  ["a: damaged: it does not unpack", () => tampered((header) => header.writeUInt32LE(10, 24))],
  ["a: damaged: it does not unpack", () => tampered((header) => header.writeUInt32LE(2 ** 30, 24))],
  ["a: the entry is encrypted", () => tampered((header) => (header[8] |= 1) && header[16]++)],
  ["a: unsupported compression method 12", () => tampered((header) => (header[10] = 12))],
  ["no ZIP entry starts at", () => tampered((header) => header[42]++)],
])("refuses: %s", (message, archive) => expect(() => archive().readFile("a")).toThrow(message));

test("an entry that claims more than the limit is refused before it is unpacked", () => {
  const bomb = { method: 8, crc: 0, size: 2 ** 31, bytes: new Uint8Array(2 ** 22) };
  const archive = (names: string[]) =>
    open(
      writeZip(
        names.map((name) => ({ name, data: bomb })),
        nodeZlib,
      ),
    );
  expect(() => archive(["a"]).readFile("a")).toThrow("the limit is 1073741824");
  expect(() => archive(["a", "b", "c"]).entries()).toThrow("the limit is 4294967296");
});

test("entry names that leave a folder", () => {
  expect(
    ["../a", "a/../../b", "/etc/a", "\\a", "a\\..\\b", "C:a", "a/.. /b", "a\0", ""].filter(isSafeEntryName),
  ).toEqual([]);
  expect(["a/b.class", "..a", "a../b", "a/"].every(isSafeEntryName)).toBe(true);
});

test("a manifest's main section, with a line broken inside a character", () => {
  const bytes = Buffer.from(
    "Main-Class: caf\xc3\r\n \xa9.Main\rCLASS-PATH: a.jar\n\nName: x\nMain-Class: y\n",
    "latin1",
  );
  expect(Object.fromEntries(parseManifest(bytes))).toEqual({ "main-class": "caf\u00e9.Main", "class-path": "a.jar" });
});

test.each([
  ["true", 8, "A"],
  ["true", 10, "META-INF/versions/9/A"],
  ["TRUE", 17, "META-INF/versions/11/A"],
  ["false", 17, "A"],
])("Multi-Release: %s on Java %i", (attribute, release, chosen) => {
  const versions = Object.fromEntries([11, 21, 9].map((version) => [`META-INF/versions/${version}/A`, ""]));
  const jar = archiveOf({ "META-INF/MANIFEST.MF": `Multi-Release: ${attribute}\n`, ...versions, A: "" });
  expect(filesForRelease(jar, release).get("A").name).toBe(chosen);
});
