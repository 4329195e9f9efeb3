// Mapped files. The host cannot map, so a mapping is a copy in native memory. Within a VM it is kept in step with the
// file's reads and writes; the file itself gets the changes when the mapping is forced or unmapped, or the VM ends.
import { failed } from "../../vm/host/errno.js";
import type { OpenFile } from "../../vm/host/file-system.js";
import { NewException, type JavaObject, type NativeTable, type Ref, type Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { DescriptorTable, type Descriptor } from "../io/descriptors.js";
import { fieldReader } from "../io/fields.js";
import { orThrow } from "../io/io-errors.js";
import { NativeMemory } from "../native-memory.js";
import { IoStatus } from "./io-status.js";

const PAGE_BYTES = 4096;
export const enum Sharing {
  ReadOnly,
  ReadWrite,
  Private,
}

export interface Mapping {
  readonly address: bigint;
  readonly bytes: Uint8Array;
  readonly position: number;
  /** Names the file, unless the mapping is private. */
  readonly key: string | undefined;
  /** Set if changes go back to the file. */
  writer: Descriptor | undefined;
  users: number;
}

function keyOf(file: OpenFile): string | undefined {
  const stat = file.stat();
  return failed(stat) ? undefined : `${stat.dev}:${stat.ino}`;
}

const sharedKey = (descriptor: Descriptor, sharing: Sharing): string | undefined =>
  sharing === Sharing.Private ? undefined : keyOf(orThrow(descriptor.file));

export class Mappings {
  private readonly all = new Set<Mapping>();

  private readonly memory: NativeMemory;

  constructor(_: Vm, library: Library) {
    this.memory = library.part(NativeMemory);
    const table = library.part(DescriptorTable);
    table.observer = (file, position, bytes, written) => this.exchange(file, position, bytes, written);
    library.closers.push(() => this.all.forEach((mapping) => this.writeBack(mapping)));
  }

  private exchange(file: OpenFile, position: number, bytes: Uint8Array, written: boolean): void {
    const key = this.all.size === 0 ? undefined : keyOf(file);
    if (key === undefined) return;
    for (const mapping of this.all) {
      const start = Math.max(position, mapping.position);
      const end = Math.min(position + bytes.length, mapping.position + mapping.bytes.length);
      if (mapping.key !== key || start >= end) continue;
      const mapped = mapping.bytes.subarray(start - mapping.position, end - mapping.position);
      if (written) mapped.set(bytes.subarray(start - position, end - position));
      else if (mapping.writer !== undefined) bytes.set(mapped, start - position);
    }
  }

  private load(
    address: bigint,
    length: number,
    descriptor: Descriptor,
    key: string | undefined,
    position: number,
  ): Mapping {
    if (address === 0n) throw new NewException("java.lang.OutOfMemoryError", "Map failed");
    const { memory } = this;
    const bytes = memory.bytes(address, length);
    for (let done = 0, count = 1; count > 0 && done < length; done += count) {
      count = orThrow(descriptor.transfer(bytes.subarray(done), false, position + done));
    }
    const mapping = {
      ...{ address, position, key, writer: undefined, users: 0 },
      // The block moves if native code asks for its address.
      get bytes() {
        return memory.bytes(address, length);
      },
    };
    this.all.add(mapping);
    return mapping;
  }

  /** A range that is mapped already shares that memory. */
  map(descriptor: Descriptor, sharing: Sharing, position: number, length: number): bigint {
    const key = sharedKey(descriptor, sharing);
    const covers = (other: Mapping): boolean =>
      other.key === key && other.position <= position && position + length <= other.position + other.bytes.length;
    const mapping =
      (key && [...this.all].findLast(covers)) ||
      this.load(this.memory.allocate(length), length, descriptor, key, position);
    return this.use(mapping, descriptor, sharing).address + BigInt(position - mapping.position);
  }

  /** Maps a file into memory that the caller owns. */
  mapInto(bytes: Uint8Array, descriptor: Descriptor, sharing: Sharing, position: number): Mapping {
    const mapping = this.load(
      this.memory.adopt(bytes),
      bytes.length,
      descriptor,
      sharedKey(descriptor, sharing),
      position,
    );
    return this.use(mapping, descriptor, sharing);
  }

  private use(mapping: Mapping, descriptor: Descriptor, sharing: Sharing): Mapping {
    mapping.users++;
    if (sharing === Sharing.ReadWrite) mapping.writer ??= descriptor.retain();
    return mapping;
  }

  /** The mapping that holds the last byte of a range, whose start the JDK may have rounded down. */
  find(address: bigint, length: bigint): Mapping | undefined {
    const last = address + length - 1n;
    return [...this.all].find((each) => each.address <= last && last < each.address + BigInt(each.bytes.length));
  }

  writeBack({ writer, bytes, position }: Mapping): number {
    if (writer === undefined) return 0;
    const stat = orThrow(writer.file).stat();
    return failed(stat) ? stat : writer.transfer(bytes.subarray(0, Math.max(0, stat.size - position)), true, position);
  }

  unmap(mapping: Mapping): void {
    if (--mapping.users > 0) return;
    this.all.delete(mapping);
    this.writeBack(mapping);
    mapping.writer?.release();
    this.memory.free(mapping.address);
  }
}

export function fileChannelNatives(vm: Vm, library: Library): NativeTable {
  const fileDescriptorOf = fieldReader<Ref>(vm, "Lsun/nio/ch/FileChannelImpl;", "fd");
  return {
    initIDs: () => BigInt(PAGE_BYTES),
    maxDirectTransferSize0: () => 0x7fffffff,
    transferTo0: () => BigInt(IoStatus.Unsupported),
    map0(channel: JavaObject, sharing: Sharing, position: bigint, length: bigint) {
      const descriptor = library.part(DescriptorTable).of(fileDescriptorOf(channel));
      return library.part(Mappings).map(descriptor, sharing, Number(position), Number(length));
    },
    unmap0(address: bigint, length: bigint) {
      const mapping = library.part(Mappings).find(address, length);
      if (mapping !== undefined) library.part(Mappings).unmap(mapping);
      return 0;
    },
  };
}

export const mappedMemoryNatives = (_: Vm, library: Library): NativeTable => ({
  isLoaded: () => true,
  load() {},
  unload() {},
  force0(_: Ref, address: bigint, length: bigint) {
    const mapping = library.part(Mappings).find(address, length);
    if (mapping !== undefined) orThrow(library.part(Mappings).writeBack(mapping));
  },
});
