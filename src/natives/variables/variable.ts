// The kinds of variable that a VarHandle stands for.
import { Access } from "../../java/access-flags.js";
import { BYTE_SIZES, NewException, badStore, outOfBounds } from "../../vm/index.js";
import type { CallSite, Field, JavaArray, JavaClass, JavaObject, Ref, Value } from "../../vm/index.js";
import type { NativeMemory } from "../native-memory.js";
import { OPERATIONS, operationNamed, type Operation } from "./operations.js";
import { ARRAY_BASE_OFFSET, bytesPlace, elementPlace, fieldPlace, guardElement, locateBytes } from "./places.js";
import type { Place, Words } from "./places.js";
import { hold, notInstance } from "./script.js";

export interface AccessMode {
  readonly operation: Operation;
  /** Whether it is `get` or `set`, which alone may be unaligned. */
  readonly isPlain: boolean;
}

export function accessModeNamed(name: string): AccessMode | undefined {
  const operation = operationNamed(name.replace(/(Plain|Opaque|Acquire|Release|Volatile)$/, ""));
  return operation && { operation, isPlain: name === "get" || name === "set" };
}

export interface Variable {
  readonly type: JavaClass;
  /** The types of the arguments that say where it is. */
  readonly coordinates: readonly JavaClass[];
  readonly field?: Field;
  /** Whether a call site must have just the variable's types. */
  readonly exact?: boolean;
  supports(operation: Operation): boolean;
  /** Leaves wherever the access would throw. The first coordinate is known to be an instance of its type. */
  locate(site: CallSite, mode: AccessMode, coordinates: Words, operands: Words): Place;
  /** Why `locate` has left, for these arguments. */
  fault?(mode: AccessMode, args: readonly Value[]): NewException;
}

export const letterOf = ({ descriptor, isPrimitive }: JavaClass): string => (isPrimitive ? descriptor : "L");

function suits(operation: Operation, letter: string): boolean {
  return operation.letters?.includes(letter) ?? true;
}

export function locate(
  site: CallSite,
  variable: Variable,
  mode: AccessMode,
  coordinates: Words,
  operands: Words,
): Place {
  const [holder] = coordinates;
  if (holder !== undefined) site.leaveIf(`${holder}===null||${notInstance(site, holder, variable.coordinates[0])}`);
  return variable.locate(site, mode, coordinates, operands);
}

/** A static field ignores `receiver`. */
export function fieldVariable(field: Field, type: JavaClass, receiver: JavaClass, writesFinal: boolean): Variable {
  const isWritable = writesFinal || (field.accessFlags & Access.Final) === 0;
  return {
    type,
    coordinates: field.isStatic ? [] : [receiver],
    field,
    supports: (operation) => (isWritable ? suits(operation, field.letter) : operation === OPERATIONS.get),
    locate: (site, _mode, [object]) => fieldPlace(site, field, object),
  };
}

export function elementVariable(arrayClass: JavaClass): Variable {
  const type = arrayClass.component as JavaClass;
  const letter = letterOf(type);
  return {
    type,
    coordinates: [arrayClass, arrayClass.loader.load("I")],
    supports: (operation) => suits(operation, letter),
    locate(site, _mode, [array, index], operands) {
      site.leaveIf(`${index}<0||${index}>=${array}.n`);
      if (letter === "L" && operands.length > 0) guardElement(site, array, operands[operands.length - 1]);
      return elementPlace(site, letter, array, index);
    },
    fault(_mode, args) {
      const [{ n }, index] = args as [JavaArray, number];
      return index < 0 || index >= n ? outOfBounds(index, n) : badStore((args.at(-1) as JavaObject).c);
    },
  };
}

/** The bytes of a byte[] or a ByteBuffer, seen as values of a wider type. */
export function viewVariable(memory: NativeMemory, holder: JavaClass, type: JavaClass, bigEndian: boolean): Variable {
  const letter = type.descriptor;
  const size = BYTE_SIZES[letter];
  const isBuffer = holder.component === null;
  const of = (object: Ref, name: string): number => holder.field(name).get(object);
  return {
    type,
    coordinates: [holder, holder.loader.load("I")],
    supports(operation) {
      if (operation === OPERATIONS.get || operation === OPERATIONS.set) return true;
      return (operation.letters === undefined ? "IJFD" : "IJ").includes(letter);
    },
    locate(site, { operation, isPlain }, [object, index]) {
      let [base, low, high] = [object, String(ARRAY_BASE_OFFSET), "0"];
      if (isBuffer) {
        const read = (name: string): Words => fieldPlace(site, holder.field(name), object).value;
        if (operation !== OPERATIONS.get) site.leaveIf(`${read("isReadOnly")[0]}!==0`);
        site.leaveIf(`${index}<0||${index}>${read("limit")[0]}-${size}`);
        base = hold(site, read("hb")[0]);
        [low, high] = read("address");
      }
      const offset = hold(site, `${low}+${index}|0`);
      if (!isPlain) site.leaveIf(`(${offset}&${size - 1})!==0`);
      return bytesPlace(letter, locateBytes(site, memory, base, offset, high, size), String(!bigEndian));
    },
    fault({ operation }, args) {
      const [object, index] = args as [JavaArray, number];
      if (isBuffer && operation !== OPERATIONS.get && of(object, "isReadOnly") !== 0) {
        return new NewException("java.nio.ReadOnlyBufferException");
      }
      const length = (isBuffer ? of(object, "limit") : object.n) - size + 1;
      if (index >= 0 && index < length) {
        return new NewException("java.lang.IllegalStateException", `Misaligned access at index: ${index}`);
      }
      return new NewException("java.lang.IndexOutOfBoundsException", outOfBounds(index, length).message);
    },
  };
}
