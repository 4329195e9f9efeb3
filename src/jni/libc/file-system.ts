// Calls that name files. All go through the VM's host, so a sandbox holds for native code as it does for Java.
import { Errno, type Result, failed } from "../../vm/host/errno.js";
import { FileType, Open, type Stat, typeOf } from "../../vm/host/file-system.js";
import { bytesOfString, encodeUtf8 } from "../abi/c-memory.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { Descriptors } from "./descriptors.js";
import { type Exports, fortify } from "./exports.js";
import { splitTime } from "./time.js";

const BLOCK_SIZE = 4096;
const PATH_MAX = 4096;
const NAME_MAX = 255;
const AT_SYMLINK_NOFOLLOW = 0x100;
const AT_REMOVEDIR = 0x200;
/** `struct dirent` is the same on both ABIs: an inode, an offset, a length, a type, and the name. */
const DIRENT = { letters: "qqhb", name: 19, size: 280 };

const TIMES = "atime:l atimeNs:l mtime:l mtimeNs:l ctime:l ctimeNs:l";
const STAT_32 = `dev:q _:i ino:u mode:u nlink:u uid:u gid:u rdev:q _:i size:q blksize:u blocks:q ${TIMES} ino:q`;
const STAT_64 = `dev:q ino:q mode:u nlink:u uid:u gid:u rdev:q _:q size:q blksize:i _:i blocks:q ${TIMES} _:q`;
const STATFS = "type:p bsize:p blocks:q bfree:q bavail:q files:q ffree:q fsid:i fsid:i namemax:p bsize:p flags:p";
const STATVFS = "bsize:p bsize:p blocks:p bfree:p bavail:p files:p ffree:p favail:p fsid:p flag:p namemax:p";

interface Listing {
  readonly path: string;
  readonly names: readonly string[];
  next: number;
}

/** Makes a file or folder whose name is `template` with its XXXXXX replaced, and returns what `make` does. */
export function makeTemporary(process: GuestProcess, template: string, make: (path: string) => Result<number>) {
  let path = template;
  let result: Result<number> = template.endsWith("XXXXXX") ? Errno.EEXIST : Errno.EINVAL;
  for (let tries = 0; result === Errno.EEXIST && tries < 100; tries++) {
    const random = new Uint8Array(6);
    process.vm.host.random(random);
    path = template.slice(0, -6) + Array.from(random, (byte) => (byte % 36).toString(36)).join("");
    result = make(path);
  }
  return { path, result };
}

export const NEW_PRIVATE_FILE = [Open.ReadWrite | Open.Create | Open.Exclusive, 0o600] as const;

