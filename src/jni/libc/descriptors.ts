// Calls on file descriptors. They are the VM's own, so Java and native code can pass them to each other.
import { read, readiness, waitUntil, write } from "../../natives/io/blocking.js";
import { type Descriptor, DescriptorTable, MAX_DESCRIPTORS, openFile } from "../../natives/io/descriptors.js";
import { Pipe } from "../../natives/nio/pipe.js";
import { Errno, type Result, failed } from "../../vm/host/errno.js";
import { Open, type OpenFile } from "../../vm/host/file-system.js";
import { Ready } from "../../vm/host/stream.js";
import type { Routine } from "../../vm/index.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { openDevice } from "./devices.js";
import { type Exports, fortify } from "./exports.js";

export const enum Whence {
  Set,
  Current,
  End,
}

const enum Command {
  Duplicate = 0,
  GetDescriptorFlags = 1,
  SetDescriptorFlags = 2,
  GetFlags = 3,
  SetFlags = 4,
  GetLock = 5,
  SetLock = 6,
  SetLockWaiting = 7,
  GetLock64 = 12,
  SetLock64 = 13,
  SetLockWaiting64 = 14,
  DuplicateClosingOnExec = 1030,
}

const NONBLOCK = 0x800;
const HOST_FLAGS =
  Open.AccessMask | Open.Create | Open.Exclusive | Open.Truncate | Open.Append | Open.Directory | Open.NoFollow;
const CURRENT_FOLDER = -100;
const UNLOCKED = 2;
const POLL_INVALID = 0x20;
const FIONREAD = 0x541b;

export class Descriptors {
  readonly table: DescriptorTable;
  private readonly accessModes = new WeakMap<Descriptor, number>();

  constructor(private readonly process: GuestProcess) {
    this.table = process.library.part(DescriptorTable);
  }

  open(path: string, flags: number, mode: number): Result<number> {
    const device = openDevice(this.process, path);
    const fd = device
      ? this.table.add(device)
      : openFile(this.process.library, path, flags & HOST_FLAGS, mode & 0o7777);
    if (failed(fd as unknown)) return fd;
    this.accessModes.set(this.table.get(fd), flags & Open.AccessMask);
    this.table.get(fd).blocking = (flags & NONBLOCK) === 0;
    return fd;
  }

  /** The path that a `*at` function means. */
  resolve(folder: number, path: string): Result<string> {
    if (folder === CURRENT_FOLDER || path.startsWith("/")) return path;
    const base = this.table.find(folder)?.path;
    return base === undefined ? Errno.EBADF : `${base}/${path}`;
  }

  with<T>(fd: number, use: (descriptor: Descriptor) => Result<T>): Result<T> {
    const descriptor = this.table.find(fd);
    return descriptor === undefined ? Errno.EBADF : use(descriptor);
  }

  withFile<T>(fd: number, use: (file: OpenFile) => Result<T>): Result<T> {
    return this.with(fd, ({ file }) => (failed(file) ? file : use(file)));
  }

  *transfer(fd: number, bytes: Uint8Array, writes: boolean, position?: number): Routine<Result<number>> {
    const descriptor = this.table.find(fd);
    if (descriptor === undefined) return Errno.EBADF;
    if (position !== undefined && position < 0) return Errno.EINVAL;
    this.process.vm.state.spend(bytes.length);
    return yield* (writes ? write : read)(this.process.vm, descriptor, bytes, position);
  }

  seek(fd: number, offset: number, whence: number): Result<number> {
    return this.withFile(fd, (file) => {
      const stat = whence === Whence.End ? file.stat() : undefined;
      if (failed(stat)) return stat;
      const position = offset + (stat?.size ?? (whence === Whence.Current ? file.position : 0));
      return position < 0 || whence >>> 0 > Whence.End ? Errno.EINVAL : (file.position = position);
    });
  }

  close(fd: number): Result<0> {
    return this.with<0>(fd, () => (this.table.close(fd), 0));
  }

  flagsOf(descriptor: Descriptor): number {
    const access = this.accessModes.get(descriptor) ?? Open.ReadWrite;
    return access | (descriptor.appends ? Open.Append : 0) | (descriptor.blocking ? 0 : NONBLOCK);
  }
}

