// `Dalvik.native`: calls and hooks C functions, and reaches guest memory.
import { type GuestThread, MemoryFault } from "../../arm/index.js";
import { InputError } from "../../java/input-error.js";
import { bytesOfString, encodeUtf8 } from "../../jni/abi/c-memory.js";
import type { LibrarySearch, SharedObject } from "../../jni/elf/shared-object.js";
import type { JavaVm } from "../../jni/env/java-vm.js";
import type { Jni } from "../../jni/index.js";
import { NativeCrash, addressText } from "../../jni/process/crash.js";
import { type Hook, Hooks, addressesOf } from "../../jni/process/hooks.js";
import type { GuestProcess } from "../../jni/process/process.js";
import type { Host } from "../../vm/host/host.js";
import { absolute, childOf, normalize, parentOf } from "../../vm/host/paths.js";
import { readFile } from "../../vm/host/read-file.js";
import type { Routine } from "../../vm/index.js";
import type { Bridge } from "../java/bridge.js";
import { thrownIntoJava } from "../java/from-java.js";
import { runInGuest } from "../java/members.js";
import type { NativeAccess, NativeFunction, NativeLibrary, NativeRegisters, NativeType, NativeValue } from "./types.js";
import { fromNative, signatureOf, toNative } from "./values.js";

const describeLibrary = ({ name, path, bias }: SharedObject): NativeLibrary => ({ name, path, base: bias });

/** Finds one library on the real host, and those beside it that it needs; the sandbox need not grant them. */
function searchBeside({ files }: Host, path: string): LibrarySearch {
  return (name) => {
    const found = name === path ? path : /^[^/]+\.so$/.test(name) ? childOf(parentOf(path), name) : undefined;
    const bytes = found === undefined ? undefined : readFile(files, found);
    return bytes && { path: found as string, bytes };
  };
}

function whole(what: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(`${what} must be a whole number, not ${String(value)}`);
}

function registersOf(cpu: GuestThread): NativeRegisters {
  const checked = (register: number): number => {
    if (whole("a register", register) <= (cpu.abi === "arm64-v8a" ? 30 : 14)) return register;
    throw new InputError(`${cpu.abi} has no register ${register}`);
  };
  return {
    pc: cpu.pc,
    sp: cpu.sp,
    lr: cpu.lr,
    get: (register) => cpu.getBigInt(checked(register)),
    set: (register, value) => cpu.setBigInt(checked(register), BigInt(value)),
  };
}

export class GuestNativeAccess implements NativeAccess {
  readonly #bridge: Bridge;
  readonly #realHost: Host;
  readonly #jni: Jni;
  readonly #hooks = new Set<Hook>();

  constructor(bridge: Bridge, realHost: Host) {
    this.#bridge = bridge;
    this.#realHost = realHost;
    this.#jni = bridge.guest.library.nativeCode as Jni;
    this.#jni.observers.add(({ process }) => this.#hooks.forEach((hook) => process.part(Hooks).add(hook)));
  }

