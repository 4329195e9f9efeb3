// System, Runtime and Shutdown.
import { sourceName } from "../../java/descriptors.js";
import { ElementCode, NewException, Pause, copyElements } from "../../vm/index.js";
import type { JavaArray, JavaClass, JavaObject, ObjectArray, Ref } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { nonNull } from "../mirrors.js";
import { loaderOf } from "./loading.js";

function kindOf({ elementCode, descriptor }: JavaClass): string {
  return elementCode === ElementCode.Reference ? "object array" : sourceName(descriptor.slice(1));
}

function checkRange(role: string, array: JavaArray, start: number, count: number): void {
  if (start >= 0 && start + count <= array.n) return;
  const index = start < 0 ? `${role} index ${start}` : `last ${role} index ${start + count}`;
  const message = `arraycopy: ${index} out of bounds for ${kindOf(array.c)}[${array.n}]`;
  throw new NewException("java.lang.ArrayIndexOutOfBoundsException", message);
}

const storeFault = (problem: string) => new NewException("java.lang.ArrayStoreException", `arraycopy: ${problem}`);

/** Copies the elements up to the first that does not fit. */
function copyChecking(source: ObjectArray, from: number, target: ObjectArray, to: number, count: number): void {
  const component = target.c.component as JavaClass;
  for (let i = 0; i < count; i++) {
    const element = source.d[from + i];
    if (element !== null && !element.c.isSubtypeOf(component)) {
      const sourceType = sourceName(source.c.descriptor);
      throw storeFault(
        component.isSubtypeOf(source.c.component as JavaClass)
          ? `element type mismatch: can not cast one of the elements of ${sourceType} to the type of the destination array, ${component.name}`
          : `type mismatch: can not copy ${sourceType} into ${sourceName(target.c.descriptor)}`,
      );
    }
    target.d[to + i] = element;
  }
}

function arraycopy(from: JavaArray | null, i: number, to: JavaArray | null, j: number, count: number): void {
  const source = nonNull(from);
  const target = nonNull(to);
  if (source.c.component === null) throw storeFault(`source type ${source.c.name} is not an array`);
  if (target.c.component === null) throw storeFault(`destination type ${target.c.name} is not an array`);
  if (source.c.elementCode !== target.c.elementCode) {
    throw storeFault(`type mismatch: can not copy ${kindOf(source.c)}[] into ${kindOf(target.c)}[]`);
  }
  if (count < 0 && i >= 0 && j >= 0) {
    throw new NewException("java.lang.ArrayIndexOutOfBoundsException", `arraycopy: length ${count} is negative`);
  }
  checkRange("source", source, i, count);
  checkRange("destination", target, j, count);
  if (source.c.isSubtypeOf(target.c)) copyElements(source, i, target, j, count);
  else copyChecking(source as ObjectArray, i, target as ObjectArray, j, count);
}

export const systemNatives: Natives = (vm) => {
  const { state, host } = vm;
  const long = (value: number): number => {
    state.high = Math.floor(value / 2 ** 32) | 0;
    return value | 0;
  };
  return {
    mapLibraryName: (name: Ref) => vm.strings.of(`lib${vm.strings.text(nonNull(name))}.so`),
    currentTimeMillis: { fast: () => long(Math.floor(host.clock.now())) },
    nanoTime: { fast: () => long(Math.floor(host.clock.monotonic() * 1e6)) },
    identityHashCode: { fast: (object: Ref) => (object === null ? 0 : vm.monitors.identityHash(object)) },
    arraycopy: {
      fast(source: JavaArray | null, i: number, target: JavaArray | null, j: number, count: number) {
        if (source === null || target === null || source.c !== target.c || source.c.component === null)
          return undefined;
        if ((i | j | count) < 0 || count > source.n - i || count > target.n - j) return undefined;
        copyElements(source, i, target, j, count);
        return 0;
      },
      general: arraycopy,
    },
  };
};

export const runtimeNatives: Natives = (vm, library) => ({
  // Green threads share one processor.
  availableProcessors: () => 1,

  *loadNativeLibrary(loader: Ref, file: JavaObject, path: JavaObject) {
    const { nativeCode } = library;
    if (nativeCode === undefined)
      throw new NewException("java.lang.UnsatisfiedLinkError", "this VM runs no native code");
    const folders = vm.strings.text(path).split(":").filter(Boolean);
    yield* nativeCode.load(loaderOf(vm, loader), vm.strings.text(file), folders);
  },
});

export const shutdownNatives: Natives = (_vm, library) => ({
  *halt0(status: number) {
    library.halt(status);
    yield Pause.Reschedule;
  },
});
