// Get<Type>Field and its kin. That the object has the field is checked even without CheckJNI: the VM's objects are
// JavaScript's, and a slot of the wrong class could hold anything.
import type { Field, JavaObject, Ref, Value } from "../../vm/index.js";
import type { CValue } from "../abi/c-types.js";
import { VALUE_TYPES, coerce, javaValueOf } from "./java-types.js";
import type { JavaVm } from "./java-vm.js";
import { type JniFunction, type JniFunctions, jniFn } from "./jni-function.js";
import { JniMisuse } from "./references.js";

export function fieldFunctions(jni: JavaVm): JniFunctions {
  const { checker } = jni;

  /** `object` is null for a static access. */
  function checkAccess(object: Ref, field: Field, letter: string): void {
    if (field.isStatic !== (object === null)) {
      throw new JniMisuse(
        `accessing ${field.isStatic ? "static" : "non-static"} field ${field.toString()} as if it were not`,
      );
    }
    if (object !== null && !object.c.isSubtypeOf(field.owner)) {
      throw new JniMisuse(`field ${field.toString()} is not in an instance of ${object.c.name}`);
    }
    if (field.letter === letter) return;
    const problem = `field ${field.toString()} of type ${field.type} is accessed with the wrong type`;
    if (field.letter === "L" || letter === "L") throw new JniMisuse(problem);
    checker?.warn(problem);
  }

  const table: Record<string, JniFunction> = {};
  for (const { name, letter, storage } of VALUE_TYPES) {
    const get = (object: Ref, field: Field): Value => {
      checkAccess(object, field, letter);
      return field.letter === letter ? field.get(object) : coerce(field.get(object), letter);
    };
    const set = (object: Ref, field: Field, raw: CValue): void => {
      checkAccess(object, field, letter);
      let value = javaValueOf(jni, letter, raw);
      if (field.letter !== letter) value = javaValueOf(jni, field.letter, coerce(value, field.letter));
      if (letter === "L")
        checker?.checkType(value as Ref, field.type, field.owner, `the value for field ${field.toString()}`);
      field.set(object, field.letter === "F" ? Math.fround(value as number) : value);
    };
    const returns = (letter === "L" ? "o" : storage) as "v";
    const value = storage as "i";
    const cls = checker ? "C" : "p";
    table[`Get${name}Field`] = jniFn(`${returns}:OF`, get);
    table[`Set${name}Field`] = jniFn(`v:OF${value}`, (object: JavaObject, field, raw) => set(object, field, raw));
    table[`GetStatic${name}Field`] = jniFn(`${returns}:${cls}F`, (_, field) => get(null, field));
    table[`SetStatic${name}Field`] = jniFn(`v:${cls}F${value}`, (_, field, raw) => set(null, field, raw));
  }
  return table;
}
