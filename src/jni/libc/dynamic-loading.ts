// libdl, and the two ways in which an app's C++ runtime finds unwind tables.
import { InputError } from "../../java/input-error.js";
import { nameOf } from "../../vm/host/paths.js";
import type { Routine } from "../../vm/index.js";
import { encodeUtf8 } from "../abi/c-memory.js";
import { SegmentType } from "../elf/elf-file.js";
import { findDefinition } from "../elf/linker.js";
import type { SharedObject } from "../elf/shared-object.js";
import { SymbolType } from "../elf/symbols.js";
import { fn } from "../process/host-function.js";
import type { NativeThread } from "../process/native-thread.js";
import type { GuestProcess } from "../process/process.js";
import type { Exports } from "./exports.js";

const NO_LOAD = 4;
/** The handle of the program, and of every system library. A loaded library's is its address. */
const GLOBAL_HANDLE = 0x10;
/** `struct dl_phdr_info` */
const INFO = { letters: "ppphqqpp", size: 64 };

export function dynamicLoadingExports(process: GuestProcess): Exports {
  const { memory, execution } = process;
  const errors = new WeakMap<NativeThread, string>();
  const infos = new Map<SharedObject, number>();
  const fail = (message: string): 0 => (errors.set(process.thread, message), 0);
  const caller = (): SharedObject | undefined => process.linker.containing(process.thread.cpu.lr);

  function* dlopen(pointer: number, flags: number): Routine<number> {
    const { linker } = process;
    const name = pointer === 0 ? undefined : memory.text(pointer);
    if (name === undefined || linker.system.provides(nameOf(name))) return GLOBAL_HANDLE;
    let library = linker.loaded(name);
    try {
      const { search } = caller() ?? linker.libraries[0];
      const file = library !== undefined || flags & NO_LOAD ? undefined : search(name);
      if (file !== undefined) library = linker.load(file, search);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return fail(`dlopen failed: ${error.message}`);
    }
    if (library === undefined) return fail(`dlopen failed: library "${name}" not found`);
    yield* process.initialize(library);
    return library.start;
  }

  function* dlsym(handle: number, name: string): Routine<number> {
    const { linker } = process;
    const isNext = handle === (memory.is64 ? -1 : -2);
    const all = isNext ? linker.libraries.filter((library) => library !== caller()) : linker.libraries;
    const scope = handle <= GLOBAL_HANDLE ? all : linker.containing(handle)?.scope;
    if (scope === undefined) return fail("dlsym failed: invalid handle");
    const system = linker.system.addressOf(name);
    const found = handle <= GLOBAL_HANDLE && system !== undefined ? undefined : findDefinition(scope, name);
    if (found === undefined) return system ?? fail(`undefined symbol: ${name}`);
    const { library, symbol } = found;
    if (symbol.type === SymbolType.Tls) return process.thread.cpu.tls + library.tlsOffset + symbol.value;
    const address = library.bias + symbol.value;
    return symbol.type === SymbolType.Indirect ? yield* execution.call(address, "p:p", 0) : address;
  }

  function dladdr(address: number, to: number): boolean {
    const library = process.linker.containing(address);
    const stub = process.stubs.get(address);
    if (stub !== undefined) {
      memory.writeStruct("pppp", to, [process.constant(stub.library), 0, process.constant(stub.symbol), address]);
    } else if (library !== undefined) {
      const symbol = library.symbols.covering((address & ~1) - library.bias);
      const named = symbol === undefined ? [] : [process.constant(symbol.name), library.bias + symbol.value];
      memory.writeStruct("pppp", to, [process.constant(encodeUtf8(library.path)), library.start, ...named]);
    }
    return stub !== undefined || library !== undefined;
  }

  function infoOf(library: SharedObject): number {
    const { file } = library;
    let info = infos.get(library);
    if (info === undefined) {
      infos.set(library, (info = process.allocate(INFO.size + file.headersSize)));
      memory.guest.writeBytes(
        info + INFO.size,
        file.bytes.subarray(file.headersOffset, file.headersOffset + file.headersSize),
      );
    }
    const path = process.constant(encodeUtf8(library.path));
    const loadCount = process.linker.libraries.length;
    memory.writeStruct(INFO.letters, info, [library.bias, path, info + INFO.size, file.segments.length, loadCount]);
    return info;
  }

  return {
    "dlopen android_dlopen_ext": fn("p:pi", dlopen),
    "dlsym dlvsym": fn("p:ls", dlsym),
    // A library stays loaded, as RTLD_NODELETE would have it.
    dlclose: fn("i:", () => 0),
    dlerror: fn("p:", () => {
      const message = errors.get(process.thread);
      errors.delete(process.thread);
      return message === undefined ? 0 : process.constant(encodeUtf8(message));
    }),
    dladdr: fn("i:pp", dladdr),
    dl_iterate_phdr: fn("i:pL", function* (callback, argument) {
      for (const library of [...process.linker.libraries]) {
        const status = yield* execution.call(
          callback,
          "i:ppL",
          infoOf(library),
          memory.is64 ? INFO.size : 40,
          argument,
        );
        if (status !== 0) return status;
      }
      return 0;
    }),
    "dl_unwind_find_exidx __gnu_Unwind_Find_exidx": fn("p:pp", (pc, count) => {
      const library = process.linker.containing(pc);
      const index = library?.file.segment(SegmentType.ArmExidx);
      memory.write("i", count, (index?.memorySize ?? 0) >>> 3);
      return library === undefined || index === undefined ? 0 : library.bias + index.address;
    }),
  };
}
