// Making and filling arrays, without the reflection and the second pass that the Java code needs.
import { LARGE_ARRAY_BYTES, copyElements } from "../../vm/index.js";
import type { JavaArray, JavaObject, PrimitiveStorage, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";

/** Below this length, a loop in Java is faster than the call into `fill`. */
const SHORT_FILL = 48;

/** Whether an array of this length can be made without asking the heap. */
export const isRoutineLength = (vm: Vm, length: number): boolean =>
  length >= 0 && length < LARGE_ARRAY_BYTES / 8 && !vm.state.exhausted;

export const arraysIntrinsics: Natives = (vm) => {
  const fill = {
    fast(array: JavaArray<PrimitiveStorage> | null, value: number) {
      if (array === null || array.n < SHORT_FILL) return undefined;
      vm.state.spend(array.n >> 3);
      array.d.fill(value, array.o, array.o + array.n);
      return 0;
    },
  };
  return {
    "copyOf([Ljava/lang/Object;I)[Ljava/lang/Object;": {
      fast(original: JavaArray | null, length: number): JavaObject | undefined {
        if (original === null || !isRoutineLength(vm, length)) return undefined;
        const copy = vm.arrays.allocate(original.c, length);
        copyElements(original, 0, copy, 0, Math.min(length, original.n));
        return copy;
      },
    },
    ...Object.fromEntries(Array.from("ZBCSIFD", (letter) => [`fill([${letter}${letter})V`, fill])),
  };
};
