// mmap and its kin. A mapped file is a copy, which the VM keeps in step with the file as it does Java's mappings.
import { PAGE_SIZE, Protection } from "../../arm/index.js";
import { type Mapping, Mappings, Sharing } from "../../natives/nio/mappings.js";
import { Errno, type Result, failed } from "../../vm/host/errno.js";
import { Open } from "../../vm/host/file-system.js";
import { NewException } from "../../vm/index.js";
import { alignUp } from "../abi/c-memory.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import { Descriptors } from "./descriptors.js";
import type { Exports } from "./exports.js";

const enum Flag {
  Shared = 1,
  Fixed = 0x10,
  Anonymous = 0x20,
}

const MAY_MOVE = 1;
const DONT_NEED = 4;

export function mappingExports(process: GuestProcess): Exports {
  const { guest } = process.memory;
  const descriptors = process.part(Descriptors);
  const mappedFiles = new Map<number, Mapping>();
  const files = (): Mappings => process.library.part(Mappings);

  const overlapping = (address: number, length: number): [number, Mapping][] =>
    [...mappedFiles].filter(([start, { bytes }]) => start < address + length && address < start + bytes.length);
  const isFree = (address: number, length: number): boolean =>
    guest.isMappable(address, length) && guest.findFree(length, PAGE_SIZE, address) === address;

  function munmap(address: number, length: number): Result<0> {
    if (length === 0 || !guest.isMappable(address, length)) return Errno.EINVAL;
    for (const [start, mapping] of overlapping(address, length)) {
      files().unmap(mapping);
      mappedFiles.delete(start);
    }
    guest.unmap(address, length);
    return 0;
  }

  function mmap(
    hint: number,
    size: number,
    protection: number,
    flags: number,
    fd: number,
    offset: number,
  ): Result<number> {
    if (size === 0 || offset < 0 || offset % PAGE_SIZE !== 0) return Errno.EINVAL;
    const length = alignUp(size, PAGE_SIZE);
    const descriptor = flags & Flag.Anonymous ? undefined : (descriptors.table.find(fd) ?? Errno.EBADF);
    if (failed(descriptor)) return descriptor;
    if (descriptor !== undefined && failed(descriptor.file)) return Errno.ENODEV;
    const isWritable =
      descriptor !== undefined && (descriptors.flagsOf(descriptor) & Open.AccessMask) === Open.ReadWrite;
    const writesBack = (flags & Flag.Shared) !== 0 && (protection & Protection.Write) !== 0;
    if (descriptor !== undefined && writesBack && !isWritable) return Errno.EACCES;
    if (flags & Flag.Fixed && munmap(hint, length) !== 0) return hint % PAGE_SIZE === 0 ? Errno.ENOMEM : Errno.EINVAL;
    const address = length >= guest.size ? 0 : isFree(hint, length) ? hint : guest.findFree(length);
    if (address === 0) return Errno.ENOMEM;
    guest.map(address, length, protection);
    process.vm.state.spend(length);
    if (descriptor === undefined) return address;
    const sharing = writesBack ? Sharing.ReadWrite : flags & Flag.Shared ? Sharing.ReadOnly : Sharing.Private;
    try {
      mappedFiles.set(
        address,
        files().mapInto(guest.bytes.subarray(address, address + length), descriptor, sharing, offset),
      );
      return address;
    } catch (error) {
      if (!(error instanceof NewException)) throw error;
      guest.unmap(address, length);
      return Errno.EACCES;
    }
  }

  function mremap(address: number, oldSize: number, newSize: number, flags: number): Result<number> {
    const [oldLength, length] = [oldSize, newSize].map((size) => alignUp(size, PAGE_SIZE));
    const protection = guest.protectionAt(address);
    if (length === 0 || !guest.isMappable(address, oldLength) || protection === undefined) return Errno.EINVAL;
    // Callers fall back on munmap and mmap.
    if (overlapping(address, oldLength).length > 0 || length >= guest.size) return Errno.ENOMEM;
    if (length <= oldLength) guest.unmap(address + length, oldLength - length);
    else if (isFree(address + oldLength, length - oldLength))
      guest.map(address + oldLength, length - oldLength, protection);
    else {
      const moved = flags & MAY_MOVE ? guest.allocate(length, protection) : 0;
      if (moved === 0) return Errno.ENOMEM;
      guest.bytes.copyWithin(moved, address, address + oldLength);
      guest.unmap(address, oldLength);
      return moved;
    }
    return address;
  }

  const checkedMmap = (...args: Parameters<typeof mmap>): number => process.checked(mmap(...args));
  return {
    mmap: fn("l:ppiiil", checkedMmap),
    mmap64: fn("l:ppiiiq", checkedMmap),
    __mmap2: fn("l:ppiiip", (hint, size, protection, flags, fd, page) =>
      checkedMmap(hint, size, protection, flags, fd, page * PAGE_SIZE),
    ),
    munmap: fn("i:pp", (address, length) => process.checked(munmap(address, length))),
    mremap: fn("l:pppi", (...args) => process.checked(mremap(...args))),
    mprotect: fn("i:ppi", (address, length, protection) => {
      if (address % PAGE_SIZE !== 0) return process.checked(Errno.EINVAL);
      return guest.protect(address, length, protection) ? 0 : process.checked(Errno.ENOMEM);
    }),
    msync: fn("i:pp", (address, length) =>
      process.checked(Math.min(0, ...overlapping(address, length).map(([, mapping]) => files().writeBack(mapping)))),
    ),
    madvise: fn("i:ppi", (address, length, advice) => {
      const zeroes = advice === DONT_NEED && overlapping(address, length).length === 0;
      if (zeroes && !guest.probe(address, length, "write")) guest.fill(address, 0, length);
      return 0;
    }),
    // Guest memory is never swapped out, and the translator notices changed code by itself.
    "mlock munlock cacheflush __clear_cache": fn("i:", () => 0),
    getpagesize: fn("i:", () => PAGE_SIZE),
  };
}
