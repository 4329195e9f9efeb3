// JDWP's command sets for objects, strings, arrays, loaders and classes as objects.
import { ElementCode, ThreadState, getElement, peerOf, setElement } from "../../vm/index.js";
import type { JavaArray, JavaClass, Loader } from "../../vm/index.js";
import type { CommandSet } from "./command.js";
import { invokeOnObject } from "./invocation.js";
import { ErrorCode, refuse } from "./protocol.js";
import { getFields, setFields } from "./type-commands.js";
import { loadedClasses, needsNothing } from "./vm-commands.js";
import type { Request } from "./wire.js";

export const OBJECT_REFERENCE: CommandSet = {
  1: (data, out) => out.type(data.object().c),
  2: (data, out) => getFields(data.object(), data, out),
  3: (data) => setFields(data.object(), data),
  5(data, out, { vm }) {
    const object = data.object();
    const threads = [...vm.scheduler.threads];
    const owner = threads.find(({ id }) => id === vm.monitors.ownerOf(object));
    const waiters = threads.filter(({ awaited, state }) => awaited === object && state === ThreadState.Waiting);
    out
      .id(owner?.object)
      .int(vm.monitors.entryCountOf(object))
      .list(waiters, (waiter) => out.id(waiter.object));
  },
  6: invokeOnObject,
  7: needsNothing,
  8: needsNothing,
  9: (data, out) => data.object() && out.byte(false),
};

export const STRING_REFERENCE: CommandSet = {
  1: (data, out, { vm }) => out.string(vm.strings.text(data.object("s", ErrorCode.InvalidString))),
};

const arrayIn = (data: Request): JavaArray => data.object("[", ErrorCode.InvalidArray) as JavaArray;

/** An array, and the indices of a range within it. */
function rangeIn(data: Request): [array: JavaArray, indices: number[]] {
  const [array, first, length] = [arrayIn(data), data.int(), data.int()];
  if (first < 0 || first > array.n) refuse(ErrorCode.InvalidIndex);
  if (length < 0 || length > array.n - first) refuse(ErrorCode.InvalidLength);
  return [array, Array.from({ length }, (_, i) => first + i)];
}

export const ARRAY_REFERENCE: CommandSet = {
  1: (data, out) => out.int(arrayIn(data).n),
  2(data, out) {
    const [array, indices] = rangeIn(data);
    const { descriptor, elementCode } = array.c;
    out.byte(descriptor.charCodeAt(1)).list(indices, (index) => {
      const element = getElement(array, index);
      return elementCode === ElementCode.Reference
        ? out.tagged("L", element)
        : out.primitive(descriptor[1], element as number);
    });
  },
  3(data) {
    const [array, indices] = rangeIn(data);
    const component = array.c.component as JavaClass;
    for (const index of indices) setElement(array, index, data.value(component.descriptor, component));
  },
};

export const CLASS_LOADER_REFERENCE: CommandSet = {
  1(data, out, { vm }) {
    const loader = peerOf<Loader>(data.object("l"));
    out.list(
      loadedClasses(vm).filter((cls) => loader?.findLoaded(cls.descriptor) === cls),
      (cls) => out.type(cls),
    );
  },
};

export const CLASS_OBJECT_REFERENCE: CommandSet = {
  1: (data, out) => out.type(peerOf<JavaClass>(data.object("c")) ?? refuse(ErrorCode.InvalidObject)),
};
