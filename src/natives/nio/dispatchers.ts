// Reading and writing under every kind of channel: files, pipes and sockets.
import { Errno, failed } from "../../vm/host/errno.js";
import { NullStream } from "../../vm/host/stream.js";
import { NewException, type JavaObject, type NativeTable, type Ref, type Routine, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { read, signalThread, write } from "../io/blocking.js";
import { memoryRange, memoryView } from "../io/byte-ranges.js";
import { MAX_DESCRIPTORS, DescriptorTable } from "../io/descriptors.js";
import { setFields } from "../io/fields.js";
import { nonNull } from "../mirrors.js";
import { ioException, orThrow } from "../io/io-errors.js";
import { IoStatus, ioStatus } from "./io-status.js";
import { Pipe } from "./pipe.js";

const MAX_VECTORS = 1024;
const VECTOR_BYTES = 16;
const LOCKED = 0;

/** What a descriptor stands for between the close of its channel and the return of the threads that were using it. */
class Severed extends NullStream {
  override write(): Errno {
    return Errno.EPIPE;
  }
}

/** The buffers that an array of `struct iovec` points to. */
function vectors(library: Library, address: bigint, count: number): Uint8Array[] {
  const view = memoryView(library, address, count * VECTOR_BYTES);
  return Array.from({ length: count }, (_, i) => {
    const [base, length] = [0, 8].map((offset) => view.getBigInt64(i * VECTOR_BYTES + offset, true));
    return memoryRange(library, base, Number(length));
  });
}

/** The natives that all dispatchers share. Each vectored call is one read or write, so that a datagram stays whole. */
export function transferNatives(vm: Vm, library: Library, exception: (errno: Errno) => NewException): NativeTable {
  const table = library.part(DescriptorTable);
  const bufferFor = (parts: Uint8Array[]): Uint8Array =>
    new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));

  function* readInto(fd: Ref, into: Uint8Array, position?: number): Routine<number> {
    return ioStatus(yield* read(vm, table.of(fd), into, position), exception) || IoStatus.EndOfFile;
  }

  function* writeFrom(fd: Ref, from: Uint8Array, position?: number): Routine<number> {
    return ioStatus(yield* write(vm, table.of(fd), from, position), exception);
  }

  return {
    *read0(fd: Ref, address: bigint, length: number) {
      return yield* readInto(fd, memoryRange(library, address, length));
    },
    *pread0(fd: Ref, address: bigint, length: number, position: bigint) {
      return yield* readInto(fd, memoryRange(library, address, length), Number(position));
    },
    *readv0(fd: Ref, address: bigint, count: number) {
      const parts = vectors(library, address, count);
      const all = bufferFor(parts);
      const status = yield* readInto(fd, all);
      parts.reduce(
        (rest, part) => (part.set(rest.subarray(0, part.length)), rest.subarray(part.length)),
        all.subarray(0, Math.max(status, 0)),
      );
      return BigInt(status);
    },
    *write0(fd: Ref, address: bigint, length: number) {
      return yield* writeFrom(fd, memoryRange(library, address, length));
    },
    *pwrite0(fd: Ref, address: bigint, length: number, position: bigint) {
      return yield* writeFrom(fd, memoryRange(library, address, length), Number(position));
    },
    *writev0(fd: Ref, address: bigint, count: number) {
      const parts = vectors(library, address, count);
      const all = bufferFor(parts);
      parts.reduce((offset, part) => (all.set(part, offset), offset + part.length), 0);
      return BigInt(yield* writeFrom(fd, all));
    },
  };
}

export function fileDispatcherNatives(vm: Vm, library: Library): NativeTable {
  const table = library.part(DescriptorTable);
  const fileOf = (fd: Ref) => orThrow(table.of(fd).file);
  return {
    ...transferNatives(vm, library, ioException),
    init() {},
    force0: (fd) => orThrow(fileOf(fd).sync()),
    seek0(fd: Ref, position: bigint) {
      const file = fileOf(fd);
      if (position >= 0n) file.position = Number(position);
      return BigInt(file.position);
    },
    truncate0: (fd, size) => orThrow(fileOf(fd).truncate(Number(size))),
    size0: (fd) => (failed(table.of(fd).file) ? 0n : BigInt(orThrow(fileOf(fd).stat()).size)),
    // The class library keeps the locks within a VM apart, and the host has none against other processes.
    lock0: () => LOCKED,
    release0() {},
    close0: (fd) => table.closeObject(nonNull(fd)),
    closeIntFD: (fd) => table.close(fd),
    preClose0: (fd) => table.of(fd).replace(new Severed()),
    canTransferToFromOverlappedMap0: () => true,
    setDirect0() {
      throw new NewException("java.lang.UnsupportedOperationException", "Error setting up DirectIO");
    },
  };
}

export const socketDispatcherNatives = (vm: Vm, library: Library): NativeTable =>
  transferNatives(vm, library, (errno) =>
    errno === Errno.ECONNRESET
      ? new NewException("sun.net.ConnectionResetException", "Connection reset")
      : ioException(errno),
  );

export const fileKeyNatives = (_: Vm, library: Library): NativeTable => ({
  init(key: JavaObject, fd: Ref) {
    const { dev, ino } = orThrow(orThrow(library.part(DescriptorTable).of(fd).file).stat());
    setFields(key, { st_dev: BigInt(dev), st_ino: BigInt(ino) });
  },
});

export function ioUtilNatives(_: Vm, library: Library): NativeTable {
  const table = library.part(DescriptorTable);
  return {
    iovMax: () => MAX_VECTORS,
    fdVal: (fd) => table.numberField.get(nonNull(fd)),
    setfdVal: (fd, value) => table.numberField.set(nonNull(fd), value),
    configureBlocking: (fd, blocking) => void (table.of(fd).blocking = blocking !== 0),
    fdLimit: () => MAX_DESCRIPTORS,
    makePipe(blocking: number) {
      const pipe = new Pipe();
      const [source, sink] = [pipe, pipe].map((end) => orThrow(table.add(end)));
      table.get(source).blocking = table.get(sink).blocking = blocking !== 0;
      return (BigInt(source) << 32n) | BigInt(sink);
    },
    write1: (fd, byte) => ioStatus(table.get(fd).transfer(Uint8Array.of(byte), true)),
    drain1: (fd) => Math.max(0, table.get(fd).transfer(new Uint8Array(1), false)),
    drain(fd: number) {
      const descriptor = table.get(fd);
      return descriptor.transfer(new Uint8Array(orThrow(descriptor.stream).available()), false) > 0;
    },
  };
}

export const nativeThreadNatives = (vm: Vm): NativeTable => ({
  init() {},
  supportPendingSignals0: () => false,
  current: () => BigInt(vm.state.thread.id),
  signal(id: bigint) {
    for (const thread of vm.scheduler.threads) if (thread.id === Number(id)) signalThread(vm, thread);
  },
});
