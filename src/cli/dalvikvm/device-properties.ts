// Android's system properties that control the VM. As on a device, each stands for flags.
import { readFileSync } from "node:fs";
import { InputError } from "../../java/input-error.js";
import { assignmentOf, expected, flag, oneOf, pathOf, type Flag } from "./flag.js";

/** With no byte-order mark, UTF-16 shows by the zero half of its first character. */
function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  const isBigEndian = first === 0xfe || first === 0;
  if (!isBigEndian && first !== 0xff && second !== 0) return new TextDecoder().decode(bytes);
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  return (isBigEndian ? units.swap16() : units).toString("utf16le");
}

/** The lines of a local.prop are `name = value`, comments, or a build's `import`s, which mean nothing here. */
function* readPropertyFile(path: string): Generator<[string, string]> {
  const lines = decodeText(readFileSync(path)).split(/\r\n?|\n/);
  for (const [index, line] of lines.map((each) => each.trim()).entries()) {
    if (line === "" || line.startsWith("#") || /^import\s[^=]*$/.test(line)) continue;
    const [, name, value] = /^([^\s=]+)\s*=\s*(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw new InputError(`line ${index + 1}: expected name=value`);
    yield [name, value];
  }
}

export const PROPERTY_FLAGS: readonly Flag[] = [
  flag("--prop <name=value>", "set one of Android's dalvik.vm.* properties", (run, text) => {
    const [name, value] = text.includes("=") ? assignmentOf(text) : expected("name=value");
    run.deviceProperties.set(name.trim(), value.trim());
  }),
  flag("--props <file>", "read such properties from a local.prop", (run, path) => {
    for (const [name, value] of readPropertyFile(pathOf(path))) run.deviceProperties.set(name, value);
  }),
].map((row) => ({ ...row, isEarly: true }));

const isTrue = (value: string): boolean => ["true", "1"].includes(oneOf(value, "true", "false", "1", "0"));

const DEXOPT_FLAGS = new Map([
  ["v=n", "-Xverify:none"],
  ["v=r", "-Xverify:remote"],
  ["v=a", "-Xverify:all"],
  ["o=n", "-Xdexopt:none"],
  ["o=v", "-Xdexopt:verified"],
  ["o=a", "-Xdexopt:all"],
  ["o=f", "-Xdexopt:full"],
]);

/** `m` asks for register maps, and `u` is for uniprocessors. */
const dexoptFlags = (item: string): string | string[] =>
  /^[mu]=[yn]$/.test(item) ? [] : (DEXOPT_FLAGS.get(item) ?? expected("v={n,r,a} and o={n,v,a}, split by a comma"));

type Translation = (value: string, all: ReadonlyMap<string, string>) => string[];

/** In the order that their flags apply. An empty value is the same as none. */
export const DEVICE_PROPERTIES: Readonly<Record<string, Translation>> = {
  "ro.kernel.android.checkjni": (value, all) =>
    !all.get("dalvik.vm.checkjni") && isTrue(value) ? ["-Xcheck:jni"] : [],
  "dalvik.vm.checkjni": (value) => (isTrue(value) ? ["-Xcheck:jni"] : []),
  "dalvik.vm.jniopts": (value) => [`-Xjniopts:${value}`],
  "dalvik.vm.enableassertions": (value) => [value === "all" ? "-ea" : `-ea:${value}`],
  "dalvik.vm.verify-bytecode": (value) => [isTrue(value) ? "-Xverify:remote" : "-Xverify:none"],
  "dalvik.vm.dexopt-flags": (value) => value.split(/[\s,]+/).flatMap(dexoptFlags),
  "dalvik.vm.execution-mode": (value) => [`-X${oneOf(value, "int:portable", "int:fast", "int:jit")}`],
  "dalvik.vm.deadlock-predict": (value) => [`-Xdeadlockpredict:${value}`],
  "dalvik.vm.stack-trace-file": (value) => [`-Xstacktracefile:${value}`],
  "dalvik.vm.check-dex-sum": (value) => (isTrue(value) ? ["-Xcheckdexsum"] : []),
  "dalvik.vm.heapstartsize": (value) => [`-Xms${value}`],
  "dalvik.vm.heapsize": (value) => [`-Xmx${value}`],
  "dalvik.vm.extra-opts": (value) => value.split(/\s+/),
};
