// What a descriptor of Node's becomes. Node has no lseek, so a file keeps its own position and always names it.
import * as fs from "node:fs";
import { Errno, failed, type Result, type Status } from "../vm/host/errno.js";
import type { OpenFile, Stat } from "../vm/host/file-system.js";
import { Ready, type Cancel, type Stream } from "../vm/host/stream.js";
import { attempt, perform } from "./errors.js";

const RETRY_MS = 2;

/** A descriptor that is read and written in place. The system cannot be asked when it is ready, so watchers retry. */
export class DescriptorStream implements Stream {
  constructor(readonly fd: number) {}

  read(into: Uint8Array): Result<number> {
    return attempt(() => fs.readSync(this.fd, into, 0, into.length, null));
  }

  write(from: Uint8Array): Result<number> {
    return attempt(() => fs.writeSync(this.fd, from));
  }

  available(): number {
    return 0;
  }

  poll(): number {
    return Ready.Read | Ready.Write;
  }

  watch(listener: () => void): Cancel {
    const timer = setInterval(listener, RETRY_MS);
    return () => clearInterval(timer);
  }

  close(): void {
    perform(() => fs.closeSync(this.fd));
  }
}

export class NodeFile extends DescriptorStream implements OpenFile {
  position = 0;

  constructor(
    fd: number,
    private readonly appends: boolean,
  ) {
    super(fd);
  }

  override read(into: Uint8Array): Result<number> {
    const count = this.pread(into, this.position);
    if (count > 0) this.position += count;
    return count;
  }

  override write(from: Uint8Array): Result<number> {
    const count = this.appends ? super.write(from) : this.pwrite(from, this.position);
    if (count > 0) this.position = this.appends ? this.size() : this.position + count;
    return count;
  }

  private size(): number {
    const stat = this.stat();
    return failed(stat) ? 0 : stat.size;
  }

  override available(): number {
    return Math.max(0, this.size() - this.position);
  }

  pread(into: Uint8Array, position: number): Result<number> {
    return position < 0 ? Errno.EINVAL : attempt(() => fs.readSync(this.fd, into, 0, into.length, position));
  }

  pwrite(from: Uint8Array, position: number): Result<number> {
    if (!Number.isSafeInteger(position) || position < 0) return Errno.EINVAL;
    return attempt(() => fs.writeSync(this.fd, from, 0, from.length, position));
  }

  stat(): Result<Stat> {
    return attempt(() => fs.fstatSync(this.fd));
  }

  truncate(size: number): Status {
    return size < 0 ? Errno.EINVAL : perform(() => fs.ftruncateSync(this.fd, size));
  }

  sync(): Status {
    return perform(() => fs.fsyncSync(this.fd));
  }
}
