// Files as POSIX has them. Paths are absolute, or relative to `Host.system.cwd`. There are no record locks: those of
// fcntl never conflict within a process, and Node cannot take them against others.
import type { Result, Status } from "./errno.js";
import type { Stream } from "./stream.js";

/** The flags of open(2), with the values of Linux on ARM. */
export enum Open {
  ReadOnly = 0,
  WriteOnly = 1,
  ReadWrite = 2,
  AccessMask = 3,
  Create = 0x40,
  Exclusive = 0x80,
  Truncate = 0x200,
  Append = 0x400,
  Sync = 0x1000,
  Directory = 0x4000,
  NoFollow = 0x8000,
}

/** The bits of access(2). */
export enum Access {
  Exists = 0,
  Execute = 1,
  Write = 2,
  Read = 4,
}

/** The type bits of `Stat.mode`. */
export enum FileType {
  Mask = 0o170000,
  Fifo = 0o010000,
  Character = 0o020000,
  Directory = 0o040000,
  Regular = 0o100000,
  Link = 0o120000,
}

export interface Stat {
  readonly dev: number;
  readonly ino: number;
  readonly mode: number;
  readonly nlink: number;
  readonly uid: number;
  readonly gid: number;
  readonly size: number;
  /** Times are fractional milliseconds since the epoch. */
  readonly atimeMs: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  readonly birthtimeMs: number;
}

export const typeOf = (stat: Pick<Stat, "mode">): FileType => stat.mode & FileType.Mask;

/** In bytes. */
export interface Space {
  readonly total: number;
  readonly free: number;
  readonly usable: number;
  readonly blockSize: number;
}

/** A file that can be sought in. Opening a pipe or a terminal gives a bare `Stream`. */
export interface OpenFile extends Stream {
  /** Where `read` and `write` go on; set it to seek. */
  position: number;
  pread(into: Uint8Array, position: number): Result<number>;
  pwrite(from: Uint8Array, position: number): Result<number>;
  stat(): Result<Stat>;
  truncate(size: number): Status;
  sync(): Status;
}

export const isFile = (open: object): open is OpenFile => "pread" in open;

export interface FileSystem {
  open(path: string, flags: number, mode: number): Result<OpenFile | Stream>;
  stat(path: string): Result<Stat>;
  lstat(path: string): Result<Stat>;
  access(path: string, modes: number): Status;
  /** Without `.` and `..`. */
  readdir(path: string): Result<string[]>;
  mkdir(path: string, mode: number): Status;
  rmdir(path: string): Status;
  unlink(path: string): Status;
  rename(from: string, to: string): Status;
  link(existing: string, path: string): Status;
  symlink(target: string, path: string): Status;
  readlink(path: string): Result<string>;
  realpath(path: string): Result<string>;
  chmod(path: string, mode: number): Status;
  /** -1 leaves an id as it is. Like `lutimes`, it acts on a symbolic link and not on its target. */
  lchown(path: string, uid: number, gid: number): Status;
  lutimes(path: string, atimeMs: number, mtimeMs: number): Status;
  statfs(path: string): Result<Space>;
}
