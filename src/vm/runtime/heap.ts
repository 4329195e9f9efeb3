// Decides when Java's heap needs measuring. V8 frees the memory; this only enforces the limit and drives references.
import type { Vm } from "../vm.js";
import type { JavaClass } from "./java-class.js";
import type { JavaObject } from "./values.js";
import { NewException } from "./routine.js";
import type { VmThread } from "./thread.js";

export class Heap {
  /** The most ticks, and so bytes, that the next time slice may spend. */
  allowance: number = Infinity;

  constructor(private readonly vm: Vm) {}

  /** Runs new-instance. */
  allocate(cls: JavaClass): JavaObject {
    return cls.allocate();
  }

  /** Whether `allocate` must see each new instance of the class. If not, compiled code allocates in line. */
  tracks(_cls: JavaClass): boolean {
    return false;
  }

  /** Comes before a large allocation. Throws an OutOfMemoryError if it cannot fit. */
  reserve(bytes: number): void {
    if (bytes > this.vm.options.heapBytes) throw new NewException("java.lang.OutOfMemoryError", "Java heap space");
  }

  /** Called when `thread` has run for `ticks`, and all its frames are on the heap. */
  afterSlice(_thread: VmThread, _ticks: number): void {}
}
