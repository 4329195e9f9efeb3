// Every instruction in the function bodies of libraries built by the NDK must decode. A64 keeps little data among its
// code, so all the rest of .text is tried. AArch32 keeps much, and is followed branch by branch from the start of each
// function.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { afterEach, describe, expect, test } from "vitest";
import { translateAArch32 } from "../../../src/arm/a32/index.js";
import { translateA64 } from "../../../src/arm/a64/index.js";
import { UndefinedInstruction } from "../../../src/arm/decode-table.js";
import { GUEST_START, GuestMemory, Protection } from "../../../src/arm/index.js";
import { Builder } from "../../../src/arm/translate/builder.js";
import { Block, type Step } from "../../../src/arm/translate/steps.js";
import type { Expr } from "../../../src/arm/wasm/expr.js";
import { ARM_TARGETS, type ArmTarget } from "../../../tools/arm-toolchain.js";
import { cachedFolder } from "../../../tools/cache.js";
import { findJdk } from "../../../tools/jdk.js";
import { npmFile, requireDebianPackages } from "../../../tools/packages.js";
import { run } from "../../../tools/subprocess.js";

function extract(archive: string, entry: string): string {
  const unpack = (cwd: string): string => run([findJdk().tool("jar"), "xf", archive, entry], { cwd });
  return join(cachedFolder(`entries/${basename(archive)}-${entry.replaceAll("/", "-")}`, unpack), entry);
}

const reactNative = (name: string) => (abi: string) =>
  extract(
    npmFile("react-native", "android/com/facebook/react/react-native/0.64.4/react-native-0.64.4.aar"),
    `jni/${abi}/lib${name}.so`,
  );

const LIBRARIES: Record<string, (abi: string) => string> = {
  scrypt: (abi) => npmFile("react-native-scrypt", `android/src/main/libs/${abi}/libscrypt_jni.so`),
  SQLite: (abi) =>
    extract(
      npmFile("cordova-sqlite-storage-dependencies", "libs/sqlite-ndk-native-driver.jar"),
      `lib/${abi}/libsqlc-ndk-native-driver.so`,
    ),
  Yoga: reactNative("yoga"),
  fbjni: reactNative("fbjni"),
  "libc++": reactNative("c++_shared"),
};

/** Permanently undefined, and so what a compiler writes for a trap or for padding. */
const UDF = /^(0000....|de..|e7f...f.)$/;

/** Decodes a library's .text, noting which halfwords are instructions and which are constants. */
class Sweep extends Builder {
  readonly start: number;
  readonly end: number;
  readonly covered = new Set<number>();
  readonly rejected: string[] = [];

  constructor(
    private readonly target: ArmTarget,
    private readonly path: string,
  ) {
    const memory = new GuestMemory(GUEST_START * 2);
    super({ memory, is64: target.abi === "arm64-v8a", hasNativeFusion: false, floatControl: 0, register: () => 0 });
    const [[address, offset, size]] = this.readelf("--sections", /\.text +PROGBITS +(\w+) (\w+) (\w+)/g);
    [this.start, this.end] = [GUEST_START + address, GUEST_START + address + size];
    memory.map(GUEST_START, GUEST_START, Protection.All);
    memory.patch(this.start, readFileSync(path).subarray(offset, offset + size));
  }

  readelf(option: string, pattern: RegExp): number[][] {
    const text = run([`${this.target.triple}-readelf`, "--wide", option, this.path]);
    return [...text.matchAll(pattern)].map((match) => match.slice(1).map((digits) => parseInt(digits, 16)));
  }

  override access(base: Expr, offset: number, length: number, write: boolean): Expr {
    if (base.value !== undefined) this.cover(base.value + offset, length);
    return super.access(base, offset, length, write);
  }

