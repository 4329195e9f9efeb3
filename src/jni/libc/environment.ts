// What a process can learn of itself and its machine: variables, ids, limits and the auxiliary vector.
import { PAGE_SIZE } from "../../arm/index.js";
import { Errno } from "../../vm/host/errno.js";
import { decodeUtf8, encodeUtf8 } from "../abi/c-memory.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { hardwareCapabilities } from "./devices.js";
import { type Exports, pointerVariable, succeeding } from "./exports.js";

const PROGRAM_NAME = "dalvikvm";
const UTSNAME_FIELD = 65;
const MAX_OPEN = 32768;

const enum Resource {
  Stack = 3,
  Files = 7,
}

const enum ProcessOption {
  SetName = 15,
  GetName = 16,
}

/** The process's own copy of the host's variables. As on Android, Java does not see changes to it. */
export class Environment extends Map<string, string> {
  constructor({ vm }: GuestProcess) {
    super(vm.host.system.environment());
  }
}

export function environmentExports(process: GuestProcess): Exports {
  const { memory, vm } = process;
  const { system } = vm.host;
  const variables = (): Environment => process.part(Environment);
  const string = (text: string | undefined): number => (text === undefined ? 0 : process.constant(encodeUtf8(text)));
  const machine = memory.is64 ? "aarch64" : "armv7l";

  function setenv(name: string, value: string | undefined): number {
    if (name === "" || name.includes("=")) return process.checked(Errno.EINVAL);
    if (value === undefined) variables().delete(name);
    else variables().set(name, value);
    return 0;
  }

  /** By Bionic's numbers, which are not glibc's. */
  const configuration: Readonly<Record<number, number>> = {
    0x06: 100, // _SC_CLK_TCK
    0x0b: MAX_OPEN, // _SC_OPEN_MAX
    0x27: PAGE_SIZE, // _SC_PAGESIZE
    0x28: PAGE_SIZE, // _SC_PAGE_SIZE
    0x60: 1, // _SC_NPROCESSORS_CONF
    0x61: 1, // _SC_NPROCESSORS_ONLN
    0x62: memory.guest.size / PAGE_SIZE, // _SC_PHYS_PAGES
    0x63: memory.guest.size / PAGE_SIZE, // _SC_AVPHYS_PAGES
  };

  let randomBytes = 0;
  const auxiliaryVector: Readonly<Record<number, () => number>> = {
    6: () => PAGE_SIZE, // AT_PAGESZ
    11: () => system.uid, // AT_UID
    13: () => system.gid, // AT_GID
    15: () => string(memory.is64 ? machine : "v7l"), // AT_PLATFORM
    16: () => hardwareCapabilities(process), // AT_HWCAP
    17: () => 100, // AT_CLKTCK
    23: () => 0, // AT_SECURE
    25() {
      // AT_RANDOM
      if (randomBytes === 0) vm.host.random(memory.guest.view((randomBytes = process.allocate(16)), 16));
      return randomBytes;
    },
    26: () => 0, // AT_HWCAP2
  };

  return {
    __errno: fn("p:", () => process.thread.errnoAddress),
    "getenv secure_getenv": fn("p:t", (name) => string(variables().get(name))),
    setenv: fn("i:tti", (name, value, overwrites) => (overwrites || !variables().has(name) ? setenv(name, value) : 0)),
    unsetenv: fn("i:t", (name) => setenv(name, undefined)),
    putenv: fn("i:t", (entry) => setenv(entry.replace(/=.*/s, ""), /=(.*)/s.exec(entry)?.[1])),
    environ: pointerVariable(process, () => {
      const entries = Array.from(variables(), (entry) => string(entry.join("=")));
      const array = process.allocate((entries.length + 1) * memory.wordSize);
      memory.writeStruct("p".repeat(entries.length), array, entries);
      return array;
    }),
    getprogname: fn("p:", () => string(PROGRAM_NAME)),
    __progname: pointerVariable(process, () => string(PROGRAM_NAME)),
    getpid: fn("i:", () => system.pid),
    getppid: fn("i:", () => system.parentPid),
    gettid: fn("i:", () => system.pid + vm.state.thread.id - 1),
    "getuid geteuid": fn("i:", () => system.uid),
    "getgid getegid": fn("i:", () => system.gid),
    sysconf: fn("l:i", (name) => configuration[name] ?? process.checked(Errno.EINVAL)),
    getauxval: fn("p:p", (type) => auxiliaryVector[type]?.() ?? process.checked(Errno.ENOENT, 0)),
    getrlimit: fn("i:ip", (resource, to) => {
      const limit =
        resource === Resource.Stack ? process.thread.stackSize : resource === Resource.Files ? MAX_OPEN : -1;
      memory.writeStruct("ll", to, [limit, limit]);
      return 0;
    }),
    sched_getcpu: fn("i:", () => 0),
    sched_getaffinity: fn("i:ipp", (_pid, size, set) => {
      memory.guest.fill(set, 0, size);
      memory.write("b", set, 1);
      return 0;
    }),
    gethostname: succeeding("pp", (to, size) => memory.writeString(to, "localhost", size)),
    uname: fn("i:p", (to) => {
      const fields = ["Linux", "localhost", system.osVersion(), "#1", machine, "localdomain"];
      fields.forEach((text, i) => memory.writeString(to + i * UTSNAME_FIELD, text, UTSNAME_FIELD));
      return 0;
    }),
    prctl: fn("i:ip", (option, name) => {
      if (option === ProcessOption.SetName) process.thread.name = decodeUtf8(memory.string(name, 15));
      else if (option === ProcessOption.GetName) memory.writeString(name, encodeUtf8(process.thread.name), 16);
      else return process.checked(Errno.EINVAL);
      return 0;
    }),
  };
}
