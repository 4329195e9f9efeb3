// Pipes within a VM, which need nothing of the host.
import { ByteQueue } from "../../vm/host/byte-queue.js";
import { Errno, type Result } from "../../vm/host/errno.js";
import { Ready, Watched, type Stream } from "../../vm/host/stream.js";

const CAPACITY = 65536;

/** Both ends in one, as an eventfd is. */
export class Pipe extends Watched implements Stream {
  private readonly queue = new ByteQueue();
  private broken = false;

  poll(): number {
    if (this.broken) return Ready.Read | Ready.Write;
    return (this.queue.size > 0 ? Ready.Read : 0) | (this.queue.size < CAPACITY ? Ready.Write : 0);
  }

  available(): number {
    return this.queue.size;
  }

  read(into: Uint8Array): Result<number> {
    if (this.queue.size === 0) return this.broken ? 0 : Errno.EAGAIN;
    const count = this.queue.take(into);
    this.changed();
    return count;
  }

  write(from: Uint8Array): Result<number> {
    if (this.broken) return Errno.EPIPE;
    if (this.queue.size === CAPACITY) return Errno.EAGAIN;
    const chunk = from.slice(0, CAPACITY - this.queue.size);
    this.queue.add(chunk);
    this.changed();
    return chunk.length;
  }

  /** Closing either end tells the other, and what was written can still be read. */
  close(): void {
    this.broken = true;
    this.changed();
  }
}
