// System, Runtime and Shutdown.
import { NewException, Pause } from "../../vm/index.js";
import type { JavaObject, Ref } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { nonNull } from "../mirrors.js";
import { arraycopyForms } from "./array-copy.js";
import { loaderOf } from "./loading.js";

export const systemNatives: Natives = (vm) => {
  const { state, host } = vm;
  const long = (value: number): number => {
    state.high = Math.floor(value / 2 ** 32) | 0;
    return value | 0;
  };
  return {
    mapLibraryName: (name: Ref) => vm.strings.of(`lib${vm.strings.text(nonNull(name))}.so`),
    currentTimeMillis: { fast: () => long(Math.floor(host.clock.now())) },
    nanoTime: { fast: () => long(Math.floor(host.clock.monotonic() * 1e6)) },
    identityHashCode: { fast: (object: Ref) => (object === null ? 0 : vm.monitors.identityHash(object)) },
    arraycopy: arraycopyForms,
  };
};

export const runtimeNatives: Natives = (vm, library) => ({
  // Green threads share one processor.
  availableProcessors: () => 1,

  *loadNativeLibrary(loader: Ref, file: JavaObject, path: JavaObject) {
    const { nativeCode } = library;
    if (nativeCode === undefined)
      throw new NewException("java.lang.UnsatisfiedLinkError", "this VM runs no native code");
    const folders = vm.strings.text(path).split(":").filter(Boolean);
    yield* nativeCode.load(loaderOf(vm, loader), vm.strings.text(file), folders);
  },
});

export const shutdownNatives: Natives = (_vm, library) => ({
  *halt0(status: number) {
    library.halt(status);
    yield Pause.Reschedule;
  },
});
