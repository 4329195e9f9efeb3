// A VM's own table of file descriptors. The numbers mean nothing to the host, so a guest can name only what it opened.
import { Errno, failed, type Result } from "../../vm/host/errno.js";
import { Open, isFile, type OpenFile } from "../../vm/host/file-system.js";
import { Watched, type Cancel, type Pollable, type Stream } from "../../vm/host/stream.js";
import type { Field, JavaObject, Ref, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { JavaFiles } from "./java-home.js";
import { ioException, orThrow } from "./io-errors.js";

export const MAX_DESCRIPTORS = 65536;
/** The standard streams' numbers are not given out again, lest output land in some file. */
const FIRST_FREE = 3;

/** Told of the bytes that pass to or from a file, to keep copies of it in step. */
export type TransferObserver = (file: OpenFile, position: number, bytes: Uint8Array, written: boolean) => void;

/** An open file description. What it stands for can change while threads wait on it, as when a socket connects. */
export class Descriptor extends Watched {
  blocking = true;
  appends = false;
  /** For a file, the path that it was opened by. */
  path: string | undefined;
  private users = 1;
  private unwatch: Cancel | undefined;

  constructor(
    private readonly table: DescriptorTable,
    public resource: Pollable,
  ) {
    super();
  }

  get closed(): boolean {
    return this.users === 0;
  }

  get stream(): Result<Stream> {
    return this.closed ? Errno.EBADF : "read" in this.resource ? (this.resource as Stream) : Errno.ENOTCONN;
  }

  get file(): Result<OpenFile> {
    return isFile(this.resource) ? this.resource : Errno.ESPIPE;
  }

  protected override setWatched(watched: boolean): void {
    this.unwatch?.();
    this.unwatch = watched ? this.resource.watch(() => this.changed()) : undefined;
  }

  /** Closes what it stood for. */
  replace(resource: Pollable): void {
    const old = this.resource;
    this.resource = resource;
    this.rewatch();
    old.close();
  }

  /** For when the resource has come to stand for something else. */
  rewatch(): void {
    if (this.unwatch !== undefined) this.setWatched(true);
    this.changed();
  }

  /** Without a `position`, at the file's own. */
  transfer(bytes: Uint8Array, write: boolean, position?: number): Result<number> {
    const { stream, file } = this;
    if (failed(stream)) return stream;
    if (failed(file)) return position !== undefined ? file : write ? stream.write(bytes) : stream.read(bytes);
    let count: Result<number>;
    if (position === undefined) count = write ? file.write(bytes) : file.read(bytes);
    else count = write ? file.pwrite(bytes, position) : file.pread(bytes, position);
    if (count > 0) this.table.observer?.(file, position ?? file.position - count, bytes.subarray(0, count), write);
    return count;
  }

  retain(): this {
    this.users++;
    return this;
  }

  release(): void {
    if (--this.users > 0) return;
    this.resource.close();
    this.changed();
  }
}

export class DescriptorTable {
  observer: TransferObserver | undefined;
  private readonly entries: (Descriptor | undefined)[];
  private lowestFree = FIRST_FREE;
  private field: Field | undefined;

  constructor(
    private readonly vm: Vm,
    library: Library,
  ) {
    library.closers.push(() => this.entries.forEach((_, fd) => this.close(fd)));
    this.entries = vm.host.stdio.map((stream) => new Descriptor(this, stream));
  }

  /** Takes charge of `resource`, even if there is no number left for it. */
  add(resource: Pollable): Result<number> {
    let fd = this.lowestFree;
    while (this.entries[fd] !== undefined) fd++;
    if (fd >= MAX_DESCRIPTORS) return (resource.close(), Errno.EMFILE);
    this.entries[fd] = new Descriptor(this, resource);
    this.lowestFree = fd + 1;
    return fd;
  }

  /** Gives a description a second number, as dup2(2) does. */
  share(descriptor: Descriptor, fd: number): void {
    descriptor.retain();
    this.close(fd);
    this.entries[fd] = descriptor;
  }

  find(fd: number): Descriptor | undefined {
    return this.entries[fd];
  }

  get(fd: number): Descriptor {
    return orThrow(this.find(fd) ?? Errno.EBADF);
  }

  close(fd: number): void {
    const descriptor = this.entries[fd];
    if (descriptor === undefined) return;
    this.entries[fd] = undefined;
    if (fd >= FIRST_FREE) this.lowestFree = Math.min(this.lowestFree, fd);
    descriptor.release();
  }

  /** The number in a java.io.FileDescriptor. */
  get numberField(): Field {
    return (this.field ??= this.vm.boot.load("Ljava/io/FileDescriptor;").field("fd"));
  }

  /** What a java.io.FileDescriptor stands for. */
  of(fileDescriptor: Ref): Descriptor {
    if (fileDescriptor === null) throw ioException(Errno.EBADF);
    return this.get(this.numberField.get<number>(fileDescriptor));
  }

  closeObject(fileDescriptor: JavaObject): void {
    this.close(this.numberField.get<number>(fileDescriptor));
  }
}

/** Opens a file as open(2) does. */
export function openFile(library: Library, path: string, flags: number, mode: number): Result<number> {
  const table = library.part(DescriptorTable);
  const stream = library.part(JavaFiles).files.open(path, flags, mode);
  const fd = failed(stream) ? stream : table.add(stream);
  if (fd >= 0) Object.assign(table.get(fd), { path, appends: (flags & Open.Append) !== 0 });
  return fd;
}
