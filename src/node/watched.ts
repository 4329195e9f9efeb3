// Node's handles hold the process open for as long as they exist; a Host's do so only while somebody waits on them.
import type { Cancel } from "../vm/host/stream.js";

export abstract class Watched {
  private readonly listeners = new Set<() => void>();

  protected abstract keepAlive(on: boolean): void;

  watch(listener: () => void): Cancel {
    const entry = (): void => listener();
    if (this.listeners.add(entry).size === 1) this.keepAlive(true);
    return () => {
      if (this.listeners.delete(entry) && this.listeners.size === 0) this.keepAlive(false);
    };
  }

  protected changed(): void {
    for (const listener of [...this.listeners]) listener();
  }
}