export function fileSystemExports(process: GuestProcess): Exports {
  const { memory } = process;
  const { files, system, clock } = process.vm.host;
  const descriptors = process.part(Descriptors);
  const listings = new Map<number, Listing>();
  let umask = 0o022;

  /** Turns the host's answer into libc's. */
  const reply = <T>(result: Result<T>, use: (value: T) => Result<number> | void = () => 0): number =>
    process.checked(failed(result) ? result : (use(result) ?? 0));
  const at = (folder: number, name: string, use: (path: string) => Result<number>): number =>
    reply(descriptors.resolve(folder, name), use);
  const byDescriptor = (fd: number, use: (path: string) => Result<number>): number =>
    reply(
      descriptors.with(fd, ({ path }) => path ?? Errno.EINVAL),
      use,
    );

  function writeStat(to: number, result: Result<Stat>): Result<0> {
    if (failed(result)) return result;
    const [atime, atimeNs, mtime, mtimeNs, ctime, ctimeNs] = [result.atimeMs, result.mtimeMs, result.ctimeMs].flatMap(
      (time) => splitTime(time, 1e9),
    );
    const derived = { blksize: BLOCK_SIZE, blocks: Math.ceil(result.size / 512) };
    const values = { ...result, ...derived, atime, atimeNs, mtime, mtimeNs, ctime, ctimeNs };
    memory.writeFields(memory.is64 ? STAT_64 : STAT_32, to, values);
    return 0;
  }

  function statOf(fd: number): Result<Stat> {
    const stat = descriptors.withFile(fd, (file) => file.stat());
    if (stat !== Errno.ESPIPE) return stat;
    const times = { atimeMs: 0, mtimeMs: 0, ctimeMs: 0, birthtimeMs: 0 };
    return {
      dev: 0,
      ino: fd,
      mode: FileType.Character | 0o666,
      nlink: 1,
      uid: system.uid,
      gid: system.gid,
      size: 0,
      ...times,
    };
  }

  const spaceFunction = (layout: string) =>
    fn("i:tp", (path, to) =>
      reply(files.statfs(path), ({ total, free, usable, blockSize }) => {
        const [blocks, bfree, bavail] = [total, free, usable].map((bytes) => Math.floor(bytes / blockSize));
        memory.writeFields(layout, to, { bsize: blockSize, blocks, bfree, bavail, namemax: NAME_MAX });
      }),
    );

  function readlink(path: string, to: number, size: number): Result<number> {
    const target = files.readlink(path);
    if (failed(target)) return target;
    const bytes = bytesOfString(encodeUtf8(target)).subarray(0, size);
    memory.guest.writeBytes(to, bytes);
    return bytes.length;
  }

  /** Returns `to`, or with NULL for it a new string. */
  function returnPath(path: Result<string>, to: number, size: number): number {
    if (failed(path)) return process.checked(path, 0);
    const encoded = encodeUtf8(path);
    if (to === 0) return process.duplicate(encoded);
    if (encoded.length >= size) return process.checked(Errno.ERANGE, 0);
    memory.writeString(to, encoded);
    return to;
  }

  function truncate(path: string, size: number): number {
    return reply(descriptors.open(path, Open.WriteOnly, 0), (fd) => {
      const status = descriptors.withFile(fd, (file) => file.truncate(size));
      descriptors.close(fd);
      return status;
    });
  }

  function temporary(template: number, make: (path: string) => Result<number>): number {
    const { path, result } = makeTemporary(process, memory.text(template), make);
    memory.writeString(template, encodeUtf8(path));
    return process.checked(result);
  }

  function readdir(folder: number): number {
    const listing = listings.get(folder);
    if (listing === undefined) return process.checked(Errno.EBADF, 0);
    const name = listing.names.at(listing.next);
    if (name === undefined) return 0;
    const stat = files.lstat(`${listing.path}/${name}`);
    const [inode, type] = failed(stat) ? [1, 0] : [stat.ino, typeOf(stat) >> 12];
    memory.writeStruct(DIRENT.letters, folder, [inode, ++listing.next, DIRENT.size, type]);
    memory.writeString(folder + DIRENT.name, encodeUtf8(name), NAME_MAX + 1);
    return folder;
  }

  const setTimes = (path: string, times: number[] | undefined): number =>
    reply(files.realpath(path), (real) => files.lutimes(real, times?.[0] ?? clock.now(), times?.[1] ?? clock.now()));

  return {
    "stat stat64": fn("i:tp", (path, to) => reply(writeStat(to, files.stat(path)))),
    "lstat lstat64": fn("i:tp", (path, to) => reply(writeStat(to, files.lstat(path)))),
    "fstat fstat64": fn("i:ip", (fd, to) => reply(writeStat(to, statOf(fd)))),
    "fstatat fstatat64": fn("i:itpi", (folder, name, to, flags) =>
      at(folder, name, (path) => writeStat(to, flags & AT_SYMLINK_NOFOLLOW ? files.lstat(path) : files.stat(path))),
    ),
    "statfs statfs64": spaceFunction(STATFS),
    "statvfs statvfs64": spaceFunction(STATVFS),
    access: fn("i:ti", (path, modes) => reply(files.access(path, modes))),
    faccessat: fn("i:iti", (folder, name, modes) => at(folder, name, (path) => files.access(path, modes))),
    mkdir: fn("i:ti", (path, mode) => reply(files.mkdir(path, mode & 0o7777))),
    mkdirat: fn("i:iti", (folder, name, mode) => at(folder, name, (path) => files.mkdir(path, mode & 0o7777))),
    rmdir: fn("i:t", (path) => reply(files.rmdir(path))),
    unlink: fn("i:t", (path) => reply(files.unlink(path))),
    unlinkat: fn("i:iti", (folder, name, flags) =>
      at(folder, name, (path) => (flags & AT_REMOVEDIR ? files.rmdir(path) : files.unlink(path))),
    ),
    remove: fn("i:t", (path) =>
      reply(files.lstat(path), (stat) =>
        typeOf(stat) === FileType.Directory ? files.rmdir(path) : files.unlink(path),
      ),
    ),
    rename: fn("i:tt", (from, to) => reply(files.rename(from, to))),
    renameat: fn("i:itit", (fromFolder, fromName, toFolder, toName) =>
      at(fromFolder, fromName, (from) => {
        const to = descriptors.resolve(toFolder, toName);
        return failed(to) ? to : files.rename(from, to);
      }),
    ),
    link: fn("i:tt", (existing, path) => reply(files.link(existing, path))),
    symlink: fn("i:tt", (target, path) => reply(files.symlink(target, path))),
    readlink: fn("l:tpp", (path, to, size) => process.checked(readlink(path, to, size))),
    readlinkat: fn("l:itpp", (folder, name, to, size) => at(folder, name, (path) => readlink(path, to, size))),
    __readlink_chk: fn("l:tppp", (path, to, size, room) => {
      fortify("readlink", size, room);
      return process.checked(readlink(path, to, size));
    }),
    realpath: fn("p:tp", (path, to) => returnPath(files.realpath(path), to, PATH_MAX)),
    getcwd: fn("p:pp", (to, size) => returnPath(system.cwd, to, size)),
    __getcwd_chk: fn("p:ppp", (to, size, room) => (fortify("getcwd", size, room), returnPath(system.cwd, to, size))),
    chmod: fn("i:ti", (path, mode) => reply(files.chmod(path, mode & 0o7777))),
    fchmod: fn("i:ii", (fd, mode) => byDescriptor(fd, (path) => files.chmod(path, mode & 0o7777))),
    chown: fn("i:tii", (path, uid, gid) => reply(files.realpath(path), (real) => files.lchown(real, uid, gid))),
    lchown: fn("i:tii", (path, uid, gid) => reply(files.lchown(path, uid, gid))),
    fchown: fn("i:iii", (fd, uid, gid) => byDescriptor(fd, (path) => files.lchown(path, uid, gid))),
    // The mask is the host process's, which other VMs share.
    "umask __umask_chk": fn("i:i", (mask) => ([mask, umask] = [umask, mask & 0o777])[0]),
    truncate: fn("i:tl", truncate),
    truncate64: fn("i:tq", truncate),
    utime: fn("i:tp", (path, times) =>
      setTimes(path, times === 0 ? undefined : memory.readStruct("ll", times).map((seconds) => seconds * 1000)),
    ),
    utimes: fn("i:tp", (path, times) => {
      const parts = times === 0 ? undefined : memory.readStruct("llll", times);
      return setTimes(path, parts && [0, 2].map((i) => parts[i] * 1000 + parts[i + 1] / 1000));
    }),
    "mkstemp mkstemp64": fn("i:p", (template) =>
      temporary(template, (path) => descriptors.open(path, ...NEW_PRIVATE_FILE)),
    ),
    mkdtemp: fn("p:p", (template) => (temporary(template, (path) => files.mkdir(path, 0o700)) < 0 ? 0 : template)),

    opendir: fn("p:t", (path) => {
      const names = files.readdir(path);
      if (failed(names)) return process.checked(names, 0);
      const folder = process.allocate(DIRENT.size);
      listings.set(folder, { path, names: [".", "..", ...names], next: 0 });
      return folder;
    }),
    "readdir readdir64": fn("p:p", readdir),
    "readdir_r readdir64_r": fn("i:ppp", (folder, to, result) => {
      const entry = readdir(folder);
      if (entry !== 0) memory.guest.copy(to, entry, DIRENT.name + memory.guest.stringLength(entry + DIRENT.name) + 1);
      memory.write("p", result, entry && to);
      return 0;
    }),
    rewinddir: fn("v:p", (folder) => Object.assign(listings.get(folder) ?? {}, { next: 0 })),
    closedir: fn("i:p", (folder) =>
      listings.delete(folder) ? (process.heap.release(folder), 0) : process.checked(Errno.EINVAL),
    ),
  };
}