  get #javaVm(): JavaVm {
    this.#bridge.guest.checkRunning();
    const { javaVm } = this.#jni;
    if (javaVm === undefined) throw new InputError("no native library is loaded yet");
    return javaVm;
  }

  load(name: string): NativeLibrary {
    const { library } = this.#bridge.guest;
    const path = name.includes("/") ? normalize(absolute(name, this.#realHost.system.cwd)) : undefined;
    const file = path ?? (name.endsWith(".so") ? name : `lib${name}.so`);
    const folders = library.settings.properties?.get("java.library.path")?.split(":") ?? [];
    const search = path === undefined ? undefined : searchBeside(this.#realHost, path);
    const loaded = runInGuest(this.#bridge, this.#jni.load(library.application, file, folders, search));
    if (loaded === undefined) throw new InputError(`${file} is a system library, whose functions are there without it`);
    return describeLibrary(loaded);
  }

  get libraries(): NativeLibrary[] {
    return this.#jni.javaVm?.process.linker.libraries.map(describeLibrary) ?? [];
  }

  addressOf(symbol: string): number {
    const [address] = addressesOf(this.#javaVm.process, symbol);
    if (address !== undefined) return address;
    throw new InputError(
      `no symbol ${symbol} in ${this.libraries.map(({ name }) => name).join(", ")} or the system libraries`,
    );
  }

  function(target: string | number, returnType: NativeType, argumentTypes: readonly NativeType[]): NativeFunction {
    const signature = signatureOf(returnType, argumentTypes);
    const name = typeof target === "string" ? target : addressText(whole("an address", target));
    let implementation: NativeFunction["implementation"] = null;
    let unhook: (() => void) | undefined;

    const call = (...args: NativeValue[]): NativeValue => {
      const javaVm = this.#javaVm;
      const { process } = javaVm;
      if (args.length !== argumentTypes.length)
        throw new InputError(`${name} takes ${argumentTypes.length} arguments, not ${args.length}`);
      const address = typeof target === "string" ? this.addressOf(target) : target;
      const strings: number[] = [];
      const place = (text: string): number => strings[strings.push(process.duplicate(text)) - 1];
      try {
        const values = argumentTypes.map((type, i) => toNative(type, args[i], `argument ${i + 1} of ${name}`, place));
        const routine = process.execution.call(address, signature as "p:", ...(values as []));
        const result = runInGuest(this.#bridge, javaVm.runNative(process.library.application, routine));
        return this.#inMemory(() => fromNative(process, returnType, result));
      } finally {
        for (const string of strings) process.heap.release(string);
      }
    };

    const replace = (cpu: GuestThread): boolean => {
      const { process } = this.#javaVm;
      const layout = process.execution.layoutOf(signature);
      const args = this.#inMemory(() =>
        argumentTypes.map((type, i) => fromNative(process, type, layout.getArgument(cpu, i))),
      );
      const result = implementation?.(...args);
      layout.setResult(
        cpu,
        toNative(returnType, result, `the result of ${name}`, (text) => process.constant(text)),
      );
      return true;
    };

    return Object.defineProperty(call, "implementation", {
      get: () => implementation,
      set: (value: NativeFunction["implementation"]) => {
        unhook?.();
        implementation = value;
        unhook = value === null ? undefined : this.#hook(target, replace);
      },
    }) as NativeFunction;
  }

  observe(target: string | number, observer: (registers: NativeRegisters) => void): () => void {
    return this.#hook(target, (cpu) => {
      observer(registersOf(cpu));
      return false;
    });
  }

  allocate(size: number): number {
    return this.#inMemory((process) => process.allocate(whole("a size", size)));
  }

  free(address: number): void {
    this.#inMemory(({ heap }) => heap.release(whole("an address", address)));
  }

  read(address: number, length: number): Uint8Array {
    return this.#inMemory(({ memory }) =>
      memory.guest.view(whole("an address", address), whole("a length", length)).slice(),
    );
  }

  readString(address: number): string {
    return this.#inMemory(({ memory }) => memory.text(whole("an address", address)));
  }

  write(address: number, data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? bytesOfString(`${encodeUtf8(data)}\0`) : data;
    this.#inMemory(({ memory }) => memory.guest.patch(whole("an address", address), bytes));
  }

  #inMemory<Result>(action: (process: GuestProcess) => Result): Result {
    try {
      return action(this.#javaVm.process);
    } catch (error) {
      if (error instanceof MemoryFault) throw new InputError(error.message);
      throw error instanceof NativeCrash ? new InputError(error.detail) : error;
    }
  }

  /** What `action` throws ends the native method that was called, as an exception from a Java method's hook does. */
  #hook(target: string | number, action: (cpu: GuestThread) => boolean): () => void {
    const bridge = this.#bridge;
    bridge.guest.checkRunning();
    if (typeof target === "number") whole("an address", target);
    const hook: Hook = {
      target,
      *handler({ cpu }): Routine<boolean> {
        try {
          return yield* bridge.guest.callOut(() => action(cpu));
        } catch (error) {
          throw yield* thrownIntoJava(bridge, error);
        }
      },
    };
    this.#hooks.add(hook);
    this.#jni.javaVm?.process.part(Hooks).add(hook);
    return () => {
      this.#hooks.delete(hook);
      this.#jni.javaVm?.process.part(Hooks).remove(hook);
    };
  }
}
