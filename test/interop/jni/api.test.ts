// Native code through the TypeScript API and `dalvik call`.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { Dalvik, InputError, JavaException } from "../../../dist/api/index.js";
import { commandScript } from "../../../tools/paths.js";
import { run } from "../../../tools/subprocess.js";
import { dx } from "../../../tools/toolchain.js";
import { TARGETS, archive, classes, library } from "./harness.js";

describe.each(TARGETS)("$abi", (target) => {
  const apk = (): string =>
    archive({ [`lib/${target.abi}/libexported.so`]: readFileSync(library(target, "exported")) });
  function start(): Dalvik {
    const vm = new Dalvik({ classPath: [dx(classes()), apk()] });
    onTestFinished(() => vm.dispose());
    return vm;
  }

  test("dalvik call reaches a native method", () => {
    expect(
      run([process.execPath, commandScript("dalvik"), "call", dx(classes()), "--lib", apk(), "Exported.length"]),
    ).toBe("5\n");
  });

  test("calls functions, and reads and writes memory", () => {
    const { native } = start();
    expect(() => native.addressOf("square")).toThrow("no native library is loaded yet");
    expect(native.load(library(target, "exported")).name).toBe("libexported.so");
    const types = ["int", "int64", "float", "double", ...Array(7).fill("int"), "int64"];
    expect(native.function("mixed", "double", types)(1, 2, 0.5, 0.25, 1, 1, 1, 1, 1, 1, 1, 2n ** 40n)).toBe(
      2 ** 40 + 10.75,
    );
    const afterComma = native.function("after_comma", "string", ["string"]);
    expect(afterComma("a,é")).toBe("é");

    const buffer = native.allocate(8);
    native.function("sprintf", "int", ["pointer", "string", "double"])(buffer, "%.1f", 2.5);
    expect([...native.read(buffer, 4)]).toEqual([0x32, 0x2e, 0x35, 0]);
    native.free(buffer);
    native.write(native.addressOf("greeting"), "bye");
    expect(native.readString(native.addressOf("greeting"))).toBe("bye");

    expect(() => afterComma(null)).toThrow(JavaException);
    expect(() => afterComma(1.5)).toThrow("argument 1 of after_comma must be string, not 1.5");
    expect(() => native.read(0x42, 1)).toThrow(InputError);
    expect(() => native.free(buffer)).toThrow(InputError);
    expect(() => native.addressOf("cube")).toThrow("no symbol cube in libexported.so");
  });

  test("hooks an import from before the load, a missing import, and a registered method", () => {
    const vm = start();
    const { native } = vm;
    const strlen = native.function("strlen", "size", ["string"]);
    strlen.implementation = (text) => 10 * strlen(text);
    const { length } = vm.use("Exported");
    length.implementation = () => length() + 1;
    expect(length()).toBe(51);
    expect(native.read(native.addressOf("at_load"), 1)[0]).toBe(50);
    strlen.implementation = null;
    expect(length()).toBe(6);

    const usesAbsent = native.function("uses_absent", "int", ["int"]);
    expect(() => usesAbsent(1)).toThrow('cannot locate symbol "absent"');
    native.function("absent", "int", ["int"]).implementation = (n) => 2 * n;
    expect(usesAbsent(20)).toBe(41);
  });

  test("hooks and observes an address", () => {
    const { native } = start();
    native.load("exported");
    const sum = native.function("sum_of_squares", "int", ["int", "int"]);
    const square = native.function(native.addressOf("square"), "int", ["int"]);
    expect(sum(3, 4)).toBe(25);
    square.implementation = (n) => square(n + 1);
    expect(sum(3, 4)).toBe(41);
    square.implementation = () => {
      throw new RangeError("from the hook");
    };
    expect(() => sum(3, 4)).toThrow(RangeError);
    square.implementation = null;

    const seen: bigint[] = [];
    const stop = native.observe("square", (registers) => {
      seen.push(registers.get(0));
      registers.set(0, native.function("abs", "int", ["int"])(-2));
    });
    expect([sum(3, 4), seen]).toEqual([8, [3n, 4n]]);
    stop();
    expect(sum(3, 4)).toBe(25);
  });
});
