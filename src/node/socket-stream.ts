// A Node socket, pipe or terminal as a non-blocking Stream. Bounded queues on both sides stand in for the kernel's
// buffers, so that a slow reader holds its writer back.
import type { Socket } from "node:net";
import { Errno, type Result } from "../vm/host/errno.js";
import { Ready, type Stream } from "../vm/host/stream.js";
import { errnoOf } from "./errors.js";
import { Watched } from "./watched.js";

const BUFFER_SIZE = 256 * 1024;

export class SocketStream extends Watched implements Stream {
  private readonly chunks: Uint8Array[] = [];
  private queued = 0;
  private ended = false;
  protected error: Errno | undefined;

  constructor(protected readonly socket: Socket) {
    super();
    socket.unref();
    socket.on("error", (error) => this.fail(errnoOf(error)));
    socket.on("connect", () => this.changed()).on("drain", () => this.changed());
    if (!socket.readable) return;
    socket.on("data", (chunk) => this.enqueue(chunk));
    socket.on("end", () => this.end()).on("close", () => this.end());
  }

  private enqueue(chunk: Uint8Array): void {
    this.chunks.push(chunk);
    this.queued += chunk.length;
    if (this.queued >= BUFFER_SIZE) this.socket.pause();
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

  protected keepAlive(on: boolean): void {
    if (on) this.socket.ref();
    else this.socket.unref();
  }

  private get room(): number {
    return this.socket.connecting ? 0 : BUFFER_SIZE - this.socket.writableLength;
  }

  poll(): number {
    if (this.error !== undefined) return Ready.Read | Ready.Write;
    return (
      (this.queued > 0 || this.ended ? Ready.Read : 0) | (this.room > 0 || !this.socket.writable ? Ready.Write : 0)
    );
  }

  available(): number {
    return this.queued;
  }

  read(into: Uint8Array): Result<number> {
    if (this.queued === 0) {
      if (this.error !== undefined && this.error !== Errno.EPIPE) return this.error;
      return this.ended ? 0 : Errno.EAGAIN;
    }
    let count = 0;
    while (count < into.length && this.chunks.length > 0) {
      const chunk = this.chunks[0];
      const size = Math.min(chunk.length, into.length - count);
      into.set(chunk.subarray(0, size), count);
      count += size;
      if (size === chunk.length) this.chunks.shift();
      else this.chunks[0] = chunk.subarray(size);
    }
    this.queued -= count;
    if (this.queued < BUFFER_SIZE) this.socket.resume();
    return count;
  }

  write(from: Uint8Array): Result<number> {
    if (this.error !== undefined || !this.socket.writable) return this.error ?? Errno.EPIPE;
    const count = Math.min(from.length, this.room);
    if (count <= 0) return from.length === 0 ? 0 : Errno.EAGAIN;
    this.socket.write(Buffer.from(from.subarray(0, count)));
    return count;
  }

  close(): void {
    // What was written must still go out, as it would from the kernel's buffer.
    if (this.socket.writableLength > 0) this.socket.end(() => this.socket.destroy());
    else this.socket.destroy();
    this.changed();
  }
}
