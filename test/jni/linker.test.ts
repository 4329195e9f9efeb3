import { describe, expect, test } from "vitest";
import { type Abi, GuestMemory } from "../../src/arm/index.js";
import { CMemory } from "../../src/jni/abi/c-memory.js";
import { Linker } from "../../src/jni/elf/linker.js";
import { gnuHash, sysvHash } from "../../src/jni/elf/symbols.js";
import { DATA, sampleLibrary } from "../../tools/fuzz/elf-samples.js";

const MALLOC = 0xf0_0000;

function linkerFor(abi: Abi) {
  const memory = new CMemory(new GuestMemory(64 << 20), abi);
  const system = {
    provides: (name: string) => name === "libc.so",
    addressOf: (name: string) => (name === "malloc" ? MALLOC : undefined),
  };
  const linker = new Linker(memory, abi, system);
  return {
    memory,
    linker,
    load: (bytes: Uint8Array) => linker.load({ path: "/app/libsample.so", bytes }, () => undefined),
  };
}

test("the hash functions give their published values", () => {
  expect(["", "printf", "flapenguin.me"].map(gnuHash)).toEqual([0x1505, 0x156b2bb8, 0x8ae9f18e]);
  expect(["", "printf", "flapenguin.me"].map(sysvHash)).toEqual([0, 0x077905a6, 0x03987915]);
});

describe.each(["armeabi-v7a", "arm64-v8a"] as const)("%s", (abi) => {
  const sample = (isModern: boolean) =>
    sampleLibrary({ abi, isModern, functions: { one: [1], two: [2, 2] }, imports: ["malloc", "gone"] });

  test.each([false, true])("relocates and binds, with the newer tables: %s", (isModern) => {
    const { memory, linker, load } = linkerFor(abi);
    const library = load(sample(isModern));
    const data = library.bias + DATA;
    const [a, b, c, malloc, gone] = memory.readStruct("ppppp", data);
    expect([a, b, c, malloc]).toEqual([data, data + memory.wordSize, data + 2 * memory.wordSize, MALLOC]);
    expect(linker.describeTrap(gone + 8)).toBe(
      'cannot locate symbol "gone" referenced by "libsample.so"; these needed libraries were not found: libother.so',
    );
    const two = library.symbols.find("two");
    expect(memory.read("i", library.bias + (two?.value ?? 0))).toBe(2);
    expect(library.symbols.covering((two?.value ?? 0) + 7)?.name).toBe("two");
    expect(library.symbols.find("gone")).toBeUndefined();
  });

  test.each([
    ["not an ELF file", 1, 0],
    ["not a shared object", 16, 2],
    ["built for x86_64", 18, 62],
    ["unsupported relocation type", abi === "arm64-v8a" ? 0x508 : 0x504, 99],
    ["a relocation at 0x7f00 is outside the library", 0x501, 0x7f],
  ])("refuses a file, and keeps nothing of it: %s", (message, offset, value) => {
    const { linker, load } = linkerFor(abi);
    expect(() => load(sample(false).with(offset, value))).toThrow(`/app/libsample.so: ${message}`);
    expect(linker.libraries).toEqual([]);
  });
});
