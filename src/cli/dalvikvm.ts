// The dalvikvm command.
import { readFileSync } from "node:fs";
import { classReaders } from "../api/class-path.js";
import { armNativeCode } from "../api/native-code.js";
import type { JniOptions } from "../jni/options.js";
import { BootImage, javaLibrary, runMain, type AssertionDirective, type JavaLibrary } from "../natives/index.js";
import { createNodeHost } from "../node/host.js";
import { DEFAULT_OPTIONS, Vm, type ExecutionMode } from "../vm/index.js";
import type { Confinement } from "./confinement.js";
import { loadConfinement } from "./on-demand.js";
import { jniOptionsOf } from "./jni-flags.js";
import { UsageError, runCommand } from "./run-command.js";

function readImageFile(name: string): Uint8Array {
  const { buffer, byteOffset, length } = readFileSync(new URL(`../../dist/boot/${name}`, import.meta.url));
  return new Uint8Array(buffer, byteOffset, length);
}

runCommand("dalvikvm", async (args) => {
  const options = { ...DEFAULT_OPTIONS };
  const properties = new Map<string, string>();
  const assertions: AssertionDirective[] = [];
  let jni: JniOptions = {};
  let paths = ["."];
  let confinement: Confinement | undefined;
  while (args[0]?.startsWith("-")) {
    const flag = args.shift() as string;
    const [, key, value = ""] = /^-D([^=]+)(?:=(.*))?$/s.exec(flag) ?? [];
    if (flag === "-cp" || flag === "-classpath") paths = args.shift()?.split(":") ?? [];
    else if (key !== undefined) properties.set(key, value);
    else if (jniOptionsOf(flag)) jni = { ...jni, ...jniOptionsOf(flag) };
    else if (flag === "-ea") assertions.push({ enable: true, scope: "default", name: "" });
    else if (/^-Xint:(portable|fast|jit)$/.test(flag)) options.executionMode = flag.slice(6) as ExecutionMode;
    else if (/^-Xjitthreshold:\d+$/.test(flag)) options.jitThreshold = Number(flag.slice(15));
    else if (/^-Xmx\d+m$/.test(flag)) options.heapBytes = parseInt(flag.slice(4)) * 2 ** 20;
    else if (flag === "-verbose:gc") options.logsCollections = true;
    else if (!(confinement ??= new (loadConfinement().Confinement)()).takeFlag(flag, args))
      throw new UsageError(`unknown option ${flag}`);
  }
  if (args.length === 0) throw new UsageError("no class to run");
  const realHost = createNodeHost();
  const host = confinement?.hostFor(realHost, paths) ?? realHost;
  const image = new BootImage(readImageFile, host.zlib);
  const readers = classReaders(host);
  const classPath = paths.flatMap((path) => readers.openPath(path) ?? []);
  const vm = new Vm(
    host,
    [image],
    javaLibrary({ image, readers, classPath, properties, assertions, nativeCode: armNativeCode(jni) }),
    options,
  );
  confinement?.enforceLimits(realHost, vm.library as JavaLibrary);
  process.exit(await runMain(vm.library as JavaLibrary, args[0], args.slice(1)));
});
