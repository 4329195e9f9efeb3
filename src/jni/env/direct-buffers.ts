// Direct buffers. Guest memory is the lowest block of the VM's off-heap memory, so a native pointer is also an address
// for Java. A buffer that Java allocated lies in another block, which moves into guest memory when its address is asked.
import { NativeMemory } from "../../natives/native-memory.js";
import { type JavaObject, NewException, type Ref, construct, highOfLong, lowOfLong } from "../../vm/index.js";
import { addressText } from "../process/crash.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunctions, jniFn } from "./jni-function.js";
import { JniMisuse } from "./references.js";

const MAX_CAPACITY = 0x7fffffff;

export function directBufferFunctions(jni: JavaVm): JniFunctions {
  const { vm } = jni;
  const { heap, library, memory } = jni.process;
  const offHeap = library.part(NativeMemory);
  /** Where in the guest each block that has moved is, by its number. */
  const moved = new Map<number, number>([[0, 0]]);
  offHeap.setLowestBlock(memory.guest.bytes.subarray(0, MAX_CAPACITY));
  offHeap.freeObservers.add((address) => {
    const place = moved.get(highOfLong(address));
    if (place !== undefined) heap.release(place);
    moved.delete(highOfLong(address));
  });

  const isDirect = (buffer: Ref): buffer is JavaObject =>
    buffer !== null && buffer.c.isSubtypeOf(vm.boot.load("Lsun/nio/ch/DirectBuffer;"));
  const bufferField = (name: string) => vm.boot.load("Ljava/nio/Buffer;").field(name);

  function guestAddress(address: bigint): number {
    let place = moved.get(highOfLong(address));
    if (place === undefined) {
      const { length } = offHeap.locate(address).block;
      place = heap.allocate(length);
      if (place === 0)
        throw new NewException("java.lang.OutOfMemoryError", `no native memory for a buffer of ${length} bytes`);
      offHeap.relocate(address, memory.guest.view(place, length));
      moved.set(highOfLong(address), place);
    }
    return place + lowOfLong(address);
  }

  return {
    NewDirectByteBuffer: jniFn("o:pq", (address, capacity) => {
      if (capacity < 0 || capacity > MAX_CAPACITY) throw new JniMisuse(`invalid capacity ${capacity}`);
      if (memory.guest.probe(address, capacity, "read")) {
        throw new JniMisuse(`${capacity} bytes at ${addressText(address)} are not readable memory`);
      }
      return construct(vm.boot.load("Ljava/nio/DirectByteBuffer;"), "(JI)V", BigInt(capacity && address), capacity);
    }),
    GetDirectBufferAddress: jniFn("p:o", (buffer) =>
      isDirect(buffer) ? guestAddress(bufferField("address").get(buffer)) : 0,
    ),
    GetDirectBufferCapacity: jniFn("q:o", (buffer) =>
      isDirect(buffer) ? bufferField("capacity").get<number>(buffer) : -1,
    ),
  };
}
