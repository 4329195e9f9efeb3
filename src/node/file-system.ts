import * as fs from "node:fs";
import { Errno, failed, type Result } from "../vm/host/errno.js";
import { Open, type FileSystem, type Stat } from "../vm/host/file-system.js";
import type { Stream } from "../vm/host/stream.js";
import { attempt, perform } from "./errors.js";
import { DescriptorStream, NodeFile } from "./open-file.js";

const FLAGS = [
  [Open.WriteOnly, "O_WRONLY"],
  [Open.ReadWrite, "O_RDWR"],
  [Open.Create, "O_CREAT"],
  [Open.Exclusive, "O_EXCL"],
  [Open.Truncate, "O_TRUNC"],
  [Open.Append, "O_APPEND"],
  [Open.Sync, "O_DSYNC"],
  [Open.Directory, "O_DIRECTORY"],
  [Open.NoFollow, "O_NOFOLLOW"],
] as const;

function open(path: string, flags: number, mode: number): Result<Stream> {
  const nodeFlags = FLAGS.reduce((all, [bit, name]) => (flags & bit ? all | fs.constants[name] : all), 0);
  const fd = attempt(() => fs.openSync(path, nodeFlags, mode));
  if (failed(fd)) return fd;
  const stat = fs.fstatSync(fd);
  if (stat.isFile() || stat.isDirectory() || stat.isBlockDevice()) return new NodeFile(fd, (flags & Open.Append) !== 0);
  // Opened afresh so as not to block, now that the first open has waited for the pipe's other end.
  const second = attempt(() => fs.openSync(path, (nodeFlags & ~fs.constants.O_EXCL) | fs.constants.O_NONBLOCK));
  if (failed(second)) return new DescriptorStream(fd);
  fs.closeSync(fd);
  return new DescriptorStream(second as number);
}

/** Programs probe for many files that are not there, and an Error is slow to make. */
const statWith =
  (stat: typeof fs.statSync) =>
  (path: string): Result<Stat> =>
    attempt(() => stat(path, { throwIfNoEntry: false }) ?? Errno.ENOENT);

/** Node takes seconds, and takes a negative number to mean now; it leaves a numeric string alone. */
const seconds = (ms: number): string => String((ms + 0.0005) / 1000);

export const nodeFiles: FileSystem = {
  open,
  stat: statWith(fs.statSync),
  lstat: statWith(fs.lstatSync),
  access: (path, modes) => perform(() => fs.accessSync(path, modes)),
  readdir: (path) => attempt(() => fs.readdirSync(path)),
  mkdir: (path, mode) => perform(() => fs.mkdirSync(path, mode)),
  rmdir: (path) => perform(() => fs.rmdirSync(path)),
  unlink: (path) => perform(() => fs.unlinkSync(path)),
  rename: (from, to) => perform(() => fs.renameSync(from, to)),
  link: (existing, path) => perform(() => fs.linkSync(existing, path)),
  symlink: (target, path) => perform(() => fs.symlinkSync(target, path)),
  readlink: (path) => attempt(() => fs.readlinkSync(path)),
  realpath: (path) => attempt(() => fs.realpathSync.native(path)),
  chmod: (path, mode) => perform(() => fs.chmodSync(path, mode)),
  lchown: (path, uid, gid) => perform(() => fs.lchownSync(path, uid, gid)),
  lutimes: (path, atimeMs, mtimeMs) => perform(() => fs.lutimesSync(path, seconds(atimeMs), seconds(mtimeMs))),
  statfs: (path) =>
    attempt(() => {
      const { bsize, blocks, bfree, bavail } = fs.statfsSync(path);
      return { total: blocks * bsize, free: bfree * bsize, usable: bavail * bsize, blockSize: bsize };
    }),
};
