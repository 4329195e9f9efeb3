// The system properties as they are at start-up. Java asks for them one by one, and makes its Properties object only
// for a program that wants them all or changes one. Those of the JDK's version come from its own VersionProps.
import type { SystemInfo } from "../../vm/host/host.js";
import type { JavaObject } from "../../vm/index.js";
import type { Library, Natives } from "../library.js";
import { stringArray } from "../mirrors.js";

/** A function stands for a value that is slow to find. */
type Property = string | (() => string);

function localeProperties({ locale }: SystemInfo): [string, string][] {
  const [, language = "en", country] = /^([a-z]{2,3})(?:_([A-Z]{2}))?(?:[.@]|$)/.exec(locale) ?? [];
  const properties: [string, string][] = [["user.language", language]];
  return country === undefined ? properties : [...properties, ["user.country", country]];
}

function initialProperties({ vm, settings }: Library): Map<string, Property> {
  const { system } = vm.host;
  const paths = settings.classPath.map(({ path }) => path).filter((path) => path !== undefined);
  return new Map<string, Property>([
    ["file.encoding", "UTF-8"],
    ["file.separator", "/"],
    ["java.class.path", paths.join(":")],
    ["java.home", "/system"],
    ["java.io.tmpdir", system.tempFolder],
    ["java.library.path", ""],
    ["java.runtime.name", "Android Runtime"],
    ["java.vendor", "The Android Project"],
    ["java.vendor.url", "http://www.android.com/"],
    ["java.vm.info", vm.options.executionMode],
    ["java.vm.name", "Dalvik"],
    ["java.vm.specification.name", "Dalvik Virtual Machine Specification"],
    ["java.vm.specification.vendor", "The Android Project"],
    ["java.vm.specification.version", "17"],
    ["java.vm.vendor", "The Android Project"],
    // Libraries take 2.1.0 and later to mean a VM that reads several DEX files from one archive.
    ["java.vm.version", "2.1.0"],
    ["line.separator", "\n"],
    ["native.encoding", "UTF-8"],
    ["os.arch", "aarch64"],
    ["os.name", system.osName],
    ["os.version", () => system.osVersion()],
    ["path.separator", ":"],
    ["sun.arch.data.model", "64"],
    ["sun.cpu.endian", "little"],
    ["sun.io.unicode.encoding", "UnicodeLittle"],
    ["sun.jnu.encoding", "UTF-8"],
    ["user.dir", system.cwd],
    ["user.home", system.homeFolder],
    ["user.name", system.userName],
    ...localeProperties(system),
    ...(settings.properties ?? []),
  ]);
}

export const vmNatives: Natives = (vm, library) => {
  const { strings, host } = vm;
  const properties = initialProperties(library);
  const uid = (): bigint => BigInt(host.system.uid);
  const gid = (): bigint => BigInt(host.system.gid);
  return {
    getSavedProperty(key: JavaObject) {
      const value = properties.get(strings.text(key));
      return strings.ofNullable(typeof value === "function" ? value() : value);
    },
    savedPropertyNames: () => stringArray(vm, [...properties.keys()]),
    getuid: uid,
    geteuid: uid,
    getgid: gid,
    getegid: gid,

    /** The time in nanoseconds since `seconds`, or -1 if that is too far off. */
    getNanoTimeAdjustment(seconds: bigint) {
      const nanoseconds = BigInt(Math.floor(host.clock.now() * 1000)) * 1000n - seconds * 1_000_000_000n;
      return Math.abs(Number(nanoseconds)) < 2 ** 32 * 1e9 ? nanoseconds : -1n;
    },
  };
};
