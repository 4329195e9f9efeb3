// The system calls under java.nio.file. The methods that take a path are overridden rather than the natives behind
// them, which spares a copy of each path into native memory, and the cleaner thread that those copies need.
import { Errno, failed, strerror, type Result } from "../../vm/host/errno.js";
import { Open, type Stat } from "../../vm/host/file-system.js";
import { ThrownException, construct, initialize } from "../../vm/index.js";
import type {
  ByteArray,
  JavaObject,
  NativeResult,
  NativeTable,
  Ref,
  Routine,
  RoutineNative,
  Vm,
} from "../../vm/index.js";
import type { Library } from "../library.js";
import { read, write } from "../io/blocking.js";
import { arrayRange, newTextBytes, textOf } from "../io/byte-ranges.js";
import { DescriptorTable, openFile } from "../io/descriptors.js";
import { fieldReader, setFields } from "../io/fields.js";
import { nonNull } from "../mirrors.js";
import { JavaFiles } from "../io/java-home.js";
import { setTimes } from "../io/unix-file-system.js";

const SUPPORTS_LUTIMES = 1 << 4;
const COPY_BYTES = 1 << 18;
const CONSTANTS = "Lsun/nio/fs/UnixConstants;";
const STAT = "(Lsun/nio/fs/UnixPath;Lsun/nio/fs/UnixFileAttributes;)V";

/** UnixConstants has the values of the machine that built the JDK, and some differ by processor. */
const OPEN_FLAGS = {
  O_WRONLY: Open.WriteOnly,
  O_RDWR: Open.ReadWrite,
  O_CREAT: Open.Create,
  O_EXCL: Open.Exclusive,
  O_TRUNC: Open.Truncate,
  O_APPEND: Open.Append,
  O_DSYNC: Open.Sync,
  O_NOFOLLOW: Open.NoFollow,
};

function* unixResult<T>(vm: Vm, result: Result<T>): Routine<T> {
  if (!failed(result)) return result;
  throw new ThrownException(yield* construct(vm.boot.load("Lsun/nio/fs/UnixException;"), "(I)V", -result));
}

function timeFields(name: string, ms: number): Record<string, bigint> {
  const seconds = Math.floor(ms / 1000);
  // A double holds no finer time than a microsecond.
  return {
    [`${name}_sec`]: BigInt(seconds),
    [`${name}_nsec`]: BigInt(Math.round((ms - seconds * 1000) * 1000) * 1000),
  };
}

function fillAttributes(attributes: Ref, stat: Result<Stat>): Result<0> {
  if (failed(stat)) return stat;
  setFields(attributes, {
    st_mode: stat.mode,
    st_ino: BigInt(stat.ino),
    st_dev: BigInt(stat.dev),
    st_nlink: stat.nlink,
    st_uid: stat.uid,
    st_gid: stat.gid,
    st_size: BigInt(stat.size),
    ...timeFields("st_atime", stat.atimeMs),
    ...timeFields("st_mtime", stat.mtimeMs),
    ...timeFields("st_ctime", stat.ctimeMs),
  });
  return 0;
}

function then<T, U>(result: Result<T>, next: (value: T) => Result<U>): Result<U> {
  return failed(result) ? result : next(result);
}

