// Files whose bytes are in memory: those of the sandbox, and those that the boot image serves.
import { Errno, type Result, type Status } from "./errno.js";
import { FileType, Open, type OpenFile, type Stat } from "./file-system.js";
import { AlwaysReady } from "./stream.js";

export interface Contents {
  /** The first `size` bytes count; any others are zero. */
  readonly bytes: Uint8Array;
  readonly size: number;
  readonly isFolder?: boolean;
  /** Called for every change, even if the size stays as it is. */
  resize(size: number): Status;
  stat(): Stat;
  /** An open file has been closed. */
  release?(): void;
}

export function readOnlyContents(bytes: Uint8Array): Contents {
  const times = { atimeMs: 0, mtimeMs: 0, ctimeMs: 0, birthtimeMs: 0 };
  const stat: Stat = {
    dev: 0,
    ino: 0,
    mode: FileType.Regular | 0o444,
    nlink: 1,
    uid: 0,
    gid: 0,
    size: bytes.length,
    ...times,
  };
  return { bytes, size: bytes.length, resize: () => Errno.EROFS, stat: () => stat };
}

export class MemoryFile extends AlwaysReady implements OpenFile {
  position = 0;

  constructor(
    private readonly contents: Contents,
    private readonly flags: number,
  ) {
    super();
  }

  private get writable(): boolean {
    return (this.flags & Open.AccessMask) !== Open.ReadOnly;
  }

  read(into: Uint8Array): Result<number> {
    const count = this.pread(into, this.position);
    if (count > 0) this.position += count;
    return count;
  }

  write(from: Uint8Array): Result<number> {
    if (this.flags & Open.Append) this.position = this.contents.size;
    const count = this.pwrite(from, this.position);
    if (count > 0) this.position += count;
    return count;
  }

  pread(into: Uint8Array, position: number): Result<number> {
    if ((this.flags & Open.AccessMask) === Open.WriteOnly) return Errno.EBADF;
    if (this.contents.isFolder) return Errno.EISDIR;
    if (position < 0) return Errno.EINVAL;
    const bytes = this.contents.bytes.subarray(position, Math.min(this.contents.size, position + into.length));
    into.set(bytes);
    return bytes.length;
  }

  pwrite(from: Uint8Array, position: number): Result<number> {
    if (!this.writable) return Errno.EBADF;
    if (position < 0) return Errno.EINVAL;
    if (from.length === 0) return 0;
    const status = this.contents.resize(Math.max(this.contents.size, position + from.length));
    if (status !== 0) return status;
    this.contents.bytes.set(from, position);
    return from.length;
  }

  override available(): number {
    return Math.max(0, this.contents.size - this.position);
  }

  stat(): Stat {
    return this.contents.stat();
  }

  truncate(size: number): Status {
    return this.writable && size >= 0 ? this.contents.resize(size) : Errno.EINVAL;
  }

  sync(): Status {
    return 0;
  }

  override close(): void {
    this.contents.release?.();
  }
}
