// A Node socket, pipe or terminal as a non-blocking Stream. Input is read ahead only so far, so that a slow reader
// holds its writer back. Output is taken one piece at a time, as what Node still holds is lost when the process exits.
import type { Socket } from "node:net";
import type { Writable } from "node:stream";
import { ByteQueue } from "../vm/host/byte-queue.js";
import { Errno, type Result } from "../vm/host/errno.js";
import { Ready, Watched, type Stream } from "../vm/host/stream.js";
import { errnoOf } from "./errors.js";

const BUFFER_SIZE = 256 * 1024;

export class SocketStream extends Watched implements Stream {
  private readonly queue = new ByteQueue();
  private ended = false;
  private limit = BUFFER_SIZE;
  private handedOver = false;
  protected error: Errno | undefined;

  constructor(protected readonly socket: Socket) {
    super();
    socket.unref();
    socket.on("error", (error) => this.fail(errnoOf(error)));
    socket.on("connect", () => this.changed());
    if (!socket.readable) return;
    socket.on("data", (chunk) => this.enqueue(chunk));
    socket.on("end", () => this.end()).on("close", () => this.end());
  }

  protected enqueue(chunk: Uint8Array): void {
    this.queue.add(chunk);
    if (this.queue.size >= this.limit) this.socket.pause();
    this.changed();
  }

  private end(): void {
    this.ended = true;
    this.changed();
  }

  private fail(error: Errno): void {
    this.error ??= error;
    this.changed();
  }

  /** A handle holds the process open only while somebody waits on it. */
  protected override setWatched(on: boolean): void {
    if (on) this.socket.ref();
    else this.socket.unref();
  }

  get unsent(): number {
    return this.error === undefined ? this.socket.writableLength : 0;
  }

  private get isBusy(): boolean {
    return this.socket.connecting || this.unsent > 0;
  }

  poll(): number {
    if (this.error !== undefined) return Ready.Read | Ready.Write;
    return (this.queue.size > 0 || this.ended ? Ready.Read : 0) | (this.isBusy ? 0 : Ready.Write);
  }

  available(): number {
    return this.queue.size;
  }

  read(into: Uint8Array): Result<number> {
    if (this.queue.size === 0) {
      if (this.error !== undefined && this.error !== Errno.EPIPE) return this.error;
      return this.ended ? 0 : Errno.EAGAIN;
    }
    const count = this.queue.take(into);
    if (this.queue.size < this.limit) this.socket.resume();
    return count;
  }

  write(from: Uint8Array): Result<number> {
    if (this.error !== undefined || !this.socket.writable) return this.error ?? Errno.EPIPE;
    if (this.isBusy) return Errno.EAGAIN;
    const piece = Buffer.from(from.subarray(0, BUFFER_SIZE));
    this.socket.write(piece, () => this.changed());
    return piece.length;
  }

  /** Takes in all that the system still holds, for when the writer is gone. */
  liftLimit(): void {
    this.limit *= 8;
    this.socket.resume();
  }

  /** Sends all its input to `target` from now on, even after it is closed. */
  pipeTo(target: Writable): void {
    const early = new Uint8Array(this.queue.size);
    this.queue.take(early);
    this.handedOver = true;
    target.on("error", () => this.socket.destroy()).write(early);
    this.socket.removeAllListeners("data").pipe(target);
  }

  close(): void {
    if (this.handedOver) return;
    // What was written must still go out, as it would from the kernel's buffer.
    if (this.socket.writableLength > 0) this.socket.end(() => this.socket.destroy());
    else this.socket.destroy();
    this.changed();
  }
}