export function unixNativeDispatcherNatives(vm: Vm, library: Library): NativeTable {
  const { system } = vm.host;
  const { files } = library.part(JavaFiles);
  const table = library.part(DescriptorTable);
  const pathBytes = fieldReader<ByteArray>(vm, "Lsun/nio/fs/UnixPath;", "path");
  const pathOf = (path: Ref): string => textOf(arrayRange(pathBytes(path))) || ".";
  const pathOfFd = (fd: number): Result<string> => table.find(fd)?.path ?? Errno.EBADF;
  const bytes = (text: Result<string>): Result<JavaObject> => then(text, (value) => newTextBytes(vm, value));
  const milliseconds = (microseconds: bigint): number => Number(microseconds) / 1000;
  /** The names that each open folder has yet to give, last first. */
  const listings = new Map<bigint, string[]>();
  let lastListing = 0n;

  function openFlags(flags: number): number {
    const constants = vm.boot.load(CONSTANTS);
    const isSet = (name: string): boolean => (flags & constants.field(name).get<number>(null)) !== 0;
    return Object.entries(OPEN_FLAGS).reduce((all, [name, flag]) => (isSet(name) ? all | flag : all), 0);
  }

  const lookUp = (id: number): Result<JavaObject> =>
    id === system.uid ? newTextBytes(vm, system.userName) : id === 0 ? newTextBytes(vm, "root") : Errno.ENOENT;
  const idOf = (name: Ref, own: number): number =>
    ({ __proto__: null, root: 0, [system.userName]: own })[vm.strings.text(nonNull(name))] ?? -1;

  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  const calls: Record<string, (...args: any[]) => Result<NativeResult>> = {
    open: (path, flags, mode) => openFile(library, pathOf(path), openFlags(flags), mode),
    link: (existing, path) => files.link(pathOf(existing), pathOf(path)),
    symlink: (target, path) => files.symlink(textOf(arrayRange(target)), pathOf(path)),
    unlink: (path) => files.unlink(pathOf(path)),
    rename: (from, to) => files.rename(pathOf(from), pathOf(to)),
    mkdir: (path, mode) => files.mkdir(pathOf(path), mode),
    rmdir: (path) => files.rmdir(pathOf(path)),
    mknod: () => Errno.EPERM,
    readlink: (path) => bytes(files.readlink(pathOf(path))),
    realpath: (path) => bytes(files.realpath(pathOf(path))),
    access: (path, modes) => files.access(pathOf(path), modes),
    [`stat${STAT}`]: (path, attributes) => fillAttributes(attributes, files.stat(pathOf(path))),
    [`lstat${STAT}`]: (path, attributes) => fillAttributes(attributes, files.lstat(pathOf(path))),
    fstat: (fd, attributes) =>
      fillAttributes(
        attributes,
        then(pathOfFd(fd), (path) => files.stat(path)),
      ),
    chmod: (path, mode) => files.chmod(pathOf(path), mode),
    fchmod: (fd, mode) => then(pathOfFd(fd), (path) => files.chmod(path, mode & 0o7777)),
    chown: (path, uid, gid) => then(files.realpath(pathOf(path)), (real) => files.lchown(real, uid, gid)),
    lchown: (path, uid, gid) => files.lchown(pathOf(path), uid, gid),
    fchown: (fd, uid, gid) => then(pathOfFd(fd), (path) => files.lchown(path, uid, gid)),
    utimes: (path, accessed, modified) => setTimes(files, pathOf(path), milliseconds(accessed), milliseconds(modified)),
    lutimes: (path, accessed, modified) => files.lutimes(pathOf(path), milliseconds(accessed), milliseconds(modified)),
    opendir: (path) =>
      then(files.readdir(pathOf(path)), (names) => (listings.set(++lastListing, names.reverse()), lastListing)),
    statvfs: (path, attributes) =>
      then(files.statfs(pathOf(path)), ({ total, free, usable, blockSize }) => {
        const [f_blocks, f_bfree, f_bavail] = [total, free, usable].map((size) => BigInt(Math.floor(size / blockSize)));
        setFields(attributes, { f_frsize: BigInt(blockSize), f_blocks, f_bfree, f_bavail });
      }),
    getpwuid: lookUp,
    getgrgid: (id) => lookUp(id === system.gid ? system.uid : id),
    fgetxattr: () => Errno.ENOTSUP,
    fsetxattr: () => Errno.ENOTSUP,
    fremovexattr: () => Errno.ENOTSUP,
    flistxattr: () => Errno.ENOTSUP,
  };

  const throwing = Object.entries(calls).map(([name, call]): [string, RoutineNative] => [
    name,
    function* (...args) {
      return yield* unixResult(vm, call(...args));
    },
  ]);
  return {
    ...Object.fromEntries(throwing),
    *init() {
      // javac has put the constants in line, so nothing else gives them their values.
      yield* initialize(vm.boot.load(CONSTANTS));
      return SUPPORTS_LUTIMES;
    },
    getcwd: () => newTextBytes(vm, system.cwd),
    strerror: (errno) => newTextBytes(vm, strerror(-errno)),
    "close(I)V": (fd) => table.close(fd),
    close0: (fd) => table.close(fd),
    exists: (path) => files.access(pathOf(path), 0) === 0,
    "stat(Lsun/nio/fs/UnixPath;)I"(path: Ref) {
      const stat = files.stat(pathOf(path));
      return failed(stat) ? 0 : stat.mode;
    },
    readdir(listing: bigint) {
      const name = listings.get(listing)?.pop();
      return name === undefined ? null : newTextBytes(vm, name);
    },
    closedir: (listing) => void listings.delete(listing),
    getpwnam: (name) => idOf(name, system.uid),
    getgrnam: (name) => idOf(name, system.gid),
  };
}

export const unixCopyFileNatives = (vm: Vm, library: Library): NativeTable => ({
  *transfer(target: number, source: number) {
    const table = library.part(DescriptorTable);
    const buffer = new Uint8Array(COPY_BYTES);
    for (let count; (count = yield* unixResult(vm, yield* read(vm, table.get(source), buffer))) > 0;) {
      yield* unixResult(vm, yield* write(vm, table.get(target), buffer.subarray(0, count)));
    }
  },
});
