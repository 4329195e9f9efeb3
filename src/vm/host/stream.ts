// All I/O is non-blocking: a call that would wait answers EAGAIN, and its caller parks one green thread on `watch`.
// Blocking reads, timeouts, interruption and selectors are then one loop, whatever is being read.
import type { Result } from "./errno.js";

/** The bits of poll(2). An end of input or a failure counts as ready, as the next call will not wait. */
export enum Ready {
  Read = 1,
  Write = 4,
}

export type Cancel = () => void;

/** What is known at once is given at once, so that a synchronous call into a VM can have it. */
export type Answer<T> = T | Promise<T>;

export interface Pollable {
  /** The `Ready` bits. */
  poll(): number;
  /** Calls `listener`, never at once, whenever `poll` may have changed. Keeps the process alive until cancelled. */
  watch(listener: () => void): Cancel;
  close(): void;
}

export interface Stream extends Pollable {
  /** The count of bytes read, which is 0 only at the end. */
  read(into: Uint8Array): Result<number>;
  /** The count of bytes written, which may be short. Keeps no reference to `from`. */
  write(from: Uint8Array): Result<number>;
  /** Bytes that `write` has taken and that the system does not have yet. */
  readonly unsent?: number;
  /** How many bytes can be read without waiting. */
  available(): number;
}

/** The base of what never makes its user wait. */
export class AlwaysReady implements Pollable {
  poll(): number {
    return Ready.Read | Ready.Write;
  }

  watch(_listener: () => void): Cancel {
    return () => {};
  }

  available(): number {
    return 0;
  }

  close(): void {}
}

/** Reads nothing and swallows everything, as /dev/null does. */
export class NullStream extends AlwaysReady implements Stream {
  read(_into: Uint8Array): Result<number> {
    return 0;
  }

  write(from: Uint8Array): Result<number> {
    return from.length;
  }
}

/** A device such as /dev/zero, which fills every read. */
export class EndlessStream extends NullStream {
  constructor(private readonly fill: (into: Uint8Array) => void) {
    super();
  }

  override read(into: Uint8Array): number {
    this.fill(into);
    return into.length;
  }
}

/** The base of what tells its watchers of changes. */
export class Watched {
  private readonly listeners = new Set<() => void>();

  /** Called when the first watcher comes and when the last one goes. */
  protected setWatched(_watched: boolean): void {}

  watch(listener: () => void): Cancel {
    const entry = (): void => listener();
    if (this.listeners.add(entry).size === 1) this.setWatched(true);
    return () => {
      if (this.listeners.delete(entry) && this.listeners.size === 0) this.setWatched(false);
    };
  }

  changed(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
