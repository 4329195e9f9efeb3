// Making and filling arrays, without the reflection and the second pass that the Java code needs.
import { ARRAY_HEADER_BYTES, ElementCode, LARGE_ARRAY_BYTES } from "../../vm/index.js";
import { cloneReferences, copierOf, copyReferences } from "../../vm/index.js";
import type { CallSite, JavaArray, JavaObject, PrimitiveStorage, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";

/** Below this length, a loop in Java is faster than the call into `fill`. */
const SHORT_FILL = 48;

/** Whether the range is within the array. */
export const holds = <T extends JavaArray>(array: T | null, start: number, count: number): array is T =>
  array !== null && start >= 0 && count >= 0 && count <= array.n - start;

/** Whether an array of this length can be made without asking the heap. */
export const isRoutineLength = (vm: Vm, length: number): boolean =>
  length >= 0 && length < LARGE_ARRAY_BYTES / 8 && !vm.state.exhausted;

/** `clone`, where compiled code knows that it has an array, and of what kind. */
export function expandArrayClone({ arrays }: Vm, site: CallSite): string | undefined {
  const cls = site.classOf(0);
  const copier = cls && copierOf(cls);
  if (cls === undefined || (copier === undefined && cls.elementCode !== ElementCode.Reference)) return undefined;
  const [array] = site.args;
  site.leaveIf(`${array}.n>=${LARGE_ARRAY_BYTES / 8}`);
  site.emit(`S.ticks-=${ARRAY_HEADER_BYTES}${copier === undefined ? `+(${array}.n<<3)` : ""}`);
  if (copier === undefined) return `${site.name(cloneReferences)}(${array})`;
  const copy = site.temporary();
  site.emit(`${copy}=${site.name(arrays.slabOf(cls))}.allocate(${array}.c,${array}.n)`);
  site.emit(`${site.name(copier)}(${array}.d,${array}.o,${copy}.d,${copy}.o,${array}.n)`);
  return copy;
}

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
        copyReferences(original.d, 0, copy.d, 0, Math.min(length, original.n));
        return copy;
      },
    },
    ...Object.fromEntries(Array.from("ZBCSIFD", (letter) => [`fill([${letter}${letter})V`, fill])),
  };
};
