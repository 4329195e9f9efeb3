// The few things that the library asks of the machine, outside files and sockets.
import type { NativeTable, Vm } from "../../vm/index.js";
import { arrayRange } from "./byte-ranges.js";

export const seedGeneratorNatives = (vm: Vm): NativeTable => ({
  generateSeed: (bytes) => vm.host.random(arrayRange(bytes)),
});

/** The host has no locks against other processes. A result is a handle and an errno. */
export const preferencesNatives = (vm: Vm): NativeTable => ({
  lockFile0: () => vm.arrays.of("[I", [1, 0]),
  unlockFile0: () => 0,
  chmod: (path, mode) => -vm.host.files.chmod(vm.strings.text(path), mode),
});
