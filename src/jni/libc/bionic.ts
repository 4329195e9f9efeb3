// Android's system libraries. They have no code in the guest: each function is a stub that runs TypeScript, made when
// a library first imports it.
import type { Routine } from "../../vm/index.js";
import type { HostFunction } from "../process/host-function.js";
import type { NativeThread } from "../process/native-thread.js";
import type { GuestProcess, System } from "../process/process.js";
import { algorithmExports } from "./algorithms.js";
import { allocationExports } from "./allocation.js";
import { assetExports, logExports, propertyExports } from "./android.js";
import { calendarExports } from "./calendar.js";
import { controlExports } from "./control.js";
import { ctypeExports } from "./ctype.js";
import { descriptorExports } from "./descriptors.js";
import { dynamicLoadingExports } from "./dynamic-loading.js";
import { environmentExports } from "./environment.js";
import type { Exports } from "./exports.js";
import { fileSystemExports } from "./file-system.js";
import { lockExports } from "./locks.js";
import { mappingExports } from "./mappings.js";
import { mathExports } from "./math.js";
import { memoryExports } from "./memory.js";
import { numberExports } from "./number-parsing.js";
import { loadZlib } from "./on-demand.js";
import { printfExports } from "./printf.js";
import { stdioExports } from "./stdio.js";
import { stringExports } from "./strings.js";
import { SystemCalls } from "./system-calls.js";
import { threadExports } from "./threads.js";
import { timeExports } from "./time.js";
import { wideExports } from "./wide.js";

const LIBRARIES: Readonly<Record<string, readonly ((process: GuestProcess) => Exports)[]>> = {
  "libc.so": [
    ...[algorithmExports, allocationExports, calendarExports, controlExports, ctypeExports, descriptorExports],
    ...[environmentExports, fileSystemExports, lockExports, mappingExports, memoryExports, numberExports],
    ...[printfExports, propertyExports, stdioExports, stringExports, threadExports, timeExports, wideExports],
  ],
  "libm.so": [mathExports],
  "libdl.so": [dynamicLoadingExports],
  "liblog.so": [logExports],
  "libandroid.so": [assetExports],
  // Its few functions are in libc.so.
  "libstdc++.so": [],
  // Read only when one of its names comes up.
  "libz.so": [],
};
const ZLIB_NAME = /^(z[A-Z]|zlib|crc32|adler32|(un)?compress|deflate|inflate)/;

export class Bionic implements System {
  private readonly definitions = new Map<string, { readonly library: string; readonly definition: Exports[string] }>();
  private readonly addresses = new Map<string, number>();
  private readonly systemCalls: SystemCalls;
  private hasZlib: boolean = false;

  constructor(private readonly process: GuestProcess) {
    for (const [library, tables] of Object.entries(LIBRARIES)) {
      for (const table of tables) this.add(library, table(process));
    }
    this.systemCalls = new SystemCalls(process, (name) => this.definitions.get(name)?.definition as HostFunction);
    this.add("libc.so", { syscall: this.systemCalls.wrapper });
  }

  static provides(library: string): boolean {
    return Object.hasOwn(LIBRARIES, library);
  }

  provides(library: string): boolean {
    return Bionic.provides(library);
  }

  addressOf(symbol: string): number | undefined {
    if (!this.hasZlib && ZLIB_NAME.test(symbol)) {
      this.hasZlib = true;
      this.add("libz.so", loadZlib().zlibExports(this.process));
    }
    const entry = this.definitions.get(symbol);
    if (entry !== undefined && !this.addresses.has(symbol)) {
      const { library, definition } = entry;
      const address =
        typeof definition === "function" ? definition() : this.process.expose({ library, symbol, definition });
      this.addresses.set(symbol, address);
    }
    return this.addresses.get(symbol);
  }

  supervisorCall(thread: NativeThread): Routine<void> {
    return this.systemCalls.supervisorCall(thread);
  }

  private add(library: string, exports: Exports): void {
    for (const [names, definition] of Object.entries(exports)) {
      for (const name of names.split(" ")) this.definitions.set(name, { library, definition });
    }
  }
}
