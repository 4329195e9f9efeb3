// Objects and frames in the words of Dalvik's logs. No Java runs to make them.
import { printable } from "../../dex/print/literals.js";
import { sourceName } from "../../java/descriptors.js";
import { InputError } from "../../java/input-error.js";
import { lineNumber, type JavaObject, type Method } from "../../vm/index.js";
import { classOf } from "../mirrors.js";

/** Objects have no addresses. The identity hash stands in, and is what Object.toString shows too. */
export function addressOf(object: JavaObject): string {
  return `0x${object.c.loader.vm.monitors.identityHash(object).toString(16).padStart(8, "0")}`;
}

export function describeObject(object: JavaObject): string {
  const { descriptor } = object.c;
  const argument = descriptor === "Ljava/lang/Class;" ? `<${sourceName(classOf(object).descriptor)}>` : "";
  return printable(`<${addressOf(object)}> (a ${sourceName(descriptor)}${argument})`);
}

function placeOf(method: Method, pc: number): string {
  if (pc < 0) return "Native Method";
  try {
    const line = lineNumber(method, pc);
    return `${method.owner.sourceFile ?? "Unknown Source"}${line < 0 ? "" : `:${line}`}`;
  } catch (error) {
    if (error instanceof InputError) return "Unknown Source";
    throw error;
  }
}

/** `pc` is negative in a native. */
export const describeFrame = (method: Method, pc: number): string =>
  printable(`  at ${method.owner.name}.${method.name}(${placeOf(method, pc)})`);
