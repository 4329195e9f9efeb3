// jdk.internal.misc.Unsafe, and the two classes that only pass calls on to it.
import { Access } from "../../java/access-flags.js";
import {
  BYTE_SIZES,
  ClassState,
  NewException,
  ThreadState,
  ThrownException,
  peerOf,
  requireInitialized,
} from "../../vm/index.js";
import type { Field, JavaClass, JavaObject, NativeDefinition, NativeTable, Ref, Routine } from "../../vm/index.js";
import type { Vm, VmThread } from "../../vm/index.js";
import { Threads } from "../lang/thread.js";
import type { Library, Natives } from "../library.js";
import { classOf, nonNull } from "../mirrors.js";
import { NativeMemory } from "../native-memory.js";
import { loadMembers } from "../on-demand.js";
import { ARRAY_BASE_OFFSET } from "../variables/places.js";
import { NOTHING } from "../variables/script.js";
import { accessMethod } from "./access-methods.js";
import { FieldOffsets } from "./offsets.js";
import { byteCopier, rawBytes, swapBytes } from "./raw-bytes.js";

/** `table`, and also every access method. */
function withAccessMethods(library: Library, table: Record<string, NativeDefinition>): NativeTable {
  return new Proxy(table, {
    getOwnPropertyDescriptor(_, key: string) {
      const native = Object.hasOwn(table, key) ? undefined : accessMethod(library, key);
      if (native !== undefined) table[key] = native;
      return Object.getOwnPropertyDescriptor(table, key);
    },
  });
}

function reflectedField(reflected: JavaObject, isStatic: boolean): Field {
  const field = loadMembers().fieldOf(reflected);
  if (field.isStatic !== isStatic) throw new NewException("java.lang.IllegalArgumentException");
  return field;
}

function componentOf(mirror: JavaObject): JavaClass {
  const { component, name } = classOf(mirror);
  if (component === null) throw new NewException("java.lang.IllegalArgumentException", `${name} is not an array class`);
  return component;
}

function layoutNatives(vm: Vm, offsets: FieldOffsets): NativeTable {
  return {
    objectFieldOffset0: (_, field: JavaObject) => offsets.offsetOf(reflectedField(field, false)),
    staticFieldOffset0: (_, field: JavaObject) => offsets.offsetOf(reflectedField(field, true)),
    staticFieldBase0: (_, field: JavaObject) => vm.mirrorOf(reflectedField(field, true).owner),
    objectFieldOffset1(_, mirror: JavaObject, name: JavaObject) {
      const field = classOf(mirror).declaredField(vm.strings.text(name));
      if (field === undefined) throw new NewException("java.lang.InternalError", vm.strings.text(name));
      return offsets.offsetOf(field);
    },
    arrayBaseOffset0: (_, mirror: JavaObject) => componentOf(mirror) && ARRAY_BASE_OFFSET,
    arrayIndexScale0: (_, mirror: JavaObject) => BYTE_SIZES[componentOf(mirror).descriptor] ?? BYTE_SIZES.L,
  };
}

function memoryNatives(memory: NativeMemory): NativeTable {
  const copy = (source: Ref, from: bigint, target: Ref, to: bigint, count: bigint): Uint8Array => {
    const bytes = rawBytes(memory, target, to, Number(count));
    bytes.set(rawBytes(memory, source, from, Number(count)));
    return bytes;
  };
  return {
    allocateMemory0: (_, count: bigint) => memory.allocate(Number(count)),
    reallocateMemory0: (_, address: bigint, count: bigint) => memory.reallocate(address, Number(count)),
    freeMemory0: (_, address: bigint) => memory.free(address),
    setMemory0(_, base: Ref, offset: bigint, count: bigint, value: number) {
      rawBytes(memory, base, offset, Number(count)).fill(value);
    },
    "copyMemory(Ljava/lang/Object;JLjava/lang/Object;JJ)V": { fast: byteCopier(memory) },
    copyMemory0(_, source: Ref, from: bigint, target: Ref, to: bigint, count: bigint) {
      copy(source, from, target, to, count);
    },
    copySwapMemory0(_, source: Ref, from: bigint, target: Ref, to: bigint, count: bigint, size: bigint) {
      swapBytes(copy(source, from, target, to, count), Number(size));
    },
  };
}

function parkingNatives(vm: Vm, threads: Threads): NativeTable {
  const { state, scheduler } = vm;
  return {
    loadFence: NOTHING,
    storeFence: NOTHING,
    fullFence: NOTHING,
    *park(_, isAbsolute: number, time: bigint): Routine<void> {
      const { thread } = state;
      if (!thread.permit && !threads.isInterrupted(thread)) {
        const relative = time === 0n ? Infinity : Number(time) / 1e6;
        const milliseconds = isAbsolute === 0 ? relative : Number(time) - vm.host.clock.now();
        if (milliseconds > 0) yield* scheduler.block(ThreadState.Parked, milliseconds);
      }
      thread.permit = false;
    },
    unpark: {
      fast(_, object: Ref) {
        const isThread = object?.c.supers[1]?.descriptor === "Ljava/lang/Thread;";
        const thread = isThread ? peerOf<VmThread>(object) : null;
        if (thread !== null) {
          thread.permit = true;
          if (thread.state === ThreadState.Parked) scheduler.wake(thread);
        }
        return 0;
      },
    },
  };
}

export const unsafeNatives: Natives = (vm, library) =>
  withAccessMethods(library, {
    registerNatives: NOTHING,
    ...layoutNatives(vm, library.part(FieldOffsets)),
    ...memoryNatives(library.part(NativeMemory)),
    ...parkingNatives(vm, library.part(Threads)),
    shouldBeInitialized0: (_, mirror: JavaObject) => classOf(mirror).state !== ClassState.Initialized,
    ensureClassInitialized0: (_, mirror: JavaObject) => requireInitialized(classOf(mirror)),
    allocateInstance(_, mirror: JavaObject) {
      const cls = classOf(mirror);
      if ((cls.accessFlags & (Access.Abstract | Access.Interface)) !== 0) {
        throw new NewException("java.lang.InstantiationException", cls.name);
      }
      if (cls === mirror.c) throw new NewException("java.lang.IllegalAccessException", cls.name);
      requireInitialized(cls);
      return vm.heap.allocate(cls);
    },
    // The host's load is no business of a guest's.
    getLoadAverage0: () => -1,
    throwException(_, throwable: Ref) {
      throw new ThrownException(nonNull(throwable));
    },
  });

/** For sun.misc.Unsafe and ScopedMemoryAccess. Skipping their wrappers lets the JIT see constant offsets. */
export const unsafeWrapperNatives: Natives = (_vm, library) => withAccessMethods(library, {});
