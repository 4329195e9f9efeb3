// epoll(7), on which the JDK builds both selectors and asynchronous channels.
import { Errno } from "../../vm/host/errno.js";
import { Ready, Watched, type Cancel, type Pollable } from "../../vm/host/stream.js";
import type { NativeTable, Vm } from "../../vm/index.js";
import type { Library } from "../library.js";
import { readiness, waitUntil } from "../io/blocking.js";
import { memoryView } from "../io/byte-ranges.js";
import { DescriptorTable, type Descriptor } from "../io/descriptors.js";
import { ioException, orThrow } from "../io/io-errors.js";
import { IoStatus } from "./io-status.js";
import { Pipe } from "./pipe.js";

const enum Operation {
  Add = 1,
  Delete,
}
const ONE_SHOT = 1 << 30;
const EVENT_BYTES = 8;
const DATA_OFFSET = 4;

interface Interest {
  readonly fd: number;
  readonly descriptor: Descriptor;
  events: number;
  readonly unwatch: Cancel;
}

class Epoll extends Watched implements Pollable {
  private readonly interests = new Map<number, Interest>();
  /** Those that have changed since they were last found not ready, so that a wait does not look at the idle ones. */
  private readonly candidates = new Set<Interest>();

  /** Returns 0 or an errno, as the JDK expects. */
  control(operation: Operation, fd: number, descriptor: Descriptor, events: number): number {
    const known = this.interests.get(fd);
    if (operation !== Operation.Add && known?.descriptor !== descriptor) return -Errno.ENOENT;
    if (known !== undefined) this.remove(known);
    if (operation === Operation.Delete) return 0;
    const interest: Interest = { fd, descriptor, events, unwatch: descriptor.watch(() => this.note(interest)) };
    this.interests.set(fd, interest);
    this.note(interest);
    return 0;
  }

  private note(interest: Interest): void {
    if (interest.descriptor.closed) return this.remove(interest);
    this.candidates.add(interest);
    this.changed();
  }

  private remove(interest: Interest): void {
    interest.unwatch();
    this.interests.delete(interest.fd);
    this.candidates.delete(interest);
  }

  poll(): number {
    for (const interest of this.candidates) {
      if (readiness(interest.descriptor) & interest.events) return Ready.Read;
      this.candidates.delete(interest);
    }
    return 0;
  }

  /** Writes `struct epoll_event`s, and returns how many. */
  collect(into: DataView): number {
    let offset = 0;
    for (const interest of [...this.candidates]) {
      if (offset === into.byteLength) break;
      const ready = readiness(interest.descriptor) & interest.events;
      this.candidates.delete(interest);
      if (ready === 0) continue;
      into.setInt32(offset, ready, true);
      into.setInt32(offset + DATA_OFFSET, interest.fd, true);
      offset += EVENT_BYTES;
      if (interest.events & ONE_SHOT) interest.events = 0;
      else this.candidates.add(interest);
    }
    return offset / EVENT_BYTES;
  }

  close(): void {
    for (const interest of this.interests.values()) this.remove(interest);
  }
}

export function epollNatives(vm: Vm, library: Library): NativeTable {
  const table = library.part(DescriptorTable);
  function epollOf(fd: number): Epoll {
    const { resource } = table.get(fd);
    if (resource instanceof Epoll) return resource;
    throw ioException(Errno.EINVAL);
  }
  return {
    eventSize: () => EVENT_BYTES,
    eventsOffset: () => 0,
    dataOffset: () => DATA_OFFSET,
    create: () => orThrow(table.add(new Epoll())),
    ctl(epoll: number, operation: Operation, fd: number, events: number) {
      const descriptor = table.find(fd);
      return descriptor === undefined ? -Errno.EBADF : epollOf(epoll).control(operation, fd, descriptor, events);
    },
    *"wait(IJII)I"(fd: number, address: bigint, capacity: number, timeout: number) {
      const epoll = epollOf(fd);
      const status = yield* waitUntil(vm, epoll, () => epoll.poll() !== 0, timeout);
      return status === Errno.EINTR
        ? IoStatus.Interrupted
        : epoll.collect(memoryView(library, address, capacity * EVENT_BYTES));
    },
  };
}

export const eventFdNatives = (_: Vm, library: Library): NativeTable => ({
  eventfd0: () => orThrow(library.part(DescriptorTable).add(new Pipe())),
  set0: (fd) => library.part(DescriptorTable).get(fd).transfer(Uint8Array.of(1), true),
});
