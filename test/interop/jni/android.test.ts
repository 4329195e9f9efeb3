// Linking, and what only Android's libraries have. LLD writes the formats that the GNU linker does not.
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { gzipSync, inflateSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import type { ArmTarget } from "../../../tools/arm-toolchain.js";
import { binaryManifest } from "../../../tools/fuzz/android-samples.js";
import { compileLibrary } from "../../../tools/jni-toolchain.js";
import { requireDebianPackages } from "../../../tools/packages.js";
import { run } from "../../../tools/subprocess.js";
import { dalvikvm, dx } from "../../../tools/toolchain.js";
import { HERE, TARGETS, archive, classes, library, runCases, runInTemporaryFolder } from "./harness.js";

const shipping = (folder: string, ...libraries: string[]): Record<string, Uint8Array> =>
  Object.fromEntries(libraries.map((path) => [`${folder}/${basename(path)}`, readFileSync(path)]));

function linked(target: ArmTarget, flags: readonly string[]): string {
  requireDebianPackages("lld");
  const absent = compileLibrary(target, "absent", join(HERE, "c", "plugin.c"));
  return library(target, "linked", ...flags, library(target, "dependency"), absent);
}

// A cross compiler looks for a linker with its own prefix, unless told where else.
const LLD = ["-B/usr/bin", "-fuse-ld=lld"];
const FORMATS = [
  ["plain relocations and the GNU hash table", ["-Wl,--hash-style=gnu"], "GNU_HASH"],
  ["the System V hash table and initial-exec TLS", ["-Wl,--hash-style=sysv", "-ftls-model=initial-exec"], "(HASH)"],
  ["Android's packed relocations", [...LLD, "-Wl,--pack-dyn-relocs=android"], "600000"],
  ["RELR", [...LLD, "-Wl,--pack-dyn-relocs=relr"], "RELR"],
  ["RELR under Android's tags", [...LLD, "-Wl,--pack-dyn-relocs=android+relr,--use-android-relr-tags"], "6fffe000"],
] as const;

const TEXT = "to be or not to be, that is to be";
const ASSETS = {
  "assets/texts/hello.txt": "hello, world",
  "assets/packed.gz": gzipSync(TEXT),
  "assets/path": `${HERE}/harness.ts\0`,
};

describe.each(TARGETS)("$abi", (target) => {
  const needed = (): string =>
    archive(shipping(`jni/${target.abi}`, library(target, "dependency"), library(target, "plugin")));

  test.each(FORMATS)("a library links with %s", async (_, flags, tag) => {
    const path = linked(target, flags);
    expect(run(["readelf", "--dynamic", path])).toContain(tag);
    const { out } = await runCases(
      path,
      ["relocations", "absent_library", "dynamic_loading", "failed_dlopen"],
      [],
      [needed()],
    );
    expect(out).toEqual({
      relocations: `${(69 * 70) / 2} 1 5 12 1 42 9`,
      absent_library: expect.stringMatching(
        /^java.lang.UnsatisfiedLinkError: .*"from_plugin".* not found: libabsent\.so/,
      ),
      dynamic_loading: "77 /libplugin.so from_plugin 3 1",
      failed_dlopen: 'dlopen failed: library "libnothing.so" not found',
    });
  });

  test("the log, properties, assets, zlib, system calls and generated code", async () => {
    const names = [
      "logging",
      "properties",
      "assets",
      "compression",
      "system_calls",
      "generated_code",
      "host_file",
      "describes_exception",
      "exits",
    ];
    const { status, out, err } = await runCases(library(target, "platform"), names, [], [archive(ASSETS)]);
    expect(err.logging).toBe("I/tag: 3 apples\nI/tag: and 2.5 pears");
    expect(out.properties).toBe(`${target.abi} 0 4096`);
    expect(out.assets).toBe("12 hello world hello.txt 1");
    const [crc, adler, packed] = out.compression.split(" ");
    expect([crc, adler, String(inflateSync(Buffer.from(packed, "hex")))]).toEqual(["cbf43926", "11e60398", TEXT]);
    expect([out.system_calls, err.system_calls]).toEqual([
      "raw -9 1 -1 38",
      "W/libc: system call 100000 is not implemented",
    ]);
    expect(out.generated_code).toBe("5 6");
    expect(out.host_file).toBe("1 1 1");
    expect(err.describes_exception).toMatch(/^java\.lang\.Error: described\n\tat Cases\.run\(Native Method\)/);
    expect([out.describes_exception, out.exits, status]).toEqual(["done", "farewell", 7]);
  });

  test("the sandbox keeps the host's files from native code", async () => {
    const app = archive({ ...ASSETS, ...shipping(`lib/${target.abi}`, library(target, "platform")) });
    expect((await runCases("libplatform.so", ["host_file"], ["--sandbox"], [app])).out.host_file).toBe("0 0 0");
  });

  test("a million calls that pass strings and arrays leak nothing", async () => {
    const command = [...dalvikvm([dx(classes())]), `-Djava.library.path=${dirname(library(target, "churn"))}`, "Churn"];
    expect(await runInTemporaryFolder(command)).toEqual({
      status: 0,
      stdout: "1000000 calls, 0 native bytes, under 1 MB of Java's\n",
      stderr: "",
    });
  });
});

describe("the ABI", () => {
  const [arm, arm64] = TARGETS.map((target) => () => shipping(`lib/${target.abi}`, library(target, "platform")));
  const abiOf = async (files: Record<string, Uint8Array | string>, ...flags: string[]): Promise<string> => {
    const { stdout, stderr } = await runInTemporaryFolder([
      ...dalvikvm([dx(classes()), archive(files)]),
      ...flags,
      "Cases",
      "platform",
      "properties",
    ]);
    return stdout.split(/\s/)[2] ?? stderr.split("\n")[0];
  };

  test("is what the app ships, unless -Xabi says otherwise", async () => {
    expect(await abiOf(arm())).toBe("armeabi-v7a");
    expect(await abiOf({ ...arm(), ...arm64() })).toBe("arm64-v8a");
    expect(await abiOf({ ...arm(), ...arm64() }, "-Xabi:armeabi-v7a")).toBe("armeabi-v7a");
  });

  test("may be in a split APK", async () => {
    const split = (name: string | undefined, files: object) =>
      readFileSync(archive({ "AndroidManifest.xml": binaryManifest("com.example", name, true), ...files }));
    expect(await abiOf({ "base.apk": split(undefined, {}), "split_config.apk": split("config", arm()) })).toBe(
      "armeabi-v7a",
    );
  });

  test("is named when a library is missing or is for another", async () => {
    const named = (name: string, files: Record<string, Uint8Array>) =>
      Object.fromEntries(Object.values(files).map((bytes) => [name, bytes]));
    expect(await abiOf(arm(), "-Xabi:arm64-v8a")).toMatch(
      /UnsatisfiedLinkError: couldn't find "libplatform.so" for arm64-v8a in .*; it is there for armeabi-v7a/,
    );
    expect(await abiOf(named("lib/arm64-v8a/libplatform.so", arm()), "-Xabi:arm64-v8a")).toMatch(
      /built for armeabi-v7a, but this VM runs arm64-v8a/,
    );
    expect(await abiOf({ "lib/arm64-v8a/libplatform.so": "text" })).toMatch(
      /UnsatisfiedLinkError: .*app.apk!.*libplatform.so: not an ELF file/,
    );
  });
});
