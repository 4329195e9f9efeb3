import type { Field, JavaObject, Ref, Value, Vm } from "../../vm/index.js";
import { nonNull } from "../mirrors.js";

/** Reads a boot class's field, which is looked up at first use since a class's natives are made before it is loaded. */
export function fieldReader<T extends Value>(vm: Vm, owner: string, name: string): (object: Ref) => T {
  let field: Field | undefined;
  return (object) => (field ??= vm.boot.load(owner).field(name)).get<T>(nonNull(object));
}

/** Sets fields of an object of a final boot class, by name. */
export function setFields(object: Ref, values: Readonly<Record<string, Value>>): JavaObject {
  const target = nonNull(object);
  for (const [name, value] of Object.entries(values)) target.c.field(name).set(target, value);
  return target;
}
