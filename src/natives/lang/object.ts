// Object, and the few natives of String, Float and Double.
import { NewException, bitsOfFloat, doubleOfBits, floatOfBits, highOfDouble, lowOfDouble } from "../../vm/index.js";
import type { JavaArray, JavaObject, Layout, Slots } from "../../vm/index.js";
import { expandArrayClone, isRoutineLength } from "../intrinsics/arrays.js";
import type { Natives } from "../library.js";
import { Threads, timeoutOf } from "./thread.js";

export const objectNatives: Natives = (vm, library) => ({
  // Written in line, each call learns the shapes of its own objects.
  getClass: {
    isPure: true,
    expand: ({ args: [self], name }) => `${self}.c.mirror??${name(vm)}.mirrorOf(${self}.c)`,
    fast: (self: JavaObject) => vm.mirrorOf(self.c),
  },
  hashCode: {
    isPure: true,
    expand: ({ args: [self], name }) => `${self}.h>0?${self}.h|0:${name(vm.monitors)}.identityHash(${self})|0`,
    fast: (self: JavaObject) => vm.monitors.identityHash(self),
  },
  notify: (self: JavaObject) => vm.monitors.notify(self, false),
  notifyAll: (self: JavaObject) => vm.monitors.notify(self, true),

  clone: {
    expand: (site) => expandArrayClone(vm, site),
    fast(self: JavaObject) {
      const { c: cls } = self;
      if (cls.component !== null) {
        return isRoutineLength(vm, (self as JavaArray).n) ? vm.arrays.clone(self as JavaArray) : undefined;
      }
      if (!cls.isCloneable || vm.heap.tracks(cls)) return undefined;
      vm.state.spend((cls.layout as Layout).byteSize);
      return (cls.layout as Layout).copy(self);
    },
    general(self: JavaObject) {
      const { c: cls } = self;
      if (cls.component !== null) {
        vm.heap.admitArray(cls, (self as JavaArray).n);
        return vm.arrays.clone(self as JavaArray);
      }
      if (!cls.isCloneable) {
        throw new NewException("java.lang.CloneNotSupportedException", cls.name);
      }
      const copy = vm.heap.allocate(cls) as unknown as Slots;
      for (const key in copy) if (key !== "h") copy[key] = (self as unknown as Slots)[key];
      return copy as unknown as JavaObject;
    },
  },

  *"wait(J)V"(self: JavaObject, milliseconds: bigint) {
    const threads = library.part(Threads);
    const timeout = timeoutOf(milliseconds) || Infinity;
    vm.monitors.checkOwned(self);
    threads.checkInterrupt();
    // A thread that was notified as well as interrupted returns, or the notification would be lost (JLS 17.2.4).
    if (!(yield* vm.monitors.wait(self, timeout))) threads.checkInterrupt();
  },
});

export const stringNatives: Natives = (vm) => ({
  intern: (self: JavaObject) => vm.strings.intern(vm.strings.text(self), self),
});

export const stringUtf16Natives: Natives = () => ({ isBigEndian: () => false });

export const floatNatives: Natives = () => ({
  floatToRawIntBits: { fast: bitsOfFloat },
  intBitsToFloat: { fast: floatOfBits },
});

export const doubleNatives: Natives = ({ state }) => ({
  doubleToRawLongBits: {
    fast(value: number) {
      state.high = highOfDouble(value);
      return lowOfDouble(value);
    },
  },
  longBitsToDouble: { fast: doubleOfBits },
});
