// The JNI functions for arrays.
import { ElementCode, NewException, arrayClassOf } from "../../vm/index.js";
import type { JavaArray, JavaClass, ObjectArray, Ref } from "../../vm/index.js";
import { ArrayCopier, type PrimitiveArray } from "./array-copier.js";
import { PRIMITIVE_TYPES } from "./java-types.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunction, type JniFunctions, jniFn } from "./jni-function.js";
import type { Loan, Loans } from "./loans.js";
import { JniMisuse } from "./references.js";

export const enum ReleaseMode {
  CopyAndFree,
  Commit,
  Abort,
}

function checkBounds(array: JavaArray, start: number, length: number): void {
  if (start >= 0 && length >= 0 && start + length <= array.n) return;
  const message = `Array region ${start}..${start + length} out of bounds for length ${array.n}`;
  throw new NewException("java.lang.ArrayIndexOutOfBoundsException", message);
}

function elementsAt(array: JavaArray, index: number): Ref[] {
  if (array.c.elementCode !== ElementCode.Reference)
    throw new JniMisuse(`expected an array of objects, but got a ${array.c.name}`);
  if (index >= 0 && index < array.n) return (array as ObjectArray).d;
  throw new NewException(
    "java.lang.ArrayIndexOutOfBoundsException",
    `Index ${index} out of bounds for length ${array.n}`,
  );
}

function checkStore(value: Ref, component: JavaClass): void {
  if (value === null || value.c.isSubtypeOf(component)) return;
  const message = `${value.c.name} cannot be stored in an array of type ${component.name}[]`;
  throw new NewException("java.lang.ArrayStoreException", message);
}

function asPrimitive(array: JavaArray): PrimitiveArray {
  if (array.c.elementCode !== ElementCode.Reference) return array as PrimitiveArray;
  throw new JniMisuse(`expected an array of a primitive type, but got a ${array.c.name}`);
}

export function arrayFunctions(jni: JavaVm, loans: Loans): JniFunctions {
  const { vm } = jni;
  const { memory } = jni.process;
  const copier = new ArrayCopier(jni.process);
  /** Android hands out the array itself for a critical region, so two regions on one array must see the same bytes. */
  const criticalLoans = new Map<JavaArray, Loan>();

  function allocate(cls: JavaClass, length: number): JavaArray {
    vm.heap.admitArray(cls, length);
    return vm.arrays.allocate(cls, length);
  }

  function lend(array: PrimitiveArray, isCopy: number): Loan {
    const loan = loans.lend(array, array.n * copier.elementSize(array), isCopy);
    copier.toGuest(array, 0, array.n, loan.address);
    return loan;
  }

  function release(array: JavaArray, address: number, mode: ReleaseMode): Loan | undefined {
    const loan = loans.find(array, address);
    if (loan?.owner.c.component == null) return undefined;
    const owner = loan.owner as PrimitiveArray;
    if (mode !== ReleaseMode.Abort) copier.fromGuest(owner, 0, owner.n, address);
    if (mode !== ReleaseMode.Commit) loans.end(loan);
    return loan;
  }

  const table: Record<string, JniFunction> = {
    GetArrayLength: jniFn("i:A", (array) => array.n),
    NewObjectArray: jniFn("o:iCo", (length, component, initial) => {
      if (component.isPrimitive) throw new JniMisuse(`${component.name} is not a type of object`);
      checkStore(initial, component);
      const array = allocate(arrayClassOf(component), length) as ObjectArray;
      if (initial !== null) array.d.fill(initial);
      return array;
    }),
    GetObjectArrayElement: jniFn("o:Ai", (array, index) => elementsAt(array, index)[index]),
    SetObjectArrayElement: jniFn("v:Aio", (array, index, value) => {
      const elements = elementsAt(array, index);
      checkStore(value, array.c.component as JavaClass);
      elements[index] = value;
    }),
    GetPrimitiveArrayCritical: jniFn("p:Ap", (array, isCopy) => {
      let loan = criticalLoans.get(array);
      if (loan !== undefined && loan.users > 0) {
        loan.users++;
        memory.writeOptional("b", isCopy, 1);
      } else criticalLoans.set(array, (loan = lend(asPrimitive(array), isCopy)));
      jni.env.criticalCount++;
      return loan.address;
    }),
    ReleasePrimitiveArrayCritical: jniFn("v:Api", (array, address, mode) => {
      if (release(array, address, mode)?.users === 0) criticalLoans.delete(array);
      if (mode !== ReleaseMode.Commit) jni.env.leaveCritical();
    }),
  };

  for (const { name, letter } of PRIMITIVE_TYPES) {
    const cls = vm.boot.load(`[${letter}`);
    const typed = (array: JavaArray): PrimitiveArray => {
      if (array.c !== cls) throw new JniMisuse(`expected a ${cls.name}, but got a ${array.c.name}`);
      return array as PrimitiveArray;
    };
    table[`New${name}Array`] = jniFn("o:i", (length) => allocate(cls, length));
    table[`Get${name}ArrayElements`] = jniFn("p:Ap", (array, isCopy) => lend(typed(array), isCopy).address);
    table[`Release${name}ArrayElements`] = jniFn(
      "v:Api",
      (array, address, mode) => void release(typed(array), address, mode),
    );
    table[`Get${name}ArrayRegion`] = jniFn("v:Aiip", (array, start, length, to) => {
      checkBounds(typed(array), start, length);
      copier.toGuest(typed(array), start, length, to);
    });
    table[`Set${name}ArrayRegion`] = jniFn("v:Aiip", (array, start, length, from) => {
      checkBounds(typed(array), start, length);
      copier.fromGuest(typed(array), start, length, from);
    });
  }
  return table;
}
