// The names by which a library exports a native method (JNI specification, "Resolving Native Method Names").
import type { Method } from "../../vm/index.js";

const ESCAPES: Readonly<Record<string, string>> = { "/": "_", _: "_1", ";": "_2", "[": "_3" };

const mangle = (text: string): string =>
  text.replace(/[^A-Za-z0-9]/g, (unit) => ESCAPES[unit] ?? `_0${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The short name, and the long one that tells overloads apart. */
export function symbolNames({ owner, name, prototype }: Method): [short: string, long: string] {
  const short = `Java_${mangle(owner.descriptor.slice(1, -1))}_${mangle(name)}`;
  return [short, `${short}__${mangle(prototype.parameters.join(""))}`];
}
