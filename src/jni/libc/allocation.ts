// malloc and its kin, and the little of C++ that Android's libstdc++.so has.
import { PAGE_SIZE } from "../../arm/index.js";
import { Errno } from "../../vm/host/errno.js";
import { NativeCrash } from "../process/crash.js";
import { fn } from "../process/host-function.js";
import type { GuestProcess } from "../process/process.js";
import type { Exports } from "./exports.js";

const isPowerOfTwo = (n: number): boolean => n > 0 && Number.isInteger(Math.log2(n));

export function allocationExports(process: GuestProcess): Exports {
  const { heap, memory } = process;
  const orNull = (address: number): number => address || process.checked(Errno.ENOMEM, 0);
  const free = (address: number): unknown => address !== 0 && heap.release(address);
  const aligned = (alignment: number, size: number): number =>
    orNull(heap.allocateAligned(size, 2 ** Math.ceil(Math.log2(alignment))));
  const realloc = (address: number, size: number): number => {
    if (address === 0) return orNull(heap.allocate(size));
    if (size > 0) return orNull(heap.resize(address, size));
    heap.release(address);
    return 0;
  };
  // `size_t` is `j` to the name mangler on one ABI, and `m` on the other.
  return {
    "malloc _ZnwjRKSt9nothrow_t _ZnwmRKSt9nothrow_t _ZnajRKSt9nothrow_t _ZnamRKSt9nothrow_t": fn("p:p", (size) =>
      orNull(heap.allocate(size)),
    ),
    "free _ZdlPv _ZdaPv _ZdlPvj _ZdlPvm _ZdaPvj _ZdaPvm _ZdlPvRKSt9nothrow_t _ZdaPvRKSt9nothrow_t": fn("v:p", free),
    "_Znwj _Znwm _Znaj _Znam": fn("p:p", (size) => heap.allocate(size) || process.allocate(size)),
    calloc: fn("p:pp", (count, size) => orNull(heap.allocateZeroed(count * size))),
    realloc: fn("p:pp", realloc),
    reallocarray: fn("p:ppp", (address, count, size) => realloc(address, count * size)),
    "memalign aligned_alloc": fn("p:pp", aligned),
    valloc: fn("p:p", (size) => aligned(PAGE_SIZE, size)),
    posix_memalign: fn("i:ppp", (result, alignment, size) => {
      if (!isPowerOfTwo(alignment) || alignment < memory.wordSize) return -Errno.EINVAL;
      const address = heap.allocateAligned(size, alignment);
      if (address === 0) return -Errno.ENOMEM;
      memory.write("p", result, address);
      return 0;
    }),
    malloc_usable_size: fn("p:p", (address) => (address === 0 ? 0 : heap.usableSize(address))),
    // The result is a structure, which goes where r0 or x8 points. Bionic fills in `usmblks` and `uordblks`.
    mallinfo: fn("v:", () => {
      const result = process.thread.cpu.getPointer(memory.is64 ? 8 : 0);
      memory.writeStruct("pppppppppp", result, [0, 0, 0, 0, 0, heap.used, 0, heap.used]);
    }),
    __cxa_pure_virtual: fn("v:", () => {
      throw NativeCrash.ofAbort("Pure virtual function called");
    }),
    _ZSt7nothrow: () => process.allocate(1),
  };
}
