import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ALL_FLAGS, DEVICE_PROPERTIES } from "../../src/cli/dalvikvm/all-flags.js";
import { parseCommandLine } from "../../src/cli/dalvikvm/command-line.js";
import { IGNORED_FLAGS } from "../../src/cli/dalvikvm/ignored-flags.js";
import { ROOT } from "../../tools/paths.js";
import { runInProcess } from "./in-process.js";
import { put } from "./scratch.js";

/** What a command line asks for, however it was spelt. */
const meaning = (...words: string[]) => ({ ...parseCommandLine(words), deviceProperties: undefined });

test.each([
  ["-Da=b=c -Dempty Probe property=a property=empty", "b=c,"],
  ["Probe assertions property=java.vm.info collects", "----,jit,true"],
  ["-ea -da:pkg... -ea:pkg.sub.Deep -Xint Probe assertions property=java.vm.info", "+-+-,fast"],
  ["-ea:... -esa -Xint:portable Probe assertions property=java.vm.info", "+--+,portable"],
  ["-ea:pkg... -da:pkg.sub... -esa -dsa -Xint:fast -Xint:jit Probe assertions property=java.vm.info", "-+--,jit"],
  ["-Xms900m -Xmx1000M -XX:+DisableExplicitGC Probe heap collects", "900 1000,false"],
])("%s", async (line, lines) => expect((await runInProcess(line)).out.join()).toBe(lines));

test("-Xss decides how deep a thread can go", async () => {
  const depth = async (size: string) => Number((await runInProcess(`-Xss${size} Probe depth`)).out[0]);
  expect((await depth("256k")) / (await depth("65536"))).toBeCloseTo(4, 0);
});

test("-Xjitthreshold decides what is compiled", async () => {
  expect((await runInProcess("-Xjitthreshold:0 Probe x")).compiled).toContain("Probe.main");
  expect((await runInProcess("-Xjitthreshold:999999 Probe depth")).compiled).toEqual([]);
});