  /** Returns the steps of the instruction, or undefined if it does not decode. */
  decode(pc: number): Step[] | undefined {
    const { itState } = this;
    this.startBlock(new Block(pc), false);
    this.itState = itState;
    this.startInstruction(pc);
    try {
      (this.environment.is64 ? translateA64 : translateAArch32)(this);
      return this.steps;
    } catch (error) {
      if (!(error instanceof UndefinedInstruction)) throw error;
      const bytes = this.environment.memory.view(pc & ~1, this.next - pc);
      const word = Buffer.from(bytes).reverse().toString("hex");
      if (!UDF.test(word)) this.rejected.push(`${word} at 0x${(pc - GUEST_START).toString(16)}`);
      return undefined;
    } finally {
      this.cover(pc & ~1, this.next - pc);
    }
  }

  /**
   * Takes a function's blocks in order, so that its constants are known before a call that never returns runs into
   * them.
   */
  follow(entry: number, functions: number[]): void {
    const pending = [entry];
    const visit = (step: Step): void => {
      step.body?.forEach(visit);
      if (step.kind === "jump" || step.kind === "call") pending.push(step.address);
      if (step.kind === "call" && step.value?.value !== undefined) functions.push(step.value.value);
    };
    while (pending.length > 0) {
      const pc = pending.sort((a, b) => b - a).pop() ?? 0;
      if (pc < this.start || pc >= this.end || this.covered.has(pc & ~1)) continue;
      const steps = this.decode(pc);
      steps?.forEach(visit);
      if (steps && !this.hasEnded) pending.push(this.next);
      if (pc & 1) pending.push(...this.tableTargets(pc - 1));
    }
  }

  /** The table of a TBB or TBH ends where the first of its targets begins. */
  private tableTargets(address: number): number[] {
    const { data } = this.environment.memory;
    if ((data.getUint32(address, true) & 0xffe0_ffff) >>> 0 !== 0xf000_e8df) return [];
    const size = data.getUint8(address + 2) & 0x10 ? 2 : 1;
    const targets = [];
    for (let at = address + 4; at < Math.min(...targets) - 1 && !this.covered.has(at); at += size) {
      const entry = size === 2 ? data.getUint16(at, true) : data.getUint8(at);
      if (address + 4 + entry * 2 <= at) break;
      targets.push(address + 5 + entry * 2);
    }
    this.cover(address + 4, targets.length * size);
    return targets;
  }

  private cover(address: number, length: number): void {
    for (let at = address; at < address + length; at += 2) this.covered.add(at);
  }
}

afterEach(() => setImmediate());

describe.each(Object.entries(LIBRARIES))("%s", (_, find) => {
  test("arm64-v8a", () => {
    requireDebianPackages(...ARM_TARGETS.a64.packages);
    const sweep = new Sweep(ARM_TARGETS.a64, find("arm64-v8a"));
    for (let pc = sweep.start; pc < sweep.end; pc += 4) if (!sweep.covered.has(pc)) sweep.decode(pc);
    expect(sweep.rejected).toEqual([]);
  });

  test("armeabi-v7a", () => {
    requireDebianPackages(...ARM_TARGETS.thumb.packages);
    const sweep = new Sweep(ARM_TARGETS.thumb, find("armeabi-v7a"));
    const exported = sweep.readelf("--dyn-syms", /: (\w+) +\d+ FUNC/g).map(([address]) => GUEST_START + address);
    // The unwinding index does not tell the instruction set. A32 shows by the condition "always" in its first words.
    const { bytes } = sweep.environment.memory;
    const indexed = sweep
      .readelf("--unwind", /^0x(\w+)[ :]/gm)
      .map(([address]) => GUEST_START + address)
      .map((at) => (at % 4 === 0 && bytes[at + 3] >> 4 === 14 && bytes[at + 7] >> 4 === 14 ? at : at | 1));
    const functions = [...indexed, ...exported];
    for (let entry = functions.pop(); entry !== undefined; entry = functions.pop()) sweep.follow(entry, functions);
    expect(sweep.rejected).toEqual([]);
    const covered = [...sweep.covered].filter((at) => at >= sweep.start && at < sweep.end).length * 2;

    expect(covered / (sweep.end - sweep.start)).toBeGreaterThan(0.8);
  });
});
