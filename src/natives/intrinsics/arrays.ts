// Making and filling arrays, without the reflection and the second pass that the Java code needs.
import { ARRAY_HEADER_BYTES, ElementCode, LARGE_ARRAY_BYTES } from "../../vm/index.js";
import { cloneReferences, copierOf, referencesFrom } from "../../vm/index.js";
import type { CallSite, JavaArray, JavaClass, ObjectArray, PrimitiveStorage, Ref, Vm } from "../../vm/index.js";
import { fitsIn } from "../lang/array-copy.js";
import type { Natives } from "../library.js";
import { classOf } from "../mirrors.js";

/** Below this length, a loop in Java is faster than the call into `fill`. */
const SHORT_FILL = 48;
const OBJECTS = "[Ljava/lang/Object;";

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
  /** Declines whatever would throw. */
  function copyOfRange(original: ObjectArray | null, from: number, to: number, cls?: JavaClass): Ref | undefined {
    const length = to - from;
    if (!holds(original, from, 0) || cls?.elementCode !== ElementCode.Reference) return undefined;
    if (!isRoutineLength(vm, length) || !fitsIn(cls, original, from, Math.min(to, original.n))) return undefined;
    vm.state.spend(ARRAY_HEADER_BYTES + 8 * length);
    return referencesFrom(cls, original, from, length);
  }
  const classIn = (mirror: Ref): JavaClass | undefined => (mirror === null ? undefined : classOf(mirror));
  return {
    [`copyOf(${OBJECTS}I)${OBJECTS}`]: {
      fast: (original: ObjectArray | null, length: number) => copyOfRange(original, 0, length, original?.c),
    },
    [`copyOf(${OBJECTS}ILjava/lang/Class;)${OBJECTS}`]: {
      fast: (original, length, type) => copyOfRange(original, 0, length, classIn(type)),
    },
    [`copyOfRange(${OBJECTS}IILjava/lang/Class;)${OBJECTS}`]: {
      fast: (original, from, to, type) => copyOfRange(original, from, to, classIn(type)),
    },
    ...Object.fromEntries(Array.from("ZBCSIFD", (letter) => [`fill([${letter}${letter})V`, fill])),
  };
};