test("-verbose logs classes and collections", async () => {
  const log = (await runInProcess("-verbose:class,gc Probe collects")).log.join("\n");
  expect(log).toMatch(/^\[Loaded java.lang.Object from core.dex]$.*^\[Loaded Probe from .*^GC_EXPLICIT freed/ms);
});

test("the flags for native code reach its options", () => {
  const line = "-Xabi:arm64-v8a -Xcheck:jni -Xjniopts:warnonly,forcecopy -Xjnigreflimit:9 -Xjnitrace:x -verbose:jni";
  expect(meaning(...line.split(" ")).jni).toEqual({
    ...{ abi: "arm64-v8a", check: true, warnOnly: true, forceCopy: true },
    ...{ globalReferenceLimit: 9, trace: "x", verbose: true },
  });
});

test.each([
  ["-classpath a", "-cp a"],
  ["--class-path=a", "-cp a"],
  ["-enableassertions -disableassertions:a/b...", "-ea -da:a.b..."],
  ["-enablesystemassertions -disablesystemassertions", "-esa -dsa"],
  ["-verbose -Xusejit:false -Xverify -Xdexopt:full", "-verbose:class -Xint:fast -Xverify:all -Xdexopt:all"],
  ["--prop ro.kernel.android.checkjni=1", "-Xcheck:jni"],
  ["--prop dalvik.vm.checkjni=false --prop ro.kernel.android.checkjni=1", "-Xzygote"],
  ["--prop ro.kernel.android.checkjni=0 --prop dalvik.vm.checkjni=true", "-Xcheck:jni"],
  ["--prop dalvik.vm.jniopts=forcecopy", "-Xjniopts:forcecopy"],
  ["--prop dalvik.vm.enableassertions=all", "-ea"],
  ["--prop dalvik.vm.enableassertions=pkg...", "-ea:pkg..."],
  ["--prop dalvik.vm.verify-bytecode=false", "-Xverify:none"],
  ["--prop dalvik.vm.dexopt-flags=v=a,o=v,m=y", "-Xverify:all -Xdexopt:verified"],
  ["--prop dalvik.vm.dexopt-flags=v=n,o=n", "-Xverify:none -Xdexopt:none"],
  ["--prop dalvik.vm.execution-mode=int:portable", "-Xint:portable"],
  ["--prop dalvik.vm.deadlock-predict=err", "-Xdeadlockpredict:err"],
  ["--prop=dalvik.vm.stack-trace-file=/a/b", "-Xstacktracefile:/a/b"],
  ["--prop dalvik.vm.check-dex-sum=true", "-Xcheckdexsum"],
  ["--prop dalvik.vm.heapstartsize=8m --prop dalvik.vm.heapsize=24m", "-Xms8m -Xmx24m"],
  ["--prop dalvik.vm.extra-opts=-Da=b\t-esa", "-Da=b -esa"],
  ["-Xint:fast --prop dalvik.vm.execution-mode=int:portable --prop other=1", "-Xint:fast"],
])("%s means %s", (one, other) => expect(meaning(...one.split(" "))).toEqual(meaning(...other.split(" "))));

describe("a file of properties", () => {
  const text = "# é\r\n\r\n  dalvik.vm.stack-trace-file = é #1 \r\nimport /x.prop\rdalvik.vm.check-dex-sum=true";
  const utf16 = (each: string) => Buffer.from(each, "utf16le");

  test.each([
    ["UTF-8", text],
    ["UTF-8 with a mark", `\ufeff${text}`],
    ["UTF-16LE", utf16(text)],
    ["UTF-16LE with a mark", utf16(`\ufeff${text}`)],
    ["UTF-16BE", utf16(text).swap16()],
    ["UTF-16BE with a mark", utf16(`\ufeff${text}`).swap16()],
  ])("is read in %s", (_, contents) => {
    expect(meaning("--props", put("local.prop", contents))).toEqual(meaning("-Xstacktracefile:é #1", "-Xcheckdexsum"));
  });

  test("with a bad line is refused", () => {
    expect(() => meaning("--props", put("bad.prop", "a=b\nc\n"))).toThrow("bad.prop: line 2: expected name=value");
  });
});

test.each([
  ["-cp", "-cp: expected <paths> after it"],
  ["-D=x", "-D=x: expected a name"],
  ["-Xmx12x", "-Xmx12x: expected a size from 2m to 1024g"],
  ["-Xss", "-Xss: expected a size from 1k to 1g"],
  ["-Xms9m -Xmx8m", "-Xms asks for more than -Xmx allows"],
  ["-Xint:slow", "-Xint:slow: expected portable, fast or jit"],
  ["-Xjitthreshold:-1", "-Xjitthreshold:-1: expected a count"],
  ["-eaa", "unknown option -eaa; did you mean -ea"],
  ["--frobnicate", "unknown option --frobnicate; try -help"],
  ["--prop x", "--prop x: expected name=value"],
  ["--prop dalvik.vm.deadlock-predict=on", "dalvik.vm.deadlock-predict=on: -Xdeadlockpredict:on: expected off, warn,"],
  ["--prop dalvik.vm.extra-opts=Main", "dalvik.vm.extra-opts=Main: expected an option, found Main"],
])("%s is refused", (line, message) => expect(() => meaning(...line.split(" "))).toThrow(message));

test("the flags that mean nothing here change nothing", () => {
  const words = IGNORED_FLAGS.flatMap(({ syntax }) => syntax.flatMap((each) => each.replace(/\[.*/, "").split(" ")));
  expect(meaning(...words)).toEqual(meaning());
});

test("every flag and property is in the manual", () => {
  const manual = readFileSync(`${ROOT}/docs/dalvikvm.md`, "utf8");
  const names = ALL_FLAGS.flatMap(({ syntax }) => syntax.map((spelling) => spelling.split(/[ <[{]/)[0]));
  expect([...names, ...Object.keys(DEVICE_PROPERTIES)].filter((name) => !manual.includes(`\`${name}`))).toEqual([]);
});
