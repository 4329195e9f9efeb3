// java.io's streams. The three classes differ in little but the names of their natives.
import { Errno, failed, strerror } from "../../vm/host/errno.js";
import { FileType, Open, typeOf, type OpenFile } from "../../vm/host/file-system.js";
import { NewException, type ByteArray, type JavaObject, type NativeTable, type Ref, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { read, write } from "./blocking.js";
import { arrayRange } from "./byte-ranges.js";
import { DescriptorTable, openFile, type Descriptor } from "./descriptors.js";
import { fieldReader } from "./fields.js";
import { nonNull } from "../mirrors.js";
import { IO_EXCEPTION, ioException, orThrow } from "./io-errors.js";

const MAX_INT = 0x7fffffff;
const DEFAULT_MODE = 0o666;
/** RandomAccessFile's own flags. */
const enum Mode {
  ReadWrite = 2,
  Sync = 4 | 8,
}

function isFolder(descriptor: Descriptor): boolean {
  const stat = failed(descriptor.file) ? descriptor.file : descriptor.file.stat();
  return !failed(stat) && typeOf(stat) === FileType.Directory;
}

/** A descriptor that was opened for streams, or an IOException. */
function openDescriptor(library: Library, fd: number): Descriptor {
  const descriptor = library.part(DescriptorTable).find(fd);
  if (descriptor === undefined) throw new NewException(IO_EXCEPTION, "Stream Closed");
  return descriptor;
}

/** What the natives of a stream class are made of. */
function streamOperations(vm: Vm, library: Library, owner: string) {
  const table = library.part(DescriptorTable);
  const fileDescriptorOf = fieldReader<Ref>(vm, owner, "fd");
  const descriptorOf = (stream: JavaObject): Descriptor =>
    openDescriptor(library, table.numberField.get<number>(nonNull(fileDescriptorOf(stream))));
  const fileOf = (stream: JavaObject): OpenFile => orThrow(descriptorOf(stream).file);

  return {
    descriptorOf,
    fileOf,
    open(stream: JavaObject, name: Ref, flags: number): void {
      const path = vm.strings.text(nonNull(name));
      const fileDescriptor = nonNull(fileDescriptorOf(stream));
      let fd = openFile(library, path, flags, DEFAULT_MODE);
      if (fd >= 0 && (flags & Open.AccessMask) === Open.ReadOnly && isFolder(table.get(fd))) {
        table.close(fd);
        fd = Errno.EISDIR;
      }
      if (fd < 0) throw new NewException("java.io.FileNotFoundException", `${path} (${strerror(fd)})`);
      table.numberField.set(fileDescriptor, fd);
      if (flags & Open.Append) fileDescriptor.c.field("append").set(fileDescriptor, 1);
    },
    *readByte(stream: JavaObject) {
      const byte = new Uint8Array(1);
      return orThrow(yield* read(vm, descriptorOf(stream), byte)) === 0 ? -1 : byte[0];
    },
    *readBytes(stream: JavaObject, array: ByteArray | null, offset: number, length: number) {
      const into = arrayRange(array, offset, length);
      return length === 0 ? 0 : orThrow(yield* read(vm, descriptorOf(stream), into)) || -1;
    },
    *writeByte(stream: JavaObject, byte: number) {
      orThrow(yield* write(vm, descriptorOf(stream), Uint8Array.of(byte)));
    },
    *writeBytes(stream: JavaObject, array: ByteArray | null, offset: number, length: number) {
      const from = arrayRange(array, offset, length);
      if (length > 0) orThrow(yield* write(vm, descriptorOf(stream), from));
    },
  };
}

export function fileInputStreamNatives(vm: Vm, library: Library): NativeTable {
  const { descriptorOf, fileOf, open, readByte, readBytes } = streamOperations(
    vm,
    library,
    "Ljava/io/FileInputStream;",
  );
  const measure = (stream: JavaObject, ofFile: (file: OpenFile) => number): bigint => {
    const { file } = descriptorOf(stream);
    return BigInt(failed(file) ? 0 : ofFile(file));
  };
  return {
    open0: (stream, name) => open(stream, name, Open.ReadOnly),
    read0: readByte,
    readBytes,
    length0: (stream) => measure(stream, (file) => orThrow(file.stat()).size),
    position0: (stream) => measure(stream, (file) => file.position),
    *skip0(stream: JavaObject, count: bigint) {
      const descriptor = descriptorOf(stream);
      // Standard input cannot be sought in even when it is a file.
      if (failed(descriptor.file) && count > 0n) {
        return BigInt(orThrow(yield* read(vm, descriptor, new Uint8Array(Math.min(Number(count), 0x10000)))));
      }
      const file = fileOf(stream);
      if (file.position + Number(count) < 0) throw ioException(Errno.EINVAL);
      file.position += Number(count);
      return count;
    },
    available0: (stream) => Math.min(orThrow(descriptorOf(stream).stream).available(), MAX_INT),
  };
}

export function fileOutputStreamNatives(vm: Vm, library: Library): NativeTable {
  const { open, writeByte, writeBytes } = streamOperations(vm, library, "Ljava/io/FileOutputStream;");
  return {
    open0: (stream, name, append) =>
      open(stream, name, Open.WriteOnly | Open.Create | (append ? Open.Append : Open.Truncate)),
    "write(IZ)V": writeByte,
    writeBytes,
  };
}

export function randomAccessFileNatives(vm: Vm, library: Library): NativeTable {
  const { fileOf, open, readByte, readBytes, writeByte, writeBytes } = streamOperations(
    vm,
    library,
    "Ljava/io/RandomAccessFile;",
  );
  return {
    open0(stream: JavaObject, name: Ref, mode: number) {
      const writing = Open.ReadWrite | Open.Create | (mode & Mode.Sync ? Open.Sync : 0);
      open(stream, name, mode & Mode.ReadWrite ? writing : Open.ReadOnly);
    },
    read0: readByte,
    readBytes,
    write0: writeByte,
    "writeBytes([BII)V": writeBytes,
    getFilePointer: (stream) => BigInt(fileOf(stream).position),
    seek0: (stream, position) => void (fileOf(stream).position = Number(position)),
    length: (stream) => BigInt(orThrow(fileOf(stream).stat()).size),
    setLength(stream: JavaObject, length: bigint) {
      const file = fileOf(stream);
      orThrow(file.truncate(Number(length)));
      file.position = Math.min(file.position, Number(length));
    },
  };
}

export function fileDescriptorNatives(_: Vm, library: Library): NativeTable {
  const table = library.part(DescriptorTable);
  return {
    getHandle: () => -1n,
    getAppend: (fd) => table.find(fd)?.appends ?? false,
    sync(self: JavaObject) {
      const file = table.find(table.numberField.get<number>(self))?.file ?? Errno.EBADF;
      if (failed(file) || failed(file.sync())) throw new NewException("java.io.SyncFailedException", "sync failed");
    },
    close0(self: JavaObject) {
      table.closeObject(self);
      table.numberField.set(self, -1);
    },
  };
}

/** For FileCleanable and SocketCleanable. */
export const cleanableNatives = (_: Vm, library: Library): NativeTable => ({
  cleanupClose0: (fd) => library.part(DescriptorTable).close(fd),
});

/** As on Android, there is never a console. Updates of the JDK ask by one name or the other. */
export const consoleNatives = (): NativeTable => ({ encoding: () => null, istty: () => false, ttyStatus: () => 0 });
