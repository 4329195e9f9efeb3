// Signal, which programs reach through sun.misc, and by which SIGINT and SIGTERM run the shutdown hooks.
import type { Cancel } from "../../vm/host/stream.js";
import { callStatic, type JavaObject } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { Threads } from "./thread.js";

/** Those that a program may handle, with Linux's numbers. Node and the VM keep the others. */
const SIGNALS: ReadonlyMap<string, number> = new Map([
  ["HUP", 1],
  ["INT", 2],
  ["USR2", 12],
  ["ALRM", 14],
  ["TERM", 15],
  ["CONT", 18],
  ["TSTP", 20],
  ["WINCH", 28],
]);

/** How Signal numbers the handlers. */
const DEFAULT = 0n;
const JAVA = 2n;

export const signalNatives: Natives = (vm, library, cls) => {
  const handlers = new Map<number, { readonly kind: bigint; readonly cancel: Cancel }>();
  const deliver = (signal: number): void => {
    if (handlers.get(signal)?.kind !== JAVA) return;
    library.part(Threads).spawn("Signal Dispatcher", true, callStatic(cls.method("dispatch"), signal));
  };
  return {
    findSignal0: (name: JavaObject) => SIGNALS.get(vm.strings.text(name)) ?? -1,
    raise0: deliver,

    handle0(signal: number, kind: bigint) {
      const name = [...SIGNALS].find(([, number]) => number === signal)?.[0];
      if (name === undefined) return -1n;
      const previous = handlers.get(signal);
      if (kind === DEFAULT) handlers.delete(signal);
      else handlers.set(signal, { kind, cancel: vm.host.onSignal(`SIG${name}`, () => deliver(signal)) });
      previous?.cancel();
      return previous?.kind ?? DEFAULT;
    },
  };
};
