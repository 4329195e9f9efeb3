// The files of /dev and /proc that libraries count on. The host's would describe the wrong process and the wrong
// processor, and a sandbox has none.
import { PAGE_SIZE, Protection } from "../../arm/index.js";
import { Open } from "../../vm/host/file-system.js";
import { MemoryFile, readOnlyContents } from "../../vm/host/memory-file.js";
import { EndlessStream, NullStream, type Stream } from "../../vm/host/stream.js";
import type { GuestProcess } from "../process/process.js";

/** The processor's features, by their bit in AT_HWCAP and their name in /proc/cpuinfo. */
const FEATURES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  "armeabi-v7a": {
    half: 1,
    thumb: 2,
    fastmult: 4,
    vfp: 6,
    edsp: 7,
    neon: 12,
    vfpv3: 13,
    tls: 15,
    idiva: 17,
    idivt: 18,
    vfpd32: 19,
  },
  "arm64-v8a": { fp: 0, asimd: 1, aes: 3, pmull: 4, sha1: 5, sha2: 6, crc32: 7, atomics: 8 },
};

export const hardwareCapabilities = ({ abi }: GuestProcess): number =>
  Object.values(FEATURES[abi]).reduce((bits, bit) => bits | (1 << bit), 0);

const textFile = (text: string): Stream =>
  new MemoryFile(readOnlyContents(new TextEncoder().encode(text)), Open.ReadOnly);

function memoryMap({ linker, memory }: GuestProcess): string {
  const hex = (n: number): string => n.toString(16).padStart(8, "0");
  let text = "";
  for (const { start, size, path } of linker.libraries.toSorted((a, b) => a.start - b.start)) {
    for (let from = start, to = from; from < start + size; from = to) {
      const protection = memory.guest.protectionAt(from) ?? 0;
      while (to < start + size && (memory.guest.protectionAt(to) ?? 0) === protection) to += PAGE_SIZE;
      const letters = [Protection.Read, Protection.Write, Protection.Execute].map((bit, i) =>
        protection & bit ? "rwx"[i] : "-",
      );
      text += `${hex(from)}-${hex(to)} ${letters.join("")}p ${hex(from - start)} 00:00 0 ${path}\n`;
    }
  }
  return text;
}

const random = ({ vm }: GuestProcess): Stream => new EndlessStream((into) => vm.host.random(into));

const DEVICES = new Map<string, (process: GuestProcess) => Stream>([
  ["/dev/null", () => new NullStream()],
  ["/dev/zero", () => new EndlessStream((into) => into.fill(0))],
  ["/dev/random", random],
  ["/dev/urandom", random],
  ["/proc/self/maps", (process) => textFile(memoryMap(process))],
  [
    "/proc/cpuinfo",
    ({ abi, memory }) =>
      textFile(
        `processor\t: 0\nFeatures\t: ${Object.keys(FEATURES[abi]).join(" ")}\nCPU architecture: ${memory.is64 ? 8 : 7}\n`,
      ),
  ],
]);

export function openDevice(process: GuestProcess, path: string): Stream | undefined {
  return DEVICES.get(path.replace(`/proc/${process.vm.host.system.pid}/`, "/proc/self/"))?.(process);
}
