// Array's natives. Element access is in Java, in ArrayPatch.
import { NewException, arrayBytes, arrayClassOf, engineArrayBytes } from "../../vm/index.js";
import type { IntArray, JavaArray, JavaClass, ObjectArray, Ref, Vm } from "../../vm/index.js";
import type { Natives } from "../library.js";
import { classOf, nonNull } from "../mirrors.js";

const MAX_DIMENSIONS = 255;

function arrayClassWith(component: JavaClass, dimensions: number): JavaClass {
  let total = dimensions;
  for (let inner = component.component; inner !== null; inner = inner.component) total++;
  if (component.descriptor === "V" || dimensions === 0 || total > MAX_DIMENSIONS) {
    throw new NewException("java.lang.IllegalArgumentException");
  }
  let cls = component;
  for (let i = 0; i < dimensions; i++) cls = arrayClassOf(cls);
  return cls;
}

function allocateNested(vm: Vm, cls: JavaClass, lengths: readonly number[], level: number): JavaArray {
  const array = vm.arrays.allocate(cls, lengths[level]);
  for (let i = 0; level + 1 < lengths.length && i < array.n; i++) {
    (array as ObjectArray).d[i] = allocateNested(vm, cls.component as JavaClass, lengths, level + 1);
  }
  return array;
}

export const arrayNatives: Natives = (vm) => ({
  getLength(array: JavaArray | null) {
    if (nonNull(array).c.component !== null) return nonNull(array).n;
    throw new NewException("java.lang.IllegalArgumentException", "Argument is not an array");
  },

  newArray(mirror: Ref, length: number) {
    const component = classOf(mirror);
    const cls = component.arrayClass ?? arrayClassWith(component, 1);
    vm.heap.admitArray(cls, length);
    return vm.arrays.allocate(cls, length);
  },

  multiNewArray(mirror: Ref, dimensions: IntArray | null) {
    const { d, o, n } = nonNull(dimensions);
    const cls = arrayClassWith(classOf(mirror), n);
    const lengths: number[] = [];
    for (let i = 0; i < n; i++) lengths.push(d[o + i]);
    // Many small arrays would each pass the heap's check, so it is asked about them all at once.
    let [count, javaBytes, engineBytes, level] = [1, 0, 0, cls];
    for (const length of lengths) {
      if (length < 0) throw new NewException("java.lang.NegativeArraySizeException", String(length));
      javaBytes += count * arrayBytes(level, length);
      engineBytes += count * engineArrayBytes(level, length);
      count *= length;
      level = level.component as JavaClass;
    }
    vm.heap.admit(javaBytes, engineBytes);
    return allocateNested(vm, cls, lengths, 0);
  },
});
