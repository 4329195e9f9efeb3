// The default time zone, and the index of the JDK's tzdb.dat. That file holds tables of names, of rules, of the rules
// that each name has, and of aliases. Its numbers are big-endian and of 16 bits, and its names ASCII.
import { stringOfCodeUnits } from "../../java/mutf8.js";
import type { Natives } from "../library.js";
import { nonNull, stringArray } from "../mirrors.js";

function parseTzdb(bytes: Uint8Array) {
  let offset = 1;
  const number = (): number => (bytes[offset++] << 8) | bytes[offset++];
  const table = <T>(item: () => T, count = number()): T[] => Array.from({ length: count }, item);
  const chunk = (length = number()): Uint8Array => bytes.subarray(offset, (offset += length));
  const text = (): string => stringOfCodeUnits(chunk());

  if (bytes[0] !== 1 || text() !== "TZDB") throw new Error("the boot image's tzdb.dat has an unknown format");
  const versions = table(text);
  const names = table(text);
  const rules = table(() => chunk());
  const name = (): string => names[number()];
  const ofLastVersion = <T>(item: () => T): T[] => table(() => table(item), versions.length).at(-1)!;
  const rulesByRegion = new Map(ofLastVersion(() => [name(), rules[number()]] as const));
  return { version: versions.at(-1)!, rulesByRegion, aliases: ofLastVersion(() => [name(), name()]).flat() };
}

export const tzdbNatives: Natives = (vm, { settings }) => {
  const { version, rulesByRegion, aliases } = parseTzdb(settings.image.resource("lib/tzdb.dat")!);
  return {
    version: () => vm.strings.of(version),
    regions: () => stringArray(vm, [...rulesByRegion.keys()]),
    aliases: () => stringArray(vm, aliases),
    rules(region) {
      const rules = rulesByRegion.get(vm.strings.text(nonNull(region)));
      return rules === undefined ? null : vm.arrays.ofBytes(rules);
    },
  };
};

export const timeZoneNatives: Natives = (vm) => ({
  getSystemTimeZoneID: () => vm.strings.of(vm.host.system.timeZone()),
  getSystemGMTOffsetID: () => null,
});