export function descriptorExports(process: GuestProcess): Exports {
  const { memory, vm } = process;
  const descriptors = process.part(Descriptors);
  const { table } = descriptors;

  function openat(folder: number, name: string, flags: number, mode: number): number {
    const path = descriptors.resolve(folder, name);
    return process.checked(failed(path) ? path : descriptors.open(path, flags, mode));
  }

  const transfer = (writes: boolean) =>
    function* (fd: number, buffer: number, size: number, position?: number): Routine<number> {
      if (memory.guest.probe(buffer, size, writes ? "read" : "write")) return process.checked(Errno.EFAULT);
      const bytes = memory.guest.bytes.subarray(buffer, buffer + size);
      return process.checked(yield* descriptors.transfer(fd, bytes, writes, position));
    };
  const [readBytes, writeBytes] = [transfer(false), transfer(true)];

  const vectored = (transferOne: typeof readBytes) =>
    fn("l:ipi", function* (fd, vector, count) {
      let total = 0;
      for (let i = 0; i < count; i++) {
        const [buffer, size] = memory.readStruct("pp", vector + 2 * i * memory.wordSize);
        const done = yield* transferOne(fd, buffer, size);
        if (done < 0) return total || done;
        total += done;
        if (done < size) break;
      }
      return total;
    });

  function duplicate(fd: number, lowest: number): Result<number> {
    let free = Math.max(lowest, 0);
    while (table.find(free) !== undefined) free++;
    return duplicateTo(fd, free);
  }

  const duplicateTo = (fd: number, target: number): Result<number> =>
    descriptors.with(fd, (descriptor) => {
      if (target < 0 || target >= MAX_DESCRIPTORS) return Errno.EBADF;
      table.share(descriptor, target);
      return target;
    });

  const fcntl = (fd: number, command: Command, argument: number): Result<number> =>
    descriptors.with(fd, (descriptor) => {
      switch (command) {
        case Command.Duplicate:
        case Command.DuplicateClosingOnExec:
          return duplicate(fd, argument | 0);
        case Command.GetFlags:
          return descriptors.flagsOf(descriptor);
        case Command.SetFlags:
          descriptor.blocking = (argument & NONBLOCK) === 0;
          return 0;
        case Command.GetLock:
        case Command.GetLock64:
          memory.write("h", argument, UNLOCKED);
          return 0;
        // There is no exec, and a process's record locks never conflict with its own.
        case Command.GetDescriptorFlags:
        case Command.SetDescriptorFlags:
        case Command.SetLock:
        case Command.SetLockWaiting:
        case Command.SetLock64:
        case Command.SetLockWaiting64:
          return 0;
        default:
          return Errno.EINVAL;
      }
    });

  function pipe(result: number, flags: number): number {
    const channel = new Pipe();
    const ends = [table.add(channel), table.add(channel)];
    if (ends[1] < 0) return process.checked(ends[1]);
    for (const fd of ends) table.get(fd).blocking = (flags & NONBLOCK) === 0;
    memory.writeStruct("ii", result, ends);
    return 0;
  }

  function* poll(entries: number, count: number, timeout: number): Routine<number> {
    if (count > MAX_DESCRIPTORS) return process.checked(Errno.EINVAL);
    const requests = Array.from({ length: count }, (_, i) => memory.readStruct("ih", entries + 8 * i));
    const events = (): number[] =>
      requests.map(([fd, wanted]) => {
        const descriptor = table.find(fd);
        return descriptor ? readiness(descriptor) & wanted & (Ready.Read | Ready.Write) : fd < 0 ? 0 : POLL_INVALID;
      });
    const watch = (listener: () => void): (() => void) => {
      const cancels = requests.map(([fd]) => table.find(fd)?.watch(listener));
      return () => cancels.forEach((cancel) => cancel?.());
    };
    yield* waitUntil(vm, { watch }, () => events().some(Boolean), timeout);
    return events().filter((ready, i) => (memory.write("h", entries + 8 * i + 6, ready), ready !== 0)).length;
  }

  const lseek = (fd: number, offset: number, whence: number): number =>
    process.checked(descriptors.seek(fd, offset, whence));
  const ftruncate = (fd: number, size: number): number =>
    process.checked(size < 0 ? Errno.EINVAL : descriptors.withFile(fd, (file) => file.truncate(size)));
  /** Returns an errno, and sets none. */
  const reserve = (fd: number, offset: number, length: number): number =>
    -descriptors.withFile(fd, (file) => {
      const stat = file.stat();
      return failed(stat) ? stat : offset + length > stat.size ? file.truncate(offset + length) : 0;
    });
  const checkedRead = (name: string, fd: number, buffer: number, size: number, room: number, position?: number) => {
    fortify(name, size, room);
    return readBytes(fd, buffer, size, position);
  };

  // A mode passed as a variable argument is where a fixed one would be.
  return {
    "open open64 __open_2": fn("i:tii", (path, flags, mode) => openat(CURRENT_FOLDER, path, flags, mode)),
    "openat openat64 __openat_2": fn("i:itii", openat),
    "creat creat64": fn("i:ti", (path, mode) =>
      openat(CURRENT_FOLDER, path, Open.WriteOnly | Open.Create | Open.Truncate, mode),
    ),
    close: fn("i:i", (fd) => process.checked(descriptors.close(fd))),
    read: fn("l:ipp", readBytes),
    write: fn("l:ipp", writeBytes),
    pread: fn("l:ippl", readBytes),
    pread64: fn("l:ippq", readBytes),
    pwrite: fn("l:ippl", writeBytes),
    pwrite64: fn("l:ippq", writeBytes),
    readv: vectored(readBytes),
    writev: vectored(writeBytes),
    __read_chk: fn("l:ippp", (fd, buffer, size, room) => checkedRead("read", fd, buffer, size, room)),
    __pread_chk: fn("l:ipplp", (fd, buffer, size, at, room) => checkedRead("pread", fd, buffer, size, room, at)),
    __pread64_chk: fn("l:ippqp", (fd, buffer, size, at, room) => checkedRead("pread64", fd, buffer, size, room, at)),
    __write_chk: fn("l:ippp", (fd, buffer, size, room) => (fortify("write", size, room), writeBytes(fd, buffer, size))),
    __pwrite_chk: fn(
      "l:ipplp",
      (fd, from, size, at, room) => (fortify("pwrite", size, room), writeBytes(fd, from, size, at)),
    ),
    __pwrite64_chk: fn(
      "l:ippqp",
      (fd, from, size, at, room) => (fortify("pwrite64", size, room), writeBytes(fd, from, size, at)),
    ),
    lseek: fn("l:ili", lseek),
    lseek64: fn("q:iqi", lseek),
    ftruncate: fn("i:il", ftruncate),
    ftruncate64: fn("i:iq", ftruncate),
    posix_fallocate: fn("i:ill", reserve),
    posix_fallocate64: fn("i:iqq", reserve),
    "posix_fadvise posix_fadvise64": fn("i:i", (fd) => -descriptors.withFile(fd, () => 0)),
    "fsync fdatasync": fn("i:i", (fd) => process.checked(descriptors.withFile(fd, (file) => file.sync()))),
    "fcntl fcntl64": fn("i:iip", (fd, command, argument) => process.checked(fcntl(fd, command, argument))),
    flock: fn("i:i", (fd) => process.checked(fcntl(fd, Command.SetLock, 0))),
    dup: fn("i:i", (fd) => process.checked(duplicate(fd, 0))),
    "dup2 dup3": fn("i:ii", (fd, target) => process.checked(duplicateTo(fd, target))),
    pipe: fn("i:p", (result) => pipe(result, 0)),
    pipe2: fn("i:pi", pipe),
    "poll __poll_chk": fn("i:pui", poll),
    isatty: fn("i:i", (fd) =>
      process.checked(
        descriptors.with(fd, () => Errno.ENOTTY),
        0,
      ),
    ),
    ioctl: fn("i:iip", (fd, request, result) =>
      process.checked(
        descriptors.with(fd, ({ stream }) =>
          failed(stream) || request !== FIONREAD ? Errno.ENOTTY : (memory.write("i", result, stream.available()), 0),
        ),
      ),
    ),
  };
}
