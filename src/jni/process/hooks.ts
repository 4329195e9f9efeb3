// Lets the host step in where the guest is about to run something. A place may be an instruction, the stub of a libc
// function, or the trap of a symbol that no library has; so a hook can also supply a missing import.
import type { Routine } from "../../vm/index.js";
import { findDefinition } from "../elf/linker.js";
import { NativeCrash } from "./crash.js";
import type { NativeThread } from "./native-thread.js";
import type { GuestProcess } from "./process.js";

/** Returns whether it has done the function's work, so that the guest is to return from it. */
export type HookHandler = (thread: NativeThread) => Routine<boolean>;

export interface Hook {
  /** An address, or the name of a symbol, which may come with a library that is loaded later. */
  readonly target: number | string;
  readonly handler: HookHandler;
}

interface Place {
  readonly hooks: Set<Hook>;
  /** The threads that are in a handler. Their own calls go straight to the original. */
  readonly inside: Set<NativeThread>;
  /** For a stub, a second one that does what it did. */
  readonly original: number | undefined;
}

/** Where the guest's calls of a symbol go: to its definition, or else to the trap of each library that imports it. */
export function addressesOf({ linker }: GuestProcess, symbol: string): number[] {
  const found = findDefinition(linker.libraries, symbol);
  const address = found === undefined ? linker.system.addressOf(symbol) : found.library.bias + found.symbol.value;
  return address === undefined ? linker.trapsFor(symbol) : [address];
}

export class Hooks {
  private readonly hooks = new Set<Hook>();
  private readonly places = new Map<number, Place>();

  constructor(private readonly process: GuestProcess) {
    process.linker.observers.add(() => this.hooks.forEach((hook) => this.add(hook)));
  }

  add(hook: Hook): void {
    const { target } = hook;
    this.hooks.add(hook);
    for (const address of typeof target === "string" ? addressesOf(this.process, target) : [target]) {
      (this.places.get(address & ~1) ?? this.install(address & ~1)).hooks.add(hook);
    }
  }

  remove(hook: Hook): void {
    const { machine, execution, stubs } = this.process;
    this.hooks.delete(hook);
    for (const [address, { hooks }] of this.places) {
      if (!hooks.delete(hook) || hooks.size > 0) continue;
      const exposed = stubs.get(address);
      if (exposed === undefined) machine.unhook(address);
      else this.process.expose(exposed, address);
      execution.handlers.delete(address);
      this.places.delete(address);
    }
  }

  private install(address: number): Place {
    const { process } = this;
    const { machine } = process;
    const exposed = process.stubs.get(address);
    const original = exposed && process.expose(exposed);
    if (original === undefined) machine.hook(address);
    else machine.setStub(address, undefined);
    const place = { hooks: new Set<Hook>(), inside: new Set<NativeThread>(), original };
    this.places.set(address, place);
    process.execution.handlers.set(address, (thread) => this.arrive(address, place, thread));
    return place;
  }

  private *arrive(address: number, { hooks, inside, original }: Place, thread: NativeThread): Routine<void> {
    if (!inside.has(thread)) {
      inside.add(thread);
      try {
        for (const { handler } of [...hooks]) if (yield* handler(thread)) return thread.cpu.returnToCaller();
      } finally {
        inside.delete(thread);
      }
    }
    const missing = this.process.linker.describeTrap(address);
    if (missing !== undefined) throw NativeCrash.ofMissing(missing);
    if (original !== undefined) thread.cpu.pc = original;
  }
}
